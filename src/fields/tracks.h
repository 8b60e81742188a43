/* Displacements from the positions of numbered points. */
#pragma once
#include "fields/table.h"

/* Gives each table after the first the positions of the first, and its own
   displacements from there. The new points are in memory from the pool. */
bool tracks_follow(Table *tables, size_t count, Pool *pool, Notes *notes,
                   Error *err);
