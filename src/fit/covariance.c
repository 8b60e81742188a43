#include "fit/covariance.h"

#include <math.h>
#include <string.h>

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
    const size_t along = field->direction;
    const double sign = along ? 1 : -1;
    for (size_t j = box.j, k = 0; j < box.j + box.nj; j++)
        for (size_t i = box.i; i < box.i + box.ni; i++, k++) {
            const Slopes *slopes = &w->slopes[i + w->x->grid->lattice.nx * j];
            const double(*T)[GRADIENTS] = slopes->tangent.entry,
                  *g = field->g[k];
            const Modes strain = virtual_strain(field, k);
            Modes stress;
            for (size_t n = 0; n < GRADIENTS; n++)
                stress.mode[n] = g[along] * T[along][n] +
                                 g[!along] * (T[XY][n] + sign * T[SPIN][n]);
            hourglass_stress(&slopes->secant, &strain, &stress);
            cell_scatter(&stress, f->a + place_in(f->outer, i, j), f->outer.ni);
        }
}

static void multiply_by_covariance(const Weighing *w, Footprint *f) {
    const Lattice *l = &w->x->grid->lattice;
    const size_t size = 2 * f->outer.ni * f->outer.nj;
    for (size_t k = 0; k < size; k++)
        f->Ca[k] = w->variance * f->a[k];
    noise_multiply(&w->x->noise, l, f->outer, f->Ca, w->work);
    for (size_t j = f->inner.j; j < f->inner.j + f->inner.nj; j++) {
        const size_t start = place_in(f->outer, f->inner.i, j);
        const double *error =
            w->term->stage->grid_error + f->inner.i + (l->nx + 1) * j;
        for (size_t k = 0; k < 2 * f->inner.ni; k++)
            f->Ca[start + k] += error[k / 2] * error[k / 2] * f->a[start + k];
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
    double sum[4] = {0};
    for (size_t row = j; ni > 0 && row < j + nj; row++) {
        const double *a = f->a + place_in(f->outer, i, row);
        const double *b = g->Ca + place_in(g->outer, i, row);
        size_t k = 0;
        for (; k + 4 <= 2 * ni; k += 4)
            for (size_t q = 0; q < 4; q++)
                sum[q] += a[k + q] * b[k + q];
        for (; k < 2 * ni; k++)
            sum[k % 2] += a[k] * b[k];
    }
    return sum[0] + sum[1] + sum[2] + sum[3];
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
        strain[count] =
            virtual_strain(&fields->field[r], place_in(box, i, j) / 2);
        strain[count++].mode[SPIN] = 0;
        for (size_t k = 0; k < count; k++)
            S->row[r][row[k] - S->first[r]] +=
                variance * dot(strain[k].mode, strain[count - 1].mode, MODES);
    }
}

static void take_slopes(const Weighing *w, const Fit *fit,
                        const State *before) {
    for (size_t c = 0; c < w->x->cells; c++) {
        const Modes *strain = &w->term->strain[c];
        Slopes *s = &w->slopes[c];
        State state = before[c];
        if (!w->term->stage->live[c])
            continue;
        w->stress[c] = cell_stress(&fit->material, strain, &state, &s->secant);
        s->tangent =
            cell_tangent(&fit->material, strain, &before[c], &w->stress[c]);
    }
}

static void factor_covariance(const Weighing *w) {
    const Dataset *x = w->x;
    const Envelope *S = &w->term->L;
    const Stage *stage = w->term->stage;
    for (size_t r = 0; r < S->size; r++)
        for (size_t q = S->first[r]; q <= r; q++)
            S->row[r][q - S->first[r]] =
                covariance(&w->footprint[q], &w->footprint[r]);
    const double unknown = 10 * cells_rms(w->stress, stage->live, x->cells);
    for (size_t e = 0; e < x->grid->elements; e++)
        if (!stage->live[x->grid->cell[e]])
            add_lost(w, x->grid->cell[e], unknown * unknown);
    for (size_t r = x->fields.interior; r < S->size; r++) {
        const VirtualField *f = &x->fields.field[r];
        S->row[r][r] +=
            pow(x->tuning->rim_change * f->doubt * stage->force[f->force], 2);
    }
    envelope_factor(S);
}

bool weighing_open(Weighing *w, const Fit *fit, size_t k, const State *before,
                   Error *err) {
    const Dataset *x = fit->x;
    *w = (Weighing){.x = x, .term = &fit->term[k], .before = before};
    w->slopes = POOL_NEW(&w->pool, x->cells, Slopes);
    w->stress = POOL_NEW(&w->pool, x->cells, Modes);
    w->footprint = POOL_NEW(&w->pool, fit->rows, Footprint);
    w->work = POOL_NEW(&w->pool, 2 * x->sites, double);
    w->variance = w->term->stage->variance + UNSHARED * x->shared;
    if (!pool_ok(&w->pool, err))
        return false;
    take_slopes(w, fit, before);
    if (!make_footprints(w, err))
        return false;
    factor_covariance(w);
    return true;
}

void weighing_move_anchor(const Weighing *w, double *gap) {
    const Modes *from = w->term->strain;
    Modes *to = w->term->anchor;
    const Lattice *l = &w->x->grid->lattice;
    envelope_forward(&w->term->L, gap);
    envelope_backward(&w->term->L, gap);
    memset(w->work, 0, 2 * w->x->sites * sizeof *w->work);
    for (size_t r = 0; r < w->term->L.size; r++) {
        const Box box = w->footprint[r].outer;
        const double *Ca = w->footprint[r].Ca, mu = gap[r];
        for (size_t j = box.j; j < box.j + box.nj; j++)
            for (size_t k = 0; k < 2 * box.ni; k++)
                w->work[2 * (box.i + (l->nx + 1) * j) + k] -= mu * *Ca++;
    }
    cells_strain(l, w->work, w->term->stage->live, to);
    for (size_t c = 0; c < w->x->cells; c++)
        for (size_t m = 0; m < MODES; m++)
            to[c].mode[m] += from[c].mode[m];
}

void weighing_follow_anchor(const Weighing *w, const Material *material) {
    for (size_t c = 0; c < w->x->cells; c++) {
        const Modes *anchor = &w->term->anchor[c];
        State state = w->before[c];
        if (!w->term->stage->live[c])
            continue;
        const Modes stress = cell_stress(material, anchor, &state, NULL);
        w->slopes[c].tangent =
            cell_tangent(material, anchor, &w->before[c], &stress);
    }
    for (size_t r = 0; r < w->term->L.size; r++) {
        Footprint *f = &w->footprint[r];
        memset(f->a, 0, 2 * f->outer.ni * f->outer.nj * sizeof *f->a);
        trace(w, &w->x->fields.field[r], f);
    }
}

void weighing_displace(const Weighing *w, size_t r, Matrix patterns,
                       double *gaps) {
    const Footprint *f = &w->footprint[r];
    const size_t row = w->x->grid->lattice.nx + 1;
    memset(gaps, 0, patterns.width * sizeof *gaps);
    for (size_t j = f->inner.j; j < f->inner.j + f->inner.nj; j++)
        matrix_combine(
            gaps, 1, f->a + place_in(f->outer, f->inner.i, j), 1,
            matrix_rows(patterns, 2 * (f->inner.i + row * j), 2 * f->inner.ni));
}
