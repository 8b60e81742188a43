/* How a fit's residual compares with what noise and the grid would leave. */
#pragma once
#include "fit/gap.h"

typedef struct {
    double all, waves; /* sums of squares: of every row, and of the trends */
    double flutter;    /* of the blocks' second differences in time */
    double force;      /* of the resultants, less the forces */
} Power;

typedef struct {
    Power data, noise, grid;
    Power bias;                   /* that was taken from the data */
    double rows, values, freedom; /* in a stage; in all of them; the trends */
} Standing;

bool fit_standing(const Fit *fit, Standing *standing, Error *err);
/* The factor on the variance of the noise that the residual's flutter asks for. */
double standing_noise_factor(const Standing *standing);
/* The power of the trends that noise would leave. */
double standing_noise(const Standing *standing, double noise_factor);
/* The rms of the long waves, over what noise and the grid would leave. */
double standing_misfit(const Standing *standing, double noise_factor);
/* Their chi-square, of which noise and the grid would give one a trend. */
double standing_score(const Standing *standing, double noise_factor);
