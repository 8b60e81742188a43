#include "fit/likelihood.h"

#include <math.h>
#include <string.h>

#include "fit/strata.h"

static bool is_estimated(const Fit *fit, Fault f) {
    return f != FAULT_NOISE && f < FAULTS &&

           !(f == FAULT_SIDE && fit->x->free_sides);
}

static double prior_variance(const Fit *fit, size_t j) {
    Fault f = 0;
    while (f < FAULTS && j >= fit->first[f + 1])
        f++;
    return fit->known[j] + (is_estimated(fit, f) ? fit->variance[f] : 0);
}

static Matrix normal_equations(const Fit *fit) {
    const size_t n = fit_residual_column(fit) + 1;
    const Matrix M = {fit->R.entry, n, matrix_round(n), fit->R.stride};
    matrix_clear(M);
    for (Time t = 0; t < TIMES; t++)
        for (Wavelength w = 0; w < WAVELENGTHS; w++) {
            const Stratum *s = &fit->stratum[t][w];
            const double weight =
                1 / s->variance - (w ? 1 / fit->stratum[t]->variance : 0);
            for (size_t i = 0;
                 fit->stratum[t]->size + s->size > 0 && weight != 0 && i < n;
                 i++)
                for (size_t j = i; j < n; j++)
                    matrix_row(M, i)[j] += weight * matrix_row(s->gram, i)[j];
        }
    for (size_t j = 0; j < fit->nuisances; j++)
        matrix_row(M, j)[j] += 1 / prior_variance(fit, j);
    return M;
}

double likelihood_floor(const Fit *fit, Time time, Wavelength waves) {
    const Stratum *rest = &fit->stratum[TIME_REST][waves];
    return rest->variance / rest->memory * fit->stratum[time][waves].memory;
}

void likelihood_evaluate(Fit *fit) {
    const Matrix M = normal_equations(fit);
    const size_t q = fit->nuisances, n = fit->unknowns;
    fit->deviance = matrix_eliminate(M, q);
    fit->chi2 =
        (Quadratic){.size = n, .at_zero = fmax(matrix_row(M, q + n)[q + n], 0)};
    for (size_t i = 0; i < n; i++) {
        const double *row = matrix_row(M, q + i) + q;
        fit->chi2.b[i] = -row[n];
        for (size_t j = i; j < n; j++)
            fit->chi2.A.entry[i][j] = fit->chi2.A.entry[j][i] = row[j];
    }
    fit->deviance += fit->chi2.at_zero;
    for (size_t k = fit->skipped; k < fit->terms; k++)
        fit->deviance += fit->term[k].spread;
    for (size_t j = 0; j < q; j++)
        fit->deviance += log(prior_variance(fit, j));

    for (size_t k = 0; k < (size_t)TIMES * WAVELENGTHS; k++) {
        const Stratum *s = &fit->stratum[k / WAVELENGTHS][k % WAVELENGTHS];
        if (s != &fit->stratum[TIME_REST][WAVES_SHORT])
            fit->deviance += s->size * log(s->variance / s->memory);
    }
}

bool likelihood_chi2(const Fit *fit, const double *r, double *chi2,
                     Error *err) {
    Pool pool = {0};
    const Matrix T = matrix_new(&pool, fit->X.rows, 1);
    double *b = POOL_NEW(&pool, fit->nuisances, double);
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    fit_set_column(fit, T, 0, r);
    strata_whiten(fit, T);
    *chi2 = 0;
    for (size_t i = 0; i < T.rows; i++) {
        const double *value = matrix_row(T, i), weight = strata_weight(fit, i);
        *chi2 += weight * *value * *value;
        matrix_combine(b, weight, value, 0,
                       (Matrix){matrix_row(fit->X, i), 1, fit->nuisances, 0});
    }
    matrix_forward(fit->R, fit->nuisances, b);
    *chi2 -= dot(b, b, fit->nuisances);
    pool_free(&pool);
    return true;
}

void likelihood_follow(const Fit *fit, const double *change) {
    for (size_t j = 0; j < fit->nuisances; j++) {
        const double *row = matrix_row(fit->R, j) + fit->nuisances;
        fit->nuisance[j] =
            -row[fit->unknowns] - dot(row, change, fit->unknowns);
    }
    matrix_backward(fit->R, fit->nuisances, fit->nuisance);
}

typedef struct {
    Matrix Y, P; /* P is the covariance of z */
    double *z;   /* the nuisances, the change of the unknowns, and 1 */
} Posterior;

