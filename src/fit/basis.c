#include "fit/basis.h"

#include <math.h>
#include <string.h>

#include "fit/prior.h"
#include "fit/weights.h"

static void hold(Material *m, size_t k, bool held) {
    Parameter *p = &m->parameter[amplitude_at(own_curve(m), k)];
    p->lower = 0;
    p->upper = held ? 0 : INFINITY;
    p->value = held ? 0 : p->value;
}

static void install(Material *m, const Law *law) {
    material_set_curve(m, own_curve(m), law);
}

static bool is_given(const Material *m, const Request *request) {
    return material_has(m, CURVE_DAMAGE) && request->law.terms > 0;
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

static size_t unseen_ramps(const Material *m, Reach reach) {
    size_t count = 0;
    while (m->law[own_curve(m)].basis == BASIS_SPLINE &&
           material_has(m, CURVE_DAMAGE) &&
           count + 2 < m->law[own_curve(m)].terms &&
           m->law[own_curve(m)].scale[count] < 1.5 * reach.foot)
        count++;
    return count;
}

void basis_coarse(Material *m, const Request *request, Basis basis,
                  Reach reach) {
    const bool hardens = material_has(m, CURVE_HARDENING);
    reach.top = fmax(reach.top, 1e-12);
    Law law = is_given(m, request)    ? request->law
              : hardens               ? spline(reach, 3, 0.8)
              : basis == BASIS_SPLINE ? spline(reach, 7, 0.67)
                                      : exponentials(reach.top);
    for (size_t k = 0; k < law.terms; k++)
        law.amplitude[k] =
            !hardens && request->sum == SUM_EXACTLY && k + 1 == law.terms;
    install(m, &law);
    for (size_t k = 0; !is_given(m, request) && k < law.terms; k++)
        hold(m, k,
             law.basis == BASIS_SPLINE
                 ? k < unseen_ramps(m, reach)
                 : k < RESERVE || octave[k] != floor(octave[k]));
    material_update(m);
}

void basis_follow(Material *m, const Law *law) {
    const double *knot = m->law[own_curve(m)].scale;
    for (size_t k = 0; k < m->law[own_curve(m)].terms; k++) {
        Parameter *p = &m->parameter[amplitude_at(own_curve(m), k)];
        if (p->upper > 0)
            p->value = m->law[own_curve(m)].basis != BASIS_SPLINE
                           ? law->amplitude[k]
                           : law_damage(law, knot[k]) -
                                 law_damage(law, k ? knot[k - 1] : 0);
    }
    material_update(m);
}

static void drop_knots(Law *law, double below) {
    size_t first = 0;
    while (first + 5 < law->terms && law->scale[first] < below)
        first++;
    law->terms -= first;
    memmove(law->scale, law->scale + first, law->terms * sizeof *law->scale);
}

void basis_refine(Material *m, const Request *request, Reach reach) {
    const bool hardens = material_has(m, CURVE_HARDENING);
    reach.top = fmax(reach.top, reach.most / 8);
    if (material_is_linear(m) || is_given(m, request) || reach.top == 0)
        return;
    if (m->law[own_curve(m)].basis == BASIS_SPLINE) {
        const Law coarse = m->law[own_curve(m)];
        Law fine = hardens ? spline(reach, 12, 0.8) : spline(reach, 24, 0.67);
        drop_knots(&fine, hardens ? 0 : 2 * reach.foot);
        install(m, &fine);
        basis_follow(m, &coarse);
    }
    for (size_t k = 0; k < m->law[own_curve(m)].terms; k++)
        hold(m, k, false);
    material_update(m);
}

Bounds basis_bounds(const Fit *fit, Reach reach, bool cautious, size_t held) {
    Bounds bounds = fit_bounds(fit, reach.most, cautious);
    for (size_t q = 0; q < fit->unknowns; q++)
        if (fit->unknown[q] >= CONSTANTS && fit->unknown[q] < CONSTANTS + held)
            bounds.upper[q] = bounds.lower[q];
    return bounds;
}

static size_t most_held(const Prior *prior, const Quadratic *data, Reach reach,
                        double loss, double *change) {
    const Fit *fit = prior->fit;
    const Law *law = &fit->material.law[CURVE_DAMAGE];
    const size_t most = law->basis == BASIS_SPLINE ? law->terms - 4 : RESERVE;
    double best = INFINITY, sum = 0;
    size_t chosen = 0;
    for (size_t held = 0; held <= most && sum <= best + 4 * loss + 10; held++) {
        const Bounds bounds = basis_bounds(fit, reach, true, held);
        Quadratic chi2 = *data;
        double tried[DENSE_MAX];
        sum = prior_minimise_afresh(prior, &chi2, &bounds, tried);
        best = fmin(best, sum);
        if (sum < best + loss) {
            chosen = held;
            memcpy(change, tried, fit->unknowns * sizeof *change);
        }
    }
    return chosen;
}

bool basis_least_damage(Fit *fit, Reach reach, double loss, Error *err) {
    Material *m = &fit->material, moved;
    if (!material_has(m, CURVE_DAMAGE) || is_given(m, fit->x->request))
        return true;
    if (!fit_weigh(fit, err) || !fit_linearise(fit, err))
        return false;
    double change[DENSE_MAX] = {0};
    const Prior prior = prior_of_descent(fit, reach.top);
    const size_t held = most_held(&prior, &fit->chi2, reach, loss, change);
    if (fit_moved(fit, change, 1, &moved))
        *m = moved;
    for (size_t k = 0; k < held; k++)
        hold(m, k, true);
    material_update(m);
    return true;
}

size_t basis_loosen(Material *m, const Request *request, Reach reach) {
    size_t held = 0;
    if (!material_has(m, CURVE_DAMAGE) || is_given(m, request))
        return 0;
    while (held < m->law[own_curve(m)].terms &&
           m->parameter[amplitude_at(own_curve(m), held)].upper == 0)
        held++;
    if (m->law[own_curve(m)].basis == BASIS_SPLINE) {
        for (size_t k = 0; k < held; k++)
            hold(m, k, false);
        return held;
    }
    const double size =
        2.5 * fmax(law_damage(&m->law[own_curve(m)], reach.top), 0.05);
    for (size_t k = held < RESERVE ? held : RESERVE - 1;
         k < m->law[own_curve(m)].terms; k++)
        m->parameter[amplitude_at(own_curve(m), k)] = (Parameter){
            NULL,       "an amplitude", m->law[own_curve(m)].amplitude[k],
            -10 * size, INFINITY,       size,
            NAN};
    return 0;
}

size_t basis_likely_threshold(const Fit *fit, const Quadratic *chi2,
                              Reach reach) {
    const Material *m = &fit->material;
    const Prior prior = prior_of(fit, reach.top);
    double change[DENSE_MAX];
    return m->law[own_curve(m)].basis != BASIS_SPLINE ||
                   is_given(m, fit->x->request)
               ? 0
               : most_held(&prior, chi2, reach, 9, change);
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
