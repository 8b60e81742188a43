/* The points of a regular survey, as a field. */
#pragma once
#include "core/field.h"
#include "fields/survey.h"

/* The point at each site, or NULL if there is none; in memory from the pool. */
const Point **sites_seat(const Table *table, const Survey *survey, Pool *pool,
                         Error *err);
/* Is there a cell whose first site is at[0], on a lattice nx cells wide? */
bool sites_make_cell(const Point *const *at, size_t nx, bool wild_will_do);
/* The field on those cells, as if they were square. */
Field *sites_field(const Table *table, const Survey *survey, Error *err);
