#include "logs/index.h"

#include <stdlib.h>
#include <strings.h>

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static int compare_keys(const Entry *a, const Entry *b) {
    if (a->column != b->column)
        return ORDER(a->column, b->column);
    if (a->stem.length != b->stem.length)
        return ORDER(a->stem.length, b->stem.length);
    return a->stem.length > 0
               ? strncasecmp(a->stem.start, b->stem.start, a->stem.length)
               : ORDER(a->number, b->number);
}

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    const int order = compare_keys(a, b);
    return order ? order : ORDER(a->row, b->row);
}

void index_sort(Index *index) {
    qsort(index->entry, index->count, sizeof *index->entry, compare_entries);
}

const Entry *index_find(const Index *index, Entry key) {
    size_t low = 0, high = index->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (compare_keys(&index->entry[middle], &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < index->count && compare_keys(&index->entry[low], &key) == 0
               ? &index->entry[low]
               : NULL;
}

const Entry *index_again(const Index *index, const Entry *entry) {
    return entry + 1 < index->entry + index->count &&
                   compare_keys(entry, entry + 1) == 0
               ? entry + 1
               : NULL;
}
