/* Faults of a test that leave a mark of their own. */
#pragma once
#include "fit/gap.h"

typedef enum { CAUSE_NONE, CAUSE_BACKGROUND, CAUSE_CRACK, CAUSE_BOWING } Cause;

/* Do some nodes of this field, not yet turned back, stand still? */
bool cause_is_background(const Grid *grid, const double *u, double noise);
/* Does the strain gather in a thin line? If so, tells a point of it. */
bool cause_is_crack(const Dataset *x, double where[2]);
/* The share of an elastic fit's chi-square that would stay, were the surface free to bow. */
bool cause_bowed_share(const Fit *fit, double *share, Error *err);
