/* One material in a contest, and the list of them. */
#pragma once
#include "fit/descent.h"
#include "fit/residual_power.h"

typedef struct Rival {
    Fit fit;
    Standing standing;
    Reach reach;
    double score, misfit;
    bool measured; /* on all the stages */
    bool contends; /* it was fitted on them too */
    const struct Rival
        *stand_in; /* or else a simpler one was, that does as well */
    bool explains;
} Rival;

enum { MOST_RIVALS = 16 };
typedef struct {
    Dataset *x;
    size_t count;
    Rival rival[MOST_RIVALS]; /* simplest first */
    const Rival *best;
    double noise_factor;
    double slack[2]; /* how the sections scatter; what the edges carry */
} Contest;

/* Is no parameter on a bound, and some stiffness left? */
bool rival_is_sane(const Rival *rival);
bool rival_damages(const Rival *rival);
