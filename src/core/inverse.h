/* Variances from a Cholesky factor. */
#pragma once
#include "core/cholesky.h"

/* The diagonal of the inverse of the matrix that was factored. */
bool inverse_diagonal(const Factor *L, const Analysis *analysis,
                      double *diagonal, Error *err);
