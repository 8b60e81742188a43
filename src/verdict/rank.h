/* The equivalent strains, compared on one series. */
#pragma once
#include "verdict/identify.h"

enum { RANK_CANDIDATES = 5 };
typedef struct {
    Criterion criterion;
    double misfit; /* rms, in the unit of the fields */
    double excess; /* over the best, in margins: below 1 it is a tie */
    VerdictKind verdict;
} Ranked;

/* Fits each candidate robustly, and lists them with the best first. */
bool rank_strains(const Series *series, Request request,
                  Ranked ranking[RANK_CANDIDATES], Error *err);
