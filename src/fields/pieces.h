/* The steps at which a specimen is in pieces. */
#pragma once
#include "core/series.h"

typedef enum {
    STEP_WHOLE,
    STEP_IN_PIECES,
    STEP_AFTER_BREAK /* what is left shows no crack, but follows one */
} Wholeness;

/* Judges each step; the first is always whole. If they are sums of increments,
   none is whole after one that is not. */
bool pieces_find(const Series *series, bool summed, Wholeness *state,
                 Error *err);
