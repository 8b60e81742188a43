#include "mechanics/elastic.h"

#include "core/q4.h"

Tensor strain_at(const Grid *grid, const double *u, size_t e, double xi,
                 double eta) {
    double dN[4][2];
    Tensor eps = {0, 0, 0};
    q4_gradient(xi, eta, grid->lattice.h, dN);
    for (size_t n = 0; n < 4; n++) {
        const double *a = u + 2 * grid->corner[e][n];
        eps.xx += dN[n][0] * a[0];
        eps.yy += dN[n][1] * a[1];
        eps.xy += (dN[n][1] * a[0] + dN[n][0] * a[1]) / 2;
    }
    return eps;
}

Tensor stress_of(Tensor eps, double D, double nu) {
    const double F = (1 - D) / (1 - nu * nu);
    return (Tensor){F * (eps.xx + nu * eps.yy), F * (eps.yy + nu * eps.xx),
                    F * (1 - nu) * eps.xy};
}

double contract(Tensor a, Tensor b) {
    return a.xx * b.xx + a.yy * b.yy + 2 * a.xy * b.xy;
}

bool poisson_check(double nu, Error *err) {
    return (nu > -1 && nu < 0.5) ||
           fail(err, "Poisson's ratio nu = %g is outside (-1, 0.5)", nu);
}

void stress_divergence(const Grid *grid, const double *u, const double *d,
                       double nu, size_t node, double div[2]) {
    double dN[4][2];
    q4_gradient(0, 0, grid->lattice.h, dN);
    div[0] = div[1] = 0;
    for (size_t n = 0; n < 4; n++) {
        const size_t e = grid_around(grid, node, 3 - n);
        const Tensor s = stress_of(strain_at(grid, u, e, 0, 0), 1 - d[e], nu);
        div[0] += dN[n][0] * s.xx + dN[n][1] * s.xy;
        div[1] += dN[n][0] * s.xy + dN[n][1] * s.yy;
    }
}
