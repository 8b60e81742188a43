#include "fit/gap.h"

#include <math.h>
#include <string.h>

static size_t *lay_envelope(const Dataset *x, Pool *pool) {
    const size_t reach = x->noise.acf.reach;
    size_t *first = POOL_NEW(pool, x->fields.count, size_t);
    for (size_t r = 0; first && r < x->fields.interior; r++)
        for (const Box a = x->fields.field[r].box;; first[r]++) {
            const Box b = x->fields.field[first[r]].box;
            if (a.i <= b.i + b.ni + reach && b.i <= a.i + a.ni + reach &&
                a.j <= b.j + b.nj + reach && b.j <= a.j + a.nj + reach)
                break;
        }
    return first;
}

bool fit_open(Fit *fit, const Dataset *x, const Material *material, size_t most,
              Error *err) {
    *fit = (Fit){.x = x, .material = *material, .rows = x->fields.count};
    size_t fitted = 0;
    for (size_t s = 0; s < x->stages; s++)
        fitted += x->stage[s].fitted;
    const size_t stride = most < fitted ? (fitted + most - 1) / most : 1;
    const size_t *first = lay_envelope(x, &fit->pool);
    fit->sharing = POOL_NEW(&fit->pool, x->stages, double);
    fit->term = POOL_NEW(&fit->pool, x->stages, Term);
    for (size_t s = 0; !fit->pool.failed && s < x->stages; s++)
        if (x->stage[s].span.turns || (x->stages - 1 - s) % stride == 0 ||
            (s == x->stages / 12 && material_has(material, CURVE_HARDENING)))
            fit->term[fit->terms++] =
                (Term){.stage = &x->stage[s],
                       .L = envelope_new(&fit->pool, fit->rows, first),
                       .anchor = POOL_NEW(&fit->pool, x->cells, Modes)};
    for (size_t k = 0; !fit->pool.failed && k < fit->terms; k++)
        memcpy(fit->term[k].anchor, fit->term[k].stage->strain,
               x->cells * sizeof(Modes));
    fit->size = fit->terms * fit->rows;
    fit->gap = POOL_NEW(&fit->pool, fit->size, double);
    fit->bias = POOL_NEW(&fit->pool, fit->size, double);
    fit->nuisance = POOL_NEW(&fit->pool, NUISANCES * fit->size, double);
    fit->offset = POOL_NEW(&fit->pool, fit->size, double);
    fit->J = POOL_NEW(&fit->pool, fit->size * DENSE_MAX, double);
    return pool_ok(&fit->pool, err);
}

void fit_states(const Fit *fit, State *before) {
    const size_t cells = fit->x->cells;
    for (size_t k = 0; k < fit->terms; k++) {
        const Stage *stage = fit->term[k].stage;
        State *after = before + (k + 1) * cells;
        memcpy(after, after - cells, cells * sizeof *after);
        for (size_t c = 0; c < cells; c++)
            if (stage->live[c])
                cell_stress(&fit->material, &stage->strain[c], &after[c], NULL);
    }
}

void fit_close(Fit *fit) {
    pool_free(&fit->pool);
    fit->pool = (Pool){0};
}

double external_work(const Stage *stage, const VirtualField *field) {
    return field->kind == FIELD_SECTION ? stage->force[field->force] : 0;
}

bool gap_of_anchors(const Fit *fit, const Material *material, double *gap,
                    Error *err) {
    const Dataset *x = fit->x;
    Pool pool = {0};
    State *state = POOL_NEW(&pool, x->cells, State);
    Modes *stress = POOL_NEW(&pool, x->cells, Modes);
    const bool ok = pool_ok(&pool, err);
    for (size_t k = 0; ok && k < fit->terms; k++, gap += fit->rows) {
        const Term *term = &fit->term[k];
        for (size_t c = 0; c < x->cells; c++)
            stress[c] =
                term->stage->live[c]
                    ? cell_stress(material, &term->anchor[c], &state[c], NULL)
                    : (Modes){{0}};
        virtual_work(&x->fields, &x->grid->lattice, stress, gap);
        for (size_t r = x->fields.interior; r < fit->rows; r++)
            gap[r] -= external_work(term->stage, &x->fields.field[r]);
    }
    pool_free(&pool);
    return ok;
}

