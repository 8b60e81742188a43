/* Gnuplot, as a filter. */
#pragma once
#include <stdio.h>

#include "core/pool.h"

/* Runs a script, and returns what it printed, in memory from the pool. */
char *gnuplot_run(FILE *script, Pool *pool, size_t *size, Error *err);
