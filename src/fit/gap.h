/* The equilibrium gap of any material, in the virtual fields. */
#pragma once
#include "fit/fit.h"

/* The state of each cell before each term, and after the last; the first is given. */
void fit_states(const Fit *fit, State *before);
/* The work of a stress at the k-th anchor, less its share of the imbalance. */
void anchor_work(const Fit *fit, size_t k, const Modes *stress, double *work);
/* The gap of the filtered strains, or of the anchors; that of new anchors is
   kept as their imbalance. */
typedef enum { AT_FILTERED, AT_ANCHOR, AT_NEW_ANCHOR } Strains;
bool gap_at(const Fit *fit, const Material *material, Strains at, double *gap,
            Error *err);
/* The change of the gap, to first order, with a part of each stage's strain. */
typedef enum {
    BY_DEPARTURE,
    BY_RIPPLE,
    BY_MOCK,
    BY_MOCK_FORGOTTEN
} Disturbance;
bool gap_disturbed(const Fit *fit, Disturbance by, double *change, Error *err);
/* The same, with a pattern of strain times the level or its square. */
bool gap_of_pattern(const Fit *fit, const Modes *pattern, size_t power,
                    double *change, Error *err);
/* The mean effect of noise on the gap, which is of second order. */
bool gap_bias(const Fit *fit, double *bias, Error *err);
