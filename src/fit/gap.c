#include "fit/gap.h"

#include <math.h>
#include <string.h>

void fit_states(const Fit *fit, State *before) {
    const size_t cells = fit->x->cells;
    for (size_t k = 0; k < fit->terms; k++) {
        const Term *term = &fit->term[k];
        State *after = before + (k + 1) * cells;
        memcpy(after, after - cells, cells * sizeof *after);
        for (size_t c = 0; c < cells; c++)
            if (term->stage->live[c])
                cell_stress(&fit->material, &term->strain[c], &after[c], NULL);
    }
}

static double external_work(const Stage *stage, const VirtualField *field) {
    return field->kind == FIELD_SECTION ? stage->force[field->force] : 0;
}

void anchor_work(const Fit *fit, size_t k, const Modes *stress, double *work) {
    const Term *term = &fit->term[k];
    double scale = 0;
    virtual_work(&fit->x->fields, &fit->x->grid->lattice, stress, work);
    for (size_t c = 0; c < fit->x->cells; c++) {
        const double *a = stress[c].mode, *b = term->stress[c];
        scale += a[XX] * b[XX] + a[YY] * b[YY] + a[XY] * b[XY];
    }
    for (size_t r = 0; r < fit->rows; r++)
        work[r] -= scale * term->imbalance[r];
}

static void note_imbalance(const Fit *fit, const Term *term,
                           const Modes *stress, const double *gap) {
    double power = 1e-300;
    for (size_t c = 0; c < fit->x->cells; c++)
        power += dot(stress[c].mode, stress[c].mode, 3);
    for (size_t k = 0; k < 3 * fit->x->cells; k++)
        term->stress[k / 3][k % 3] = stress[k / 3].mode[k % 3] / power;
    memcpy(term->imbalance, gap, fit->rows * sizeof *gap);
}

bool gap_at(const Fit *fit, const Material *material, Strains at, double *gap,
            Error *err) {
    const Dataset *x = fit->x;
    Pool pool = {0};
    State *state = POOL_NEW(&pool, x->cells, State);
    Modes *stress = POOL_NEW(&pool, x->cells, Modes);
    const bool ok = pool_ok(&pool, err);
    for (size_t k = 0; ok && k < fit->terms; k++, gap += fit->rows) {
        const Stage *stage = fit->term[k].stage;
        const Modes *strain =
            at == AT_FILTERED ? fit->term[k].strain : fit->term[k].anchor;
        for (size_t c = 0; c < x->cells; c++)
            stress[c] = stage->live[c]
                            ? cell_stress(material, &strain[c], &state[c], NULL)
                            : (Modes){{0}};
        if (at == AT_ANCHOR)
            anchor_work(fit, k, stress, gap);
        else
            virtual_work(&x->fields, &x->grid->lattice, stress, gap);
        for (size_t r = x->fields.interior; r < fit->rows; r++)
            gap[r] -= external_work(stage, &x->fields.field[r]);
        if (at == AT_NEW_ANCHOR)
            note_imbalance(fit, &fit->term[k], stress, gap);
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

typedef struct {
    Disturbance by;
    const Modes
        *pattern; /* if not NULL, that strain times a power of the level */
    size_t power;
} Change;

static Modes cell_change(const Material *material, const Term *term, size_t c,
                         Change how, State state[2]) {
    const Stage *stage = term->stage;
    Modes change = how.pattern              ? how.pattern[c]
                   : how.by == BY_DEPARTURE ? stage->departure[c]
                   : how.by == BY_RIPPLE    ? stage->ripple[c]
                                            : stage->mock[0][c];
    for (size_t m = 0; how.by >= BY_MOCK && m < MODES; m++)
        change.mode[m] += stage->mock[1][c].mode[m];
    for (size_t m = 0; how.pattern && m < MODES; m++)
        change.mode[m] *=
            how.power > 1 ? stage->level * stage->level : stage->level;
    if (how.by == BY_MOCK_FORGOTTEN)
        state[1] = state[0];
    return stress_change(material, &term->strain[c], &change, state,
                         &(Modes){{0}});
}

static bool gap_changed(const Fit *fit, Change how, double *change,
                        Error *err) {
    const Dataset *x = fit->x;
    Pool pool = {0};
    State *state = POOL_NEW(&pool, 2 * x->cells, State);
    Modes *modes = POOL_NEW(&pool, x->cells, Modes);
    const bool ok = pool_ok(&pool, err);
    for (size_t k = 0; ok && k < fit->terms; k++) {
        const Term *term = &fit->term[k];
        for (size_t c = 0; c < x->cells; c++)
            modes[c] = term->stage->live[c] ? cell_change(&fit->material, term,
                                                          c, how, state + 2 * c)
                                            : (Modes){{0}};
        virtual_work(&x->fields, &x->grid->lattice, modes,
                     change + k * fit->rows);
    }
    pool_free(&pool);
    return ok;
}

bool gap_disturbed(const Fit *fit, Disturbance by, double *change, Error *err) {
    return gap_changed(fit, (Change){.by = by}, change, err);
}

bool gap_of_pattern(const Fit *fit, const Modes *pattern, size_t power,
                    double *change, Error *err) {
    return gap_changed(fit, (Change){BY_DEPARTURE, pattern, power}, change,
                       err);
}

static Modes cell_bias(const Material *material, const Term *term, size_t c,
                       State state[5]) {
    const Stage *stage = term->stage;
    Modes bias = cell_stress(material, &term->strain[c], &state[4], NULL);
    for (size_t m = 0; m < MODES; m++)
        bias.mode[m] = -bias.mode[m];
    for (size_t k = 0; k < 2; k++) {
        const double sign = k ? -1 : 1;
        Modes strain = term->strain[c], stress;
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
        const Term *term = &fit->term[k];
        for (size_t c = 0; c < x->cells; c++)
            modes[c] = term->stage->live[c]
                           ? cell_bias(&fit->material, term, c, state + 5 * c)
                           : (Modes){{0}};
        virtual_work(&x->fields, &x->grid->lattice, modes,
                     bias + k * fit->rows);
    }
    pool_free(&pool);
    return ok;
}
