#include "verdict/assess.h"

#include <math.h>
#include <string.h>

#include "balance/sections.h"
#include "core/parallel.h"
#include "noise/filter.h"

typedef struct {
    Finding *f;
    const Fit *fit;
    const Dataset *x;
    const Series *series, *upright, *filtered;
    Material intact; /* the same, but elastic */
    Assembly *assembly;
    Factor *elastic; /* if no element is lost */
    State *state;    /* [t * elements + e], after each step */
} Assessment;

typedef struct { /* one step */
    size_t t;
    bool *live;
    Modes *strain, *raw, *stress;
    Stiffness *secant;
    double *sites, *work;
    Pool pool;
} Frame;

static bool frame_open(Frame *frame, const Assessment *a, size_t t,
                       Error *err) {
    const Dataset *x = a->x;
    *frame = (Frame){.t = t};
    frame->live = POOL_NEW(&frame->pool, x->cells, bool);
    frame->strain = POOL_NEW(&frame->pool, 3 * x->cells, Modes);
    frame->secant = POOL_NEW(&frame->pool, x->grid->elements, Stiffness);
    frame->sites = POOL_NEW(&frame->pool, 2 * x->sites, double);
    frame->work =
        POOL_NEW(&frame->pool, 2 * x->sites + x->fields.count, double);
    if (!pool_ok(&frame->pool, err))
        return false;
    frame->raw = frame->strain + x->cells;
    frame->stress = frame->raw + x->cells;
    for (size_t e = 0; e < x->grid->elements; e++)
        frame->live[x->grid->cell[e]] =
            !(a->series->lost && a->series->lost[t][e]);
    sites_from_nodes(x->grid, a->filtered->u[t], frame->sites);
    cells_strain(&x->grid->lattice, frame->sites, frame->live, frame->strain);
    sites_from_nodes(x->grid, a->upright->u[t], frame->sites);
    cells_strain(&x->grid->lattice, frame->sites, frame->live, frame->raw);
    return true;
}

static void follow(const Assessment *a, const Frame *frame, size_t e) {
    const Finding *f = a->f;
    const size_t n = a->x->grid->elements, k = frame->t * n + e;
    const size_t c = a->x->grid->cell[e];
    const StepState *out = &f->states[frame->t];
    const Modes strain = cell_strain(&f->material, &frame->strain[c]);
    const double *eps = strain.mode;
    State *state = &a->state[k];
    Response r = {.stress = {NAN, NAN, NAN}};
    *state = frame->t ? a->state[k - n] : (State){0};
    if (frame->live[c])
        f->material.respond(&f->material, eps, state, &r);
    const Internals internal = state_read(state);
    f->history[k] = material_history(&f->material, eps, state,
                                     frame->t ? f->history[k - n] : 0);
    f->steps[frame->t].damage[e] =
        material_damages(&f->material) ? internal.damage : 0;
    f->steps[frame->t].floored += internal.damage >= MOST_DAMAGE;
    for (size_t m = 0; m < 3; m++) {
        out->strain[e][m] = frame->live[c] ? eps[m] : NAN;
        if (out->stress)
            out->stress[e][m] = r.stress[m];
    }
    if (out->plastic)
        out->plastic[e] = internal.history[CURVE_HARDENING];
}

static Modes times(const Stiffness *C, const Modes *strain) {
    Modes stress = {{0}};
    for (size_t m = 0; m < 3; m++)
        stress.mode[m] = C->entry[m][XX] * strain->mode[XX] +
                         C->entry[m][YY] * strain->mode[YY] +
                         C->entry[m][XY] * strain->mode[XY];
    hourglass_stress(C, strain, &stress);
    return stress;
}

static Factor *factor_step(const Assessment *a, const Frame *frame,
                           Error *err) {
    const Grid *grid = a->x->grid;
    Pool pool = {0};
    ElementMatrix *k = POOL_NEW(&pool, grid->elements, ElementMatrix);
    Modes unit[8];
    for (size_t i = 0; i < 8; i++) {
        double corners[8] = {0};
        corners[i] = 1;
        cells_strain(&(Lattice){.nx = 1, .ny = 1}, corners, &(bool){true},
                     &unit[i]);
    }
    for (size_t e = 0; k && e < grid->elements; e++)
        for (size_t i = 0; i < 8; i++)
            if (frame->live[grid->cell[e]]) {
                const Modes stress = times(&frame->secant[e], &unit[i]);
                cell_scatter(&stress, k[e].entry[i], 2);
            } else { /* it pins its nodes */
                k[e].entry[i][i] = 1e12 * a->intact.moduli.e1;
            }
    Factor *K = pool_ok(&pool, err)
                    ? assembly_factor(a->assembly, k, 1, NULL, err)
                    : NULL;
    pool_free(&pool);
    return K;
}

