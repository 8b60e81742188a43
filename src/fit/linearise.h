/* The residual of a fit, and its derivatives. */
#pragma once
#include "fit/gap.h"

/* The gap that another material would leave, with no nuisance; not whitened. */
bool fit_residual(const Fit *fit, const Material *material, double *r,
                  Error *err);
/* Lists the unknowns, and sets their columns of X and the residual's. */
bool fit_linearise(Fit *fit, Error *err);
/* The derivative of the anchors' gap by each unknown, in vectors that are
   followed by the gap itself. */
bool fit_differentiate(const Fit *fit, double *J, Error *err);
