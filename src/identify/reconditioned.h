/* The equilibrium gap, measured as a displacement. */
#pragma once
#include "identify/plain.h"

/* The S of (29), to be applied by factor_solve. */
Factor *compliance(const Problem *problem, Error *err);
/* Equation (30), summed over the fitted steps. */
bool reconditioned_quadratic(const Problem *problem, const Law *law,
                             Quadratic *E, Error *err);
/* Equation (31) at step t, for the damage D; work holds two nodal vectors. */
double displacement_gap(const Problem *problem, const Factor *S, size_t t,
                        const double *D, double *work);
