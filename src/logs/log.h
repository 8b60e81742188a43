/* The forces in a file. */
#pragma once
#include "core/pool.h"
#include "logs/index.h"
#include "logs/layout.h"

typedef struct {
    double force[2], time; /* in newtons and seconds; NaN if missing */
    size_t line;
} Reading;

typedef struct {
    size_t count, components;
    Reading *row;
    bool has_times;
    Index names, numbers; /* of files; of pictures, or perhaps only of rows */
    Cell number_heading;
    bool of_pictures, number_is_held; /* over several rows, somewhere */
    size_t timed, *timed_row; /* those rows that have a force and a time */
    size_t backwards; /* the first line in which that time falls; or 0 */
} ForceLog;

/* For "%.*s": as much of a cell as a message has room for. */
#define QUOTED(cell) quoted_length(cell), (cell).start
int quoted_length(Cell cell);

/* Parses decoded text, which must outlive the log. */
bool log_parse(const char *text, const ForceOptions *options, Pool *pool,
               ForceLog *log, Notes *notes, Error *err);
/* The same for a field's own table, which gives one row. */
bool log_of_field(const char *text, const ForceOptions *options, Pool *pool,
                  ForceLog *log, Notes *notes, Error *err);
