/* The uncertainty of a fit. */
#pragma once
#include "fit/residual_power.h"

/* A chi-square: how unlikely each change of the unknowns is. The fit must be
   weighed and linearised. */
bool fit_uncertainty(const Fit *fit, const Standing *standing, Quadratic *chi2,
                     Error *err);
/* The relative error of all a metal's stresses, from noise that no filter removes. */
double fit_blur_doubt(const Fit *fit);
