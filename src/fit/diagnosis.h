/* What a fit has found wrong with its test, and what it leaves unexplained. */
#pragma once
#include "fit/fit.h"

typedef struct {
    double misfit;     /* the steady residual, over the noise */
    double bias;       /* the chi-square of the second-order effect of noise */
    double fields;     /* the error of stress that would leave as much */
    double forces;     /* their worst error, over the largest */
    bool lags;         /* the last falls short of its proportion */
    double zero[2];    /* the error of each one's zero, if that explains them */
    double unevenness; /* the deviation of the stiffness */
    double sections;   /* how the sections differ, in an even specimen */
    double missed, sides; /* their own errors; what their sides carry */
    double bowing;        /* the false strain, over the largest stage's */
    double
        flutter; /* the noise of long waves, over what fine noise foretells */
} Diagnosis;

/* The fit must have descended. */
bool fit_diagnose(const Fit *fit, Diagnosis *d, Error *err);
/* How far the stresses of two materials differ, at all but 1% of the points. */
bool materials_distance(const Dataset *x, const Material *a, const Material *b,
                        double *distance, Error *err);
