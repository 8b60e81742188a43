/* Cholesky's factor of a matrix whose rows each start at a known column. */
#pragma once
#include "core/matrix.h"

typedef struct {
    size_t size;
    const size_t *first; /* borrowed: the first column of each row */
    double **row;        /* row[i][j - first[i]], up to the diagonal */
} Envelope;

Envelope envelope_new(Pool *pool, size_t size, const size_t *first);
/* Overwrites S by L. A row that adds nothing to those before it is left out. */
void envelope_factor(const Envelope *S);
/* Overwrite b with the x of L x = b, and of L'x = b. */
void envelope_forward(const Envelope *L, double *b);
void envelope_backward(const Envelope *L, double *b);
/* The first, for every column of B. */
void envelope_forward_all(const Envelope *L, Matrix B);
/* The number of rows that were not left out. */
size_t envelope_rank(const Envelope *L);
