/* Fields smoothed as far as does their strains more good than harm. */
#pragma once
#include "core/series.h"
#include "core/tuning.h"

/* Smooths each step of `fields` and the same step of `noise`, a simulation of
   its noise, in place and alike. It sets the rung of each step's filter. */
bool filter_balance(const Series *fields, const Series *noise,
                    const Tuning *tuning, size_t *rung, Error *err);
/* Smooths the steps in place by given rungs, across lost elements too. */
bool filter_apply(const Series *fields, const size_t *rung, Error *err);
