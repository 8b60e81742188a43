/* The shapes that the faults of a specimen and of its pictures may take. */
#pragma once
#include "core/matrix.h"
#include "core/tuning.h"
#include "mechanics/cells.h"

typedef struct { /* the three splines of an axis that cover one line of cells */
    size_t first;
    double weight[3];
} Cover;

typedef struct { /* a lattice of quadratic B-splines */
    Cover *cover[2];
    size_t across, count;
    size_t *index; /* of each spline, among the `count` that touch the grid */
} Patches;

enum { SCALES_OF_PATCH = 2, BOWING_DEGREE = 4 };
enum {
    HEIGHTS = (BOWING_DEGREE + 1) * (BOWING_DEGREE + 2) / 2,
    BOWS = HEIGHTS + 6
};
typedef struct {
    Patches patches[SCALES_OF_PATCH]; /* of stiffness: fine, and coarse */
    Matrix bows, waves; /* displacements: a column each, and two rows a site */
    size_t long_waves;
} Patterns;

bool patterns_lay(Patterns *patterns, const Grid *grid, const Tuning *tuning,
                  Pool *pool, Error *err);
/* The value at cell (i, j) of a sum of patches; and the transpose, which adds. */
double patches_value(const Patches *p, const double *amplitude, size_t i,
                     size_t j);
void patches_add(const Patches *p, double value, size_t i, size_t j,
                 double *sums);
