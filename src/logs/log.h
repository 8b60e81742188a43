/* The forces in a file. */
#pragma once
#include "core/pool.h"
#include "logs/force_options.h"
#include "logs/layout.h"

typedef struct {
    double force[2], time; /* in newtons and seconds; NaN if missing */
    Cell stem;             /* of the file that it names; may be empty */
    size_t line;
} Reading;

typedef struct {
    size_t count, components;
    Reading *row;
    bool has_names, has_times;
} ForceLog;

/* Parses decoded text, which must outlive the log. */
bool log_parse(const char *text, const ForceOptions *options, Pool *pool,
               ForceLog *log, Notes *notes, Error *err);
/* The same for a field's own table, which gives one row. */
bool log_of_field(const char *text, const ForceOptions *options, Pool *pool,
                  ForceLog *log, Notes *notes, Error *err);
