#include "core/q4.h"

static const double corner_xi[4] = {-1, 1, -1, 1};
static const double corner_eta[4] = {-1, -1, 1, 1};

void q4_shape(double xi, double eta, double N[4]) {
    for (size_t n = 0; n < 4; n++)
        N[n] = (1 + corner_xi[n] * xi) * (1 + corner_eta[n] * eta) / 4;
}

void q4_gradient(double xi, double eta, double h, double dN[4][2]) {
    for (size_t n = 0; n < 4; n++) {
        dN[n][0] = corner_xi[n] * (1 + corner_eta[n] * eta) / (2 * h);
        dN[n][1] = corner_eta[n] * (1 + corner_xi[n] * xi) / (2 * h);
    }
}

void q4_displacement(const Grid *grid, const double *a, size_t e, double xi,
                     double eta, double u[2]) {
    double N[4];
    q4_shape(xi, eta, N);
    u[0] = u[1] = 0;
    for (size_t n = 0; n < 4; n++)
        for (size_t alpha = 0; alpha < 2; alpha++)
            u[alpha] += a[2 * grid->corner[e][n] + alpha] * N[n];
}
