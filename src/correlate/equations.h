/* The system (3), weighted and regularised. */
#pragma once
#include "core/smoother.h"
#include "correlate/kernel.h"

typedef struct {
    const Tiles *tiles;
    Assembly *assembly;
    cs_di M;
    Smoother smoother;
    double typical, lambda; /* m, and the penalty's weight */
    double *weight;         /* of each element, as last factored */
    Factor *factor;
    double *variance; /* of each nodal value, for unit noise */
    bool has_variance;
} Equations;

/* The equations must be closed even if this fails. */
bool equations_open(Equations *eq, Pool *pool, const Tiles *tiles, Error *err);
void equations_close(Equations *eq);
/* Factors again, if these differ enough from the last. */
bool equations_update(Equations *eq, const double *weight, double cutoff,
                      Error *err);
/* The change of u that the sums ask for. */
void equations_step(const Equations *eq, const Sums *sums, const double *u,
                    double *step);
/* The best cut-off for a field that was measured with none. */
bool equations_choose_cutoff(const Equations *eq, double *u, double *cutoff,
                             Error *err);
/* Brings `variance` up to date. */
bool equations_variance(Equations *eq, Error *err);
