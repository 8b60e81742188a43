#include "core/cholesky.h"

#include <limits.h>
#include <math.h>

#include "core/panels.h"
#include "core/vector.h"

static int *column_counts(const cs_di *A, const int *order, Analysis *S) {
    int *amd = order ? NULL : cs_di_amd(1, A);
    S->pinv = cs_di_pinv(order ? order : amd, A->n);
    cs_di *C = S->pinv ? cs_di_symperm(A, S->pinv, 0) : NULL; /* P A P' */
    S->parent = cs_di_etree(C, 0);
    int *postorder = cs_di_post(S->parent, A->n);
    int *counts = cs_di_counts(C, S->parent, postorder, 0);
    cs_di_free(amd);
    cs_di_free(postorder);
    cs_di_spfree(C);
    return counts;
}

Analysis *analysis_new(const cs_di *A, const int *order, Error *err) {
    Analysis *S = cs_di_calloc(1, sizeof *S);
    int *counts = S ? column_counts(A, order, S) : NULL;
    double entries = 0;
    for (int j = 0; counts && j < A->n; j++)
        entries += counts[j];
    if (counts && entries < INT_MAX)
        S->cp = cs_di_malloc(A->n + 1, sizeof(int));
    if (counts && S->cp) {
        S->lnz = S->unz = cs_di_cumsum(S->cp, counts, A->n);
    } else {
        fail(err, "out of memory for a system of %d unknowns", A->n);
        S = cs_di_sfree(S);
    }
    cs_di_free(counts);
    return S;
}

void analysis_free(Analysis *analysis) {
    cs_di_sfree(analysis);
}

static cs_di *factor_by_rows(const cs_di *A, const Analysis *analysis) {
    cs_din *numeric = cs_di_chol(A, analysis);
    cs_di *L = numeric ? numeric->L : NULL;
    if (numeric)
        numeric->L = NULL;
    cs_di_nfree(numeric);
    return L;
}

Factor *factor_new(const cs_di *A, const Analysis *analysis, Error *err) {
    const double cached_entries = 5e5;
    int *order = cs_di_pinv(analysis->pinv, A->n);
    Factor *L = !order ? NULL
                : analysis->lnz < cached_entries
                    ? factor_by_rows(A, analysis)
                    : factor_by_panels(A, analysis);
    for (int p = 0; L && p < L->p[L->n]; p++)
        L->i[p] = order[L->i[p]];
    if (!L)
        fail(err, "a system of %d unknowns is singular, or memory ran out",
             A->n);
    cs_di_free(order);
    return L;
}

void factor_free(Factor *L) {
    cs_di_spfree(L);
}

double factor_log_determinant(const Factor *L) {
    double sum = 0;
    for (int j = 0; j < L->n; j++)
        sum += 2 * log(L->x[L->p[j]]);
    return sum;
}

enum { WIDEST = 8 };

INLINE void forward(const Factor *L, double *b, size_t width, size_t strip) {
    for (int j = 0; j < L->n; j++) { /* b = L \ b */
        double *pivot = b + (size_t)L->i[L->p[j]] * width, x[WIDEST];
        for (size_t k = 0; k < strip; k++)
            x[k] = pivot[k] /= L->x[L->p[j]];
        for (int p = L->p[j] + 1; p < L->p[j + 1]; p++) {
            double *row = b + (size_t)L->i[p] * width;
            const double entry = L->x[p];
            for (size_t k = 0; k < strip; k++)
                row[k] -= entry * x[k];
        }
    }
}

INLINE void backward(const Factor *L, double *b, size_t width, size_t strip) {
    for (int j = L->n - 1; j >= 0; j--) { /* b = L' \ b */
        double *pivot = b + (size_t)L->i[L->p[j]] * width, sum[WIDEST] = {0};
        for (int p = L->p[j] + 1; p < L->p[j + 1]; p++) {
            const double *row = b + (size_t)L->i[p] * width;
#pragma omp simd
            for (size_t k = 0; k < strip; k++)
                sum[k] += L->x[p] * row[k];
        }
        for (size_t k = 0; k < strip; k++)
            pivot[k] = (pivot[k] - sum[k]) / L->x[L->p[j]];
    }
}

INLINE void solve_strips(const Factor *L, double *b, size_t width, size_t strip,
                         size_t *done) {
    for (; *done + strip <= width; *done += strip) {
        forward(L, b + *done, width, strip);
        backward(L, b + *done, width, strip);
    }
}

VECTORISED static void solve_all(const Factor *L, double *b, size_t width) {
    size_t done = 0;
    solve_strips(L, b, width, WIDEST, &done);
    solve_strips(L, b, width, 4, &done);
    solve_strips(L, b, width, 2, &done);
    solve_strips(L, b, width, 1, &done);
}

void factor_solve_many(const Factor *L, double *b, size_t width) {
    solve_all(L, b, width);
}

void factor_solve(const Factor *L, double *b) {
    size_t done = 0;
    solve_strips(L, b, 1, 1, &done);
}

cs_di *gram_matrix(const cs_di *B) {
    cs_di *transpose = cs_di_transpose(B, true);
    cs_di *A = cs_di_multiply(transpose, B);
    cs_di_spfree(transpose);
    return A;
}

void symmetric_product(const cs_di *A, const double *x, size_t n, double *y) {
    for (size_t i = 0; i < n; i++)
        y[i] = A ? 0 : x[i];
    for (int j = 0; A && j < A->n; j++)
        for (int p = A->p[j]; p < A->p[j + 1]; p++) {
            y[A->i[p]] += A->x[p] * x[j];
            if (A->i[p] != j)
                y[j] += A->x[p] * x[A->i[p]];
        }
}
