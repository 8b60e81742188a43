/* The robust method, from a series to a finding. */
#pragma once
#include "verdict/finding.h"

bool robust_identify(Finding *f, const Series *series, const Request *request,
                     Notes *notes, Error *err);
