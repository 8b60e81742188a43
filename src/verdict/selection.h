/* What a contest of materials has shown. */
#pragma once
#include "verdict/causes.h"
#include "verdict/contest.h"

typedef struct {
    const Contest *contest;
    const Rival *simplest; /* that explains the data; or else the best */
    const Rival *sound; /* the simplest without damage that explains, or NULL */
    const Rival *damaged; /* the simplest in which damage is needed, or NULL */
    const Rival *linear;  /* the likeliest elastic one */
    const Rival *reported;
    double hidden;  /* the most damage that could have passed unseen */
    bool one_shape; /* the fields are one, scaled */
    bool uneven; /* and follow the forces, though no elasticity explains them */
    bool telling, single_load;
    bool either_basis; /* the limits include those of a spline */
    Cause cause;
    double where[2]; /* of a crack */
} Selection;

bool selection_make(Selection *c, const Contest *contest, Error *err);
