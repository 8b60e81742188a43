/* Plane stress, with Young's modulus as the unit. */
#pragma once
#include "core/grid.h"

typedef struct {
    double xx, yy, xy;
} Tensor;

/* The strain of the nodal vector u at a point of element e. */
Tensor strain_at(const Grid *grid, const double *u, size_t e, double xi,
                 double eta);
/* Equation (6). */
Tensor stress_of(Tensor eps, double D, double nu);
/* The double contraction a : b. */
double contract(Tensor a, Tensor b);
/* False unless -1 < nu < 0.5. */
bool poisson_check(double nu, Error *err);
/* The left side of (7) at an interior node, for the contrasts d. */
void stress_divergence(const Grid *grid, const double *u, const double *d,
                       double nu, size_t node, double div[2]);
