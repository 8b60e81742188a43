/* The rows of a log, matched to the steps of a test. */
#pragma once
#include "core/loads.h"
#include "logs/log.h"

typedef struct {
    const char *path; /* of its picture or table */
    size_t number;    /* of that, from 1 after the reference */
} Shot;

typedef struct {
    const char *reference; /* its path; NULL if it is not among the files */
    size_t given;          /* after the reference, skipped ones too */
    size_t steps;
    const Shot *shot;
} Schedule;

/* The loads are in memory from the pool. */
bool log_match(const ForceLog *log, const Schedule *schedule,
               const ForceOptions *options, Pool *pool, Loads *loads,
               Notes *notes, Error *err);
/* Takes the reference's force from every step's, and says so. */
void loads_subtract(Loads *loads, size_t steps, const double zero[2],
                    Notes *notes);
