/* Where a log's rows begin, and which columns hold what. */
#pragma once
#include "core/error.h"
#include "tables/heading.h"

typedef struct {
    size_t place; /* from 0; SIZE_MAX if there is none */
    Heading heading;
} LogColumn;

typedef struct {
    const char *line, *body; /* the header, if any; the first row */
    char separator;          /* '\n' if there is one column */
    size_t cells, components;
    LogColumn force[2], time;
    LogColumn rival; /* with as good a claim as a force that was taken */
    size_t name, first_number; /* the places of file names, and of a number */
    Claim claim;
} Layout;

/* The first separator that the line has, or else a blank. */
char separator_of(const char *line);
/* Does it start as a number does? */
bool cell_is_numeric(Cell cell);
/* A file's name without its folders and endings. */
Cell file_stem(Cell path);
/* False if this line is no header. It has no components if it holds no force.
   `wish` is a name or number, or two with a comma between; or NULL. */
bool layout_at(const char *line, const char *wish, Layout *layout);
bool layouts_agree(const Layout *a, const Layout *b);
/* The best header of a text; false if none holds a force. */
bool layout_find(const char *text, const char *wish, Layout *layout);
