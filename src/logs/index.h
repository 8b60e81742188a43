/* The rows of a log, by the names or the numbers of their pictures. */
#pragma once
#include "tables/cells.h"

typedef struct {
    size_t column; /* which of the columns of names, from 0 */
    Cell stem;     /* of the file; empty in an index of numbers */
    double number; /* of the picture; 0 in an index of names */
    size_t row;
} Entry;

typedef struct {
    size_t count;
    Entry *entry;
} Index;

void index_sort(Index *index);
/* The entry of the first row with this column, stem and number; or NULL. */
const Entry *index_find(const Index *index, Entry key);
/* That of the next row with the same key; or NULL. */
const Entry *index_again(const Index *index, const Entry *entry);
