/* The covariance that the errors of one stage's field give to its gap. */
#pragma once
#include "fit/gap.h"

#define UNSHARED                                                               \
    0.1 /* of the shared noise, which the stages weigh as their own */

typedef struct {
    Tangent tangent;
    Stiffness secant;
} Slopes;

typedef struct {
    Box inner, outer; /* of sites: where a is not zero, and where Ca is not */
    double *a, *Ca;   /* both laid out over the outer box */
} Footprint;

typedef struct {
    const Dataset *x;
    Term *term;
    const State *before;
    Slopes *slopes;
    Modes *stress;
    Footprint *footprint;
    double variance, *work;
    Pool pool;
} Weighing;

/* Factors the covariance of term k. Its pool must be freed even if this fails. */
bool weighing_open(Weighing *w, const Fit *fit, size_t k, const State *before,
                   Error *err);
/* Sets the anchor, by the least correction that removes a gap; overwrites the gap. */
void weighing_move_anchor(const Weighing *w, double *gap);
/* Takes the tangents, and the columns of A, anew at the anchor. */
void weighing_follow_anchor(const Weighing *w, const Material *material);
/* The gap in field r that each of some displacements would cause. */
void weighing_displace(const Weighing *w, size_t r, Matrix patterns,
                       double *gaps);
