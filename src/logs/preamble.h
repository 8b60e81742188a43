/* What the lines above a table say about forces. */
#pragma once
#include "core/pool.h"
#include "tables/heading.h"

/* The one unit of force that the text before `end` declares; or NULL. */
const Measure *preamble_unit(const char *text, const char *end);
/* The forces that are stated as "name: value", as a table of one row; empty if
   there are none. A wish, if not NULL, admits any name. */
char *preamble_forces(Pool *pool, const char *text, const char *wish);
