#include "core/envelope.h"

#include <math.h>

#include "core/numeric.h"

Envelope envelope_new(Pool *pool, size_t size, const size_t *first) {
    size_t entries = 0;
    for (size_t i = 0; i < size; i++)
        entries += i + 1 - first[i];
    double *entry = POOL_NEW(pool, entries, double);
    const Envelope S = {size, first, POOL_NEW(pool, size, double *)};
    for (size_t i = 0; !pool->failed && i < size; i++) {
        S.row[i] = entry;
        entry += i + 1 - first[i];
    }
    return S;
}

static double inverse_pivot(const Envelope *L, size_t i) {
    return L->row[i][i - L->first[i]];
}

void envelope_factor(const Envelope *S) {
    for (size_t i = 0; i < S->size; i++) {
        const size_t first = S->first[i], length = i - first;
        double *row = S->row[i];
        for (size_t j = first; j < i; j++) {
            const size_t from = S->first[j] > first ? S->first[j] : first;
            const double *above = S->row[j] + (from - S->first[j]);
            row[j - first] -= dot(row + (from - first), above, j - from);
            row[j - first] *= inverse_pivot(S, j);
        }
        const double pivot = row[length] - dot(row, row, length);
        row[length] = pivot > 1e-12 * row[length] ? 1 / sqrt(pivot) : 0;
    }
}

void envelope_forward(const Envelope *L, double *b) {
    for (size_t i = 0; i < L->size; i++)
        b[i] = (b[i] - dot(L->row[i], b + L->first[i], i - L->first[i])) *
               inverse_pivot(L, i);
}

void envelope_backward(const Envelope *L, double *b) {
    for (size_t i = L->size; i-- > 0;) {
        const double x = b[i] *= inverse_pivot(L, i);
        for (size_t j = L->first[i]; j < i; j++)
            b[j] -= L->row[i][j - L->first[i]] * x;
    }
}

void envelope_forward_all(const Envelope *L, Matrix B) {

    for (size_t j = 0; j < B.width; j += MATRIX_STRIP) {
        const Matrix strip = matrix_strip(B, j);
        for (size_t i = 0; i < L->size; i++) {
            double *b = matrix_row(strip, i);
            matrix_combine(b, -1, L->row[i], 1,
                           matrix_rows(strip, L->first[i], i - L->first[i]));
            for (size_t k = 0; k < strip.width; k++)
                b[k] *= inverse_pivot(L, i);
        }
    }
}

size_t envelope_rank(const Envelope *L) {
    size_t rank = 0;
    for (size_t i = 0; i < L->size; i++)
        rank += inverse_pivot(L, i) > 0;
    return rank;
}