static void take_stresses(const Assessment *a, const Frame *frame,
                          const Material *material) {
    const Grid *grid = a->x->grid;
    for (size_t e = 0; e < grid->elements; e++) {
        const size_t c = grid->cell[e];
        State state = a->state && frame->t
                          ? a->state[(frame->t - 1) * grid->elements + e]
                          : (State){0};
        Modes departure;
        for (size_t m = 0; m < MODES; m++)
            departure.mode[m] =
                frame->raw[c].mode[m] - frame->strain[c].mode[m];
        frame->stress[c] =
            cell_stress(material, &frame->strain[c], &state, &frame->secant[e]);
        const Modes more = times(&frame->secant[e], &departure);
        for (size_t m = 0; m < MODES; m++)
            frame->stress[c].mode[m] =
                frame->live[c] ? frame->stress[c].mode[m] + more.mode[m] : 0;
    }
}

static bool relax(const Assessment *a, const Frame *frame,
                  const Material *material, double *computed, Error *err) {
    const Grid *grid = a->x->grid;
    const size_t nx = grid->lattice.nx;
    const bool shared = material_is_linear(material) && a->elastic &&
                        !(a->series->lost && memchr(a->series->lost[frame->t],
                                                    true, grid->elements));
    take_stresses(a, frame, material);
    Factor *own = shared ? NULL : factor_step(a, frame, err);
    if (!shared && !own)
        return false;
    memset(frame->sites, 0, 2 * a->x->sites * sizeof *frame->sites);
    for (size_t c = 0; c < a->x->cells; c++)
        cell_scatter(&frame->stress[c], frame->sites + 2 * (c + c / nx),
                     nx + 1);
    for (size_t i = 0; i < 2 * grid->nodes; i++)
        computed[i] = grid->interior[i / 2]
                          ? frame->sites[2 * grid->site[i / 2] + i % 2]
                          : 0;
    factor_solve(shared ? a->elastic : own, computed);
    for (size_t i = 0; i < 2 * grid->nodes; i++)
        computed[i] = a->series->u[frame->t][i] - grid->lattice.h * computed[i];
    factor_free(own);
    return true;
}

static void take_forces(const Assessment *a, const Frame *frame) {
    const Dataset *x = a->x;
    StepState *out = &a->f->states[frame->t];
    for (size_t c = 1; c < x->cells;
         c++) /* a lost element bears as its neighbour */
        if (!frame->live[c] && x->grid->element_at[c] != GRID_NONE)
            frame->stress[c] = frame->stress[c - 1];
    for (size_t k = 0; k < MODES * x->grid->elements; k++)
        frame->stress[x->grid->cell[k / MODES]].mode[k % MODES] *=
            a->f->stiffness[k / MODES];
    virtual_work(&x->fields, &x->grid->lattice, frame->stress, frame->work);
    for (size_t k = 0; k < a->fit->terms;
         k++) { /* less the bias that noise gives it */
        const Span span = a->fit->term[k].stage->span;
        for (size_t r = 0;
             frame->t >= span.first && frame->t < span.end && r < a->fit->rows;
             r++)
            frame->work[r] -= a->fit->bias[k * a->fit->rows + r] *
                              a->f->material.moduli.e1 /
                              a->fit->material.moduli.e1;
    }
    for (size_t force = 0; force < x->forces; force++) {
        out->force[force] = x->request->setup.loads.force[frame->t][force];
        out->force_computed[force] =
            x->newtons[force] *
            sections_resultant(&x->fields, force, frame->work);
    }
}

static bool assess_step(void *context, size_t t, Error *err) {
    const Assessment *a = context;
    StepQuality *q = &a->f->steps[t];
    Frame frame;
    const bool ok = frame_open(&frame, a, t, err) &&
                    relax(a, &frame, &a->intact, q->elastic, err) &&
                    relax(a, &frame, &a->f->material, q->computed, err);
    if (ok) {
        q->rho = relative_error(a->x->grid, q->computed, a->series->u[t]);
        q->rho_elastic =
            relative_error(a->x->grid, q->elastic, a->series->u[t]);
    }
    if (ok && a->x->forces)
        take_forces(a, &frame);
    pool_free(&frame.pool);
    return ok;
}

