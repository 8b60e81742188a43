/* The noise of a field, from the field itself. */
#pragma once
#include "core/grid.h"

/* The deviation of white noise as rough as u is on nodes `lag` sites apart;
   0 if the grid is too small. `work` holds a nodal vector. */
double noise_level(const Grid *grid, const double *u, size_t lag, double *work);
