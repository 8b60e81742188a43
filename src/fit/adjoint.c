#include "fit/adjoint.h"

#include <math.h>
#include <string.h>

#include "core/parallel.h"

enum { MEMORY = sizeof(State) / sizeof(double), INPUTS = GRADIENTS + MEMORY };
typedef struct { /* the stress and the new state, by the strain and the old */
    double slope[INPUTS][INPUTS];
    Stiffness secant;
} Step;

static void run_step(const Material *material, const double in[INPUTS],
                     double out[INPUTS], Stiffness *secant) {
    State state;
    Modes modes = {{in[XX], in[YY], in[XY], in[SPIN]}};
    memcpy(&state, in + GRADIENTS, sizeof state);
    modes = cell_stress(material, &modes, &state, secant);
    memcpy(out, modes.mode, sizeof(double[GRADIENTS]));
    memcpy(out + GRADIENTS, &state, sizeof state);
}

static void differentiate(const Material *material, const Modes *strain,
                          const State *state, Step *step) {
    double in[INPUTS], out[INPUTS], moved[INPUTS];
    Stiffness unused;
    memcpy(in, strain->mode, sizeof(double[GRADIENTS]));
    memcpy(in + GRADIENTS, state, sizeof *state);
    run_step(material, in, out, &step->secant);
    const double nudge =
        1e-6 * (fabs(in[0]) + fabs(in[1]) + fabs(in[2])) + 1e-12;
    for (size_t k = 0; k < INPUTS; k++) {
        const double kept = in[k];
        in[k] += nudge;
        run_step(material, in, moved, &unused);
        in[k] = kept;
        for (size_t m = 0; m < INPUTS; m++)
            step->slope[k][m] = (moved[m] - out[m]) / nudge;
    }
}

static void carry_back(const Step *step, Modes *modes, double memory[MEMORY]) {
    const Modes strain = *modes;
    double bar[INPUTS], out[INPUTS];
    memcpy(bar, strain.mode, sizeof(double[GRADIENTS]));
    memcpy(bar + GRADIENTS, memory, sizeof(double[MEMORY]));
    for (size_t i = 0; i < INPUTS; i++) {
        out[i] = 0;
        for (size_t m = 0; m < INPUTS; m++)
            out[i] += step->slope[i][m] * bar[m];
    }
    memcpy(modes->mode, out, sizeof(double[GRADIENTS]));
    memcpy(memory, out + GRADIENTS, sizeof(double[MEMORY]));
    hourglass_stress(&step->secant, &strain, modes);
}

typedef struct {
    const Scores *scores;
    size_t term;
    double factor;
    State *before;            /* [term][cell] */
    Step *step;               /* [cell], at this term */
    double (*memory)[MEMORY]; /* [unknown][cell] */
    double *a, *Ca;           /* [unknown][2 site]: the scores' gradients, */
    double *shared;           /* and their sums over the terms */
} Adjoint;

static bool differentiate_row(void *context, size_t j, Error *err) {
    const Adjoint *adjoint = context;
    const Fit *fit = adjoint->scores->fit;
    const Term *term = &fit->term[adjoint->term];
    const State *before = adjoint->before + adjoint->term * fit->x->cells;
    const size_t nx = fit->x->grid->lattice.nx;
    (void)err;
    for (size_t c = nx * j; c < nx * (j + 1); c++)
        if (term->stage->live[c])
            differentiate(&fit->material, &term->strain[c], &before[c],
                          &adjoint->step[c]);
    return true;
}

static void take_gradient(const Adjoint *adjoint, size_t q, Modes *modes) {
    const Fit *fit = adjoint->scores->fit;
    const Dataset *x = fit->x;
    const size_t nx = x->grid->lattice.nx, n = 2 * x->sites;
    const Stage *stage = fit->term[adjoint->term].stage;
    double *a = memset(adjoint->a + q * n, 0, n * sizeof *a);
    virtual_combine(
        &x->fields, &x->grid->lattice,
        adjoint->scores->mu + q * fit->size + adjoint->term * fit->rows, modes);
    for (size_t c = 0; c < x->cells; c++)
        if (stage->live[c]) {

            carry_back(&adjoint->step[c], &modes[c],
                       adjoint->memory[q * x->cells + c]);
            cell_scatter(&modes[c], a + 2 * (c + c / nx), nx + 1);
        }
    for (size_t i = 0; i < n; i++)
        adjoint->shared[q * n + i] += a[i];
}

/* After the stages, the term is one past the last, and stands for their sum. */
static bool follow_score(void *context, size_t q, Error *err) {
    const Adjoint *adjoint = context;
    const Fit *fit = adjoint->scores->fit;
    const Dataset *x = fit->x;
    const Lattice *l = &x->grid->lattice;
    const Stage *stage =
        adjoint->term < fit->terms ? fit->term[adjoint->term].stage : NULL;
    const size_t n = 2 * x->sites;
    Pool pool = {0};
    Modes *modes = POOL_NEW(&pool, x->cells, Modes);
    double *work = POOL_NEW(&pool, n, double), *a = adjoint->a + q * n,
           *Ca = adjoint->Ca + q * n;
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    if (stage)
        take_gradient(adjoint, q, modes);
    for (size_t i = 0; i < n; i++)
        Ca[i] = (stage ? stage->variance : x->shared) * a[i];
    noise_multiply(&x->noise, l, (Box){0, 0, l->nx + 1, l->ny + 1}, Ca, work);
    for (size_t i = 0; stage && i < n; i++)
        Ca[i] += stage->grid_error[i / 2] * stage->grid_error[i / 2] * a[i];
    pool_free(&pool);
    return true;
}

static bool add_noise(Adjoint *adjoint, Error *err) {
    const Fit *fit = adjoint->scores->fit;
    const size_t n = 2 * fit->x->sites;
    if (!parallel_run(follow_score, adjoint, fit->unknowns, err))
        return false;
    for (size_t p = 0; p < fit->unknowns; p++)
        for (size_t q = 0; q <= p; q++)
            adjoint->scores->V->entry[p][q] +=
                adjoint->factor *
                dot(adjoint->Ca + p * n, adjoint->a + q * n, n);
    return true;
}

static bool run_back(Adjoint *adjoint, Error *err) {
    const Fit *fit = adjoint->scores->fit;
    const size_t rows = fit->x->grid->lattice.ny;
    bool ok = true;
    fit_states(fit, adjoint->before);
    for (adjoint->term = fit->terms; ok && adjoint->term-- > 0;)
        ok = parallel_run(differentiate_row, adjoint, rows, err) &&
             add_noise(adjoint, err);
    adjoint->term = fit->terms;
    adjoint->a = adjoint->shared;
    return ok && add_noise(adjoint, err);
}

bool scores_of_fields(const Scores *scores, double factor, Error *err) {
    const Fit *fit = scores->fit;
    const size_t cells = fit->x->cells, all = 2 * fit->x->sites * fit->unknowns;
    Pool pool = {0};
    Adjoint adjoint = {
        .scores = scores,
        .factor = factor,
        .before = POOL_NEW(&pool, (fit->terms + 1) * cells, State),
        .step = POOL_NEW(&pool, cells, Step),
        .memory =
            pool_alloc(&pool, fit->unknowns * cells, sizeof(double[MEMORY])),
        .a = POOL_NEW(&pool, all, double),
        .Ca = POOL_NEW(&pool, all, double),
        .shared = POOL_NEW(&pool, all, double)};
    const bool ok = pool_ok(&pool, err) && run_back(&adjoint, err);
    pool_free(&pool);
    return ok;
}
