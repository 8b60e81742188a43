/* The bilinear element, on the square -1 <= xi, eta <= 1. */
#pragma once
#include "core/grid.h"

/* The four shape functions at a point. */
void q4_shape(double xi, double eta, double N[4]);
/* Their gradients, for an element of side h. */
void q4_gradient(double xi, double eta, double h, double dN[4][2]);
/* Equation (1): the field with nodal values a, at a point of element e. */
void q4_displacement(const Grid *grid, const double *a, size_t e, double xi,
                     double eta, double u[2]);
