/* What a simulated test leaves behind. */
#pragma once
#include "core/outline.h"
#include "lab/virtual.h"

typedef struct {
    Series *series;
    double *level;      /* of each step */
    double (*force)[2]; /* of each step, along x and y */
    double *thickness;  /* of each element, over the nominal one */
    Outline outline;
    double reach;      /* the largest history of any point */
    size_t iterations; /* that the solver took */
    Pool pool;
} Record;

/* It takes the series over, even on failure, and copies the outline. */
Record *record_new(Series *series, Outline outline, Error *err);
Record *record_copy(const Record *record, Error *err);
void record_free(Record *record);
/* Even steps up to 1, and then the last `unloading` of them down to 0.5. */
double level_at_step(size_t t, size_t steps, size_t unloading);
/* Turns lengths into pixels, with the origin at (margin, margin). */
void record_in_pixels(Record *record, double pixel_size, double margin);
/* A classic test at those levels, with its forces multiplied by `newtons`. */
Record *record_of_virtual(VirtualTest test, size_t unloading, double newtons,
                          Progress progress, Error *err);
