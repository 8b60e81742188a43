/* The sums of (4) and (5), tuned. */
#pragma once
#include "core/assembly.h"
#include "core/vector.h"
#include "correlate/spline.h"

typedef struct {
    const Grid *grid;
    size_t side, rows;   /* of an element, in pixels; vectors in its tile */
    Floats *f, *fx, *fy; /* [e * rows + strip * side + j] */
    Floats *live;        /* f, less the pixels lost since the last restore */
    ElementMatrix *M;    /* equation (4) */
    double *pixels;      /* usable in each element */
} Tiles;

typedef struct {      /* with r = gain * g(x + u) + offset - f */
    double b[8];      /* equation (5) */
    double n, f, ff;  /* the sums of 1, f and f * f */
    double r, rr, fr; /* of r, r * r and f * r */
} Sums;

/* Prepares the reference, in memory from the pool. */
Tiles tiles_new(Pool *pool, const Grid *grid, const Spline *f);
void tiles_restore(const Tiles *tiles);
/* The sums of every element. `lighting` holds a gain and an offset a node. */
void tiles_sum(const Tiles *tiles, const Spline *g, const double *u,
               const double *lighting, Sums *sums);
