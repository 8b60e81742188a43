#include "fit/sandwich.h"

#include <math.h>

#include "fit/adjoint.h"
#include "fit/strata.h"

static void weigh_score(const Fit *fit, size_t q, double *z, double *rows) {
    const size_t n = fit->nuisances;
    for (size_t j = 0; j < n; j++)
        z[j] = matrix_row(fit->R, j)[n + q];
    matrix_backward(fit->R, n, z);
    for (size_t i = 0; i < fit->X.rows; i++) {
        const double *row = matrix_row(fit->X, i);
        rows[i] = strata_weight(fit, i) * (row[n + q] - dot(row, z, n));
    }
}

/* The weights of one score in the rows of gaps alone, in each component of time. */
static void fold_waves(const Fit *fit, const double *rows, double *folded) {
    const size_t height = fit->rows + fit->waves.rows;
    for (size_t i = 0; i < fit->X.rows; i += height, folded += fit->rows)
        for (size_t r = 0; r < fit->rows; r++) {
            folded[r] = rows[i + r];
            for (size_t w = 0; w < fit->waves.rows; w++)
                folded[r] +=
                    rows[i + fit->rows + w] * matrix_row(fit->waves, w)[r];
        }
}

static Quadratic whiten(Dense V, Quadratic E) {
    const size_t n = E.size;
    Quadratic chi2 = {.size = n};
    for (size_t k = 0; k < n; k++) {
        E.A.entry[k][n] = E.b[k];
        V.entry[k][k] *= 1 + 1e-10;
        for (size_t q = 0; q < k; q++)
            V.entry[q][k] = V.entry[k][q];
    }
    for (size_t k = 0; k < n; k++) {
        if (!(V.entry[k][k] > 0))
            continue;
        for (size_t p = k + 1; p < n; p++) {
            const double ratio = V.entry[p][k] / V.entry[k][k];
            for (size_t q = 0; q <= n; q++) {
                V.entry[p][q] -= ratio * V.entry[k][q];
                E.A.entry[p][q] -= ratio * E.A.entry[k][q];
            }
        }
        for (size_t q = 0; q <= n; q++)
            E.A.entry[k][q] /= sqrt(V.entry[k][k]);
        quadratic_add(&chi2, E.A.entry[k], 1);
    }
    return chi2;
}

static void take_all_but_noise(const Scores *scores, double *folded,
                               double *work) {
    const Fit *fit = scores->fit;
    const Stratum *rest = &fit->stratum[TIME_REST][WAVES_SHORT];
    for (size_t p = 0; p < fit->unknowns; p++) {
        double *own = folded + p * fit->size;
        weigh_score(fit, p, work + fit->X.rows, work);
        fold_waves(fit, work, own);
        strata_unwhiten(fit, work, scores->mu + p * fit->size);
        for (size_t q = 0; q <= p; q++) {
            scores->V->entry[p][q] = fit->chi2.A.entry[p][q];
            for (size_t k = 0; k < fit->terms - fit->skipped; k++)
                scores->V->entry[p][q] -=
                    rest->variance / rest->memory *
                    fit->stratum[strata_time(fit, k)]->memory *
                    dot(own + k * fit->rows,
                        folded + q * fit->size + k * fit->rows, fit->rows);
        }
    }
}

bool fit_uncertainty(const Fit *fit, Quadratic *chi2, Error *err) {
    const Stratum *rest = &fit->stratum[TIME_REST][WAVES_SHORT];
    Pool pool = {0};
    Dense V = {{{0}}};
    const Scores scores = {
        fit, POOL_NEW(&pool, fit->unknowns * fit->size, double), &V};
    double *folded = POOL_NEW(&pool, fit->unknowns * fit->size, double);
    double *work = POOL_NEW(&pool, fit->X.rows + fit->nuisances, double);
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    take_all_but_noise(&scores, folded, work);
    const bool ok =
        scores_of_fields(&scores, rest->variance / rest->memory, err);
    *chi2 = whiten(V, fit->chi2);
    pool_free(&pool);
    return ok;
}
