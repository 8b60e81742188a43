/* The rows of a log, matched to the steps of a test. */
#pragma once
#include "core/loads.h"
#include "logs/log.h"
#include "logs/schedule.h"

/* The loads are in memory from the pool. */
bool log_match(const ForceLog *log, const Schedule *schedule,
               const ForceOptions *options, Pool *pool, Loads *loads,
               Notes *notes, Error *err);
/* Takes the reference's force from every step's, and says so. */
void loads_subtract(Loads *loads, size_t steps, const double zero[2],
                    Notes *notes);
