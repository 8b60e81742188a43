/* Smoothing along the load, between the points at which it turns. */
#pragma once
#include "noise/stages.h"

/* Smooths the steps of a series, one for each span, in place. It leaves short
   legs alone, and the nodes of any element that is lost in `means`. */
bool loess_smooth(const Series *series, const Series *means, const Span *spans,
                  Error *err);
