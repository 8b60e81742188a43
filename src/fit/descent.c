#include "fit/descent.h"

#include <math.h>
#include <string.h>

#include "balance/sections.h"
#include "fit/likelihood.h"
#include "fit/linearise.h"
#include "fit/prior.h"
#include "fit/weights.h"

static void advance(const Fit *fit, const Stage *stage, State *state,
                    double *history[CURVE_KINDS]) {
    const Material *m = &fit->material;
    const Grid *grid = fit->x->grid;
    for (size_t e = 0; e < grid->elements; e++) {
        const Modes strain = cell_strain(m, &stage->strain[grid->cell[e]]);
        const double *eps = strain.mode;
        if (!stage->live[grid->cell[e]])
            continue;
        m->respond(m, eps, &state[e], &(Response){0});
        history[CURVE_HARDENING][e] =
            state_read(&state[e]).history[CURVE_HARDENING];
        history[CURVE_DAMAGE][e] =
            material_history(m, eps, &state[e], history[CURVE_DAMAGE][e]);
    }
}

bool fit_reach(Fit *fit, Error *err) {
    const Dataset *x = fit->x;
    const size_t n = x->grid->elements;
    Pool pool = {0};
    State *state = POOL_NEW(&pool, n, State);
    double *sorted = POOL_NEW(&pool, n, double);
    double *history[] = {POOL_NEW(&pool, n, double),
                         POOL_NEW(&pool, n, double)};
    const bool ok = pool_ok(&pool, err);
    for (const Stage *s = x->stage; ok && s < x->stage + x->stages; s++) {
        const bool first = s == fit->term[fit->skipped].stage;
        advance(fit, s, state, history);
        for (CurveKind k = 0;
             k < CURVE_KINDS && (first || s + 1 == x->stage + x->stages); k++) {
            memcpy(sorted, history[k], n * sizeof *sorted);
            fit->reach[k] =
                (Reach){first ? quantile(sorted, n, 0.01) : fit->reach[k].foot,
                        quantile(sorted, n, 0.99), quantile(sorted, n, 1)};
        }
    }
    pool_free(&pool);
    return ok;
}

double fit_force_ratio(const Fit *fit, size_t k) {
    const double gap =
        sections_resultant(&fit->x->fields, 0, fit->gap + k * fit->rows);
    return fabs(1 + gap / fit->term[k].stage->force[0]);
}

bool fit_match_forces(Fit *fit, Error *err) {
    size_t peak = fit->terms - 1;
    if (fit->x->forces == 0)
        return true;
    if (!gap_at(fit, &fit->material, AT_FILTERED, fit->gap, err))
        return false;
    for (size_t k = fit->skipped; k < fit->terms; k++)
        if (fabs(fit->term[k].stage->force[0]) >
            fabs(fit->term[peak].stage->force[0]))
            peak = k;
    const double ratio = fit_force_ratio(fit, peak);
    Parameter *p = material_parameter(&fit->material, "e1");
    if (ratio > 0)
        p->value = fmax(fmin(p->value - log(ratio), p->upper), p->lower);
    material_update(&fit->material);
    return true;
}

static void bound_damage(const Fit *fit, bool cautious, Bounds *bounds) {
    const Law *law = &fit->material.law[CURVE_DAMAGE];
    const SumRule sum = fit->x->request->sum;
    const double most = fit->reach[CURVE_DAMAGE].most;
    double left = 1;
    for (size_t k = 0; k < law->terms; k++)
        left -=
            law->amplitude[k] * (sum == SUM_FREE ? law_trial(law, k, most) : 1);
    for (size_t q = 0; q < fit->unknowns; q++)
        if (fit->unknown[q] - CONSTANTS < LAW_MAX_TERMS)
            bounds->weight[q] =
                sum == SUM_FREE
                    ? law_trial(law, fit->unknown[q] - CONSTANTS, most)
                    : 1;
    bounds->rule = sum == SUM_FREE ? SUM_AT_MOST : sum;
    bounds->total =
        sum == SUM_FREE ? fmax((left - 1e-3) * (cautious ? 0.8 : 1), 0) : left;
}

