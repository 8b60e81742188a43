/* The whitened residual of a fit, and its derivatives. */
#pragma once
#include "fit/gap.h"

/* The residual of another material, with the last weights. */
bool fit_residual(const Fit *fit, const Material *material, double *r,
                  Error *err);
/* Sets J and chi2, for the present material and the last weights. */
bool fit_linearise(Fit *fit, Error *err);
