/* A material, run through every step of a test. */
#pragma once
#include "verdict/finding.h"

/* The field of step t, if the boundary were as measured and the material elastic. */
bool assess_elastic_field(const Fit *fit, const Series *upright, size_t t,
                          double *u, Error *err);
/* Fills in the history, the steps and the states of a finding, from its
   material. `upright` is the series with its rotation taken out. */
bool assess(Finding *f, const Fit *fit, const Series *series,
            const Series *upright, Error *err);
