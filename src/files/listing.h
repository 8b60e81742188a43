/* Lists of input files. */
#pragma once
#include "core/pool.h"

typedef struct { /* starts as {0} */
    size_t count, room;
    const char **path;
    Pool pool;
} Paths;

typedef enum { INPUT_PICTURES, INPUT_TABLES } InputKind;

bool paths_add(Paths *paths, const char *path, Error *err);
/* Adds each argument, or the files of a folder except `except` (or NULL). */
bool paths_gather(Paths *paths, const char *const *arguments, size_t count,
                  InputKind kind, const char *except, Notes *notes, Error *err);
/* Is this very file, under any name, among the paths? */
bool paths_hold(const Paths *paths, const char *path);
bool paths_have_name(const Paths *names, const char *name);
bool path_is_folder(const char *path);
/* "folder/name", in memory from the pool. */
char *path_join(Pool *pool, const char *folder, const char *name);

/* The file that lists what the last run wrote in a folder. */
#define WRITTEN_LIST ".dimi-files"
/* Adds the names on that list whose files are still there. */
bool paths_written(Paths *names, const char *folder, Error *err);
