#include "verdict/screen.h"

#include <math.h>

#include "fit/basis.h"
#include "fit/section_errors.h"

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

static double doubt_of(const Fit *fit) {
    const Material *m = &fit->material;
    return fit->chi2.at_zero * (material_bound(m) ? 2 : 1) +
           pow(m->moduli.nu12 / 0.3 - 1, 2);
}

static bool try_guesses(Fit *fit, double top, Error *err) {
    const Material start = fit->material;
    const bool hardens = material_has(&start, CURVE_HARDENING);
    const double enough = hardens ? 1.1 * (double)fit->size : 0;
    Material best = start, second = start;
    double least = INFINITY;
    const bool several = material_guess(&second, 1, top);
    for (size_t k = 0; least > enough && material_guess(&fit->material, k, top);
         k++) {
        const bool stable = material_update(&fit->material);
        if (stable && (!slack_match_forces(fit, err) ||
                       (several && !fit_descend(fit, hardens ? 5 : 3, 3, err))))
            return false;
        if (stable && doubt_of(fit) < least - fmin(1, least / 50)) {
            least = doubt_of(fit);
            best = fit->material;
        }
        fit->material = start;
    }
    fit->material = best;
    return true;
}

/* The shear, and so the scales of its law, depend on the axes just chosen. */
static bool follow_axes(Rival *r, Basis basis, Error *err) {
    Material *m = &r->fit.material;
    const Law law = m->law[own_curve(m)];
    if (!material_driver(m).in_shear)
        return true;
    if (!fit_reach(&r->fit, &r->reach, err))
        return false;
    basis_coarse(m, r->fit.x->request, basis, r->reach);
    basis_follow(m, &law);
    return true;
}

static bool noise_is_reached(const Contest *c) {
    bool reached = false;
    for (const Rival *r = c->rival; r + 1 < c->rival + c->count; r++)
        reached |= r->standing.data.waves <
                   1.5 * (r->standing.noise.waves + r->standing.grid.waves);
    return reached;
}

static bool guess(Rival *r, Error *err) {
    const double top = fmax(r->reach.top, 1e-5);
    if (!material_is_linear(&r->fit.material))
        return try_guesses(&r->fit, top, err);
    Fit brief; /* one load is enough for a linear material */
    const bool ok = fit_open(&brief, r->fit.x, &r->fit.material, 1, err) &&
                    try_guesses(&brief, top, err);
    r->fit.material = brief.material;
    fit_close(&brief);
    return ok;
}

static const Rival *best_contained(const Contest *c, const Material *m) {
    const Rival *best = NULL;
    for (const Rival *r = c->rival; r + 1 < c->rival + c->count; r++)
        if (material_contains(m, &r->fit.material) &&
            r->fit.material.type == m->type &&
            (!best || r->fit.chi2.at_zero < best->fit.chi2.at_zero))
            best = r;
    const Rival *elastic = elastic_rival(c, m->symmetry);
    return best && rival_damages(best) && rival_is_sane(best) &&
                   best->fit.chi2.at_zero < elastic->fit.chi2.at_zero
               ? best
               : NULL;
}

static void inherit(Material *m, const Material *from) {
    Moduli moduli = from->moduli;
    moduli.angle =
        from->symmetry == m->symmetry ? moduli.angle : m->moduli.angle;
    material_set_moduli(m, moduli);
    basis_follow(m, &from->law[CURVE_DAMAGE]);
}

static bool screen(Contest *c, const MaterialType *type, Symmetry symmetry,
                   Basis basis, Error *err) {
    const Dataset *x = c->x;
    const Rival *elastic = elastic_rival(c, symmetry);
    Moduli moduli =
        elastic ? elastic->fit.material.moduli : moduli_isotropic(1, 0.3);
    moduli.nu12 = fmax(fmin(moduli.nu12, 0.35), 0.1);
    const Material m = first_material(x, type, symmetry, moduli);
    Rival *r = &c->rival[c->count++];
    if (!fit_open(&r->fit, x, &m, SCREENED_STAGES, err))
        return false;
    if (!type_has(type, CURVE_DAMAGE)) /* for the size of the strains */
        r->fit.material = material_new(type_of_paper(), symmetry, m.moduli,
                                       m.criterion, NULL, 0);
    if (!fit_reach(&r->fit, &r->reach, err))
        return false;
    r->fit.material = m;
    if (type != type_linear())
        basis_coarse(&r->fit.material, x->request, basis, r->reach);
    const Rival *parent = best_contained(c, &r->fit.material);
    if (parent)
        inherit(&r->fit.material, &parent->fit.material);
    const bool started =
        (parent && parent->fit.material.symmetry == symmetry) ||
        (type == type_of_paper() && !x->forces && noise_is_reached(c));
    return (started || guess(r, err)) && follow_axes(r, basis, err) &&
           fit_descend(&r->fit, 8, 3, err) &&
           fit_standing(&r->fit, &r->standing, err);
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
