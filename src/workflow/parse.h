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
/* The place of the text among the names, which end in NULL; or -1. */
int parse_choice(const char *text, const char *const *names, Error *err);
/* How many letters must be added, dropped, changed or swapped. */
size_t edit_distance(const char *a, const char *b);
