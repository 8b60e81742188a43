/* Strains between measured nodes, and their means over patches. */
#pragma once
#include "core/series.h"

enum { WAYS = 4, PATCH_ROWS = 6, PATCH_TERMS = PATCH_ROWS * PATCH_ROWS * WAYS };

typedef struct {
    size_t from, to;
    size_t term; /* its patch and its way, in a sketch */
    double length;
} Link;

typedef struct {
    const Series *series;
    size_t count, nodes; /* of the links, and of the nodes that they may join */
    Link *link;
    size_t (*next)[WAYS]; /* node -> its neighbour each way, or GRID_NONE */
    bool *measured;
} Links;

typedef struct { /* starts as {0} */
    double sum[PATCH_TERMS], count[PATCH_TERMS];
} Sketch;

/* The memory is from the pool. */
bool links_open(Links *links, const Series *series, Pool *pool, Error *err);
/* Joins the nodes that both of two steps have measured. */
void links_join(Links *links, size_t one, size_t other);
double link_strain(const Links *links, const Link *link, size_t step);
void sketch_add(Sketch *sketch, const Link *link, double strain);
/* Of all that a step has measured. It joins the links anew. */
Sketch sketch_of(Links *links, size_t step);
/* The rms of the mean strains. */
double sketch_size(const Sketch *sketch);
