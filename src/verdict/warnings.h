/* What the user should know of the faults that a fit has found. */
#pragma once
#include "verdict/finding.h"

void warn_of_selection(const Selection *c, const Finding *f, Notes *notes);
