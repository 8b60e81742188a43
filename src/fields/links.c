#include "fields/links.h"

#include <math.h>

bool links_open(Links *links, const Series *series, Pool *pool, Error *err) {
    static const size_t sides[][3] = {/* the way, and two corners */
                                      {0, 0, 1}, {0, 2, 3}, {1, 0, 2},
                                      {1, 1, 3}, {2, 0, 3}, {3, 1, 2}};
    const Grid *grid = series->grid;
    *links = (Links){.series = series,
                     .link = POOL_NEW(pool, WAYS * grid->nodes, Link),
                     .next = pool_alloc(pool, grid->nodes, sizeof *links->next),
                     .measured = POOL_NEW(pool, grid->nodes, bool)};
    if (!pool_ok(pool, err))
        return false;
    for (size_t k = 0; k < WAYS * grid->nodes; k++)
        links->next[k / WAYS][k % WAYS] = GRID_NONE;
    for (size_t e = 0; e < grid->elements; e++)
        for (size_t k = 0; k < sizeof sides / sizeof *sides; k++)
            links->next[grid->corner[e][sides[k][1]]][sides[k][0]] =
                grid->corner[e][sides[k][2]];
    return true;
}

static void join_node(Links *links, size_t node) {
    const Grid *grid = links->series->grid;
    const Lattice *l = &grid->lattice;
    const size_t i = grid->site[node] % (l->nx + 1),
                 j = grid->site[node] / (l->nx + 1);
    const size_t patch = PATCH_ROWS * i / (l->nx + 1) +
                         PATCH_ROWS * (PATCH_ROWS * j / (l->ny + 1));
    for (size_t way = 0; way < WAYS; way++) {
        size_t to = links->next[node][way], hops = 1;
        for (; to != GRID_NONE && !links->measured[to]; hops++)
            to = links->next[to][way];
        if (to != GRID_NONE)
            links->link[links->count++] =
                (Link){node, to, WAYS * patch + way,
                       (double)hops * l->h * (way < 2 ? 1 : M_SQRT2)};
    }
}

void links_join(Links *links, size_t one, size_t other) {
    const Grid *grid = links->series->grid;
    bool *const *lost = links->series->lost;
    for (size_t node = 0; node < grid->nodes; node++)
        links->measured[node] = !lost;
    for (size_t e = 0; lost && e < grid->elements; e++)
        for (size_t n = 0; n < 4 && !lost[one][e] && !lost[other][e]; n++)
            links->measured[grid->corner[e][n]] = true;
    links->count = links->nodes = 0;
    for (size_t node = 0; node < grid->nodes; node++)
        if (links->measured[node]) {
            join_node(links, node);
            links->nodes++;
        }
}

double link_strain(const Links *links, const Link *link, size_t step) {
    static const double along[WAYS][2] = {
        {1, 0}, {0, 1}, {M_SQRT1_2, M_SQRT1_2}, {-M_SQRT1_2, M_SQRT1_2}};
    const double *u = links->series->u[step], *n = along[link->term % WAYS];
    const double *a = u + 2 * link->from, *b = u + 2 * link->to;
    const double x = n[0] + (b[0] - a[0]) / link->length,
                 y = n[1] + (b[1] - a[1]) / link->length;
    return sqrt(x * x + y * y) - 1;
}

void sketch_add(Sketch *sketch, const Link *link, double strain) {
    sketch->sum[link->term] += strain;
    sketch->count[link->term]++;
}

Sketch sketch_of(Links *links, size_t step) {
    Sketch sketch = {0};
    links_join(links, step, step);
    for (const Link *l = links->link; l < links->link + links->count; l++)
        sketch_add(&sketch, l, link_strain(links, l, step));
    return sketch;
}

double sketch_size(const Sketch *sketch) {
    double squares = 0, count = 0;
    for (size_t k = 0; k < PATCH_TERMS; k++) {
        squares += sketch->sum[k] * sketch->sum[k] / fmax(sketch->count[k], 1);
        count += sketch->count[k];
    }
    return sqrt(squares / fmax(count, 1));
}
