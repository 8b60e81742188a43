#include "fit/weights.h"

#include <math.h>
#include <string.h>

#include "balance/sections.h"
#include "core/parallel.h"

typedef struct {
    Stiffness tangent, secant;
} Slopes;

typedef struct {
    Box inner, outer; /* of sites: where a is not zero, and where Ca is not */
    double *a, *Ca;   /* both laid out over the outer box */
} Footprint;

typedef struct {
    const Dataset *x;
    Term *term;
    Slopes *slopes;
    Modes *stress;
    Footprint *footprint;
    double variance, *work;
    Pool pool;
} Weighing;

static Box grown(Box box, size_t reach, const Lattice *l) {
    const size_t i = box.i > reach ? box.i - reach : 0;
    const size_t j = box.j > reach ? box.j - reach : 0;
    const size_t right = box.i + box.ni + reach,
                 bottom = box.j + box.nj + reach;
    return (Box){i, j, (right < l->nx ? right : l->nx) + 1 - i,
                 (bottom < l->ny ? bottom : l->ny) + 1 - j};
}

static size_t place_in(Box box, size_t i, size_t j) {
    return 2 * (i - box.i + box.ni * (j - box.j));
}

static void trace(const Weighing *w, const VirtualField *field, Footprint *f) {
    const Box box = field->box;
    for (size_t j = box.j, k = 0; j < box.j + box.nj; j++)
        for (size_t i = box.i; i < box.i + box.ni; i++, k++) {
            const Slopes *slopes = &w->slopes[i + w->x->grid->lattice.nx * j];
            const Modes strain = virtual_strain(field, k);
            Modes stress = {{0}};
            for (size_t m = 0; m < 3; m++)
                for (size_t n = 0; n < 3; n++)
                    stress.mode[n] +=
                        strain.mode[m] * slopes->tangent.entry[m][n];
            hourglass_stress(&slopes->secant, &strain, &stress);
            cell_scatter(&stress, f->a + place_in(f->outer, i, j), f->outer.ni);
        }
}

static void multiply_by_covariance(const Weighing *w, Footprint *f) {
    const Lattice *l = &w->x->grid->lattice;
    const size_t size = 2 * f->outer.ni * f->outer.nj;
    const double speckle = pow(w->term->stage->speckle, 2);
    for (size_t k = 0; k < size; k++)
        f->Ca[k] = w->variance * f->a[k];
    noise_multiply(&w->x->noise, l, f->outer, f->Ca, w->work);
    for (size_t j = f->inner.j; j < f->inner.j + f->inner.nj; j++) {
        const size_t start = place_in(f->outer, f->inner.i, j);
        const double *error =
            w->term->stage->grid_error + f->inner.i + (l->nx + 1) * j;
        for (size_t k = 0; k < 2 * f->inner.ni; k++)
            f->Ca[start + k] +=
                (error[k / 2] * error[k / 2] + speckle) * f->a[start + k];
    }
}

static bool make_footprints(Weighing *w, Error *err) {
    const Dataset *x = w->x;
    const Lattice *l = &x->grid->lattice;
    for (size_t r = 0; r < x->fields.count; r++) {
        const VirtualField *field = &x->fields.field[r];
        Footprint *f = &w->footprint[r];
        f->inner = grown(field->box, 0, l);
        f->outer = grown(field->box, x->noise.acf.reach, l);
        f->a = POOL_NEW(&w->pool, 4 * f->outer.ni * f->outer.nj, double);
        if (!pool_ok(&w->pool, err))
            return false;
        f->Ca = f->a + 2 * f->outer.ni * f->outer.nj;
        trace(w, field, f);
        multiply_by_covariance(w, f);
    }
    return true;
}

static size_t overlap(size_t a, size_t na, size_t b, size_t nb, size_t *from) {
    const size_t to = a + na < b + nb ? a + na : b + nb;
    *from = a > b ? a : b;
    return to > *from ? to - *from : 0;
}

