/* The step at which a neck or a crack ends plane stress. */
#pragma once
#include "core/series.h"
#include "fit/request.h"

/* Ends the request at the step before, with a warning, if there is one. */
bool neck_end_before(Request *request, const Series *series, Notes *notes,
                     Error *err);
