/* A material, run through every step of a test. */
#pragma once
#include "verdict/finding.h"

/* Fills in the history, the steps and the states of a finding, from its
   material. `upright` is the series with its rotation taken out. */
bool assess(Finding *f, const Fit *fit, const Series *series,
            const Series *upright, Error *err);
