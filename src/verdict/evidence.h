/* The verdict on a published estimator, which meets no rival but elasticity. */
#pragma once
#include "core/series.h"
#include "verdict/verdict.h"

typedef struct {
    double squares, block_squares;
} Residual;

typedef struct {
    double values; /* nodal values in the fit */
    double noise;  /* their variance, estimated from the fields */
    double uneven; /* the sum of the squares that uniform strains do not fit */
    Residual elastic, damaged; /* with no damage, and with the law */
    double top_damage;         /* the law at the top of the range */
    double noise_share;        /* of the estimator's gap */
    bool one_shape;
} Evidence;

/* Fills in the values, the noise and the unevenness of some steps. */
bool evidence_begin(Evidence *evidence, const Series *series, size_t first,
                    size_t end, Error *err);
bool residual_add(Residual *residual, const Grid *grid, const double *measured,
                  const double *computed, Error *err);
Verdict evidence_verdict(const Evidence *evidence);
