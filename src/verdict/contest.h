/* The materials, fitted to one test and compared. */
#pragma once
#include "verdict/rival.h"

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
