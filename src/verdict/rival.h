/* One material in a contest, and the list of them. */
#pragma once
#include "fit/descent.h"
#include "fit/diagnosis.h"

typedef struct Rival {
    Fit fit;
    Diagnosis diagnosis;
    double cost;   /* its deviance and its prior */
    bool contends; /* it was fitted on all the stages */
    const struct Rival
        *stand_in; /* or else a simpler one was, that does as well */
    const MaterialType *grown_from; /* NULL if it was entered from the start */
    bool explains;
} Rival;

enum { MOST_RIVALS = 24 };
typedef struct {
    const Dataset *x;
    size_t count;
    Rival rival[MOST_RIVALS]; /* simplest first */
    const Rival *best;
    bool
        decided; /* one leaves only noise, and the others need only a brief look */
    bool one_shape; /* by the noise that the screening found */
} Contest;

bool rival_damages(const Rival *rival);
/* Is no parameter on a bound, and some stiffness left? */
bool rival_is_sane(const Rival *rival);
/* Does it come within a few per cent of the fields and the forces? */
bool rival_is_close(const Rival *rival);
/* Does it leave only noise, with no help from a fault? */
bool rival_is_exact(const Rival *rival);
/* Is it so far behind another, when screened, that it cannot catch up? */
bool rival_is_outrun(const Contest *c, const Rival *rival, const Rival *other);
/* How much likelier a is than b, in deviance, less what may be an artefact. */
double rival_lead(const Rival *a, const Rival *b);
/* Does a simpler one of its type do nearly as well? */
bool rival_is_needless(const Contest *c, const Rival *rival);
/* Descends, and then takes its cost and its diagnosis. */
bool rival_settle(Rival *rival, size_t rounds, double tolerance, Error *err);
