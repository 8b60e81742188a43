#include "fit/basis.h"

#include <math.h>
#include <string.h>

#include "fit/likelihood.h"
#include "fit/prior.h"

static void hold(Material *m, size_t k, bool held) {
    Parameter *p = &m->parameter[amplitude_at(CURVE_DAMAGE, k)];
    p->lower = held || !material_recovers(m) ? 0 : -p->size;
    p->upper = held ? 0 : INFINITY;
    p->value = held ? 0 : p->value;
}

static bool is_chosen(const Fit *fit) {
    return material_has(&fit->material, CURVE_DAMAGE) &&
           fit->x->request->law.terms == 0;
}

static const double octave[] = {-4, -3, -2.5, -2, -1.5, -1, -0.5, 0, 0.5, 1, 2};
enum { SCALES = sizeof octave / sizeof *octave, RESERVE = 3 };

static Law exponentials(double top) {
    const double digit = pow(10, floor(log10(top)) - 1);
    Law law = {BASIS_EXPONENTIAL, SCALES, {0}, {0}};
    for (size_t k = 0; k < SCALES; k++)
        law.scale[k] = digit * round(top / digit) * exp2(octave[k]);
    return law;
}

static Law spline(Reach reach, size_t pieces, double grading) {
    Law law = {.basis = BASIS_SPLINE};
    for (size_t k = 1; k <= pieces; k++) {
        const double x = (double)k / (double)pieces;
        law.scale[law.terms++] = reach.top * x * (1 + grading * (x - 1));
    }
    if (reach.most > 1.25 * reach.top)
        law.scale[law.terms++] = reach.most;
    else
        law.scale[law.terms - 1] = fmax(reach.most, reach.top);
    return law;
}

Law basis_of_damage(const Request *request, Basis basis, Reach reach) {
    reach.top = fmax(reach.top, 1e-12);
    Law law = request->law.terms      ? request->law
              : basis == BASIS_SPLINE ? spline(reach, 7, 0.67)
                                      : exponentials(reach.top);
    memset(law.amplitude, 0, sizeof law.amplitude);
    return law;
}

void basis_coarse(Fit *fit, Basis basis) {
    Material *m = &fit->material;
    Reach reach = fit->reach[CURVE_DAMAGE];
    Law law = basis_of_damage(fit->x->request, basis, reach);
    law.amplitude[law.terms - 1] = fit->x->request->sum == SUM_EXACTLY;
    if (material_has(m, CURVE_DAMAGE))
        material_set_curve(m, CURVE_DAMAGE, &law);
    for (size_t k = 0; is_chosen(fit) && k < law.terms; k++)
        hold(m, k,
             basis == BASIS_SPLINE
                 ? k + 2 < law.terms && law.scale[k] < 1.5 * reach.foot
                 : k < RESERVE || octave[k] != floor(octave[k]));
    reach.top = fmax(reach.top, 1e-12);
    law = spline(reach, 3, 0.8);
    if (material_has(m, CURVE_HARDENING))
        material_set_curve(m, CURVE_HARDENING, &law);
    material_update(m);
}

void basis_follow(Material *m, CurveKind kind, const Law *law) {
    const double *knot = m->law[kind].scale;
    for (size_t k = 0; k < m->law[kind].terms; k++) {
        Parameter *p = &m->parameter[amplitude_at(kind, k)];
        if (p->upper > 0)
            p->value = m->law[kind].basis != BASIS_SPLINE
                           ? law->amplitude[k]
                           : law_damage(law, knot[k]) -
                                 law_damage(law, k ? knot[k - 1] : 0);
    }
    material_update(m);
}

void basis_renew(Fit *fit, Basis basis) {
    const Material before = fit->material;
    basis_coarse(fit, basis);
    for (CurveKind kind = 0; kind < CURVE_KINDS; kind++)
        if (before.law[kind].terms > 0 &&
            before.law[kind].basis <= fit->material.law[kind].basis)
            basis_follow(&fit->material, kind, &before.law[kind]);
}

static void drop_knots(Law *law, double below) {
    size_t first = 0;
    while (first + 5 < law->terms && law->scale[first] < below)
        first++;
    law->terms -= first;
    memmove(law->scale, law->scale + first, law->terms * sizeof *law->scale);
}

static void refine_spline(Material *m, CurveKind kind, Reach reach) {
    const Law coarse = m->law[kind];
    reach.top = fmax(reach.top, reach.most / 8);
    Law fine = material_has(m, CURVE_HARDENING) ? spline(reach, 12, 0.8)
                                                : spline(reach, 24, 0.67);
    if (reach.top == 0 || coarse.basis != BASIS_SPLINE)
        return;
    drop_knots(&fine, kind == CURVE_HARDENING ? 0 : 2 * reach.foot);
    material_set_curve(m, kind, &fine);
    basis_follow(m, kind, &coarse);
}

void basis_refine(Fit *fit) {
    Material *m = &fit->material;
    for (CurveKind kind = !is_chosen(fit); kind < CURVE_KINDS; kind++)
        refine_spline(m, kind, fit->reach[kind]);
    for (size_t k = 0; is_chosen(fit) && k < m->law[CURVE_DAMAGE].terms; k++)
        hold(m, k, false);
    material_update(m);
}

