#include "mechanics/solid.h"

#include <math.h>
#include <string.h>

#include "core/q4.h"
#include "mechanics/elastic.h"

ElementMatrix element_stiffness(double nu) {
    const double g = 1 / sqrt(3.0);
    ElementMatrix k0 = {{{0}}};
    for (size_t point = 0; point < 4; point++) {
        double dN[4][2];
        Tensor eps[8];
        q4_gradient(point % 2 ? g : -g, point / 2 ? g : -g, 2, dN);
        for (size_t n = 0; n < 4; n++) {
            eps[2 * n] = (Tensor){dN[n][0], 0, dN[n][1] / 2};
            eps[2 * n + 1] = (Tensor){0, dN[n][1], dN[n][0] / 2};
        }
        for (size_t i = 0; i < 8; i++)
            for (size_t j = 0; j < 8; j++)
                k0.entry[i][j] += contract(eps[i], stress_of(eps[j], 0, nu));
    }
    return k0;
}

bool solid_open(Solid *solid, const Grid *grid, const bool *free, double nu,
                Error *err) {
    *solid = (Solid){.grid = grid, .free = free};
    if (!poisson_check(nu, err))
        return false;
    if (!memchr(free, true, grid->nodes))
        return fail(err, "the field has no interior node (one that four "
                         "elements touch), so equilibrium cannot be tested");
    solid->k0 = element_stiffness(nu);
    solid->assembly = assembly_new(grid, free, err);
    return solid->assembly != NULL;
}

void solid_close(Solid *solid) {
    assembly_free(solid->assembly);
}

void element_forces(const Solid *solid, const double *u, size_t e,
                    double f[8]) {
    const size_t *corner = solid->grid->corner[e];
    double sum[8] = {0};
    for (size_t j = 0; j < 8; j++)
        for (size_t i = 0; i < 8; i++)
            sum[i] += solid->k0.entry[j][i] * u[2 * corner[j / 2] + j % 2];
    memcpy(f, sum, sizeof sum);
}

void solid_forces(const Solid *solid, const double *d, const double *u,
                  double *f) {
    const Grid *grid = solid->grid;
    memset(f, 0, 2 * grid->nodes * sizeof *f);
    for (size_t e = 0; e < grid->elements; e++) {
        double share[8];
        element_forces(solid, u, e, share);
        for (size_t i = 0; i < 8; i++)
            if (solid->free[grid->corner[e][i / 2]])
                f[2 * grid->corner[e][i / 2] + i % 2] +=
                    (d ? d[e] : 1) * share[i];
    }
}

Factor *solid_factor(const Solid *solid, const double *d, Error *err) {
    return assembly_factor(solid->assembly, &solid->k0, 0, d, err);
}

void solid_relax(const Solid *solid, const Factor *K, const double *d,
                 double *u, double *correction) {
    solid_forces(solid, d, u, correction);
    factor_solve(K, correction);
    for (size_t i = 0; i < 2 * solid->grid->nodes; i++)
        u[i] -= correction[i];
}
