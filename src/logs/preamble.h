/* What the lines above a table say about forces. */
#pragma once
#include "core/pool.h"
#include "tables/heading.h"

/* The one unit of force that the text before `end` declares; or NULL. */
const Measure *preamble_unit(const char *text, const char *end);

typedef struct {
    const char *table; /* a header and one row; empty if there are no forces */
    bool in_newtons;   /* by the custom of the program, if no unit is stated */
} Stated;

/* The forces that are stated as "name: value". A wish, if not NULL, admits any
   name. The table is NULL if the pool fails. */
Stated preamble_forces(Pool *pool, const char *text, const char *wish);
