/* The strip of specimen that lies beyond the grid. */
#pragma once
#include "balance/setup.h"
#include "mechanics/cells.h"

typedef struct { /* a line of cells across the specimen; lengths are in cells */
    double width, edges, doubt; /* with the rim; how many; the width's error */
    size_t from, to;            /* its first cell, and one past its last */
    bool whole;
} Section;

typedef struct {
    const Grid *grid;
    size_t normal, lines, across; /* the axis that crosses the sections */
    double *cover;                /* [line * across + b]: 1, plus any rim */
    Section *section;
    double narrowest; /* the width that --width would give */
    bool cropped;     /* the specimen runs out of the picture */
} Rim;

/* Measures the sections that cross an axis, in memory from the pool. */
bool rim_measure(Rim *rim, const Grid *grid, size_t normal, const Setup *setup,
                 Pool *pool, Error *err);
/* The element at place b of a line, or GRID_NONE. */
size_t rim_element(const Rim *rim, size_t line, size_t b);
