/* Checks that apply to every method, whatever the verdict. */
#pragma once
#include "verdict/finding.h"

/* Warns if a law of damage rests on a single load. */
void guard_single_load(const Finding *f, bool single_load, Notes *notes);
/* Once the verdict is final: a material that does not fit determines nothing. */
void guard_constants(Finding *f);
/* Warns of what makes a finding doubtful, and withdraws a law that it spoils. */
void guard_finding(Finding *f, const Series *series, const Request *request,
                   Notes *notes);