Bounds fit_bounds(const Fit *fit, bool cautious) {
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
        bound_damage(fit, cautious, &bounds);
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

bool fit_evaluate(Fit *fit, Error *err) {
    if ((fit->follows_bias && !gap_bias(fit, fit->bias, err)) ||
        !fit_weigh(fit, err) || !fit_linearise(fit, err) ||
        !likelihood_estimate(fit, err))
        return false;
    likelihood_evaluate(fit);
    return true;
}

double fit_cost(const Fit *fit) {
    const Prior prior = prior_of(fit);
    return fit->deviance + prior_cost(&prior, (double[DENSE_MAX]){0});
}

static double trust_in_data(const Fit *fit) {
    return 1 / fmin(10 * fit->chi2.at_zero / (double)fit->X.rows + 1e-12, 1);
}

static double propose(const Fit *fit, double *change) {
    const Prior prior = prior_of(fit);
    const Bounds bounds = fit_bounds(fit, true);
    const double trust = trust_in_data(fit);
    Quadratic chi2 = fit->chi2;
    chi2.at_zero *= trust;
    for (size_t q = 0; q < fit->unknowns; q++) {
        chi2.b[q] *= trust;
        for (size_t p = 0; p < fit->unknowns; p++)
            chi2.A.entry[q][p] *= trust;
    }
    memset(change, 0, fit->unknowns * sizeof *change);
    const double before = chi2.at_zero + prior_cost(&prior, change);
    return (before - prior_minimise(&prior, &chi2, &bounds, change)) / trust;
}

/* Halves the change until it goes downhill, or makes it zero. */
static bool search_line(Fit *fit, double *change, Error *err) {
    const Prior prior = prior_of(fit);
    const double trust = trust_in_data(fit);
    const double now =
        fit->chi2.at_zero + prior_cost(&prior, (double[DENSE_MAX]){0}) / trust;
    for (int half = 0; half < 5; half++) {
        Material trial;
        double chi2 = INFINITY;
        if (fit_moved(fit, change, 1, &trial) &&
            !(fit_residual(fit, &trial, fit->gap, err) &&
              likelihood_chi2(fit, fit->gap, &chi2, err)))
            return false;
        if (chi2 + prior_cost(&prior, change) / trust < now + 1) {
            fit->material = trial;
            return true;
        }
        for (size_t q = 0; q < fit->unknowns; q++)
            change[q] *= half < 4 ? 0.5 : 0;
    }
    return true;
}

static void step_back(Material *m, const Material *before, double share) {
    for (size_t k = 0; k < PARAMETERS; k++)
        m->parameter[k].value +=
            share * (before->parameter[k].value - m->parameter[k].value);
    material_update(m);
}

bool fit_descend(Fit *fit, size_t rounds, double tolerance, Error *err) {
    double change[DENSE_MAX], last = INFINITY;
    Material before = fit->material;
    for (size_t round = 0;; round++) {

        if (!fit_evaluate(fit, err))
            return false;
        const double cost = fit_cost(fit), gain = propose(fit, change);
        const double enough =
            fmax(fmin(tolerance, 0.02 * fit->chi2.at_zero + 1e-12),
                 (cost - gain - fit->to_beat) / 10);
        if (cost - gain > last + fit->x->tuning->margin && round <= rounds) {
            step_back(&fit->material, &before, round < rounds ? 0.5 : 1);
            continue;
        }
        fit->settled =
            gain <= enough || (cost > last - enough && gain < 10 * enough);
        if (fit->settled || round >= rounds)
            break;
        before = fit->material;
        last = cost;
        if (!search_line(fit, change, err))
            return false;
        likelihood_follow(fit, change);
    }
    likelihood_follow(fit, (double[DENSE_MAX]){0});
    return true;
}
