#include "verdict/prediction.h"

#include <math.h>
#include <stdio.h>

#include "fit/nuisance.h"

bool prediction_hold(Rival *held, const Contest *contest, Error *err) {
    const Dataset *x = contest->x;
    Material m = *x->request->held;
    Fit *fit = &held->fit;
    material_hold_all_but_scale(&m);
    if (x->forces == 0)
        parameter_hold(material_parameter(&m, "e1"), log(m.moduli.e1));
    if (!fit_open(fit, x, &m, SIZE_MAX, FIT_FULL, err) ||
        !fit_reach(fit, err) || !fit_match_forces(fit, err))
        return false;
    fit->follows_bias = !material_is_linear(&m);
    return rival_settle(held, 8, 0.5, err);
}

/* What the outline leaves unknown of the sections, and the load cell of itself. */
static double doubt_of_scale(const Dataset *x) {
    double least = INFINITY;
    for (size_t r = x->fields.interior; r < x->fields.count; r += 2)
        least = fmin(least, x->fields.field[r].doubt);
    return hypot(x->scale_doubt, least);
}

/* Returns whether every force is within what may be allowed. */
static bool compare_forces(Prediction *p, const Fit *fit) {
    const Dataset *x = fit->x;
    bool within = true;
    p->scale = x->request->held->moduli.e1 / fit->material.moduli.e1;
    p->forces = 0;
    for (size_t k = 0; k < (fit->terms - fit->skipped) * x->forces; k++) {
        const size_t force = k % x->forces;
        const double measured =
            fit->term[fit->skipped + k / x->forces].stage->force[force] /
            x->peak[force];
        const double miss = fabs(
            p->scale * (measured - nuisances_force(fit, k / x->forces, force)) -
            measured);
        p->forces = fmax(p->forces, miss);
        within &= miss <= x->tuning->discrepancy +
                              2 * doubt_of_scale(x) * fabs(measured);
    }
    return within;
}

static bool compare_steps(Prediction *p, const Finding *f, const Rival *best) {
    const Dataset *x = best->fit.x;
    const Diagnosis *d = &best->diagnosis;
    const double share = 2 * doubt_of_scale(x) + d->bowing + d->missed;
    bool within = true;
    for (size_t force = 0; force < x->forces; force++) {
        const double peak = fabs(x->peak[force] * x->newtons[force]),
                     least = x->tuning->discrepancy + fabs(d->zero[force]);
        for (const StepState *s = f->states + f->first; s < f->states + f->end;
             s++) {
            const double miss =
                fabs(s->force_computed[force] - s->force[force]);
            p->forces = fmax(p->forces, miss / peak);
            within &= !(miss > least * peak + share * fabs(s->force[force]));
        }
    }
    return within;
}

static bool find_beyond(Prediction *p, Finding *f, const Dataset *x,
                        size_t steps, Notes *notes, Error *err) {
    const size_t n = x->grid->elements;
    const double top = x->request->held_to;
    size_t first = steps, worst = 0;
    double at[2];
    p->beyond = top > 0 ? POOL_NEW(&f->pool, steps, double) : NULL;
    for (size_t k = 0; p->beyond && k < steps * n; k++) {
        p->beyond[k / n] += (f->history[k] > top) / (double)n;
        first = first == steps && p->beyond[k / n] > 2 * x->tuning->mention
                    ? k / n
                    : first;
        worst = f->history[k] > f->history[worst] ? k : worst;
    }
    grid_centre(x->grid, worst % n, at);
    if (first < steps)
        notes_add(
            notes,
            "From step %zu the test leaves the strains at which the material "
            "was measured, which end at %.3g. By the last step %.0f%% of the "
            "elements have, and the strain is %.3g near (%.4g, %.4g).",
            first + 1, top, 100 * p->beyond[steps - 1], f->history[worst],
            at[0], at[1]);
    return pool_ok(&f->pool, err);
}