static Modes stress_change(const Material *material, const Modes *strain,
                           const Modes *change, State state[2], Modes *before) {
    const double small = 1e-4;
    Modes moved = *strain;
    for (size_t m = 0; m < MODES; m++)
        moved.mode[m] += small * change->mode[m];
    *before = cell_stress(material, strain, &state[0], NULL);
    Modes after = cell_stress(material, &moved, &state[1], NULL);
    for (size_t m = 0; m < MODES; m++)
        after.mode[m] = (after.mode[m] - before->mode[m]) / small;
    return after;
}

bool gap_disturbed(const Fit *fit, Disturbance *disturb, void *context,
                   double *change, Error *err) {
    const Dataset *x = fit->x;
    Pool pool = {0};
    State *state = POOL_NEW(&pool, 2 * x->cells, State);
    Modes *modes = POOL_NEW(&pool, x->cells, Modes);
    const bool ok = pool_ok(&pool, err);
    for (size_t k = 0; ok && k < fit->terms; k++) {
        const Stage *stage = fit->term[k].stage;
        disturb(context, fit, k, modes);
        for (size_t c = 0; c < x->cells; c++)
            modes[c] =
                stage->live[c]
                    ? stress_change(&fit->material, &stage->strain[c],
                                    &modes[c], state + 2 * c, &(Modes){{0}})
                    : (Modes){{0}};
        virtual_work(&x->fields, &x->grid->lattice, modes,
                     change + k * fit->rows);
    }
    pool_free(&pool);
    return ok;
}

static Modes cell_bias(const Material *material, const Stage *stage, size_t c,
                       State state[5]) {
    Modes bias = cell_stress(material, &stage->strain[c], &state[4], NULL);
    for (size_t m = 0; m < MODES; m++)
        bias.mode[m] = -bias.mode[m];
    for (size_t k = 0; k < 2; k++) {
        const double sign = k ? -1 : 1;
        Modes strain = stage->strain[c], stress;
        for (size_t m = 0; m < MODES; m++)
            strain.mode[m] += sign * stage->mock[0][c].mode[m];
        const Modes change = stress_change(
            material, &strain, &stage->mock[1][c], state + 2 * k, &stress);
        for (size_t m = 0; m < MODES; m++)
            bias.mode[m] += (stress.mode[m] + sign * change.mode[m]) / 2;
    }
    return bias;
}

bool gap_bias(const Fit *fit, double *bias, Error *err) {
    const Dataset *x = fit->x;
    Pool pool = {0};
    State *state = POOL_NEW(&pool, 5 * x->cells, State);
    Modes *modes = POOL_NEW(&pool, x->cells, Modes);
    const bool ok = pool_ok(&pool, err);
    for (size_t k = 0; ok && k < fit->terms; k++) {
        const Stage *stage = fit->term[k].stage;
        for (size_t c = 0; c < x->cells; c++)
            modes[c] = stage->live[c]
                           ? cell_bias(&fit->material, stage, c, state + 5 * c)
                           : (Modes){{0}};
        virtual_work(&x->fields, &x->grid->lattice, modes,
                     bias + k * fit->rows);
    }
    pool_free(&pool);
    return ok;
}

static void unshare(const Fit *fit, double *gap) {
    for (size_t r = 0; fit->x->shared > 0 && r < fit->x->fields.interior; r++)
        discount(gap + r, fit->rows, fit->sharing, fit->terms);
}

static void solve_terms(const Fit *fit, double *gap,
                        void (*solve)(const Envelope *, double *)) {
    for (size_t k = 0; k < fit->terms; k++, gap += fit->rows)
        if (fit->term[k].stage->fitted)
            solve(&fit->term[k].L, gap);
        else
            memset(gap, 0, fit->rows * sizeof *gap);
}

void gap_whiten(const Fit *fit, double *gap) {
    solve_terms(fit, gap, envelope_forward);
    unshare(fit, gap);
    for (size_t k = 0; k <= fit->x->forces; k++)
        discount(gap, 1, fit->nuisance + k * fit->size, fit->size);
}

void gap_whiten_transposed(const Fit *fit, double *gap) {
    for (size_t k = fit->x->forces + 1; k-- > 0;)
        discount(gap, 1, fit->nuisance + k * fit->size, fit->size);
    unshare(fit, gap);
    solve_terms(fit, gap, envelope_backward);
}
