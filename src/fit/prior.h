/* What is known of a material before the test. */
#pragma once
#include "fit/fit.h"

typedef struct {        /* where two ramps of a spline meet */
    size_t q;           /* the unknown of the second */
    double run[2];      /* their lengths */
    double bend, usual; /* the change of slope: as it is, and as it might be */
    double tail;        /* a bend beyond so many usual ones is a corner */
} Joint;

typedef struct {
    const Fit *fit; /* linearised */
    size_t joints;
    Joint joint[DENSE_MAX];
} Prior;

Prior prior_of(const Fit *fit);
/* What it adds to chi-square, after a change of the unknowns. */
double prior_cost(const Prior *prior, const double *change);
/* Moves `change` downhill on chi2 and the cost together, and returns their sum;
   infinite if there is no minimum. The prior, as it is there, is added to chi2. */
double prior_minimise(const Prior *prior, Quadratic *chi2, const Bounds *bounds,
                      double *change);
/* The same, from a start that knows nothing of the present corners. */
double prior_minimise_afresh(const Prior *prior, Quadratic *chi2,
                             const Bounds *bounds, double *change);
