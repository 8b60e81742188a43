#include "fit/linearise.h"

#include <math.h>

#include "core/parallel.h"
#include "fit/strata.h"

bool fit_residual(const Fit *fit, const Material *material, double *r,
                  Error *err) {
    if (!gap_at(fit, material, AT_ANCHOR, r, err))
        return false;
    for (size_t i = 0; i < fit->size; i++)
        r[i] += fit->offset[i];
    return true;
}

typedef struct {
    double history;
    Modes stress; /* for a unit of damage */
} Softening;

typedef struct {
    const Fit *fit;
    double *J;
    Softening *softening; /* [term * cells + cell]; NULL without damage */
} Linearisation;

static Softening soften(const Material *m, const Modes *strain, State *state) {
    const Modes now = cell_stress(m, strain, state, NULL);
    const Internals internal = state_read(state);
    State more = state_more_damaged(state);
    Softening s = {internal.history[CURVE_DAMAGE],
                   cell_stress(m, strain, &more, NULL)};
    for (size_t k = 0; k < MODES; k++)
        s.stress.mode[k] =
            internal.damage < MOST_DAMAGE ? s.stress.mode[k] - now.mode[k] : 0;
    return s;
}

static bool soften_row(void *context, size_t j, Error *err) {
    const Linearisation *l = context;
    const Fit *fit = l->fit;
    const size_t nx = fit->x->grid->lattice.nx;
    (void)err;
    for (size_t c = nx * j; c < nx * (j + 1); c++) {
        State state = {0};
        for (size_t k = 0; k < fit->terms; k++)
            if (fit->term[k].stage->live[c])
                l->softening[k * fit->x->cells + c] =
                    soften(&fit->material, &fit->term[k].anchor[c], &state);
    }
    return true;
}

static bool amplitude_column(const Linearisation *l, size_t p, double *J,
                             Error *err) {
    const Fit *fit = l->fit;
    const Dataset *x = fit->x;
    const Softening *s = l->softening;
    Pool pool = {0};
    Modes *stress = POOL_NEW(&pool, x->cells, Modes);
    const bool ok = pool_ok(&pool, err);
    for (size_t k = 0; ok && k < fit->terms; k++) {
        for (size_t c = 0; c < x->cells; c++, s++) {
            const double trial =
                law_trial(&fit->material.law[CURVE_DAMAGE], p, s->history);
            for (size_t m = 0; m < MODES; m++)
                stress[c].mode[m] = trial * s->stress.mode[m];
        }
        anchor_work(fit, k, stress, J + k * fit->rows);
    }
    pool_free(&pool);
    return ok;
}

/* Zero for an amplitude of damage, whose derivative is exact. */
static double nudge_of(const Fit *fit, size_t q) {
    const size_t k = fit->unknown[q];
    return k - amplitude_at(CURVE_DAMAGE, 0) < LAW_MAX_TERMS
               ? 0
               : 1e-7 * fit->material.parameter[k].size;
}

static bool column(void *context, size_t q, Error *err) {
    const Linearisation *l = context;
    const Fit *fit = l->fit;
    double *J = l->J + q * fit->size;
    Material nudged = fit->material;
    if (q < fit->unknowns && nudge_of(fit, q) == 0)
        return amplitude_column(
            l, fit->unknown[q] - amplitude_at(CURVE_DAMAGE, 0), J, err);
    if (q < fit->unknowns)
        nudged.parameter[fit->unknown[q]].value += nudge_of(fit, q);
    material_update(&nudged);
    return gap_at(fit, &nudged, AT_ANCHOR, J, err);
}

bool fit_differentiate(const Fit *fit, double *J, Error *err) {
    const Dataset *x = fit->x;
    const bool damages = material_has(&fit->material, CURVE_DAMAGE);
    Pool pool = {0};
    Linearisation l = {
        fit, J,
        damages ? POOL_NEW(&pool, fit->terms * x->cells, Softening) : NULL};
    const bool ok =
        pool_ok(&pool, err) &&
        parallel_run(soften_row, &l, damages ? x->grid->lattice.ny : 0, err) &&
        parallel_run(column, &l, fit->unknowns + 1, err);
    const double *gap = J + fit->unknowns * fit->size;
    for (size_t q = 0; ok && q < fit->unknowns; q++, J += fit->size) {
        const double nudge = nudge_of(fit, q);
        for (size_t i = 0; nudge > 0 && i < fit->size; i++)
            J[i] = (J[i] - gap[i]) / nudge;
    }
    pool_free(&pool);
    return ok;
}

static bool mock_column(void *context, size_t job, Error *err) {
    const Linearisation *l = context;
    return gap_disturbed(l->fit, job ? BY_MOCK_FORGOTTEN : BY_MOCK,
                         l->J + job * l->fit->size, err);
}

static void list_unknowns(Fit *fit) {
    const Parameter *p = fit->material.parameter;
    fit->unknowns = 0;
    for (size_t k = 0; k < PARAMETERS; k++)
        if (p[k].lower < p[k].upper)
            fit->unknown[fit->unknowns++] = k;
    fit->X.width = matrix_round(fit_residual_column(fit) + 3);
}

bool fit_linearise(Fit *fit, Error *err) {
    Pool pool = {0};
    list_unknowns(fit);
    double *J = POOL_NEW(&pool, (fit->unknowns + 3) * fit->size, double);
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    double *r = J + fit->unknowns * fit->size;
    const bool ok =
        fit_differentiate(fit, J, err) &&
        parallel_run(mock_column, &(Linearisation){fit, .J = r + fit->size},
                     material_is_linear(&fit->material) ? 0 : 2, err);
    for (size_t i = 0; i < fit->size; i++)
        r[i] += fit->offset[i];
    matrix_clear(matrix_from(fit->X, fit->nuisances));
    for (size_t q = 0; q < fit->unknowns + 3; q++)
        fit_set_column(fit, fit->X, fit->nuisances + q, J + q * fit->size);
    strata_whiten(fit, matrix_from(fit->X, fit->nuisances));
    strata_multiply(fit, fit->nuisances);
    pool_free(&pool);
    return ok;
}
