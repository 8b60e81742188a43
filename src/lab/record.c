#include "lab/record.h"

#include <math.h>
#include <string.h>

Record *record_new(Series *series, Outline outline, Error *err) {
    if (!series)
        return NULL;
    Pool pool = {0};
    Record *record = POOL_NEW(&pool, 1, Record);
    double *level = POOL_NEW(&pool, series->steps, double);
    double(*force)[2] = pool_alloc(&pool, series->steps, sizeof *force);
    double *thickness = POOL_NEW(&pool, series->grid->elements, double);
    bool *inside = POOL_NEW(&pool, outline.nx * outline.ny, bool);
    if (!pool_ok(&pool, err)) {
        series_free(series);
        return pool_abandon(&pool);
    }
    if (outline.inside)
        outline.inside =
            memcpy(inside, outline.inside, outline.nx * outline.ny);
    for (size_t e = 0; e < series->grid->elements; e++)
        thickness[e] = 1;
    *record = (Record){series, level, force, thickness, outline, .pool = pool};
    return record;
}

Record *record_copy(const Record *record, Error *err) {
    const size_t steps = record->series->steps;
    Record *copy =
        record_new(series_copy(record->series, err), record->outline, err);
    if (copy) {
        memcpy(copy->level, record->level, steps * sizeof *copy->level);
        memcpy(copy->force, record->force, steps * sizeof *copy->force);
        memcpy(copy->thickness, record->thickness,
               record->series->grid->elements * sizeof *copy->thickness);
        copy->reach = record->reach;
    }
    return copy;
}

void record_free(Record *record) {
    if (!record)
        return;
    series_free(record->series);
    pool_free(&record->pool);
}

double level_at_step(size_t t, size_t steps, size_t unloading) {
    const size_t rising = steps - unloading;
    return t < rising ? (double)(t + 1) / (double)rising
                      : 1 - 0.5 * (double)(t + 1 - rising) / (double)unloading;
}

void record_in_pixels(Record *record, double pixel_size, double margin) {
    Series *series = record->series;
    Lattice *l = &series->grid->lattice;
    Outline *o = &record->outline;
    double *places[] = {&l->x0, &l->y0, &o->x0, &o->y0};
    for (size_t k = 0; k < 4; k++)
        *places[k] = margin + *places[k] / pixel_size;
    l->h /= pixel_size;
    o->pitch /= pixel_size;
    for (size_t t = 0; t < series->steps; t++)
        for (size_t i = 0; i < 2 * series->grid->nodes; i++)
            series->u[t][i] /= pixel_size;
}

static double reach_of(const Series *series, Criterion criterion, Pool *pool) {
    double *history = POOL_NEW(pool, series->grid->elements, double), reach = 0;
    for (size_t t = 0; history && t < series->steps; t++)
        history_advance(series->grid, criterion, series->u[t], history,
                        history);
    for (size_t e = 0; history && e < series->grid->elements; e++)
        reach = fmax(reach, history[e]);
    return reach;
}

Record *record_of_virtual(VirtualTest test, size_t unloading, double newtons,
                          Progress progress, Error *err) {
    Pool pool = {0};
    double *level = POOL_NEW(&pool, test.steps, double);
    double(*force)[2] = pool_alloc(&pool, test.steps, sizeof *force);
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    for (size_t t = 0; t < test.steps; t++)
        level[t] = level_at_step(t, test.steps, unloading);
    test.levels = level;
    Record *record = record_new(virtual_weigh(&test, force, progress, err),
                                (Outline){0}, err);
    for (size_t k = 0; record && k < 2 * test.steps; k++) {
        record->level[k / 2] = level[k / 2];
        record->force[k / 2][k % 2] = newtons * force[k / 2][k % 2];
    }
    if (record)
        record->reach = reach_of(record->series, test.criterion, &pool);
    if (record && !pool_ok(&pool, err)) {
        record_free(record);
        record = NULL;
    }
    pool_free(&pool);
    return record;
}
