/* The finite element model of a grid. A null d means no damage. */
#pragma once
#include "core/assembly.h"

typedef struct {
    const Grid *grid; /* borrowed */
    const bool *free; /* borrowed: the nodes whose forces must balance */
    ElementMatrix k0; /* may be replaced, to change nu */
    Assembly *assembly;
} Solid;

/* The stiffness of an undamaged element of any size. */
ElementMatrix element_stiffness(double nu);
/* Sets up a solid, which must be closed even if this fails. */
bool solid_open(Solid *solid, const Grid *grid, const bool *free, double nu,
                Error *err);
void solid_close(Solid *solid);
/* k0 times the displacements of element e. */
void element_forces(const Solid *solid, const double *u, size_t e, double f[8]);
/* Equation (8): f = K(d) u at the free nodes, and 0 at the others. */
void solid_forces(const Solid *solid, const double *d, const double *u,
                  double *f);
/* Equation (9), factored. */
Factor *solid_factor(const Solid *solid, const double *d, Error *err);
/* Moves the free nodes of u to equilibrium, by subtracting `correction`. */
void solid_relax(const Solid *solid, const Factor *K, const double *d,
                 double *u, double *correction);
