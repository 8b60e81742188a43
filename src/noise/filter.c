#include "noise/filter.h"

#include <math.h>
#include <string.h>

#include "core/parallel.h"
#include "core/smoother.h"

enum { RUNGS = 9 };

static double lambda_of(size_t rung) {
    return pow(10, (double)rung - 2);
}

static double strain_power(const Series *series, size_t t, const double *u,
                           const double *minus) {
    const Grid *grid = series->grid;
    double sum = 0;
    for (size_t e = 0; e < grid->elements; e++) {
        double a[8];
        for (size_t k = 0; k < 8; k++) {
            const size_t i = 2 * grid->corner[e][k / 2] + k % 2;
            a[k] = u[i] - (minus ? minus[i] : 0);
        }
        const double xx = a[2] - a[0] + a[6] - a[4],
                     yy = a[5] - a[1] + a[7] - a[3];
        const double xy = a[4] - a[0] + a[6] - a[2] + a[3] - a[1] + a[7] - a[5];
        if (!series->lost || !series->lost[t][e])
            sum += xx * xx + yy * yy + xy * xy / 2;
    }
    return sum;
}

typedef struct {
    const Series *smooth[2]; /* the fields, and the noise */
    Series *raw[2];
    size_t *rung;
    const Tuning *tuning;
} Ladder;

static bool is_rough(const Ladder *l, size_t t) {
    const Series *fields = l->smooth[0];
    return strain_power(fields, t, l->smooth[1]->u[t], NULL) >
           pow(l->tuning->strain_noise, 2) *
               strain_power(fields, t, fields->u[t], NULL);
}

static void try_rung(const Ladder *l, size_t t, const Factor *G,
                     double *trial) {
    const size_t n = 2 * l->raw[0]->grid->nodes;
    double change[2];
    for (size_t k = 0; k < 2; k++) {
        memcpy(trial + k * n, l->raw[k]->u[t], n * sizeof *trial);
        factor_solve_many(G, trial + k * n, 2);
        change[k] =
            strain_power(l->smooth[0], t, trial + k * n, l->smooth[k]->u[t]);
    }
    if (change[0] > l->tuning->balance * change[1])
        return;
    l->rung[t]++;
    for (size_t k = 0; k < 2; k++)
        memcpy(l->smooth[k]->u[t], trial + k * n, n * sizeof *trial);
}

static bool has_lost(const Series *series, size_t t) {
    return series->lost &&
           memchr(series->lost[t], true, series->grid->elements);
}

static bool climb(const Ladder *l, const Smoother *smoother, const bool *chosen,
                  double *trial, Error *err) {
    for (size_t rung = 1; rung < RUNGS; rung++) {
        Factor *G = NULL;
        for (size_t t = 0; t < l->raw[0]->steps; t++) {
            if (!chosen[t] || l->rung[t] + 1 != rung || !is_rough(l, t))
                continue;
            G = G ? G : smoother_factor(smoother, 1, lambda_of(rung), err);
            if (!G)
                return false;
            try_rung(l, t, G, trial);
        }
        factor_free(G);
    }
    return true;
}

static bool climb_job(void *context, size_t job, Error *err) {
    const Ladder *l = context;
    const Series *fields = l->smooth[0];
    const Grid *grid = fields->grid;
    Pool pool = {0};
    Smoother smoother = {0};
    bool *chosen = POOL_NEW(&pool, fields->steps, bool), any = false;
    double *trial = POOL_NEW(&pool, 4 * grid->nodes, double);
    bool ok = pool_ok(&pool, err);
    for (size_t t = 0; ok && t < fields->steps; t++)
        any |= chosen[t] =
            (has_lost(fields, t) ? t + 1 : 0) == job && is_rough(l, t);
    for (size_t e = 0; any && job && e < grid->elements; e++)
        trial[e] = !fields->lost[job - 1][e];
    if (any)
        ok = smoother_open(&smoother, grid, NULL, job ? trial : NULL, err) &&
             climb(l, &smoother, chosen, trial, err);
    smoother_close(&smoother);
    pool_free(&pool);
    return ok;
}

bool filter_balance(const Series *fields, const Series *noise,
                    const Tuning *tuning, size_t *rung, Error *err) {
    Ladder l = {{fields, noise},
                {series_copy(fields, err), series_copy(noise, err)},
                rung,
                tuning};
    memset(rung, 0, fields->steps * sizeof *rung);
    const bool ok = l.raw[0] && l.raw[1] &&
                    parallel_run(climb_job, &l,
                                 1 + (fields->lost ? fields->steps : 0), err);
    series_free(l.raw[0]);
    series_free(l.raw[1]);
    return ok;
}

bool filter_apply(const Series *fields, const size_t *rung, Error *err) {
    Smoother smoother;
    bool ok = smoother_open(&smoother, fields->grid, NULL, NULL, err);
    for (size_t k = 1; ok && k <= RUNGS; k++) {
        Factor *G = NULL;
        for (size_t t = 0; ok && t < fields->steps; t++) {
            if (rung[t] != k)
                continue;
            G = G ? G : smoother_factor(&smoother, 1, lambda_of(k), err);
            ok = G != NULL;
            if (ok)
                factor_solve_many(G, fields->u[t], 2);
        }
        factor_free(G);
    }
    smoother_close(&smoother);
    return ok;
}
