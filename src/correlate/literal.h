/* Equations (2) to (5), just as they are written. */
#pragma once
#include "core/assembly.h"
#include "correlate/spline.h"

typedef struct {
    const Grid *grid; /* its nodes lie on whole pixels */
    const Spline *f, *g;
    double *u; /* the displacement found so far */
} Pair;

/* Equation (2), for the correction -a. */
double literal_functional(const Pair *pair, const double *a);
/* Equations (4) and (5). */
ElementMatrix literal_matrix(const Pair *pair, size_t e);
void literal_vector(const Pair *pair, size_t e, double b[8]);
/* Solves (3) into a, subtracts it from u, and returns its largest entry. */
double literal_correct(const Pair *pair, const Factor *M, double *a);
