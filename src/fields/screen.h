/* Vectors that a program wrote, but did not measure. */
#pragma once
#include "fields/table.h"

/* Is every measured displacement exactly zero? */
bool table_at_rest(const Table *table);
/* Turns zeros that stand for "lost" into lost points; adds them to the count. */
bool screen_zeros(Table *table, size_t *count, Error *err);
/* Marks the wild vectors, and adds them to the count. */
bool screen_wild(Table *table, size_t *count, Error *err);