static void solve_posterior(const Fit *fit, const Posterior *p) {
    const Matrix M = normal_equations(fit);
    const size_t n = fit_residual_column(fit);
    for (size_t q = 0, j = fit->nuisances; q < fit->unknowns; q++, j++) {
        const Parameter *u = &fit->material.parameter[fit->unknown[q]];
        const bool held = u->value <= u->lower || u->value >= u->upper;
        matrix_row(M, j)[j] =
            matrix_row(M, j)[j] * (held ? 1e12 : 1) + 1 / (u->size * u->size);
    }
    matrix_eliminate(M, n);
    for (size_t j = 0; j < n; j++)
        p->z[j] = -matrix_row(M, j)[n];
    matrix_backward(M, n, p->z);
    p->z[n] = 1;
    matrix_invert(M, n, p->Y, p->P);
}

/* For a symmetric G: the sum of squares z'Gz, and the trace of PG. */
static void take_sums(Matrix G, const Posterior *p, size_t n, double sums[2]) {
    sums[0] = sums[1] = 0;
    for (size_t i = 0; i <= n; i++) {
        const double *g = matrix_row(G, i) + i, *P = matrix_row(p->P, i) + i;
        sums[0] += p->z[i] * (2 * dot(g, p->z + i, n + 1 - i) - *g * p->z[i]);
        sums[1] += i < n ? 2 * dot(g, P, n - i) - *g * *P : 0;
    }
}

static void measure_strata(Fit *fit, const Posterior *p) {
    for (Time t = 0; t < TIMES; t++) {
        double sums[WAVELENGTHS][2];
        for (Wavelength w = WAVELENGTHS; w-- > 0;) {
            Stratum *s = &fit->stratum[t][w];
            take_sums(s->gram, p, fit_residual_column(fit), sums[w]);
            for (size_t k = 0; w == WAVES_SHORT && k < 2; k++)
                sums[w][k] -= sums[WAVES_MEDIUM][k] + sums[WAVES_LONG][k];
            s->squares = fmax(sums[w][0], 0);
            s->freedom = fmax(s->size - sums[w][1] / s->variance, 0);
        }
    }
}

static void measure_memory(Fit *fit) {
    const size_t j = fit_residual_column(fit) + 1;
    for (Time t = 0; t < TIMES; t++) {
        Stratum *s = fit->stratum[t];
        const double with = matrix_row(s->gram, j)[j],
                     without = matrix_row(s->gram, j + 1)[j + 1];
        const double grid =
            fmax(s[0].size + s[1].size + s[2].size - without, 0);
        for (Wavelength w = 0; w < WAVELENGTHS; w++)
            s[w].memory = without > 0 ? (with + grid) / (without + grid) : 1;
    }
}

static double move_to(double *variance, double estimate, double freedom) {
    const double gain = freedom / 2 * pow(log(estimate / *variance), 2);
    *variance = estimate;
    return gain;
}

static double update_strata(Fit *fit) {
    double gain = 0;
    for (Time t = TIMES; t-- > 0;)
        for (Wavelength w = 0; w < WAVELENGTHS; w++) {
            Stratum *s = &fit->stratum[t][w];
            double least = t < TIME_REST ? likelihood_floor(fit, t, w)
                           : s->size > 0 ? fit->x->tuning->least_noise
                                         : 1;
            if (w > WAVES_SHORT)
                least = fmax(least, s[-1].variance);
            gain += move_to(&s->variance,
                            fmax(s->squares / (s->freedom + 1e-3), least),
                            s->freedom);
        }
    return gain;
}

static double update_faults(Fit *fit, const Posterior *p) {
    double gain = 0;
    for (Fault f = 0; f < FAULTS; f++) {
        double found = 0, expected = 1e-300;
        for (size_t j = fit->first[f]; j < fit->first[f + 1]; j++) {
            const double prior = prior_variance(fit, j);
            found += pow(p->z[j] / prior, 2);
            expected += fmax(1 - matrix_row(p->P, j)[j] / prior, 0) / prior;
        }

        const double most = pow(fit_fault_limit(fit, f), 2);
        if (is_estimated(fit, f))
            gain += move_to(
                &fit->variance[f],
                fmin(fmax(fit->variance[f] * found / expected, 1e-7 * most),
                     most),
                expected * fit->variance[f]);
    }
    return gain;
}

bool likelihood_estimate(Fit *fit, Error *err) {
    const size_t n = fit->X.width;
    Pool pool = {0};
    const Posterior p = {matrix_new(&pool, n, n), matrix_new(&pool, n, n),
                         POOL_NEW(&pool, n, double)};
    const bool ok = pool_ok(&pool, err);
    measure_memory(fit);
    for (size_t round = 0; ok && round < 8; round++) {
        solve_posterior(fit, &p);
        measure_strata(fit, &p);
        if (update_strata(fit) + update_faults(fit, &p) < 1)
            break;
    }
    pool_free(&pool);
    return ok;
}
