/* A closed-form solution of plane stress, for the studies and the tests. */
#ifndef VALIDATION_KELVIN_H
#define VALIDATION_KELVIN_H
#include <math.h>

#include "core/grid.h"

/* The nodal values of Kelvin's field: a force along x at (-0.4, 0.3). */
static inline void kelvin_field(const Grid *grid, double nu, double *u) {
    for (size_t node = 0; node < grid->nodes; node++) {
        double p[2];
        grid_position(grid, node, p);
        const double x = p[0] + 0.4, y = p[1] - 0.3, r2 = x * x + y * y;
        u[2 * node] = -(3 - nu) * log(r2) / 2 + (1 + nu) * x * x / r2;
        u[2 * node + 1] = (1 + nu) * x * y / r2;
    }
}
#endif