Bounds basis_bounds(const Fit *fit, bool cautious, size_t held) {
    Bounds bounds = fit_bounds(fit, cautious);
    for (size_t q = 0; q < fit->unknowns; q++)
        if (fit->unknown[q] >= CONSTANTS && fit->unknown[q] < CONSTANTS + held)
            bounds.upper[q] = bounds.lower[q];
    return bounds;
}

static size_t most_held(const Prior *prior, const Quadratic *data, double loss,
                        double *change) {
    const Fit *fit = prior->fit;
    const Law *law = &fit->material.law[CURVE_DAMAGE];
    const size_t most =
        law->basis == BASIS_SPLINE ? law->terms - 4 : RESERVE + 2;
    double best = INFINITY, sum = 0;
    size_t chosen = 0;
    for (size_t held = 0; held <= most && sum <= best + 4 * loss + 10; held++) {
        const Bounds bounds = basis_bounds(fit, true, held);
        Quadratic chi2 = *data;
        double tried[DENSE_MAX];
        sum = prior_minimise_afresh(prior, &chi2, &bounds, tried);
        best = fmin(best, sum);
        if (sum < best + (law->basis == BASIS_SPLINE || held <= RESERVE
                              ? loss
                              : loss / 2)) {
            chosen = held;
            memcpy(change, tried, fit->unknowns * sizeof *change);
        }
    }
    return chosen;
}

bool basis_least_damage(Fit *fit, Error *err) {
    Material *m = &fit->material, moved;
    if (!is_chosen(fit) || !material_damages(m))
        return true;
    if (!fit_evaluate(fit, err))
        return false;
    double change[DENSE_MAX] = {0};
    const Prior prior = prior_of(fit);
    /* a spline's new corner is charged for by the prior */
    const double loss = fit->x->tuning->least_damage / (prior.joints ? 2 : 1);
    const size_t held = most_held(&prior, &fit->chi2, loss, change);
    likelihood_follow(fit, change);
    if (fit_moved(fit, change, 1, &moved))
        *m = moved;
    for (size_t k = 0; k < held; k++)
        hold(m, k, true);
    material_update(m);
    return true;
}

static void free_either_way(Fit *fit, size_t first) {
    Material *m = &fit->material;
    const Law *law = &m->law[CURVE_DAMAGE];
    const double size =
        fit->x->tuning->freedom *
        fmax(law_damage(law, fit->reach[CURVE_DAMAGE].top), 0.05);
    for (size_t k = first; k < law->terms; k++)
        m->parameter[amplitude_at(CURVE_DAMAGE, k)] = (Parameter){
            NULL, "an amplitude", law->amplitude[k], -10 * size, INFINITY, size,
            NAN,  false};
}

static void add_exponentials(Fit *fit) {
    const Law more = exponentials(fmax(fit->reach[CURVE_DAMAGE].top, 1e-12));
    Law law = fit->material.law[CURVE_DAMAGE];
    const size_t given = law.terms;
    if (law.basis != BASIS_EXPONENTIAL || given + SCALES > LAW_MAX_TERMS ||
        fit->unknowns + SCALES >= DENSE_MAX)
        return;
    for (size_t k = RESERVE - 1; k < SCALES; k++, law.terms++) {
        law.scale[law.terms] = more.scale[k];
        law.amplitude[law.terms] = 0;
    }
    material_set_curve(&fit->material, CURVE_DAMAGE, &law);
    free_either_way(fit, given);
}

size_t basis_loosen(Fit *fit) {
    Material *m = &fit->material;
    size_t held = 0;
    if (!is_chosen(fit)) {
        add_exponentials(fit);
        return 0;
    }
    while (held < m->law[CURVE_DAMAGE].terms &&
           m->parameter[amplitude_at(CURVE_DAMAGE, held)].upper == 0)
        held++;
    if (m->law[CURVE_DAMAGE].basis == BASIS_SPLINE) {
        for (size_t k = 0; k < held; k++)
            hold(m, k, false);
        return held;
    }
    free_either_way(fit, held < RESERVE ? held : RESERVE - 1);
    return 0;
}

size_t basis_likely_threshold(const Fit *fit, const Quadratic *chi2) {
    const Prior prior = prior_of(fit);
    double change[DENSE_MAX];
    return is_chosen(fit) &&
                   fit->material.law[CURVE_DAMAGE].basis == BASIS_SPLINE
               ? most_held(&prior, chi2, fit->x->tuning->least_damage, change)
               : 0;
}

static double slope_of(const Law *law, size_t k) {
    return law->amplitude[k] / (law->scale[k] - (k ? law->scale[k - 1] : 0));
}

double basis_error(const Law *law, double history) {
    size_t k = 0;
    while (k + 1 < law->terms && law->scale[k] < history)
        k++;
    if (law->basis != BASIS_SPLINE || law->terms < 3)
        return 0;
    const size_t before = k ? k - 1 : 0, after = k + 1 < law->terms ? k + 1 : k;
    return fabs(slope_of(law, after) - slope_of(law, before)) /
           (double)(after - before) *
           (law->scale[k] - (k ? law->scale[k - 1] : 0)) / 8;
}
