/* How the specimen was loaded. */
#pragma once
#include "core/loads.h"
#include "core/outline.h"

typedef struct {
    Loads loads;
    double thickness, millimetres; /* in mm; and in one unit of the fields */
    double width;                  /* of the narrowest section in mm, or 0 */
    double span[2];                /* of a beam, outer and inner, in mm; or 0 */
    bool axis_given, shear;
    size_t axis;            /* of a single force: 0 for x, 1 for y */
    const Outline *outline; /* or NULL */
} Setup;
