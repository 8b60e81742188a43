#include "fit/weights.h"

#include <math.h>
#include <string.h>

#include "balance/sections.h"
#include "core/parallel.h"
#include "fit/bowing.h"
#include "fit/nuisance.h"
#include "fit/strata.h"

typedef struct {
    Fit *fit;
    State *before; /* [term * cells + cell] */
    double *work;  /* two vectors of gaps */
    size_t peak;   /* the term that gives the long waves */
} Sweep;

static bool first_sweeps(void *context, size_t job, Error *err) {
    const Sweep *sweep = context;
    const Fit *fit = sweep->fit;
    if (job == 0)
        return gap_disturbed(fit, BY_DEPARTURE, fit->offset, err);
    if (job == 1)
        return gap_at(fit, &fit->material, AT_FILTERED, fit->gap, err);
    if (job == 2)
        fit_states(fit, sweep->before);
    return job == 2 || gap_disturbed(fit, BY_RIPPLE, sweep->work, err);
}

static double spread_of(const Fit *fit, const Term *term, double *work) {
    double spread = 0;
    for (size_t force = 0; force < fit->x->forces; force++) {
        for (size_t r = 0; r < fit->rows; r++)
            work[r] = is_section(&fit->x->fields.field[r], force);
        envelope_forward(&term->L, work);
        spread -= log(dot(work, work, fit->rows) + 1e-300);
    }
    return spread;
}

static void take_nuisances(const Sweep *sweep, const Weighing *w, size_t k,
                           Matrix U) {
    const Fit *fit = sweep->fit;
    double *gap = sweep->work + fit->size + k * fit->rows;
    nuisances_of_forces(fit, k - fit->skipped, U);
    for (size_t r = 0; r < fit->rows; r++)
        gap[r] = fit->gap[k * fit->rows + r] +
                 dot(matrix_row(U, r), fit->nuisance, fit->first[FAULT_FINE]);
    weighing_move_anchor(w, gap);
    w->term->spread = spread_of(fit, w->term, gap);
    if (fit->kind == FIT_FULL)
        nuisances_of_specimen(fit, w, U);
}

static bool weigh_term(void *context, size_t k, Error *err) {
    const Sweep *sweep = context;
    const Fit *fit = sweep->fit;
    const Term *term = &fit->term[k];
    const size_t cells = fit->x->cells;
    if (k < fit->skipped) {
        memcpy(term->anchor, term->strain, cells * sizeof(Modes));
        return true;
    }
    Weighing w;
    const Matrix U = fit_block(fit, fit->X, k - fit->skipped);
    const bool ok = weighing_open(&w, fit, k, sweep->before + k * cells, err) &&
                    (k != sweep->peak || fit->waves.rows == 0 ||
                     strata_find_waves(fit, &w, err));
    matrix_clear(U);
    if (ok)
        take_nuisances(sweep, &w, k, U);
    pool_free(&w.pool);
    return ok;
}

static bool weigh(Sweep *sweep, Error *err) {
    Fit *fit = sweep->fit;

    if (!parallel_run(first_sweeps, sweep, fit->x->ripples ? 4 : 3, err))
        return false;
    if (!parallel_run(weigh_term, sweep, fit->terms, err) ||
        !bowing_restore(fit, err))
        return false;
    for (size_t i = 0; i < fit->size; i++)
        fit->gap[i] += fit->offset[i] - fit->bias[i];
    if (!gap_at(fit, &fit->material, AT_NEW_ANCHOR, fit->offset, err))
        return false;
    memcpy(fit->offset, fit->gap, fit->size * sizeof *fit->gap);
    fit_set_column(fit, fit->X, 0, sweep->work);
    strata_find_trends(fit);
    strata_whiten(fit, fit->X);
    strata_multiply(fit, 0);
    return true;
}

bool fit_weigh(Fit *fit, Error *err) {
    Pool pool = {0};
    Sweep sweep = {fit,
                   POOL_NEW(&pool, (fit->terms + 1) * fit->x->cells, State),
                   POOL_NEW(&pool, 2 * fit->size, double), fit->terms - 1};
    for (size_t k = fit->skipped; k < fit->terms; k++)
        if (fit->term[k].stage->level > fit->term[sweep.peak].stage->level)
            sweep.peak = k;
    fit->X.width = fit->nuisances;
    const bool ok = pool_ok(&pool, err) &&
                    (!fit->unbowed || bowing_remove(fit, err)) &&
                    weigh(&sweep, err);
    pool_free(&pool);
    return ok;
}
