#include "fit/descent.h"

#include <math.h>
#include <string.h>

#include "fit/prior.h"
#include "fit/weights.h"

bool fit_reach(const Fit *fit, Reach *reach, Error *err) {
    const Dataset *x = fit->x;
    const size_t n = x->grid->elements;
    Pool pool = {0};
    State *state = POOL_NEW(&pool, n, State);
    double *history = POOL_NEW(&pool, n, double);
    const bool ok = pool_ok(&pool, err);
    const Term *first = fit->term;
    while (!first->stage->fitted)
        first++;
    for (const Stage *s = x->stage; ok && s < x->stage + x->stages; s++) {
        for (size_t e = 0; e < n; e++) {
            if (s->live[x->grid->cell[e]])
                cell_stress(&fit->material, &s->strain[x->grid->cell[e]],
                            &state[e], NULL);
            history[e] =
                state_read(&state[e]).history[own_curve(&fit->material)];
        }
        if (s <= first->stage)
            reach->foot = quantile(history, n, 0.01);
    }
    reach->top = ok ? quantile(history, n, 0.99) : 0;
    reach->most = ok ? quantile(history, n, 1) : 0;
    pool_free(&pool);
    return ok;
}

static void bound_damage(const Fit *fit, double most, bool cautious,
                         Bounds *bounds) {
    const Law *law = &fit->material.law[CURVE_DAMAGE];
    const SumRule sum = fit->x->request->sum;
    double left = 1;
    for (size_t k = 0; k < law->terms; k++)
        left -=
            law->amplitude[k] * (sum == SUM_FREE ? law_trial(law, k, most) : 1);
    for (size_t q = 0; q < fit->unknowns; q++)
        if (fit->unknown[q] >= CONSTANTS)
            bounds->weight[q] =
                sum == SUM_FREE
                    ? law_trial(law, fit->unknown[q] - CONSTANTS, most)
                    : 1;
    bounds->rule = sum == SUM_FREE ? SUM_AT_MOST : sum;
    bounds->total =
        sum == SUM_FREE ? fmax((left - 1e-3) * (cautious ? 0.8 : 1), 0) : left;
}

Bounds fit_bounds(const Fit *fit, double most, bool cautious) {
    Bounds bounds = {.rule = SUM_FREE};
    for (size_t q = 0; q < fit->unknowns; q++) {
        const Parameter *p = &fit->material.parameter[fit->unknown[q]];
        const double stride = cautious && fit->unknown[q] < CONSTANTS
                                  ? fmin(fmax(p->size / 3, 0.3), 0.7)
                                  : INFINITY;
        bounds.lower[q] = fmax(p->lower - p->value, -stride);
        bounds.upper[q] = fmin(p->upper - p->value, stride);
    }
    if (material_has(&fit->material, CURVE_DAMAGE))
        bound_damage(fit, most, cautious, &bounds);
    return bounds;
}

bool fit_moved(const Fit *fit, const double *change, double share,
               Material *moved) {
    *moved = fit->material;
    for (size_t q = 0; q < fit->unknowns; q++) {
        Parameter *p = &moved->parameter[fit->unknown[q]];
        p->value = fmax(fmin(p->value + share * change[q], p->upper), p->lower);
    }
    return material_update(moved);
}

static double propose(const Fit *fit, Reach reach, double *change) {
    const Prior prior = prior_of_descent(fit, reach.top);
    const Bounds bounds = fit_bounds(fit, reach.most, true);
    Quadratic chi2 = fit->chi2;
    memset(change, 0, fit->unknowns * sizeof *change);
    const double before = chi2.at_zero + prior_cost(&prior, change);
    return before - prior_minimise(&prior, &chi2, &bounds, change);
}

static bool search_line(Fit *fit, const double *change, bool *moved,
                        Error *err) {
    double *r = fit->J + (fit->unknowns + 1) * fit->size; /* a spare column */
    *moved = false;
    for (int half = 0; half < 5 && !*moved; half++) {
        Material trial;
        if (!fit_moved(fit, change, ldexp(1, -half), &trial))
            continue;
        if (!fit_residual(fit, &trial, r, err))
            return false;
        *moved = dot(r, r, fit->size) < fit->chi2.at_zero + 5;
        if (*moved)
            fit->material = trial;
    }
    return true;
}

static double enough(const Fit *fit, double tolerance) {
    const double chi2 = fit->chi2.at_zero, excess = chi2 - (double)fit->size;
    return fmin(tolerance * fmax(1, excess / 300), 0.02 * chi2 + 1e-12);
}

static bool descend_round(Fit *fit, Reach reach, double tolerance, Error *err) {
    double change[DENSE_MAX];
    for (size_t step = 0; step < 3; step++) {
        const double gain = propose(fit, reach, change);
        bool moved = false;
        if (gain > enough(fit, tolerance) &&
            !search_line(fit, change, &moved, err))
            return false;
        fit->settled = step == 0 && !moved;
        if (!moved || gain < 0.1 * fit->chi2.at_zero || step == 2)
            break;
        if (!fit_linearise(fit, err))
            return false;
    }
    return true;
}

bool fit_descend(Fit *fit, size_t rounds, double tolerance, Error *err) {
    Material best = fit->material;
    double least = INFINITY;
    Reach reach;
    if (!fit_reach(fit, &reach, err))
        return false;
    fit->settled = false;
    for (size_t round = 0;; round++) {
        if (!fit_weigh(fit, err) || !fit_linearise(fit, err))
            return false;
        if (!(fit->chi2.at_zero < 1.01 * least + 10)) {
            const bool last = round >= rounds;
            for (size_t k = 0; k < PARAMETERS; k++) {
                double *value = &fit->material.parameter[k].value;
                *value += (last ? 1 : 0.5) * (best.parameter[k].value - *value);
            }
            material_update(&fit->material);
            if (last)
                return fit_weigh(fit, err) && fit_linearise(fit, err);
            continue;
        }
        best = fit->material;
        least = fit->chi2.at_zero;
        if (round >= rounds)
            return true;
        if (!descend_round(fit, reach, tolerance, err))
            return false;
        if (fit->settled)
            return true;
    }
}
