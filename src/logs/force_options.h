/* What the user says about the forces. */
#pragma once
#include <stdbool.h>

typedef enum { FORCE_AXIS_AUTO, FORCE_AXIS_X, FORCE_AXIS_Y } ForceAxis;

typedef struct {        /* {0} is a test with no forces */
    const char *file;   /* NULL if the fields' own tables hold the forces */
    const char *column; /* a name or number, or two as "FX,FY"; or NULL */
    const char *time_column; /* a name or number; or NULL */
    const char *unit;        /* for a column that states none; or NULL */
    double start, interval;  /* of the pictures, in seconds; or 0, 0 */
    double thickness, width; /* in millimetres; or 0 */
    double span[2]; /* of a beam, outer and inner, in millimetres; or 0 */
    ForceAxis axis;
    bool shear;
} ForceOptions;
