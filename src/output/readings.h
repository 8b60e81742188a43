/* A few steps of the gauge, for a reader. */
#pragma once
#include "output/digest.h"

enum { GAUGE_COLUMNS = 5 };
/* The heading of column k, or NULL if this gauge has no use for it. */
const char *readings_heading(const Gauge *gauge, size_t k);
/* Is step t among the few? */
bool readings_include(const Gauge *gauge, size_t t);
Phrase readings_cell(const Gauge *gauge, size_t t, size_t k);
/* Should the fitted material follow the gauge? A sentence. */
const char *readings_remark(const Finding *f);
