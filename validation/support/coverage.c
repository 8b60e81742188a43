#include "validation/support/coverage.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double top_plastic_strain(const Finding *f, size_t elements) {
    double *sorted = study_alloc(elements, sizeof *sorted);
    memcpy(sorted, f->states[f->end - 1].plastic, elements * sizeof *sorted);
    const double top = quantile(sorted, elements, 0.99);
    free(sorted);
    return top;
}

static void score_curve(Score *score, const Finding *f, const Material *truth) {
    const bool hardens = material_has(truth, CURVE_HARDENING);
    const CurvePoint *curve = hardens ? f->hardening : f->curve;
    const double unit = hardens && !f->forces ? truth->moduli.e1 : 1;
    size_t points = 0;
    for (const CurvePoint *p = curve + 1;
         p < curve + CURVE_POINTS && p->strain <= score->top; p++, points++) {
        const double value =
            material_curve(truth, hardens ? CURVE_HARDENING : CURVE_DAMAGE,
                           p->strain) /
            unit;
        const double size = hardens ? value : 1;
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
    const bool orthotropic = truth->symmetry == SYMMETRY_ORTHOTROPIC;
    const double angle =
        m.angle + M_PI * round((f->material.moduli.angle - m.angle) / M_PI);
    double held = f->forces && within(m.e1, l[C_E1][0], l[C_E1][1]);
    if (orthotropic)
        held += within(m.e2 / unit, l[C_E2][0], l[C_E2][1]) +
                within(m.g12 / unit, l[C_G12][0], l[C_G12][1]) +
                within(angle, l[C_ANGLE][0], l[C_ANGLE][1]);
    score->held[HELD_NU] = within(m.nu12, l[C_NU12][0], l[C_NU12][1]);
    score->held[HELD_MODULI] = held / ((f->forces > 0) + 3 * orthotropic);
    score->modulus_error = fabs(f->material.moduli.e1 * unit / m.e1 - 1);
}

Score score_of(const Finding *f, const Material *truth, size_t elements) {
    const bool damages = material_has(truth, CURVE_DAMAGE);
    Score score = {.top = f->range[1]};
    score.right =
        f->material.type == truth->type &&
        f->material.symmetry == truth->symmetry &&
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
