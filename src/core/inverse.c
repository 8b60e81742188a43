#include "core/inverse.h"

#include "core/pool.h"

static void invert_column(const Factor *L, const int *position, int j,
                          double *Z, double *column, double *sum) {
    const int first = L->p[j], end = L->p[j + 1];
    for (int p = first + 1; p < end; p++) {
        column[L->i[p]] = L->x[p];
        sum[L->i[p]] = 0;
    }
    for (int p = first + 1; p < end; p++) {
        const int k = position[L->i[p]];
        const double entry = L->x[p];
        double across = Z[L->p[k]] * entry;
        for (int q = L->p[k] + 1; q < L->p[k + 1]; q++) {
            sum[L->i[q]] += Z[q] * entry;
            across += Z[q] * column[L->i[q]];
        }
        sum[L->i[p]] += across;
    }
    Z[first] = 1 / L->x[first];
    for (int p = first + 1; p < end; p++) {
        Z[p] = -sum[L->i[p]] / L->x[first];
        Z[first] -= Z[p] * L->x[p];
        column[L->i[p]] = 0;
    }
    Z[first] /= L->x[first];
}

bool inverse_diagonal(const Factor *L, const Analysis *analysis,
                      double *diagonal, Error *err) {
    Pool pool = {0};
    double *Z = POOL_NEW(&pool, (size_t)L->p[L->n], double);
    double *column = POOL_NEW(&pool, (size_t)L->n, double);
    double *sum = POOL_NEW(&pool, (size_t)L->n, double);
    const bool ok = pool_ok(&pool, err);
    for (int j = L->n - 1; ok && j >= 0; j--) {
        invert_column(L, analysis->pinv, j, Z, column, sum);
        diagonal[L->i[L->p[j]]] = Z[L->p[j]];
    }
    pool_free(&pool);
    return ok;
}
