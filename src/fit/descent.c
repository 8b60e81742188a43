#include "fit/descent.h"

#include <math.h>
#include <string.h>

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
            history[e] = state[e].history;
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
    const Law *law = &fit->material.law;
    const SumRule sum = fit->x->request->sum;
    double left = 1;
    for (size_t k = 0; k < law->terms; k++)
        left -=
            law->amplitude[k] * (sum == SUM_FREE ? law_trial(law, k, most) : 1);
    for (size_t q = 0; q < fit->unknowns; q++)
        if (fit->unknown[q] >= P_CURVE)
            bounds->weight[q] =
                sum == SUM_FREE
                    ? law_trial(law, fit->unknown[q] - P_CURVE, most)
                    : 1;
    bounds->rule = sum == SUM_FREE ? SUM_AT_MOST : sum;
    bounds->total =
        sum == SUM_FREE ? fmax((left - 1e-3) * (cautious ? 0.8 : 1), 0) : left;
}

Bounds fit_bounds(const Fit *fit, double most, bool cautious) {
    Bounds bounds = {.rule = SUM_FREE};
    for (size_t q = 0; q < fit->unknowns; q++) {
        const Parameter *p = &fit->material.parameter[fit->unknown[q]];
        const double stride = cautious && fit->unknown[q] < P_CURVE
                                  ? fmin(fmax(p->size / 3, 0.3), 0.7)
                                  : INFINITY;
        bounds.lower[q] = fmax(p->lower - p->value, -stride);
        bounds.upper[q] = fmin(p->upper - p->value, stride);
    }
    if (fit->material.type->curve == CURVE_DAMAGE)
        bound_damage(fit, most, cautious, &bounds);
    return bounds;
}

static void add_joint(const Fit *fit, size_t q, double weight,
                      Quadratic *chi2) {
    const Law *law = &fit->material.law;
    const size_t k = fit->unknown[q] - P_CURVE;
    const double last = law->scale[law->terms - 1];
    const double run[2] = {law->scale[k - 1] - (k > 1 ? law->scale[k - 2] : 0),
                           law->scale[k] - law->scale[k - 1]};
    const double before = law->amplitude[k - 1] / run[0];
    const double bend = law->amplitude[k] / run[1] - before;
    const double usual = 0.3 * before + 0.1 * law_damage(law, last) / last +
                         1e-3 * fit->material.parameter[P_CURVE].size / last;
    const double root = sqrt(weight) / hypot(usual, bend / 3);
    double row[DENSE_MAX] = {0};
    row[q - 1] = -root / run[0];
    row[q] = root / run[1];
    row[fit->unknowns] = -root * bend;
    quadratic_add(chi2, row, 1);
}

void fit_add_prior(const Fit *fit, double weight, Quadratic *chi2) {
    for (size_t q = 0; q < fit->unknowns; q++) {
        const Parameter *p = &fit->material.parameter[fit->unknown[q]];
        double row[DENSE_MAX] = {0};
        if (fit->material.law.basis == BASIS_SPLINE && q > 0 &&
            fit->unknown[q - 1] >= P_CURVE)
            add_joint(fit, q, weight, chi2);
        row[q] = sqrt(weight) / p->size;
        if (fit->unknown[q] == P_POISSON)
            row[fit->unknowns] = row[q] * (0.3 - p->value);
        quadratic_add(chi2, row, 1);
    }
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

static double propose(const Fit *fit, double most, double *change) {
    Quadratic chi2 = fit->chi2;
    const Bounds bounds = fit_bounds(fit, most, true);
    Error unused; /* with no minimum in sight, we stay */
    fit_add_prior(fit, fmin(10 * chi2.at_zero / (double)fit->size, 1) + 1e-12,
                  &chi2);
    if (!quadratic_minimise(&chi2, &bounds, change, &unused))
        return 0;
    return chi2.at_zero - quadratic_value(&chi2, change);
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

static bool descend_round(Fit *fit, double most, double tolerance, Error *err) {
    double change[DENSE_MAX];
    for (size_t step = 0; step < 3; step++) {
        const double gain = propose(fit, most, change);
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
        if (!descend_round(fit, reach.most, tolerance, err))
            return false;
        if (fit->settled)
            return true;
    }
}
