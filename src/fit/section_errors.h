/* Do the sections agree, and are the edges free? */
#pragma once
#include "fit/gap.h"

/* Scales a fit's modulus, so that it carries the largest force. */
bool slack_match_forces(Fit *fit, Error *err);
/* Doubts both, until a material has been fitted. */
void slack_loosen(Dataset *x);
/* Then doubts them only as far as that fit's residual asks. Tells, as shares of
   the force, how far the sections scatter and how much the edges carry. */
void slack_estimate(Dataset *x, const Fit *fit, double scatter[2]);
