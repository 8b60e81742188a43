/* A smooth random field, the same on every mesh. */
#pragma once
#include "core/pool.h"

enum { SCATTER_WAVES = 128 };
typedef struct {
    double k[SCATTER_WAVES][2], phase[SCATTER_WAVES];
} Scatter;

/* Draws a field; it is of no use if the pool has failed. */
Scatter scatter_draw(unsigned long seed, Pool *pool);
/* Its value at x, in millimetres: of mean 0 and deviation 1. */
double scatter_at(const Scatter *scatter, const double x[2]);
