#include "fit/fit.h"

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

static void choose_terms(Fit *fit, size_t most) {
    const Dataset *x = fit->x;
    Pool *pool = &fit->pool;
    size_t fitted = 0;
    for (size_t s = 0; s < x->stages; s++)
        fitted += x->stage[s].fitted;
    const size_t stride = most < fitted ? (fitted + most - 1) / most : 1;
    const size_t *first = lay_envelope(x, pool);
    fit->term = POOL_NEW(pool, x->stages, Term);
    for (size_t s = 0; !pool->failed && s < x->stages; s++)
        if (x->stage[s].span.turns || (x->stages - 1 - s) % stride == 0 ||
            (most > 1 && s == x->stages / 12)) { /* one is early, and elastic */
            fit->skipped += !x->stage[s].fitted;
            fit->term[fit->terms++] =
                (Term){&x->stage[s],
                       envelope_new(pool, fit->rows, first),
                       0,
                       x->stage[s].strain,
                       POOL_NEW(pool, x->cells, Modes),
                       pool_alloc(pool, x->cells, sizeof(double[3])),
                       POOL_NEW(pool, fit->rows, double)};
        }
}

static void count_nuisances(Fit *fit) {
    const Dataset *x = fit->x;
    const size_t fitted = fit->terms - fit->skipped,
                 full = fit->kind == FIT_FULL;
    const size_t bands = (fit->rows - x->fields.interior) / 2;
    const size_t count[FAULTS] = {
        1,
        x->forces,
        x->forces,
        x->forces * (fitted < MOST_READINGS ? fitted : MOST_READINGS),
        bands,
        bands,
        full * x->patterns.patches[0].count,
        full * x->patterns.patches[1].count,
        full * BOWS * (fitted > 1 ? 2 : 1)};
    for (Fault f = 0; f < FAULTS; f++)
        fit->first[f + 1] = fit->first[f] + count[f];
    fit->nuisances = matrix_round(fit->first[FAULTS]);
}

static void set_known_variances(Fit *fit) {
    const Dataset *x = fit->x;
    const VirtualField *pair = x->fields.field + x->fields.interior;
    for (size_t j = 0; j < fit->nuisances; j++)
        fit->known[j] = j < fit->first[FAULT_ZERO] || j >= fit->first[FAULTS];
    for (size_t k = 0; k < x->forces; k++)
        fit->known[fit->first[FAULT_ZERO] + k] = pow(x->tuning->zero, 2);
    for (size_t j = fit->first[FAULT_FORCE]; j < fit->first[FAULT_SECTION]; j++)
        fit->known[j] = pow(x->tuning->load_cell, 2);
    for (size_t r = 0; r < fit->rows - x->fields.interior; r++)
        fit->known[fit->first[r % 2 ? FAULT_SIDE : FAULT_SECTION] + r / 2] =
            pow(pair[r].doubt, 2);
}

static void allocate(Fit *fit) {
    const Dataset *x = fit->x;
    Pool *pool = &fit->pool;
    const size_t fitted = fit->terms - fit->skipped,
                 waves = fit->kind == FIT_FULL ? x->patterns.long_waves : 0;
    const size_t columns = matrix_round(fit->nuisances + DENSE_MAX + 3);
    fit->gap = POOL_NEW(pool, fit->size, double);
    fit->offset = POOL_NEW(pool, fit->size, double);
    fit->bias = POOL_NEW(pool, fit->size, double);
    fit->nuisance = POOL_NEW(pool, columns, double);
    fit->known = POOL_NEW(pool, columns, double);
    fit->X = matrix_new(pool, fitted * (fit->rows + waves), columns);
    fit->R = matrix_new(pool, columns, columns);
    fit->waves = matrix_new(pool, waves, fit->rows);
    fit->turns = matrix_new(pool, TURNS, fitted);
    for (size_t s = 0; s < (size_t)TIMES * WAVELENGTHS; s++)
        fit->stratum[s / WAVELENGTHS][s % WAVELENGTHS] =
            (Stratum){1, 1, .gram = matrix_new(pool, columns, columns)};
}

double fit_fault_limit(const Fit *fit, Fault fault) {
    const Tuning *t = fit->x->tuning;
    /* Faults of the force must not take the place of a curve: neither in a
       guess, nor in a uniform bar, whose force is that very curve. */
    if ((fit->kind == FIT_PLAIN && fault <= FAULT_FORCE) ||
        ((fault == FAULT_CURVATURE || fault == FAULT_FORCE) &&
         fit->x->uniform && !material_is_linear(&fit->material)))
        return t->load_cell;
    return fault == FAULT_BOWING  ? t->most_bowing * fit->x->strain
           : fault <= FAULT_FORCE ? t->discrepancy
                                  : t->most_uneven;
}

/* A uniform strain says nothing of the modulus across it, which would wander. */
static void expect_balance(Fit *fit) {
    const Tuning *t = fit->x->tuning;
    Parameter *ratio = material_parameter(&fit->material, "e2");
    if (ratio && fit->x->uniform) {
        ratio->usual = 0;
        ratio->size = t->idle_ratio;
    }
}

bool fit_open(Fit *fit, const Dataset *x, const Material *material, size_t most,
              FitKind kind, Error *err) {
    *fit = (Fit){.x = x,
                 .material = *material,
                 .rows = x->fields.count,
                 .to_beat = INFINITY,
                 .kind = kind};
    expect_balance(fit);
    choose_terms(fit, most);
    fit->size = fit->terms * fit->rows;
    count_nuisances(fit);
    allocate(fit);
    if (!pool_ok(&fit->pool, err))
        return false;
    set_known_variances(fit);
    for (Fault f = FAULT_ZERO; f < FAULTS; f++)
        fit->variance[f] = pow(fit_fault_limit(fit, f) / 10, 2);
    return true;
}

void fit_close(Fit *fit) {
    pool_free(&fit->pool);
    fit->pool = (Pool){0};
}

void fit_inherit(Fit *fit, const Fit *other) {
    const size_t bows = fit->first[FAULTS] - fit->first[FAULT_BOWING];
    memcpy(fit->variance, other->variance, sizeof fit->variance);
    if (bows == other->first[FAULTS] - other->first[FAULT_BOWING])
        memcpy(fit->nuisance + fit->first[FAULT_BOWING],
               other->nuisance + other->first[FAULT_BOWING],
               bows * sizeof(double));
    for (size_t s = 0; s < (size_t)TIMES * WAVELENGTHS; s++)
        fit->stratum[s / WAVELENGTHS][s % WAVELENGTHS].variance =
            other->stratum[s / WAVELENGTHS][s % WAVELENGTHS].variance;
}

Matrix fit_block(const Fit *fit, Matrix X, size_t k) {
    const size_t height = fit->rows + fit->waves.rows;
    return matrix_rows(X, k * height, height);
}

void fit_set_column(const Fit *fit, Matrix X, size_t column,
                    const double *gap) {
    for (size_t k = fit->skipped; k < fit->terms; k++) {
        const Matrix block = fit_block(fit, X, k - fit->skipped);
        for (size_t r = 0; r < fit->rows; r++)
            matrix_row(block, r)[column] = gap[k * fit->rows + r];
    }
}