static Verdict say(const Prediction *p, const Selection *c, bool fields,
                   bool forces) {
    const Material *best = &c->contest->best->fit.material;
    char miss[120] = "";
    if (!isnan(p->forces))
        snprintf(miss, sizeof miss,
                 " It misses the force by up to %.1f%% of its peak; its "
                 "stresses are %.1f%% too %s.",
                 100 * p->forces, 100 * fabs(p->scale - 1),
                 p->scale > 1 ? "high" : "low");
    if (p->explains)
        return verdict_say(
            VERDICT_IDENTIFIED,
            c->telling ? "Trust it for tests like these two, over the "
                         "strains that they reached."
                       : "But so would almost any material: give the forces.",
            "The material explains the fields%s. It leaves %.1f "
            "times the noise, or %.1f%% of the stress.%s",
            isnan(p->forces) ? "" : " and the forces", p->misfit,
            100 * p->fields, miss);
    return verdict_say(VERDICT_MODEL_MISFIT,
                       "Check the thickness, the width and the angle; and "
                       "compare dimi identify on this test.",
                       "The material does not explain the %s. It leaves %.1f "
                       "times the noise, and its stresses differ in shape by "
                       "up to %.0f%% from those of the likeliest rival, %s.%s",
                       fields   ? "forces"
                       : forces ? "fields"
                                : "fields or the forces",
                       p->misfit, 100 * p->distance,
                       material_words(best->type, best->symmetry).text, miss);
}

static void trace_curves(Finding *f, const Fit *fit) {
    const Material *m = &f->material;
    const Reach reach = fit->reach[CURVE_DAMAGE];
    Constant c[CONSTANTS];
    for (size_t k = material_constants(m, c); k-- > 0;)
        f->limits[k][0] = f->limits[k][1] = c[k].value;
    f->criterion = m->criterion;
    f->law = material_damages(m) ? m->law[CURVE_DAMAGE] : (Law){0};
    f->range[0] = reach.foot;
    f->range[1] = reach.top;
    f->range[2] = reach.most;
    curve_trace(f->curve, &f->law, reach.most);
}

bool prediction_record(Finding *f, const Rival *held, const Selection *c,
                       size_t steps, Notes *notes, Error *err) {
    const Dataset *x = held->fit.x;
    const Rival *best = c->contest->best;
    Prediction *p = f->prediction = POOL_NEW(&f->pool, 1, Prediction);
    if (!pool_ok(&f->pool, err))
        return false;
    *p = (Prediction){.misfit = held->diagnosis.misfit,
                      .fields = held->diagnosis.fields,
                      .forces = NAN,
                      .scale = NAN};
    if (!materials_distance(x, &held->fit.material, &best->fit.material,
                            &p->distance, err) ||
        !find_beyond(p, f, x, steps, notes, err))
        return false;
    Rival apart = *held;
    apart.diagnosis.forces = 0;
    /* fields that tell no materials apart cannot prefer a rival */
    const bool beaten = c->telling &&
                        held->cost > best->cost + x->tuning->margin &&
                        p->distance > 2 * x->tuning->alike;
    const bool fields = rival_is_close(&apart) && !beaten;
    bool forces = x->forces == 0 || compare_forces(p, &held->fit);
    forces &= compare_steps(p, f, best);
    p->explains = fields && forces;
    if (p->explains && !c->telling)
        notes_add(notes, "The strain is too nearly uniform, for its noise, to "
                         "tell one material from another: give the forces.");
    if (x->forces && best->diagnosis.bowing > x->tuning->alike)
        notes_add(notes,
                  "About %.0f%% of the strain seems to be motion out of plane. "
                  "The computed forces include it, and the material was "
                  "excused that much.",
                  100 * best->diagnosis.bowing);
    trace_curves(f, &held->fit);
    f->verdict = say(p, c, fields, forces);
    return true;
}
