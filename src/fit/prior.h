/* What is known of a material before the test. */
#pragma once
#include "fit/gap.h"

typedef struct {        /* where two ramps of a spline meet */
    size_t q;           /* the unknown of the second */
    double run[2];      /* their lengths */
    double bend, usual; /* the change of slope: as it is, and as it might be */
} Joint;

typedef struct {
    const Fit *fit;      /* linearised */
    double weight, tail; /* a bend beyond `tail` times the usual is a corner */
    double stiffening;   /* a further weight, for the joints alone */
    size_t joints;
    Joint joint[LAW_MAX_TERMS];
} Prior;

/* For a material whose history reaches `top`: in full, and as the descent needs it. */
Prior prior_of(const Fit *fit, double top);
Prior prior_of_descent(const Fit *fit, double top);
/* What it adds to chi-square, after a change of the unknowns. */
double prior_cost(const Prior *prior, const double *change);
/* Moves `change` downhill on chi2 and the cost together, and returns their sum;
   infinite if there is no minimum. The prior, as it is there, is added to chi2. */
double prior_minimise(const Prior *prior, Quadratic *chi2, const Bounds *bounds,
                      double *change);
/* The same, from a start that knows nothing of the present corners. */
double prior_minimise_afresh(const Prior *prior, Quadratic *chi2,
                             const Bounds *bounds, double *change);
