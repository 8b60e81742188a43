/* How well a law reproduces the fields. */
#pragma once
#include "identify/problem.h"

typedef struct {
    double rho, rho_elastic; /* (32), with the law and with no damage */
    double *computed;        /* the nodal vector that the law gives */
    double *contrast;        /* 1 - D in each element */
    size_t floored;          /* how many of them had D >= 1 */
} StepQuality;

/* The chi of (32), for u - minus; minus may be NULL. */
double deviation(const Grid *grid, const double *u, const double *minus);
/* Equation (32); 0 for a field that is a pure translation. */
double relative_error(const Grid *grid, const double *computed,
                      const double *measured);
/* One record for each step, in memory from the pool. */
StepQuality *quality_assess(const Problem *problem, const Law *law, Pool *pool,
                            Error *err);
