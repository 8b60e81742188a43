/* Points in space, brought into their own plane. */
#pragma once
#include "fields/table.h"

/* `work` holds a number for each point of the largest table. */
void plane_flatten(Table *tables, size_t count, double *work, Notes *notes);
