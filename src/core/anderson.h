/* Anderson's acceleration of x <- x + step(x). */
#pragma once
#include "core/numeric.h"

typedef struct {
    size_t size, depth;
    size_t calls;    /* set it to 0 to forget the past */
    double *ds, *dy; /* changes of the step s, and of y = x + s */
    double *s, *y;   /* their last values */
    Dense gram;      /* the products of the ds */
} Anderson;

/* Remembers `depth` <= DENSE_MAX changes of a vector of `size` numbers. */
Anderson anderson_new(Pool *pool, size_t size, size_t depth);
/* Moves x, given the plain step from it. */
void anderson_move(Anderson *past, double *x, const double *step);
