#include "core/matrix.h"

#include <math.h>
#include <string.h>

#include "core/numeric.h"
#include "core/vector.h"

Matrix matrix_new(Pool *pool, size_t rows, size_t width) {
    width = matrix_round(width);
    const size_t stride = width / MATRIX_UNIT % 2
                              ? width
                              : width + MATRIX_UNIT; /* odd, for the cache */
    double *entry = POOL_NEW(pool, rows * stride + MATRIX_UNIT, double);
    if (entry) /* to the start of a line of the cache */
        entry += -((uintptr_t)entry / sizeof *entry) % MATRIX_UNIT;
    return (Matrix){entry, rows, width, stride};
}

void matrix_clear(Matrix A) {
    for (size_t i = 0; i < A.rows; i++)
        memset(matrix_row(A, i), 0, A.width * sizeof(double));
}

typedef double Doubles __attribute__((vector_size(32), aligned(8), may_alias));

INLINE void combine_columns(double *out, double factor, const double *c,
                            size_t step, Matrix A, size_t width) {
    Doubles sum[MATRIX_STRIP / 4] = {{0}};
    for (size_t i = 0; i < A.rows; i++) {
        const Doubles *row = (const Doubles *)matrix_row(A, i);
#pragma GCC unroll 8
        for (size_t j = 0; j < width / 4; j++)
            sum[j] += c[i * step] * row[j];
    }
#pragma GCC unroll 8
    for (size_t j = 0; j < width / 4; j++)
        ((Doubles *)out)[j] += factor * sum[j];
}

VECTORISED static void combine(double *out, double factor, const double *c,
                               size_t step, Matrix A) {

    size_t j = 0;
    for (; j + MATRIX_STRIP <= A.width; j += MATRIX_STRIP)
        combine_columns(out + j, factor, c, step, matrix_from(A, j),
                        MATRIX_STRIP);
    for (; j < A.width; j += MATRIX_UNIT)
        combine_columns(out + j, factor, c, step, matrix_from(A, j),
                        MATRIX_UNIT);
}

void matrix_combine(double *out, double factor, const double *c, size_t step,
                    Matrix A) {
    combine(out, factor, c, step, A);
}

static size_t round_down(size_t column) {
    return column - column % MATRIX_UNIT;
}

void matrix_gram(Matrix A, size_t first, Matrix G) {
    enum { DEPTH = 96 }; /* a tile fits in the cache */
    for (size_t top = 0; top < A.rows; top += DEPTH)
        for (size_t j = first; j < A.width; j += MATRIX_STRIP) {
            const size_t rows = A.rows - top < DEPTH ? A.rows - top : DEPTH;
            const Matrix tile = matrix_strip(matrix_rows(A, top, rows), j);
            for (size_t i = 0; i < j + tile.width; i++)
                combine(matrix_row(G, i) + j, 1, matrix_row(A, top) + i,
                        A.stride, tile);
        }
}

double matrix_eliminate(Matrix G, size_t count) {
    double logarithm = 0;
    for (size_t i = 0; i < G.rows; i++) {
        double *row = matrix_row(G, i);
        const double whole = row[i];
        const Matrix above = matrix_rows(G, 0, i < count ? i : count);
        combine(row + round_down(i), -1, G.entry + i, G.stride,
                matrix_from(above, round_down(i)));
        if (i >= count)
            continue;
        const double pivot = fmax(row[i], 1e-14 * whole),
                     inverse = 1 / sqrt(pivot);
        row[i] = pivot;
        for (size_t j = i; j < G.width; j++)
            row[j] *= inverse;
        logarithm += log(pivot);
    }
    return logarithm;
}

void matrix_forward(Matrix R, size_t count, double *b) {
    for (size_t i = 0; i < count; i++) {
        const double *row = matrix_row(R, i), x = b[i] /= row[i];
        for (size_t j = i + 1; j < count; j++)
            b[j] -= row[j] * x;
    }
}

void matrix_backward(Matrix R, size_t count, double *b) {
    for (size_t i = count; i-- > 0;) {
        const double *row = matrix_row(R, i);
        b[i] = (b[i] - dot(row + i + 1, b + i + 1, count - i - 1)) / row[i];
    }
}

void matrix_invert(Matrix R, size_t count, Matrix Y, Matrix P) {
    matrix_clear(Y);
    matrix_clear(P);
    for (size_t i = 0; i < count; i++) { /* Y = R'^-1, a lower half */
        const double inverse = 1 / matrix_row(R, i)[i];
        combine(matrix_row(Y, i), -inverse, R.entry + i, R.stride,
                (Matrix){Y.entry, i, matrix_round(i), Y.stride});
        matrix_row(Y, i)[i] = inverse;
    }
    for (size_t top = 0; top < count; top += MATRIX_STRIP) {
        const size_t end =
            top + MATRIX_STRIP < count ? top + MATRIX_STRIP : count;
        matrix_gram((Matrix){matrix_row(Y, top), end - top, matrix_round(end),
                             Y.stride},
                    0, P);
    }
}
