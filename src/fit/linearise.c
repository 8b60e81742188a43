#include "fit/linearise.h"

#include <math.h>

#include "core/parallel.h"

bool fit_residual(const Fit *fit, const Material *material, double *r,
                  Error *err) {
    if (!gap_of_anchors(fit, material, r, err))
        return false;
    for (size_t i = 0; i < fit->size; i++)
        r[i] += fit->offset[i];
    gap_whiten(fit, r);
    return true;
}

typedef struct {
    double history;
    Modes stress; /* for a unit of damage */
} Softening;

typedef struct {
    Fit *fit;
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
        virtual_work(&x->fields, &x->grid->lattice, stress, J + k * fit->rows);
    }
    gap_whiten(fit, J);
    pool_free(&pool);
    return ok;
}

/* Zero for an unknown whose derivative is exact. */
static double nudge_of(const Linearisation *l, size_t q) {
    const size_t k = l->fit->unknown[q];
    return l->softening && k >= CONSTANTS
               ? 0
               : 1e-7 * l->fit->material.parameter[k].size;
}

static bool column(void *context, size_t q, Error *err) {
    const Linearisation *l = context;
    const Fit *fit = l->fit;
    double *J = fit->J + q * fit->size;
    Material nudged = fit->material;
    if (q < fit->unknowns && nudge_of(l, q) == 0)
        return amplitude_column(l, fit->unknown[q] - CONSTANTS, J, err);
    if (q < fit->unknowns)
        nudged.parameter[fit->unknown[q]].value += nudge_of(l, q);
    material_update(&nudged);
    return fit_residual(fit, &nudged, J, err);
}

static void take_products(const Linearisation *l) {
    Fit *fit = l->fit;
    const double *r = fit->J + fit->unknowns * fit->size;
    fit->chi2 =
        (Quadratic){.size = fit->unknowns, .at_zero = dot(r, r, fit->size)};
    for (size_t q = 0; q < fit->unknowns; q++) {
        double *J = fit->J + q * fit->size;
        const double nudge = nudge_of(l, q);
        for (size_t i = 0; nudge > 0 && i < fit->size; i++)
            J[i] = (J[i] - r[i]) / nudge;
        fit->chi2.b[q] = -dot(J, r, fit->size);
        for (size_t k = 0; k <= q; k++)
            fit->chi2.A.entry[q][k] = fit->chi2.A.entry[k][q] =
                dot(J, fit->J + k * fit->size, fit->size);
    }
}

bool fit_linearise(Fit *fit, Error *err) {
    const Material *m = &fit->material;
    const Dataset *x = fit->x;
    const bool damages = material_has(m, CURVE_DAMAGE);
    Pool pool = {0};
    Linearisation l = {
        fit,
        damages ? POOL_NEW(&pool, fit->terms * x->cells, Softening) : NULL};
    fit->unknowns = 0;
    for (size_t k = 0; k < PARAMETERS; k++)
        if (m->parameter[k].lower < m->parameter[k].upper)
            fit->unknown[fit->unknowns++] = k;
    const bool ok =
        pool_ok(&pool, err) &&
        parallel_run(soften_row, &l, damages ? x->grid->lattice.ny : 0, err) &&
        parallel_run(column, &l, fit->unknowns + 1, err);
    if (ok)
        take_products(&l);
    pool_free(&pool);
    return ok;
}
