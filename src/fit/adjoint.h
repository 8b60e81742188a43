/* How the errors of the fields reach the scores of a fit. */
#pragma once
#include "fit/gap.h"

typedef struct {
    const Fit *fit; /* weighed and linearised */
    double *mu; /* [unknown][term][row]: the weights of the gaps in a score */
    Dense *V;   /* the lower half of their covariance */
} Scores;

/* Sets mu, and adds the noise and the grid's error, with factors on their variances. */
bool scores_of_fields(const Scores *scores, double noise, double grid,
                      Error *err);
/* Adds `count` independent errors; `effect` has that many numbers for each score. */
void scores_add(const Scores *scores, const double *effect, size_t count,
                double variance);
