#include "fit/adjoint.h"

#include <math.h>
#include <string.h>

#include "core/parallel.h"

enum { MEMORY = sizeof(State) / sizeof(double), INPUTS = 3 + MEMORY };
typedef struct { /* the stress and the new state, by the strain and the old */
    double slope[INPUTS][INPUTS];
    Stiffness secant;
} Step;

static void run_step(const Material *material, const double in[INPUTS],
                     double out[INPUTS], Stiffness *secant) {
    State state;
    Response response;
    memcpy(&state, in + 3, sizeof state);
    material->respond(material, in, &state, &response);
    memcpy(out, response.stress, sizeof response.stress);
    memcpy(out + 3, &state, sizeof state);
    *secant = response.secant;
}

static void differentiate(const Material *material, const Modes *strain,
                          const State *state, Step *step) {
    double in[INPUTS], out[INPUTS], moved[INPUTS];
    Stiffness unused;
    memcpy(in, strain->mode, sizeof(double[3]));
    memcpy(in + 3, state, sizeof *state);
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
    memcpy(bar, strain.mode, sizeof(double[3]));
    memcpy(bar + 3, memory, sizeof(double[MEMORY]));
    for (size_t i = 0; i < INPUTS; i++) {
        out[i] = 0;
        for (size_t m = 0; m < INPUTS; m++)
            out[i] += step->slope[i][m] * bar[m];
    }
    memcpy(modes->mode, out, sizeof(double[3]));
    memcpy(memory, out + 3, sizeof(double[MEMORY]));
    hourglass_stress(&step->secant, &strain, modes);
}

typedef struct {
    const Scores *scores;
    size_t term;
    double grid;
    State *before;             /* [term][cell] */
    Step *step;                /* [cell], at this term */
    double (*memory)[MEMORY];  /* [unknown][cell] */
    double *a, *Ca;            /* [unknown][2 site]: the scores' gradients, */
    double *shared, *coherent; /* and their sums over the terms */
} Adjoint;

static bool differentiate_row(void *context, size_t j, Error *err) {
    const Adjoint *adjoint = context;
    const Fit *fit = adjoint->scores->fit;
    const Stage *stage = fit->term[adjoint->term].stage;
    const State *before = adjoint->before + adjoint->term * fit->x->cells;
    const size_t nx = fit->x->grid->lattice.nx;
    (void)err;
    for (size_t c = nx * j; c < nx * (j + 1); c++)
        if (stage->live[c])
            differentiate(&fit->material, &stage->strain[c], &before[c],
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
    for (size_t i = 0; i < n; i++) {
        const double error = stage->grid_error[i / 2];
        adjoint->shared[q * n + i] += a[i];
        adjoint->coherent[q * n + i] += sqrt(adjoint->grid * error * error +
                                             stage->speckle * stage->speckle) *
                                        a[i];
    }
}

/* After the stages, the term is one past the last, and stands for their sum. */
static bool follow_score(void *context, size_t q, Error *err) {
    const Adjoint *adjoint = context;
    const Dataset *x = adjoint->scores->fit->x;
    const Lattice *l = &x->grid->lattice;
    const size_t n = 2 * x->sites;
    Pool pool = {0};
    Modes *modes = POOL_NEW(&pool, x->cells, Modes);
    double *work = POOL_NEW(&pool, n, double), *Ca = adjoint->Ca + q * n;
    const bool ok = pool_ok(&pool, err);
    if (ok && adjoint->term < adjoint->scores->fit->terms)
        take_gradient(adjoint, q, modes);
    memcpy(Ca, adjoint->a + q * n, n * sizeof *Ca);
    if (ok)
        noise_multiply(&x->noise, l, (Box){0, 0, l->nx + 1, l->ny + 1}, Ca,
                       work);
    pool_free(&pool);
    return ok;
}

static void add_products(const Scores *scores, const double *a, const double *b,
                         size_t count, double variance) {
    for (size_t p = 0; p < scores->fit->unknowns; p++)
        for (size_t q = 0; q <= p; q++)
            scores->V->entry[p][q] +=
                variance * dot(a + p * count, b + q * count, count);
}

void scores_add(const Scores *scores, const double *effect, size_t count,
                double variance) {
    add_products(scores, effect, effect, count, variance);
}

static bool add_noise(Adjoint *adjoint, double variance, Error *err) {
    const Fit *fit = adjoint->scores->fit;
    if (!parallel_run(follow_score, adjoint, fit->unknowns, err))
        return false;
    add_products(adjoint->scores, adjoint->Ca, adjoint->a, 2 * fit->x->sites,
                 variance);
    return true;
}

static bool run_back(Adjoint *adjoint, double noise, Error *err) {
    const Fit *fit = adjoint->scores->fit;
    const size_t rows = fit->x->grid->lattice.ny;
    bool ok = true;
    fit_states(fit, adjoint->before);
    for (adjoint->term = fit->terms; ok && adjoint->term-- > 0;)
        ok = parallel_run(differentiate_row, adjoint, rows, err) &&
             add_noise(adjoint,
                       noise * fit->term[adjoint->term].stage->variance, err);
    scores_add(adjoint->scores, adjoint->coherent, 2 * fit->x->sites, 1);
    adjoint->term = fit->terms;
    adjoint->a = adjoint->shared;
    return ok && add_noise(adjoint, noise * fit->x->shared, err);
}

bool scores_of_fields(const Scores *scores, double noise, double grid,
                      Error *err) {
    const Fit *fit = scores->fit;
    const size_t cells = fit->x->cells, all = 2 * fit->x->sites * fit->unknowns;
    Pool pool = {0};
    Adjoint adjoint = {
        .scores = scores,
        .grid = grid,
        .before = POOL_NEW(&pool, (fit->terms + 1) * cells, State),
        .step = POOL_NEW(&pool, cells, Step),
        .memory =
            pool_alloc(&pool, fit->unknowns * cells, sizeof(double[MEMORY])),
        .a = POOL_NEW(&pool, all, double),
        .Ca = POOL_NEW(&pool, all, double),
        .shared = POOL_NEW(&pool, all, double),
        .coherent = POOL_NEW(&pool, all, double)};
    memcpy(scores->mu, fit->J, fit->unknowns * fit->size * sizeof *fit->J);
    for (size_t q = 0; q < fit->unknowns; q++)
        gap_whiten_transposed(fit, scores->mu + q * fit->size);
    const bool ok = pool_ok(&pool, err) && run_back(&adjoint, noise, err);
    pool_free(&pool);
    return ok;
}
