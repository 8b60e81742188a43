/* The false strain of a specimen that moves out of its plane. */
#pragma once
#include "fit/covariance.h"

/* Its rms at full load, as a share of the true one's. */
bool bowing_share(const Fit *fit, double *share, Error *err);
/* Takes it from each term's strain, if it is marked and the material flows. */
bool bowing_remove(Fit *fit, Error *err);
/* The gaps in field r of a unit of each of its nuisances, by the tangent. */
void bowing_row(const Fit *fit, const Weighing *w, size_t r, double *gaps);
/* After a removal, makes their columns exact, and puts its effect back in the gap. */
bool bowing_restore(const Fit *fit, Error *err);
