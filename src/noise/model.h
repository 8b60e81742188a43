/* The noise of a series, from the series itself. */
#pragma once
#include "core/numeric.h"
#include "core/series.h"
#include "noise/autocorrelation.h"

typedef struct { /* variances are in the fields' unit, squared */
    Autocorrelation acf;
    double *own;     /* of each frame */
    double shared;   /* by all frames, through the reference */
    double *profile; /* a factor on the deviation, two a site; 0 off the grid */
} NoiseModel;

/* Estimates it all, in memory from the pool. */
bool noise_estimate(NoiseModel *noise, const Series *series, Pool *pool,
                    Error *err);
/* Multiplies values on a box of sites by the covariance for unit variance. */
void noise_multiply(const NoiseModel *noise, const Lattice *lattice, Box box,
                    double *a, double *work);
/* Whitens n values, `stride` apart, whose covariance is I + bb'. */
void discount(double *v, size_t stride, const double *b, size_t n);
/* A sample of unit variance, on all the sites. */
void noise_draw(const NoiseModel *noise, const Lattice *lattice,
                gsl_rng *random, double *sites, double *work);
