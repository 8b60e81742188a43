/* A picture as a smooth function, of zero mean and unit deviation. */
#pragma once
#include "core/image.h"
#include "core/pool.h"

enum { SPLINE_MARGIN = 16 }; /* of NaN, on every side */
typedef struct {
    size_t width, height;
    ptrdiff_t stride;
    float *c;     /* c[x + stride * y] */
    double unit;  /* grey levels in one unit */
    float *lines; /* room for the filter */
} Spline;

/* The filter's middle tap, and the three to either side. */
extern const float spline_taps[4];
/* Room for pictures of one size, at least 2 x 2. */
Spline spline_new(Pool *pool, size_t width, size_t height);
void spline_fill(Spline *spline, const Image *image);
/* The value, which may be NaN, and the gradient at a point. */
double spline_at(const Spline *spline, double x, double y, double gradient[2]);
