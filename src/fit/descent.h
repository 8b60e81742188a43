/* Gauss-Newton descent on the deviance. */
#pragma once
#include "fit/fit.h"

/* Sets the reach of each curve. */
bool fit_reach(Fit *fit, Error *err);
/* Scales the modulus, so that the material carries the largest force. */
bool fit_match_forces(Fit *fit, Error *err);
/* The computed force over the measured one, from the gap as it stands. */
double fit_force_ratio(const Fit *fit, size_t k);
/* The bounds on a change of the unknowns; a cautious change is short. */
Bounds fit_bounds(const Fit *fit, bool cautious);
/* Weighs, linearises, estimates the variances, and evaluates the likelihood. */
bool fit_evaluate(Fit *fit, Error *err);
/* The deviance, with what the prior adds. */
double fit_cost(const Fit *fit);
/* Evaluates and descends in turn, for at most so many rounds, until a round
   would gain less than the tolerance. It ends evaluated. */
bool fit_descend(Fit *fit, size_t rounds, double tolerance, Error *err);
/* The fit's material, after a change of the unknowns; false if it is unstable. */
bool fit_moved(const Fit *fit, const double *change, double share,
               Material *moved);
