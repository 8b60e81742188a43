#include "core/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

union Block {
    union Block *previous;
    max_align_t alignment;
};

void *pool_alloc(Pool *pool, size_t count, size_t size) {
    const bool fits = size == 0 || count <= (SIZE_MAX / 2) / size;
    union Block *block = fits ? calloc(1, sizeof *block + count * size) : NULL;
    if (!block) {
        pool->failed = true;
        return NULL;
    }
    block->previous = pool->last;
    pool->last = block;
    return block + 1;
}

char *pool_text(Pool *pool, const char *text) {
    const size_t size = strlen(text) + 1;
    char *copy = POOL_NEW(pool, size, char);
    return copy ? memcpy(copy, text, size) : NULL;
}

bool pool_ok(const Pool *pool, Error *err) {
    return !pool->failed || fail(err, "out of memory");
}

void pool_free(const Pool *pool) {
    for (union Block *block = pool->last; block;) {
        union Block *previous = block->previous;
        free(block);
        block = previous;
    }
}

void *pool_abandon(const Pool *pool) {
    pool_free(pool);
    return NULL;
}
