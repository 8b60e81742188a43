/* The likelihood of a material, with the nuisances integrated out. */
#pragma once
#include "fit/fit.h"

/* Brings the variances of the faults and the strata towards their estimates. */
bool likelihood_estimate(Fit *fit, Error *err);
/* For the present variances, sets R, chi2 and the deviance. */
void likelihood_evaluate(Fit *fit);
/* The chi-square of another residual, which is not yet whitened. */
bool likelihood_chi2(const Fit *fit, const double *r, double *chi2, Error *err);
/* Sets the nuisances to suit a change of the unknowns. */
void likelihood_follow(const Fit *fit, const double *change);
/* The variance that noise alone would give a stratum. */
double likelihood_floor(const Fit *fit, Time time, Wavelength waves);
