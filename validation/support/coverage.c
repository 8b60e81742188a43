#include "validation/support/coverage.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "materials/extension.h"
#include "output/digest.h"

static double top_plastic_strain(const Finding *f, size_t elements) {
    double *sorted = study_alloc(elements, sizeof *sorted);
    memcpy(sorted, f->states[f->end - 1].plastic, elements * sizeof *sorted);
    const double top = quantile(sorted, elements, 0.99);
    free(sorted);
    return top;
}

CurveKind curve_scored(const Material *m) {
    return material_has(m, CURVE_HARDENING) && !material_damages(m)
               ? CURVE_HARDENING
               : CURVE_DAMAGE;
}

static void score_curve(Score *score, const Finding *f, const Material *truth) {
    const bool hardens = curve_scored(truth) == CURVE_HARDENING,
               recovers = material_recovers(truth);
    const CurvePoint *curve = recovers  ? f->stress_strain
                              : hardens ? f->hardening
                                        : f->curve;
    const double unit =
        (hardens || recovers) && !f->forces ? truth->moduli.e1 : 1;
    CurvePoint stress[CURVE_POINTS];
    size_t points = 0;
    curve_of_stress(stress, truth, curve[CURVE_POINTS - 1].strain, NULL);
    for (const CurvePoint *p = curve + 1;
         p < curve + CURVE_POINTS && p->strain <= score->top; p++, points++) {
        const double value =
            (recovers ? stress[p - curve].value
                      : material_curve(truth, curve_scored(truth), p->strain)) /
            unit;
        const double size = hardens || recovers ? value : 1;
        score->held[HELD_CURVE] += value >= p->lower && value <= p->upper;
        score->error = fmax(score->error, fabs(p->value - value) / size);
        score->width = fmax(score->width, (p->upper - p->lower) / size);
    }
    score->held[HELD_CURVE] /= (double)points;
}

static bool within(double value, double lower, double upper) {
    return value >= lower && value <= upper;
}

static void score_moduli(Score *score, const Finding *f,
                         const Material *truth) {
    const Moduli m = moduli_canonical(truth->moduli);
    const double(*l)[2] = f->limits;
    const double unit = f->forces ? 1 : m.e1;
    const bool orthotropic = !material_is_isotropic_in_stiffness(truth);
    const double angle =
        m.angle + M_PI * round((f->material.moduli.angle - m.angle) / M_PI);
    double held = f->forces && within(m.e1, l[C_E1][0], l[C_E1][1]);
    if (orthotropic)
        held += within(m.e2 / unit, l[C_E2][0], l[C_E2][1]) +
                within(m.g12 / unit, l[C_G12][0], l[C_G12][1]) +
                within(angle, l[C_ANGLE][0], l[C_ANGLE][1]);
    score->held[HELD_NU] = within(m.nu12, l[C_NU12][0], l[C_NU12][1]);
    Constant c[CONSTANTS];
    const size_t count = material_constants(truth, c);
    for (size_t k = MODULI; material_is_like(&f->material, truth) && k < count;
         k++)
        held += within(c[k].value, l[k][0], l[k][1]);
    score->held[HELD_MODULI] =
        held / ((f->forces > 0) + 3 * orthotropic + (double)(count - MODULI));
    score->modulus_error = fabs(f->material.moduli.e1 * unit / m.e1 - 1);
}

Score score_of(const Finding *f, const Material *truth, size_t elements) {
    const bool damages = material_damages(truth);
    Score score = {.top = f->range[1]};
    score.right =
        material_is_like(&f->material, truth) &&
        f->verdict.kind == (damages ? VERDICT_IDENTIFIED : VERDICT_NO_DAMAGE);
    if (material_has(&f->material, CURVE_HARDENING) && !damages)
        score.top = top_plastic_strain(f, elements);
    if (f->material.type == truth->type)
        score_curve(&score, f, truth);
    score_moduli(&score, f, truth);
    return score;
}

