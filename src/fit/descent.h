/* Gauss-Newton descent on the weighted gap. */
#pragma once
#include "fit/linearise.h"

/* The history of the last stage: where its bulk begins and ends, and its most. */
typedef struct {
    double foot, top, most;
} Reach;
bool fit_reach(const Fit *fit, Reach *reach, Error *err);

/* The bounds on a change of the unknowns; a cautious change is short. */
Bounds fit_bounds(const Fit *fit, double most, bool cautious);
/* Weighs and descends in turn, for at most so many rounds, until a round would
   gain less than the tolerance. It ends weighed; with chi2.at_zero set. */
bool fit_descend(Fit *fit, size_t rounds, double tolerance, Error *err);
/* The fit's material, after a change of the unknowns; false if it is unstable. */
bool fit_moved(const Fit *fit, const double *change, double share,
               Material *moved);