static double covariance(const Footprint *f, const Footprint *g) {
    size_t i, j;
    const size_t ni =
        overlap(f->inner.i, f->inner.ni, g->outer.i, g->outer.ni, &i);
    const size_t nj =
        overlap(f->inner.j, f->inner.nj, g->outer.j, g->outer.nj, &j);
    double sum[2] = {0, 0};
    for (size_t row = j; ni > 0 && row < j + nj; row++) {
        const double *a = f->a + place_in(f->outer, i, row);
        const double *b = g->Ca + place_in(g->outer, i, row);
        for (size_t k = 0; k < 2 * ni; k += 2) {
            sum[0] += a[k] * b[k];
            sum[1] += a[k + 1] * b[k + 1];
        }
    }
    return sum[0] + sum[1];
}

static void add_lost(const Weighing *w, size_t cell, double variance) {
    const VirtualFields *fields = &w->x->fields;
    const Envelope *S = &w->term->L;
    const size_t nx = w->x->grid->lattice.nx, i = cell % nx, j = cell / nx;
    enum { MOST = 32 + 4 * MOST_BANDS };
    size_t row[MOST], count = 0;
    Modes strain[MOST];
    for (size_t r = 0; r < fields->count && count < MOST; r++) {
        const Box box = fields->field[r].box;
        if (i - box.i >= box.ni || j - box.j >= box.nj)
            continue;
        row[count] = r;
        strain[count++] =
            virtual_strain(&fields->field[r], place_in(box, i, j) / 2);
        for (size_t k = 0; k < count; k++)
            S->row[r][row[k] - S->first[r]] +=
                variance * dot(strain[k].mode, strain[count - 1].mode, MODES);
    }
}

static void add_forces(const Weighing *w, double repeats) {
    const VirtualFields *fields = &w->x->fields;
    const Stage *stage = w->term->stage;
    for (size_t r = fields->interior; r < fields->count; r++) {
        const VirtualField *f = &fields->field[r];
        const double scale = repeats * pow(stage->force[f->force], 2);
        const double common = stage->force_variance[f->force] -
                              scale / sections_weight(fields, f->force);
        double *row = w->term->L.row[r];
        w->term->edge_noise[r - fields->interior] = row[r];
        row[r] += scale * f->doubt * f->doubt;
        for (size_t q = fields->interior; q <= r; q++)
            if (f->kind == FIELD_SECTION &&
                is_section(&fields->field[q], f->force))
                row[q] += common;
    }
}

static void factor_covariance(const Weighing *w, double repeats) {
    const Dataset *x = w->x;
    const Envelope *S = &w->term->L;
    const bool *live = w->term->stage->live;
    for (size_t r = 0; r < S->size; r++)
        for (size_t q = S->first[r]; q <= r; q++)
            S->row[r][q - S->first[r]] =
                covariance(&w->footprint[q], &w->footprint[r]);
    const double unknown = 10 * cells_rms(w->stress, live, x->cells);
    for (size_t e = 0; e < x->grid->elements; e++)
        if (!live[x->grid->cell[e]])
            add_lost(w, x->grid->cell[e], unknown * unknown);
    add_forces(w, repeats);
    envelope_factor(S);
}

static void move_anchor(const Weighing *w, const double *gap, double *mu) {
    const Lattice *l = &w->x->grid->lattice;
    const Stage *stage = w->term->stage;
    memcpy(mu, gap, w->term->L.size * sizeof *mu);
    envelope_forward(&w->term->L, mu);
    envelope_backward(&w->term->L, mu);
    memset(w->work, 0, 2 * w->x->sites * sizeof *w->work);
    for (size_t r = 0; r < w->term->L.size; r++) {
        const Box box = w->footprint[r].outer;
        const double *Ca = w->footprint[r].Ca;
        for (size_t j = box.j; j < box.j + box.nj; j++)
            for (size_t k = 0; k < 2 * box.ni; k++)
                w->work[2 * (box.i + (l->nx + 1) * j) + k] -= mu[r] * *Ca++;
    }
    cells_strain(l, w->work, stage->live, w->term->anchor);
    for (size_t c = 0; c < w->x->cells; c++)
        for (size_t m = 0; m < MODES; m++)
            w->term->anchor[c].mode[m] += stage->strain[c].mode[m];
}

typedef struct {
    Fit *fit;
    State *before; /* [term * cells + cell] */
} History;

static void take_slopes(const Weighing *w, const Material *material,
                        const State *before) {
    const Stage *stage = w->term->stage;
    for (size_t c = 0; c < w->x->cells; c++)
        if (stage->live[c]) {
            State state = before[c];
            w->stress[c] = cell_stress(material, &stage->strain[c], &state,
                                       &w->slopes[c].secant);
            w->slopes[c].tangent =
                material_tangent(material, stage->strain[c].mode, &before[c]);
        }
}

