/* Where a table's rows begin, and how to read them. */
#pragma once
#include "fields/columns.h"

typedef struct {
    Columns columns;
    char separator;
    size_t cells;      /* in the header */
    const char *line;  /* the header itself, or NULL */
    const char *body;  /* the first line after it */
    bool zero_is_lost; /* DaVis marks lost vectors so */
    double load;       /* that the preamble states, in any unit; or 0 */
} Header;

bool header_find(const char *text, const char *chosen, Header *header,
                 Error *err);
