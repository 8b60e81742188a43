/* How the errors of the fields reach the scores of a fit. */
#pragma once
#include "fit/gap.h"

typedef struct {
    const Fit *fit; /* evaluated */
    double *mu; /* [unknown][term][row]: the weights of the gaps in a score */
    Dense *V;   /* the lower half of their covariance */
} Scores;

/* Adds the covariance that the noise and the grid's error give them, times a factor. */
bool scores_of_fields(const Scores *scores, double factor, Error *err);
