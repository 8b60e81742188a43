/* What the names of files tell. */
#pragma once
#include "core/error.h"

/* Is the word in the last part of the path, with no letter joined to it? */
bool name_has_word(const char *path, const char *word);
/* Sorts the files of a folder into load order, a named reference first. */
void names_sort(const char **paths, size_t count, Notes *notes);
/* How its warning begins, if it takes a counter for what may be a decimal. */
#define NAMES_DOUBT "Names such as"

/* What follows the mark in "T1.11". */
typedef enum { MARK_DECIMAL, MARK_COUNTER } Mark;
/* True if the paths are sorted by one reading, *mark, and the other reading
   gives another order. That order is then in `other`. */
bool names_read_otherwise(const char *const *paths, size_t count,
                          const char **other, Mark *mark);
/* Warns of what looks wrong in an order that the user gave. */
void names_review(const char *const *paths, size_t count, Notes *notes);
/* False, with advice, if these look like the pictures of two cameras. */
bool names_of_one_camera(const char *const *paths, size_t count, Error *err);
