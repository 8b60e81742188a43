/* The uncertainty of a fit. */
#pragma once
#include "fit/fit.h"

/* A chi-square: how unlikely each change of the unknowns is. The fit must have
   been evaluated. */
bool fit_uncertainty(const Fit *fit, Quadratic *chi2, Error *err);
