/* Everything that depends on the material, but is held while it changes a little. */
#pragma once
#include "fit/gap.h"

/* For the present material and nuisances: factors the covariance of each term,
   moves its anchor, and sets the gap, the offset and the nuisances' columns. */
bool fit_weigh(Fit *fit, Error *err);
