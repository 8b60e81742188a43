#include "verdict/screen.h"

#include <math.h>
#include <string.h>

#include "fit/basis.h"
#include "fit/gap.h"

static Material first_material(const Dataset *x, const MaterialType *type,
                               Symmetry symmetry, Moduli moduli) {
    const Request *request = x->request;
    Material m =
        material_new(type, symmetry, moduli, request->criterion, NULL, 1e-3);
    if (x->forces == 0)
        parameter_hold(material_parameter(&m, "e1"), 0);
    if (!request->find_nu)
        parameter_hold(material_parameter(&m, "nu12"), request->criterion.nu);
    if (request->angle_given && symmetry == SYMMETRY_ORTHOTROPIC)
        parameter_hold(material_parameter(&m, "angle"), request->angle);
    material_update(&m);
    return m;
}

static const Rival *elastic_rival(const Contest *c, Symmetry symmetry) {
    for (const Rival *r = c->rival; r < c->rival + c->count; r++)
        if (material_is_linear(&r->fit.material) &&
            r->fit.material.symmetry == symmetry)
            return r;
    return NULL;
}

enum { SCREENED_STAGES = 3 };

static bool try_guess(Fit *fit, Material *m, size_t rounds, double *cost,
                      Error *err) {
    fit->material = *m;
    *cost = INFINITY;
    memset(fit->nuisance, 0, fit->nuisances * sizeof *fit->nuisance);
    if (!material_update(&fit->material))
        return true;
    if (!fit_descend(fit, rounds, 3, err))
        return false;
    *cost = fit_cost(fit) +
            (material_bound(&fit->material) ? fit->x->tuning->margin : 0);
    *m = fit->material;
    return true;
}
static bool match_both_ends(Fit *fit, double top, Error *err) {
    const Material start = fit->material;
    for (size_t round = 0; round < 6; round++) {
        fit->material = start;
        material_guess(&fit->material, 0, top);
        material_update(&fit->material);
        if (!fit_match_forces(fit, err) ||
            !gap_at(fit, &fit->material, AT_FILTERED, fit->gap, err))
            return false;
        top *= fmin(fmax(fit_force_ratio(fit, fit->skipped), 0.5), 2);
    }
    return true;
}

static bool try_guesses(Fit *fit, double top, Error *err) {
    enum { MOST = 16, FINALISTS = 3 };
    const Material start = fit->material;
    Material guess[MOST], best = start;
    double cost[MOST], sorted[MOST], least = INFINITY;
    size_t n = 0;
    for (; n < MOST && material_guess(&fit->material, n, top);
         n++, fit->material = start) {
        material_update(&fit->material);
        if (!fit_match_forces(fit, err))
            return false;
        guess[n] = best = fit->material;
    }
    if (n < MOST && fit->x->forces && material_has(&start, CURVE_HARDENING)) {
        fit->material = start;
        if (!match_both_ends(fit, top, err))
            return false;
        guess[n++] = fit->material;
    }
    for (size_t k = 0; k < n; k++) {
        if (!try_guess(fit, &guess[k], 1, &cost[k], err))
            return false;
        sorted[k] = cost[k];
    }
    const double bar = quantile(
        sorted, n, fmin((FINALISTS - 1.0) / fmax((double)n - 1, 1), 0.5));
    for (size_t k = 0; k < n; k++) {
        Material further = guess[k];
        double then = INFINITY;
        if (cost[k] <= bar && !try_guess(fit, &further, 3, &then, err))
            return false;
        guess[k] = then < cost[k] ? further : guess[k];
        cost[k] = fmin(then, cost[k]);

        best = cost[k] < least - 1 ? guess[k] : best;
        least = cost[k] < least - 1 ? cost[k] : least;
    }
    fit->material = best;
    return true;
}

static bool guess(Fit *fit, Error *err) {
    const bool linear =
        material_is_linear(&fit->material); /* one load is enough */
    Fit brief;
    const bool ok =
        fit_open(&brief, fit->x, &fit->material, linear ? 1 : SCREENED_STAGES,
                 linear && fit->x->uniform ? FIT_FULL : FIT_PLAIN, err) &&
        fit_reach(&brief, err) &&
        try_guesses(&brief, fmax(fit->reach[CURVE_DAMAGE].top, 1e-5), err);
    fit->material = brief.material;
    fit_close(&brief);
    return ok;
}

/* A shear, and so the scales of its law, depend on the axes just chosen. */
static bool follow_axes(Fit *fit, Basis basis, Error *err) {
    const Law law = fit->material.law[CURVE_DAMAGE];
    if (!fit_reach(fit, err))
        return false;
    if (material_driver(&fit->material).in_shear) {
        basis_coarse(fit, basis);
        basis_follow(&fit->material, CURVE_DAMAGE, &law);
    }
    return true;
}

