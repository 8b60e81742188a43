/* The specimens of the virtual tests, in millimetres. */
#pragma once
#include "lab/virtual.h"

typedef enum { /* the first five are the shapes, in their order */
               GEOMETRY_COMPRESSION,
               GEOMETRY_CRUCIFORM,
               GEOMETRY_PLATE,
               GEOMETRY_BAR,
               GEOMETRY_SHEAR,
               GEOMETRY_STRIP,
               GEOMETRY_NOTCHED,
               GEOMETRY_PANEL,
               GEOMETRY_WAISTED,
               GEOMETRY_STRAIGHT,
               GEOMETRY_CRANK,
               GEOMETRY_BEAM,
               GEOMETRY_BEAM_4,
               GEOMETRIES
} Geometry;
/* Their names, ending in NULL. */
extern const char *const geometry_names[];

typedef struct {
    double width, height; /* from the origin; the grips are at its two ends */
    size_t cells;         /* across the width, as standard */
    double load;          /* times the standard strain of a material */
    double thin[3];       /* the centre and radius of what may be thinned */
    double inclusion[3];  /* and of what may be stiffened */
    double span[2];       /* of a beam, outer and inner; or 0 */
} Drawing;

const Drawing *geometry_drawing(Geometry geometry);
/* Is there material at x, a point of the drawing's rectangle? */
bool geometry_holds(Geometry geometry, const double x[2]);
/* How the grips treat the two components at a site, at a unit strain. */
void geometry_grip(Geometry geometry, const Lattice *lattice, size_t site,
                   bool held[2], bool weighed[2], double motion[2]);
