/* The paper's estimators, from a series to a finding. */
#pragma once
#include "verdict/finding.h"

bool published_identify(Finding *f, const Series *series,
                        const Request *request, Notes *notes, Error *err);
