/* The whitened gap, rotated into parts that each have one variance. */
#pragma once
#include "fit/covariance.h"

/* Find the long waves, from one stage; and the trends in time, and the sizes. */
bool strata_find_waves(const Fit *fit, const Weighing *w, Error *err);
void strata_find_trends(Fit *fit);
/* What the k-th component in time holds. */
Time strata_time(const Fit *fit, size_t k);
/* Whitens columns of gaps, and rotates them. */
void strata_whiten(const Fit *fit, Matrix X);
/* The products of the columns of the fit's X with those from `first` on. */
void strata_multiply(const Fit *fit, size_t first);
/* The weight of a row of X. The long waves are in the rows twice. */
double strata_weight(const Fit *fit, size_t row);
/* Takes weighted rows to the weights of the gaps; the transpose of whitening. */
void strata_unwhiten(const Fit *fit, double *rows, double *gap);
