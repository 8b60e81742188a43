#include "noise/stages.h"

#include <math.h>

#include "mechanics/elastic.h"

enum { COORDINATES = 13 }; /* three strains in four quarters, and the force */
typedef struct {
    double strain[COORDINATES], travel;
    bool turns;
} Place;

static Place place_of(const Grid *grid, const double *u) {
    const size_t nx = grid->lattice.nx, ny = grid->lattice.ny;
    Place place = {0};
    for (size_t e = 0; e < grid->elements; e++) {
        const Tensor eps = strain_at(grid, u, e, 0, 0);
        double *sum = place.strain + 3 * (2 * (grid->cell[e] % nx) / nx +
                                          2 * (2 * (grid->cell[e] / nx) / ny));
        sum[0] += eps.xx;
        sum[1] += eps.yy;
        sum[2] += 2 * eps.xy;
    }
    return place;
}

static double distance(const Place *a, const Place *b) {
    double sum = 0;
    for (size_t k = 0; k < COORDINATES; k++)
        sum += pow(a->strain[k] - b->strain[k], 2);
    return sqrt(sum);
}

static double mark_turns(Place *path, size_t count) {
    const Place rest = {0}, *from = &rest;
    double largest = 0, reached = 0, length = 0;
    size_t farthest = 0;
    for (size_t t = 0; t < count; t++)
        largest = fmax(largest, distance(&path[t], &rest));
    for (size_t t = 0; t < count; t++) {
        const double now = distance(&path[t], from);
        path[t].travel = length + now;
        if (now >= reached) {
            reached = now;
            farthest = t;
        } else if (now < reached - 0.03 * largest) {
            path[farthest].turns = true;
            from = &path[farthest];
            length += reached;
            reached = 0;
            t = farthest;
        }
    }
    path[farthest].turns = true;
    return length + reached;
}

/* The force counts as much as all the strains, so that the small strains of an
   elastic leg are not lost beside large plastic ones. */
static void add_force(Place *path, size_t count, Loads loads) {
    double largest = 0, peak = 1e-300;
    for (size_t t = 0; t < count; t++) {
        largest = fmax(largest, distance(&path[t], &(Place){0}));
        peak = fmax(peak, fabs(loads.force[t][0]));
    }
    for (size_t t = 0; t < count; t++)
        path[t].strain[COORDINATES - 1] = largest * loads.force[t][0] / peak;
}

size_t stages_divide(const Series *series, Loads loads, size_t first,
                     size_t end, Span *spans, Error *err) {
    Pool pool = {0};
    Place *path = POOL_NEW(&pool, end, Place);
    size_t count = 0;
    for (size_t t = 0; path && t < end; t++)
        path[t] = place_of(series->grid, series->u[t]);
    if (path && loads.components)
        add_force(path, end, loads);
    const double stride = path ? mark_turns(path, end) / MOST_STAGES : 0;
    for (size_t t = 0; pool_ok(&pool, err) && t < end; t++) {
        const Place *start = &path[count ? spans[count - 1].first : 0];
        const double level = distance(start, &(Place){0});
        const bool apart =
            end <= MOST_STAGES || t == 0 || t == first || path[t].turns ||
            path[t - 1].turns ||
            distance(&path[t], start) > fmin(stride, (stride + level) / 4);
        if (apart)
            spans[count++] = (Span){.first = t};
        Span *span = &spans[count - 1];
        span->end = t + 1;
        span->turns = path[t].turns || t + 1 == end;
        span->travel +=
            (path[t].travel - span->travel) / (double)(t + 1 - span->first);
    }
    pool_free(&pool);
    return count;
}

static void average(const Series *series, Span span, double *u, bool *lost) {
    const size_t frames = span.end - span.first;
    for (size_t t = span.first; t < span.end; t++)
        for (size_t i = 0; i < 2 * series->grid->nodes; i++)
            u[i] += series->u[t][i] / (double)frames;
    for (size_t e = 0; lost && e < series->grid->elements; e++) {
        size_t missing = 0;
        for (size_t t = span.first; t < span.end; t++)
            missing += series->lost[t][e];
        lost[e] = 4 * missing > frames;
    }
}

Series *stages_average(const Series *series, const Span *spans, size_t count,
                       Error *err) {
    Series *means = series_new(grid_copy(series->grid, err), count, err);
    if (!means)
        return NULL;
    if (series->lost)
        means->lost = POOL_NEW(&means->pool, count, bool *);
    for (size_t s = 0; means->lost && s < count; s++)
        means->lost[s] = POOL_NEW(&means->pool, series->grid->elements, bool);
    if (!pool_ok(&means->pool, err)) {
        series_free(means);
        return NULL;
    }
    for (size_t s = 0; s < count; s++)
        average(series, spans[s], means->u[s],
                means->lost ? means->lost[s] : NULL);
    return means;
}
