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
    m.small_strain = request->small_strain;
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

const Rival *screen_leader(const Contest *c) {
    const Rival *best = c->rival;
    for (const Rival *r = c->rival; r < c->rival + c->count; r++)
        best = rival_lead(r, best) > 0 ? r : best;
    return best;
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

static bool try_guesses(Fit *fit, double top, bool briefly, Error *err) {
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
        if (cost[k] <= bar && !briefly &&
            !try_guess(fit, &further, 3, &then, err))
            return false;
        guess[k] = then < cost[k] ? further : guess[k];
        cost[k] = fmin(then, cost[k]);

        best = cost[k] < least - 1 ? guess[k] : best;
        least = cost[k] < least - 1 ? cost[k] : least;
    }
    fit->material = best;
    return true;
}

static bool guess(Fit *fit, bool briefly, Error *err) {
    const bool linear =
        material_is_linear(&fit->material); /* one load is enough */
    Fit brief;
    const bool ok =
        fit_open(&brief, fit->x, &fit->material, linear ? 1 : SCREENED_STAGES,
                 linear && fit->x->uniform ? FIT_FULL : FIT_PLAIN, err) &&
        fit_reach(&brief, err) &&
        try_guesses(&brief, fmax(fit->reach[CURVE_DAMAGE].top, 1e-5), briefly,
                    err);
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
    if (material_holds(m, "angle") || r->fit.x->request->fixes > 0 ||
        !material_is_linear(m) || cos(4 * m->moduli.angle) > 0 ||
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
    return elastic && rival_damages(r) && !r->grown_from &&
           elastic->contends == r->contends &&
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

static bool fix_constants(Material *m, const Request *request, Error *err) {
    for (const Fixed *f = request->fixed; f < request->fixed + request->fixes;
         f++)
        if (!(material_declares(m, f->key) && material_holds(m, f->key)) &&
            !material_fix(m, f->key, f->value, err))
            return fail_in(err, "--fix");
    return true;
}

static Rival *enter(Contest *c, Material m, Error *err) {
    const double to_beat = c->count ? screen_leader(c)->cost : INFINITY;
    Rival *r = &c->rival[c->count++];
    const bool ok =
        fix_constants(&m, c->x->request, err) &&
        fit_open(&r->fit, c->x, &m, SCREENED_STAGES, FIT_FULL, err) &&
        fit_reach(&r->fit, err);
    r->fit.to_beat = to_beat;
    return ok ? r : NULL;
}

static bool screen(Contest *c, const MaterialType *type, Symmetry symmetry,
                   Basis basis, Error *err) {
    const Rival *elastic = elastic_rival(c, symmetry);
    Moduli moduli =
        elastic ? elastic->fit.material.moduli : moduli_isotropic(1, 0.3);
    const bool squeezed = symmetry == SYMMETRY_ISOTROPIC &&
                          type == type_of_paper() && moduli.nu12 > 0.48;
    moduli.nu12 = squeezed ? 0.4 : fmax(fmin(moduli.nu12, 0.35), 0.1);
    const Material m = first_material(c->x, type, symmetry, moduli);
    const bool brief = c->decided && !material_has(&m, CURVE_HARDENING) &&
                       type != c->x->request->type;
    Rival *r = enter(c, m, err);
    if (!r)
        return false;
    basis_coarse(&r->fit, basis);
    const Rival *parent = best_contained(c, &r->fit.material);
    if (parent)
        inherit(&r->fit, &parent->fit);
    const bool started = parent && (parent->fit.material.symmetry == symmetry ||
                                    parent->diagnosis.misfit < 1.1);
    if (brief && !parent)
        return fit_match_forces(&r->fit, err) &&
               follow_axes(&r->fit, basis, err) &&
               rival_settle(r, 1, tolerance(c), err);
    return (started || brief ||
            guess(&r->fit, c->decided && type != c->x->request->type, err)) &&
           follow_axes(&r->fit, basis, err) &&
           rival_settle(r, 5, tolerance(c), err) &&
           prefer_upright_axes(r, err) &&
           (!screen_is_lost(c, r) || screen_restart(c, r, err));
}

static bool screen_grown(Contest *c, const Rival *parent, Extension e,
                         Basis basis, Error *err) {
    const Request *request = c->x->request;

    if (request->angle_given && e.material.symmetry == SYMMETRY_ORTHOTROPIC)
        parameter_hold(material_parameter(&e.material, "angle"),
                       request->angle);
    else if (c->x->uniform && c->x->forces &&
             e.material.symmetry > parent->fit.material.symmetry)
        parameter_hold(material_parameter(&e.material, "angle"),
                       M_PI_2 * (double)c->x->direction[0]);
    material_update(&e.material);
    Rival *r = enter(c, e.material, err);
    if (!r)
        return false;
    Fit *fit = &r->fit;
    r->grown_from = parent->grown_from &&
                            material_is_like(&e.material, &parent->fit.material)
                        ? parent->grown_from
                        : parent->fit.material.type;

    fit_inherit(fit, &parent->fit);
    basis_renew(fit, basis);
    if (e.guesses && !(guess(fit, false, err) && fit_reach(fit, err)))
        return false;
    if (e.guesses)
        basis_renew(fit, basis);
    return rival_settle(r, 8, tolerance(c), err);
}

bool screen_extension(Contest *c, const Rival *parent, const Extension *e,
                      Error *err) {
    const Request *request = c->x->request;
    const Material *m = &e->material;
    const bool free_basis = request->find_basis && request->law.terms == 0 &&
                            material_has(m, CURVE_DAMAGE);
    const Basis basis =
        free_basis && material_recovers(m) ? BASIS_SPLINE : request->law.basis;
    if (!screen_grown(c, parent, *e, basis, err))
        return false;
    const Rival *r = &c->rival[c->count - 1];
    return !free_basis || basis == BASIS_SPLINE ||
           rival_lead(r, parent) < c->x->tuning->margin ||
           screen_grown(c, r, (Extension){r->fit.material, e->need, false},
                        BASIS_SPLINE, err);
}

static bool is_entered(const Request *request, const MaterialType *type,
                       Symmetry symmetry, Basis basis) {
    const MaterialType *asked = request->type;
    const bool in_question = !asked || type == asked;
    const bool as_check = type == type_linear() || type == type_of_paper() ||
                          (asked && type_leads_to(type, asked));
    const bool any_basis = request->find_basis && request->law.terms == 0 &&
                           request->law.basis == BASIS_EXPONENTIAL &&
                           in_question;
    return (in_question || as_check) && type_is_first(type, symmetry) &&
           (!request->symmetry_given || symmetry == request->symmetry ||
            !type_is_first(type, request->symmetry)) &&
           (!request->symmetry_given || symmetry <= request->symmetry) &&
           (type_has(type, CURVE_DAMAGE)
                ? any_basis || basis == request->law.basis
                : basis == BASIS_EXPONENTIAL);
}

static bool is_decided(const Contest *c) {
    const Rival *best = screen_leader(c);
    return c->count > 0 && rival_is_exact(best) &&
           rival_lead(best, c->rival) > c->x->tuning->decisive;
}

static bool wants_spline(const Contest *c, const MaterialType *type,
                         Symmetry symmetry) {
    const Rival *best = screen_leader(c);
    const bool leads = best->fit.material.type == type &&
                       (best->fit.material.symmetry == symmetry) &&
                       !rival_is_needless(c, best);
    return !c->decided || c->x->request->law.basis == BASIS_SPLINE ||
           type == c->x->request->type || leads;
}

/* The paper's material comes second, and the others keep their order. */
static const MaterialType *type_in_turn(size_t k) {
    size_t place = 0;
    while (type_at(place) != type_of_paper())
        place++;
    return k == 1 ? type_of_paper() : type_at(k - (k > 1 && k <= place));
}

bool screen_all(Contest *c, Error *err) {
    const Request *request = c->x->request;
    for (Symmetry symmetry = 0; symmetry < SYMMETRIES; symmetry++)
        for (size_t k = 0; type_at(k / 2); k++) {
            const MaterialType *type = type_in_turn(k / 2);
            const Basis basis = (Basis)(k % 2);
            if (!is_entered(request, type, symmetry, basis) ||
                (basis == BASIS_SPLINE && !wants_spline(c, type, symmetry)))
                continue;
            if (!screen(c, type, symmetry, basis, err))
                return false;
            c->decided = is_decided(c);
            progress_show(request->progress, "screening", c->count, 9);
        }
    return true;
}
