/* The materials, fitted to one test and compared. */
#pragma once
#include "fit/descent.h"
#include "fit/standing.h"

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

/* The misfit above which a material explains nothing. */
extern const double misfit_limit;

/* Fits the rivals. The contest must be closed even if this fails. */
bool contest_run(Contest *contest, Dataset *x, Error *err);
void contest_close(Contest *contest);
/* The least gain of score over this rival that means something. */
double contest_margin(const Contest *contest, const Rival *rival);
bool rival_beats(const Contest *contest, const Rival *rival,
                 const Rival *other);
typedef enum { LEAD_SOME, LEAD_CLEAR } Lead;
/* For two bases of one material, with all the rows as evidence. */
bool rival_is_better(const Contest *contest, const Rival *rival,
                     const Rival *other, Lead lead);
/* Is no parameter on a bound, and some stiffness left? */
bool rival_is_sane(const Rival *rival);
bool rival_damages(const Rival *rival);
