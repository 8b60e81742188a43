/* Whether the forces would fit the fields at another offset of the clocks. */
#pragma once
#include "verdict/finding.h"

/* If they would, warns of it, or withdraws the finding's verdict. */
bool lag_review(Finding *f, const Series *series, const Request *request,
                Notes *notes, Error *err);
