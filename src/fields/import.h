/* Files of displacements, as one series. */
#pragma once
#include "core/outline.h"
#include "core/series.h"
#include "fields/table.h"

typedef struct {
    Series *series; /* on the elements that all steps share; NULL if there are
                       none, and the options say that `whole` will do */
    Series *whole;  /* on those that any has; NULL if that is the same */
    size_t *source; /* step -> its place among the files given */
    size_t skipped; /* files with no data, or of a specimen in pieces */
    bool has_reference; /* the first file was the unloaded state, not a step */
    bool resampled, scattered;
    bool doubtful;   /* a warning says that an option may be missing */
    Outline outline; /* of the points, if they were resampled */
    Unit unit;
    bool simulated;
    Pool pool;
} Import;

/* The import must be closed, even if this fails. */
bool import_files(const char *const *paths, size_t count,
                  const TableOptions *options, Import *import, Notes *notes,
                  Error *err);
/* The same for tables that have been parsed and named. It changes them. */
bool import_tables(Table *tables, size_t count, const TableOptions *options,
                   Import *import, Notes *notes, Error *err);
/* For a caller that uses `series`: remarks on what that leaves out. */
void import_say_cut(const Import *import, Notes *notes);
void import_close(Import *import);