static bool make_room(Finding *f, const Series *series, Error *err) {
    const size_t n = series->grid->elements, values = 2 * series->grid->nodes;
    Pool *pool = &f->pool;
    f->history = POOL_NEW(pool, series->steps * n, double);
    f->steps = POOL_NEW(pool, series->steps, StepQuality);
    f->states = POOL_NEW(pool, series->steps, StepState);
    for (size_t t = 0; !pool->failed && t < series->steps; t++) {
        f->steps[t].computed = POOL_NEW(pool, values, double);
        f->steps[t].elastic = POOL_NEW(pool, values, double);
        f->steps[t].damage = POOL_NEW(pool, n, double);
        f->states[t].strain = pool_alloc(pool, n, sizeof(double[3]));
        if (f->forces)
            f->states[t].stress = pool_alloc(pool, n, sizeof(double[3]));
        if (material_has(&f->material, CURVE_HARDENING))
            f->states[t].plastic = POOL_NEW(pool, n, double);
    }
    return pool_ok(pool, err);
}

static bool follow_all(Assessment *a, Error *err) {
    bool ok = true;
    for (size_t t = 0; ok && t < a->series->steps; t++) {
        Frame frame;
        ok = frame_open(&frame, a, t, err);
        for (size_t e = 0; ok && e < a->x->grid->elements; e++)
            follow(a, &frame, e);
        if (ok && t == 0) { /* the elastic factor, with nothing lost */
            for (size_t e = 0; e < a->x->grid->elements; e++) {
                frame.live[a->x->grid->cell[e]] = true;
                frame.secant[e] = a->intact.elastic;
            }
            ok = (a->elastic = factor_step(a, &frame, err)) != NULL;
        }
        pool_free(&frame.pool);
    }
    return ok;
}

static Series *filter_frames(const Dataset *x, const Series *upright,
                             Pool *pool, Error *err) {
    size_t *rung = POOL_NEW(pool, upright->steps, size_t);
    Series *filtered = pool_ok(pool, err) ? series_copy(upright, err) : NULL;
    for (size_t t = 0, s = 0; filtered && t < upright->steps; t++) {
        s += t == x->stage[s].span.end && s + 1 < x->stages;
        const Span span = x->stage[s].span;
        rung[t] = x->rung[s] + (x->rung[s] > 0 && span.end - span.first > 3);
    }
    if (filtered && filter_apply(filtered, rung, err))
        return filtered;
    series_free(filtered);
    return NULL;
}

bool assess_elastic_field(const Fit *fit, const Series *upright, size_t t,
                          double *u, Error *err) {
    const Grid *grid = fit->x->grid;
    const Series one = {.grid = upright->grid,
                        .steps = 1,
                        .u = upright->u + t,
                        .lost = upright->lost ? upright->lost + t : NULL};
    const Assessment a = {.x = fit->x,
                          .series = &one,
                          .upright = &one,
                          .filtered = &one,
                          .intact = material_intact(&fit->material),
                          .assembly = assembly_new(grid, grid->interior, err)};
    Frame frame = {0};
    const bool ok = a.assembly && frame_open(&frame, &a, 0, err) &&
                    relax(&a, &frame, &a.intact, u, err);
    pool_free(&frame.pool);
    assembly_free(a.assembly);
    return ok;
}

bool assess(Finding *f, const Fit *fit, const Series *series,
            const Series *upright, Error *err) {
    const Dataset *x = fit->x;
    Pool pool = {0};
    Assessment a = {f,
                    fit,
                    x,
                    series,
                    upright,
                    x->filtered,
                    material_intact(&f->material),
                    assembly_new(x->grid, x->grid->interior, err),
                    NULL,
                    POOL_NEW(&pool, series->steps * x->grid->elements, State)};
    Series *filtered = NULL;
    bool ok = a.assembly && pool_ok(&pool, err) && make_room(f, series, err);

    if (ok && x->stages < series->steps)
        a.filtered = filtered = filter_frames(x, upright, &pool, err);
    ok = ok && a.filtered && follow_all(&a, err) &&
         parallel_run(assess_step, &a, series->steps, err);
    series_free(filtered);
    factor_free(a.elastic);
    assembly_free(a.assembly);
    pool_free(&pool);
    return ok;
}
