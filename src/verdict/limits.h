/* The curves and limits of the material that a case reports. */
#pragma once
#include "verdict/finding.h"

/* Fills them in, once the finding is assessed; and the case's hidden damage. */
bool limits_record(Finding *f, Selection *c, Contest *contest,
                   const Series *series, Error *err);
