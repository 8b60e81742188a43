#include "fit/bowing.h"

#include "core/parallel.h"

static size_t count_of(const Fit *fit) {
    return fit->first[FAULTS] - fit->first[FAULT_BOWING];
}

static bool strain_of(const Dataset *x, const double height[BOWS],
                      const bool *live, Modes *strain, Error *err) {
    Pool pool = {0};
    double *sites = POOL_NEW(&pool, 2 * x->sites, double);
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    for (size_t i = 0; i < 2 * x->sites; i++)
        sites[i] = dot(matrix_row(x->patterns.bows, i), height, BOWS);
    cells_strain(&x->grid->lattice, sites, live, strain);
    pool_free(&pool);
    return true;
}

static bool correction(const Fit *fit, double level, const bool *live,
                       Modes *strain, Error *err) {
    const double *z = fit->nuisance + fit->first[FAULT_BOWING];
    double height[BOWS] = {0};
    for (size_t k = 0; k < count_of(fit); k++)
        height[k % BOWS] += z[k] * (k < BOWS ? level : level * level);
    return strain_of(fit->x, height, live, strain, err);
}

bool bowing_share(const Fit *fit, double *share, Error *err) {
    const Dataset *x = fit->x;
    Pool pool = {0};
    Modes *strain = POOL_NEW(&pool, x->cells, Modes);
    const bool ok =
        pool_ok(&pool, err) && correction(fit, 1, x->stage->live, strain, err);
    *share = ok ? cells_rms(strain, x->stage->live, x->cells) / x->strain : 0;
    pool_free(&pool);
    return ok;
}

bool bowing_remove(Fit *fit, Error *err) {
    const Dataset *x = fit->x;
    double share = 0;
    if (x->forces && material_has(&fit->material, CURVE_HARDENING) &&
        !bowing_share(fit, &share, err))
        return false;
    fit->unbowed |= share > x->tuning->alike;
    for (Term *t = fit->term; fit->unbowed && t < fit->term + fit->terms; t++) {
        if (t->strain == t->stage->strain)
            t->strain = POOL_NEW(&fit->pool, x->cells, Modes);
        if (!pool_ok(&fit->pool, err) ||
            !correction(fit, t->stage->level, t->stage->live, t->strain, err))
            return false;
        for (size_t k = 0; k < MODES * x->cells; k++)
            t->strain[k / MODES].mode[k % MODES] +=
                t->stage->strain[k / MODES].mode[k % MODES];
    }
    return true;
}

void bowing_row(const Fit *fit, const Weighing *w, size_t r, double *gaps) {
    const double level = w->term->stage->level;
    double unit[BOWS + MATRIX_UNIT];
    weighing_displace(w, r, fit->x->patterns.bows, unit);
    for (size_t k = 0; k < count_of(fit); k++)
        gaps[k] = unit[k % BOWS] * (k < BOWS ? level : level * level);
}

static bool exact_column(void *context, size_t k, Error *err) {
    const Fit *fit = *(const Fit **)context;
    Pool pool = {0};
    Modes *strain = POOL_NEW(&pool, fit->x->cells, Modes);
    double *gap = POOL_NEW(&pool, fit->size, double), height[BOWS] = {0};
    height[k % BOWS] = fit->x->strain;
    const bool ok =
        pool_ok(&pool, err) &&
        strain_of(fit->x, height, fit->x->stage->live, strain, err) &&
        gap_of_pattern(fit, strain, 1 + k / BOWS, gap, err);
    for (size_t i = 0; ok && i < fit->size; i++)
        gap[i] /= fit->x->strain;
    if (ok)
        fit_set_column(fit, fit->X, fit->first[FAULT_BOWING] + k, gap);
    pool_free(&pool);
    return ok;
}

bool bowing_restore(const Fit *fit, Error *err) {
    const size_t j = fit->first[FAULT_BOWING];

    if (!parallel_run(exact_column, &fit, fit->unbowed ? count_of(fit) : 0,
                      err))
        return false;
    for (size_t i = fit->skipped * fit->rows; fit->unbowed && i < fit->size;
         i++) {
        const Matrix U = fit_block(fit, fit->X, i / fit->rows - fit->skipped);
        fit->gap[i] -= dot(matrix_row(U, i % fit->rows) + j, fit->nuisance + j,
                           count_of(fit));
    }
    return true;
}
