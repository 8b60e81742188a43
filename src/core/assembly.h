/* Sums of element matrices, ready to be factored many times. */
#pragma once
#include "core/cholesky.h"
#include "core/grid.h"

typedef struct {
    double entry[8][8]; /* rows and columns are 2 * corner + direction */
} ElementMatrix;

typedef struct {
    const Grid *grid; /* borrowed */
    cs_di pattern;    /* the upper triangle, with 1 for each node not sought */
    int (*slot)[64];  /* element, entry -> its place in the pattern, or -1 */
    Analysis *analysis;
    Pool pool;
} Assembly;

/* For the nodes marked sought, or for all if sought is NULL. */
Assembly *assembly_new(const Grid *grid, const bool *sought, Error *err);
void assembly_free(Assembly *assembly);
/* The values, for the pattern, of the sum over e of weight[e] * k[e * stride].
   A stride of 0 uses one matrix throughout; a null weight is 1. */
void assembly_fill(const Assembly *assembly, const ElementMatrix *k,
                   size_t stride, const double *weight, double *values);
/* Adds to the diagonal of a matrix so filled. */
void assembly_stiffen(cs_di *A, double amount);
/* The factor of that sum. */
Factor *assembly_factor(const Assembly *assembly, const ElementMatrix *k,
                        size_t stride, const double *weight, Error *err);
