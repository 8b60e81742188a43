/* What a contest of materials has shown. */
#pragma once
#include "verdict/causes.h"
#include "verdict/contest.h"

typedef struct {
    const Contest *contest;
    const Rival
        *simplest; /* that explains the data; or else that fits about best */
    const Rival *sound; /* the simplest without damage that explains, or NULL */
    const Rival *damaged; /* the simplest in which damage is needed, or NULL */
    const Rival *reported;
    double hidden;  /* the most damage that could have passed unseen */
    bool one_shape; /* and in proportion to the forces, if there are any */
    bool uneven;    /* that, though no uniform elasticity explains it */
    bool telling, unloads, single_load;
    bool either_basis; /* the limits include those of a spline */
    bool may_bow;      /* an elastic specimen that bows would do as well */
    Cause cause;
    double where[2]; /* of a crack */
} Selection;

/* The series is the one measured, with its rotation. */
bool selection_make(Selection *c, const Contest *contest, const Series *series,
                    Error *err);
