#include "core/cholesky.h"

#include <errno.h>
#include <limits.h>
#include <math.h>

#include "core/panels.h"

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
        fail(err, "a system of %d unknowns ran out of memory", A->n);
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
    const double few_entries = 2e4;
    errno = 0;
    int *order = cs_di_pinv(analysis->pinv, A->n);
    Factor *L = !order                        ? NULL
                : analysis->lnz < few_entries ? factor_by_rows(A, analysis)
                                              : factor_by_panels(A, analysis);
    for (int p = 0; L && p < L->p[L->n]; p++)
        L->i[p] = order[L->i[p]];
    if (!L) {
        fail(err, "a system of %d unknowns is singular", A->n);
        error_heed_errno(err);
    }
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
