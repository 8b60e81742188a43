/* Dense matrices of a few hundred columns, stored by rows. */
#pragma once
#include "core/pool.h"

enum {
    MATRIX_UNIT = 8,  /* widths and first columns are multiples of it */
    MATRIX_STRIP = 32 /* so many sums stay in the registers */
};
typedef struct {
    double *entry;
    size_t rows, width, stride;
} Matrix;

static inline size_t matrix_round(size_t width) {
    return (width + MATRIX_UNIT - 1) / MATRIX_UNIT * MATRIX_UNIT;
}

static inline double *matrix_row(Matrix A, size_t i) {
    return A.entry + i * A.stride;
}

/* Views of some rows, and of the columns from one on. */
static inline Matrix matrix_rows(Matrix A, size_t first, size_t rows) {
    return (Matrix){matrix_row(A, first), rows, A.width, A.stride};
}

static inline Matrix matrix_from(Matrix A, size_t column) {
    return (Matrix){A.entry + column, A.rows, A.width - column, A.stride};
}

static inline Matrix matrix_strip(Matrix A, size_t column) {
    A = matrix_from(A, column);
    A.width = A.width < MATRIX_STRIP ? A.width : MATRIX_STRIP;
    return A;
}

Matrix matrix_new(Pool *pool, size_t rows, size_t width);
void matrix_clear(Matrix A);
/* out += factor c'A, where the entries of c are `step` apart. */
void matrix_combine(double *out, double factor, const double *c, size_t step,
                    Matrix A);
/* Adds A'A to the upper half of G, in the columns from `first` on. */
void matrix_gram(Matrix A, size_t first, Matrix G);
/* Eliminates so many unknowns from an upper half. Their rows become Cholesky's
   R, and the others the Schur complement. Returns the log of det R'R. */
double matrix_eliminate(Matrix G, size_t count);
/* Overwrite b with the x of R'x = b, and of R x = b, for so many unknowns. */
void matrix_forward(Matrix R, size_t count, double *b);
void matrix_backward(Matrix R, size_t count, double *b);
/* Sets the upper half of P to the inverse of R'R. Y is for work. */
void matrix_invert(Matrix R, size_t count, Matrix Y, Matrix P);
