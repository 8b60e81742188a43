#include "mechanics/rotation.h"

#include <math.h>

#include "core/numeric.h"

static void plane_row(const Grid *grid, size_t node, double row[3]) {
    const Lattice *lattice = &grid->lattice;
    grid_position(grid, node, row);
    row[0] = (row[0] - lattice->x0) / lattice->h - (double)lattice->nx / 2;
    row[1] = (row[1] - lattice->y0) / lattice->h - (double)lattice->ny / 2;
    row[2] = 1;
}

static void fit_plane(const Grid *grid, const double *u, double plane[2][3]) {
    Dense A = {{{0}}};
    double row[3];
    for (size_t node = 0; node < grid->nodes; node++) {
        plane_row(grid, node, row);
        for (size_t k = 0; k < 9; k++)
            A.entry[k / 3][k % 3] += row[k / 3] * row[k % 3];
        for (size_t k = 0; k < 6; k++)
            plane[k / 3][k % 3] +=
                row[k % 3] * (u[2 * node + k / 3] - u[k / 3]);
    }
    dense_solve(3, &A, plane[0]); /* an element's corners are never in line */
    dense_solve(3, &A, plane[1]);
}

MeanMotion mean_motion(const Grid *grid, const double *u) {
    double G[2][3] = {{0}}, row[3], uneven = 0;
    fit_plane(grid, u, G);
    for (size_t i = 0; i < 2 * grid->nodes; i++) {
        plane_row(grid, i / 2, row);
        uneven += pow(u[i] - u[i % 2] - dot(G[i % 2], row, 3), 2);
    }
    const double h = grid->lattice.h;
    const double cosine = 1 + (G[0][0] + G[1][1]) / (2 * h);
    const double sine = (G[1][0] - G[0][1]) / (2 * h);
    const double shear = hypot(G[0][0] - G[1][1], G[0][1] + G[1][0]) / (2 * h);
    return (MeanMotion){atan2(sine, cosine),
                        fabs(hypot(sine, cosine) - 1) + shear, uneven};
}

bool is_turned(MeanMotion motion, double share) {
    return 1 - cos(motion.angle) > share * motion.strain + 1e-12;
}

void turn_back(const Grid *grid, double angle, double *u) {
    const double c = cos(angle), s = sin(angle), h = grid->lattice.h;
    for (size_t node = 0; node < grid->nodes; node++) {
        double X[3], *a = u + 2 * node;
        plane_row(grid, node, X);
        const double x = h * X[0] + a[0], y = h * X[1] + a[1];
        a[0] = c * x + s * y - h * X[0];
        a[1] = c * y - s * x - h * X[1];
    }
}