static const Rival *best_contained(const Contest *c, const Material *m) {
    const Rival *best = NULL;
    for (const Rival *r = c->rival; r + 1 < c->rival + c->count; r++)
        if (material_contains(m, &r->fit.material) &&
            r->fit.material.type == m->type && (!best || r->cost < best->cost))
            best = r;
    return best && rival_damages(best) && rival_is_sane(best) &&
                   (best->fit.material.symmetry == m->symmetry ||
                    best->cost < elastic_rival(c, m->symmetry)->cost)
               ? best
               : NULL;
}

static void inherit(Fit *fit, const Fit *parent) {
    Material *m = &fit->material;
    const Material *from = &parent->material;
    Moduli moduli = from->moduli;
    moduli.angle =
        from->symmetry == m->symmetry ? moduli.angle : m->moduli.angle;
    material_set_moduli(m, moduli);
    basis_follow(m, CURVE_DAMAGE, &from->law[CURVE_DAMAGE]);
    fit_inherit(fit, parent);
}

static bool prefer_upright_axes(Rival *r, Error *err) {
    Material *m = &r->fit.material;
    const Material found = *m;
    const double cost = r->cost;
    if (material_holds(m, "angle") || !material_is_linear(m) ||
        cos(4 * m->moduli.angle) > 0 ||
        fabs(log(m->moduli.e2 / m->moduli.e1)) > r->fit.x->tuning->settled)
        return true;
    material_set_moduli(m, moduli_diagonal(m->moduli));
    if (!rival_settle(r, 5, 3, err))
        return false;
    if (r->cost < cost + r->fit.x->tuning->margin)
        return true;
    *m = found;
    return rival_settle(r, 0, 3, err);
}

bool screen_is_lost(const Contest *c, const Rival *r) {
    const Rival *elastic = elastic_rival(c, r->fit.material.symmetry);
    return elastic && rival_damages(r) && elastic->contends == r->contends &&
           r->cost >= elastic->cost + c->x->tuning->margin / 2;
}

bool screen_restart(const Contest *c, Rival *r, Error *err) {
    const Rival *elastic = elastic_rival(c, r->fit.material.symmetry);
    const Basis basis = r->fit.material.law[CURVE_DAMAGE].basis;

    material_set_moduli(&r->fit.material, elastic->fit.material.moduli);
    fit_inherit(&r->fit, &elastic->fit);
    if (!fit_reach(&r->fit, err))
        return false;
    basis_coarse(&r->fit, basis);
    return rival_settle(r, 3, 3, err);
}

static double tolerance(const Contest *c) {
    double gain = 0;
    for (const Rival *r = c->rival; r + 1 < c->rival + c->count; r++)
        gain = fmax(gain, c->rival->cost - r->cost);
    return 3 + gain / 20;
}

static bool screen(Contest *c, const MaterialType *type, Symmetry symmetry,
                   Basis basis, Error *err) {
    const Rival *elastic = elastic_rival(c, symmetry);
    Moduli moduli =
        elastic ? elastic->fit.material.moduli : moduli_isotropic(1, 0.3);
    moduli.nu12 = fmax(fmin(moduli.nu12, 0.35), 0.1);
    const Material m = first_material(c->x, type, symmetry, moduli);
    Rival *r = &c->rival[c->count++];
    if (!fit_open(&r->fit, c->x, &m, SCREENED_STAGES, FIT_FULL, err) ||
        !fit_reach(&r->fit, err))
        return false;
    basis_coarse(&r->fit, basis);
    const Rival *parent = best_contained(c, &r->fit.material);
    if (parent)
        inherit(&r->fit, &parent->fit);
    const bool started = parent && (parent->fit.material.symmetry == symmetry ||
                                    parent->diagnosis.misfit < 1.1);
    return (started || guess(&r->fit, err)) &&
           follow_axes(&r->fit, basis, err) &&
           rival_settle(r, 5, tolerance(c), err) &&
           prefer_upright_axes(r, err) &&
           (!screen_is_lost(c, r) || screen_restart(c, r, err));
}

static bool is_entered(const Request *request, const MaterialType *type,
                       Symmetry symmetry, Basis basis) {
    const MaterialType *asked = request->type;
    const bool in_question = !asked || type == asked;
    const bool as_check = type == type_linear() || type == type_of_paper();
    const bool any_basis = request->find_basis && request->law.terms == 0 &&
                           request->law.basis == BASIS_EXPONENTIAL &&
                           in_question;
    return (in_question || as_check) && type_allows(type, symmetry) &&
           (!request->symmetry_given || symmetry == request->symmetry) &&
           (type_has(type, CURVE_DAMAGE)
                ? any_basis || basis == request->law.basis
                : basis == BASIS_EXPONENTIAL);
}

bool screen_all(Contest *c, Error *err) {
    const Request *request = c->x->request;
    for (size_t t = 0; type_at(t); t++)
        for (size_t k = 0; k < 2UL * SYMMETRIES && c->count < MOST_RIVALS;
             k++) {
            const Symmetry symmetry = (Symmetry)(k / 2);
            if (is_entered(request, type_at(t), symmetry, (Basis)(k % 2)) &&
                !screen(c, type_at(t), symmetry, (Basis)(k % 2), err))
                return false;
            progress_show(request->progress, "screening", c->count, 9);
        }
    return true;
}
