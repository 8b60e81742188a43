/* Allocations that are checked together and freed together. */
#pragma once
#include "core/error.h"

typedef struct { /* starts as {0} */
    union Block *last;
    bool failed;
} Pool;

/* Zeroed memory for count items; on failure NULL, which the pool remembers. */
void *pool_alloc(Pool *pool, size_t count, size_t size);
#define POOL_NEW(pool, count, type)                                            \
    ((type *)pool_alloc(pool, count, sizeof(type)))
/* A copy of a string. */
char *pool_text(Pool *pool, const char *text);
/* True if every allocation so far succeeded. */
bool pool_ok(const Pool *pool, Error *err);
/* Frees them all. The pool may lie in its own memory, so it is not reset. */
void pool_free(const Pool *pool);
/* The same, returning NULL: the way out of a constructor that fails. */
void *pool_abandon(const Pool *pool);
