/* Which columns of a log hold the force, the time, and the picture. */
#pragma once
#include "logs/layout.h"

typedef struct {
    Row names, units, first; /* the first two may be empty */
    Row sample; /* the first row, with its gaps filled from the next few */
} Top;

LogColumn top_column(const Top *top, size_t place);
/* Fills in a layout that has only its lines and separator. */
void roles_assign(const Top *top, const ForceOptions *options, Layout *layout);
