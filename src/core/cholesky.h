/* Sparse Cholesky factors. Matrices are given by their upper triangle. */
#pragma once
#include <suitesparse/cs.h>

#include "core/error.h"

typedef cs_dis Analysis;
/* L, by columns in the order of elimination, each with its diagonal first.
   Its rows are numbered as the unknowns of A are. */
typedef cs_di Factor;

/* Plans to eliminate order[0], order[1], ...; NULL means minimum degree. */
Analysis *analysis_new(const cs_di *A, const int *order, Error *err);
void analysis_free(Analysis *analysis);
/* Factors a matrix with the analysed pattern; fails unless it is definite. */
Factor *factor_new(const cs_di *A, const Analysis *analysis, Error *err);
void factor_free(Factor *L);
/* Overwrites b with the x of A x = b. */
void factor_solve(const Factor *L, double *b);
/* The same for many at once: b[i * width + k] is row i of the k-th. */
void factor_solve_many(const Factor *L, double *b, size_t width);
/* The logarithm of the determinant of A. */
double factor_log_determinant(const Factor *L);
/* B'B, in full; NULL if B is, or if memory runs out. */
cs_di *gram_matrix(const cs_di *B);
/* y = A x, where a null A is the identity of size n. */
void symmetric_product(const cs_di *A, const double *x, size_t n, double *y);
