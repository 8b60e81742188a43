/* Where a log's rows begin, and which columns hold what. */
#pragma once
#include "core/error.h"
#include "logs/force_options.h"
#include "tables/heading.h"

enum { MOST_NAMES = 8 }; /* columns of file names */

typedef struct {
    size_t place; /* from 0; SIZE_MAX if there is none */
    Heading heading;
} LogColumn;

typedef struct {
    const char *line, *body; /* the header, if any; the first row */
    char separator;          /* '\n' if there is one column */
    size_t cells, components;
    LogColumn force[2], time[2]; /* each force has its own clock */
    LogColumn rival;   /* with as good a claim as a force that was taken */
    LogColumn number;  /* of the picture, or perhaps only of the row */
    bool of_pictures;  /* that number is surely the picture's */
    bool side_by_side; /* there are other forces than those taken */
    size_t names, name[MOST_NAMES]; /* the places of file names */
    size_t first_number, words;     /* in the first row: a place, and a count */
    Claim claim;
} Layout;

/* The first separator that the line has, or else a blank. */
char separator_of(const char *line);
/* Does it start as a number does? */
bool cell_is_numeric(Cell cell);
/* How many of its cells are neither empty nor numeric? */
size_t row_words(const Row *row);
/* Is the line empty, or a rule of dashes and separators? */
bool line_is_rule(const char *line);
/* A file's name without its folders and endings. */
Cell file_stem(Cell path);
/* Does it end as the name of a picture or table does? */
bool cell_is_file(Cell cell);
/* False if this line is no header. With no force, it has no components. */
bool layout_at(const char *line, const ForceOptions *options, Layout *layout);
bool layouts_agree(const Layout *a, const Layout *b);
/* The best header of a text; false if none holds a force. */
bool layout_find(const char *text, const ForceOptions *options, Layout *layout);
