/* The values of options. Each routine fails with what it expected. */
#pragma once
#include "core/error.h"

/* From `least` to `most` finite numbers, with commas between; their count, or 0. */
size_t parse_numbers(const char *text, double *values, size_t least,
                     size_t most, Error *err);
bool parse_real(const char *text, double least, double most, double *value,
                Error *err);
bool parse_whole(const char *text, size_t least, size_t most, size_t *value,
                 Error *err);
/* How many letters must be added, dropped, changed or swapped. */
size_t edit_distance(const char *a, const char *b);