Score score_summary(const Score *scores, size_t count, size_t *right) {
    double *column = study_alloc(4 * count, sizeof *column);
    Score all = {0};
    *right = 0;
    for (size_t k = 0; k < count; k++) {
        for (size_t kind = 0; kind < HELD_KINDS; kind++)
            all.held[kind] += scores[k].held[kind] / (double)count;
        column[k] = scores[k].error;
        column[count + k] = scores[k].width;
        column[2 * count + k] = scores[k].top;
        column[3 * count + k] = scores[k].modulus_error;
        *right += scores[k].right;
    }
    all.error = median(column, count);
    all.width = median(column + count, count);
    all.top = median(column + 2 * count, count);
    all.modulus_error = median(column + 3 * count, count);
    free(column);
    return all;
}

typedef struct {
    double e, nu;
} Axial;

static Axial pulled_along_y(Moduli m) {
    const double c2 = pow(sin(m.angle), 2), s2 = 1 - c2;
    const double e = 1 / (c2 * c2 / m.e1 + s2 * s2 / m.e2 +
                          (1 / m.g12 - 2 * m.nu12 / m.e1) * s2 * c2);
    return (Axial){e, e * (m.nu12 / m.e1 * (c2 * c2 + s2 * s2) -
                           (1 / m.e1 + 1 / m.e2 - 1 / m.g12) * s2 * c2)};
}

/* A weave's axes may be named either way round. */
static void judge_moduli(Judged *o, const Finding *f, Moduli truth) {
    const Axial found = pulled_along_y(f->material.moduli),
                right = pulled_along_y(truth);
    const bool swapped = f->material.symmetry == SYMMETRY_ORTHOTROPIC &&
                         fabs(sin(f->material.moduli.angle)) < M_SQRT1_2;
    const size_t constant[2] = {swapped ? C_E1 : C_E2, C_G12};
    const double value[2] = {truth.e2, truth.g12};
    o->axial_error = fabs(found.e / right.e - 1);
    o->nu_error = fabs(found.nu - right.nu);
    for (size_t k = 0; k < 2; k++) {
        const double *limits = f->limits[constant[k]];
        o->determined[k] = f->determined[constant[k]];
        o->missed[k] =
            o->determined[k] && !within(value[k], limits[0], limits[1]);
    }
}

static double unevenness_of(const Record *record) {
    const size_t n = record->series->grid->elements;
    double sum = 0, squares = 0;
    for (size_t e = 0; e < n; e++) {
        sum += record->thickness[e];
        squares += record->thickness[e] * record->thickness[e];
    }
    return sqrt(fmax((double)n * squares / (sum * sum) - 1, 0));
}

Judged judge(const Trial *trial, const Record *record, unsigned long seed) {
    const Material *truth = &trial->experiment.material;
    Finding *f = trial_find(trial, record, seed);
    Judged o = {.score = score_of(f, truth, record->series->grid->elements),
                .verdict = f->verdict.kind,
                .established = digest_of(f).established,
                .typed = f->material.type == truth->type,
                .damage_error =
                    law_error(&f->law, &truth->law[CURVE_DAMAGE], f->range[1]),
                .unevenness = f->unevenness,
                .true_unevenness = unevenness_of(record)};
    o.named = material_is_like(&f->material, truth);
    judge_moduli(&o, f, truth->moduli);
    finding_free(f);
    return o;
}

void judge_seeds(const Trial *trial, unsigned long first_seed, size_t seeds,
                 Judged *outcomes) {
    Record *common = trial->experiment.scatter > 0 ? NULL : trial_solve(trial);
#pragma omp parallel for schedule(dynamic) if (seeds > 1)
    for (size_t k = 0; k < seeds; k++) {
        Trial own = *trial;
        own.experiment.seed = first_seed + k;
        Record *record = common ? NULL : trial_solve(&own);
        outcomes[k] = judge(&own, common ? common : record, first_seed + k);
        record_free(record);
    }
    record_free(common);
}
