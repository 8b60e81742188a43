/* A whole material, held against a test. */
#pragma once
#include "verdict/finding.h"

typedef struct Prediction {
    bool explains;
    double misfit,
        fields; /* what it leaves: over the noise, and as a share of the stress */
    double forces; /* the worst miss, over the peak; NaN with no forces */
    double
        scale; /* its stresses, over those that the forces ask for; likewise */
    double distance; /* of its stresses from those of the likeliest rival */
    double *
        beyond; /* the share of each step's elements that are past its range; or NULL */
} Prediction;

/* Holds the request's material, with only a factor on its stresses free, beside
   the rivals of a contest. The rival must be closed even if this fails. */
bool prediction_hold(Rival *held, const Contest *contest, Error *err);
/* Gives an assessed finding its prediction, its curves and the words of its verdict. */
bool prediction_record(Finding *f, const Rival *held, const Selection *c,
                       size_t steps, Notes *notes, Error *err);