static const double unshared = 0.1; /* of the shared noise, for the weights */

static bool weigh_term(void *context, size_t k, Error *err) {
    const History *history = context;
    const Fit *fit = history->fit;
    const Dataset *x = fit->x;
    Weighing w = {.x = x, .term = &fit->term[k]};
    const Stage *stage = w.term->stage;
    if (!stage->fitted) {
        memcpy(w.term->anchor, stage->strain, x->cells * sizeof(Modes));
        return true;
    }
    w.slopes = POOL_NEW(&w.pool, x->cells, Slopes);
    w.stress = POOL_NEW(&w.pool, x->cells, Modes);
    w.footprint = POOL_NEW(&w.pool, fit->rows, Footprint);
    w.work = POOL_NEW(&w.pool, 2 * x->sites, double);
    double *mu = POOL_NEW(&w.pool, fit->rows, double);
    w.variance = stage->variance + unshared * x->shared;
    fit->sharing[k] = sqrt((1 - unshared) * x->shared / w.variance);
    bool ok = pool_ok(&w.pool, err);
    if (ok)
        take_slopes(&w, &fit->material, history->before + k * x->cells);
    ok = ok && make_footprints(&w, err);
    if (ok) {
        factor_covariance(&w, (double)fit->terms);
        move_anchor(&w, fit->gap + k * fit->rows, mu);
    }
    pool_free(&w.pool);
    return ok;
}

static void departure(void *context, const Fit *fit, size_t k, Modes *change) {
    (void)context;
    memcpy(change, fit->term[k].stage->departure,
           fit->x->cells * sizeof *change);
}

static void ripple(void *context, const Fit *fit, size_t k, Modes *change) {
    (void)context;
    memcpy(change, fit->term[k].stage->ripple, fit->x->cells * sizeof *change);
}

static bool first_sweeps(void *context, size_t job, Error *err) {
    const History *history = context;
    const Fit *fit = history->fit;
    const size_t cells = fit->x->cells;
    if (job == 0)
        return gap_disturbed(fit, departure, NULL, fit->offset, err);
    for (size_t k = 0; k < fit->terms; k++)
        memcpy(fit->term[k].anchor, fit->term[k].stage->strain,
               cells * sizeof(Modes));
    fit_states(fit, history->before);
    return gap_of_anchors(fit, &fit->material, fit->gap, err);
}

static bool take_nuisances(const Fit *fit, Error *err) {
    const Dataset *x = fit->x;
    double *work = fit->J;
    memset(fit->nuisance, 0, NUISANCES * fit->size * sizeof *work);
    for (size_t k = !x->ripples; k <= x->forces; k++) {
        if (k == 0 && !gap_disturbed(fit, ripple, NULL, work, err))
            return false;
        for (size_t i = 0; k > 0 && i < fit->size; i++) {
            const VirtualField *f = &x->fields.field[i % fit->rows];
            work[i] = is_section(f, k - 1) ? fit_zero_doubt(fit, k - 1) : 0;
        }
        gap_whiten(fit, work);
        memcpy(fit->nuisance + k * fit->size, work, fit->size * sizeof *work);
    }
    return true;
}

static bool last_sweeps(void *context, size_t job, Error *err) {
    const Fit *fit = context;
    return job ? take_nuisances(fit, err)
               : gap_of_anchors(fit, &fit->material, fit->offset, err);
}

bool fit_weigh(Fit *fit, Error *err) {
    Pool pool = {0};
    History history = {
        fit, POOL_NEW(&pool, (fit->terms + 1) * fit->x->cells, State)};
    bool ok = pool_ok(&pool, err) &&
              parallel_run(first_sweeps, &history, 2, err) &&
              parallel_run(weigh_term, &history, fit->terms, err);
    pool_free(&pool);
    for (size_t i = 0; i < fit->size; i++)
        fit->gap[i] += fit->offset[i] - fit->bias[i];
    ok = ok && parallel_run(last_sweeps, fit, 2, err);
    for (size_t i = 0; i < fit->size; i++)
        fit->offset[i] = fit->gap[i] - fit->offset[i];
    return ok;
}
