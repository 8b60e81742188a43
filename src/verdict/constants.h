/* Which constants of a material the test has determined. */
#pragma once
#include "verdict/finding.h"

/* Widens the limits to hold what a freer material would, and judges each constant. */
bool constants_judge(Finding *f, const Selection *c, Error *err);
