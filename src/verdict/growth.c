#include "verdict/growth.h"

#include <math.h>

#include "materials/extension.h"
#include "verdict/screen.h"
#include "verdict/shape.h"

static bool is_entered(const Contest *c, const Material *m) {
    for (const Rival *r = c->rival; r < c->rival + c->count; r++)
        if (material_is_like(&r->fit.material, m))
            return true;
    return false;
}

static bool is_requested(const Request *request, const Material *m) {
    const bool turned =
        request->symmetry_given && request->symmetry == SYMMETRY_ORTHOTROPIC;
    return (request->type
                ? m->type == request->type &&
                      (turned || m->symmetry == SYMMETRY_ISOTROPIC ||
                       !type_allows(m->type, SYMMETRY_ISOTROPIC))
                : turned && type_is_first(m->type, SYMMETRY_ISOTROPIC));
}

static bool is_allowed(const Request *request, const Material *m) {
    const bool both =
        material_has(m, CURVE_DAMAGE) && material_has(m, CURVE_HARDENING);
    return (!request->type || m->type == request->type) &&
           (!request->symmetry_given || m->symmetry <= request->symmetry) &&
           !(both && request->law.terms > LAW_MAX_TERMS / 2);
}

static bool is_asked_for(const Contest *c, const Rival *parent,
                         const Extension *e) {
    const Rival *best = screen_leader(c);
    const bool lost = !rival_is_close(best);
    if (!is_allowed(c->x->request, &e->material) || is_entered(c, &e->material))
        return false;
    if (e->need != NEEDS_REVERSAL && is_requested(c->x->request, &e->material))
        return true;
    if (rival_is_needless(c, parent) ||
        (parent->grown_from &&
         best->fit.material.type != parent->fit.material.type))
        return false;
    if (e->material.type == best->fit.material.type &&
        e->material.symmetry < best->fit.material.symmetry &&
        e->need != NEEDS_REVERSAL)
        return true;
    if (material_recovers(&e->material) && !c->x->unloaded)
        return !c->one_shape &&
               material_curve(&parent->fit.material, CURVE_DAMAGE,
                              parent->fit.reach[CURVE_DAMAGE].top) <
                   c->x->tuning->alike;
    const bool shown[] = {[NEEDS_MISFIT] = !rival_is_exact(best),
                          [NEEDS_UNLOADING] = c->x->unloaded,
                          [NEEDS_REVERSAL] = c->x->reversed};
    return shown[e->need] && (lost || !rival_is_outrun(c, parent, best)) &&
           (lost || !material_is_linear(&best->fit.material));
}

/* From the likeliest parent that has a child to give. */
static const Rival *next_extension(const Contest *c, Extension *chosen) {
    const Rival *parent = NULL;
    Extension e;
    for (const Rival *r = c->rival; r < c->rival + c->count; r++)
        for (size_t k = 0; (!parent || r->cost < parent->cost) &&
                           material_extension(&r->fit.material, k, &e);
             k++)
            if (e.material.type && is_asked_for(c, r, &e)) {
                *chosen = e;
                parent = r;
            }
    return parent;
}

static bool is_kept(const Contest *c, const Rival *r) {
    const Request *request = c->x->request;
    const Material *m = &r->fit.material;
    const bool stiffens =
        material_curve(m, CURVE_DAMAGE, r->fit.reach[CURVE_DAMAGE].top) < 0;
    return (!request->symmetry_given || m->symmetry == request->symmetry) &&
           (!material_recovers(m) || c->x->unloaded || stiffens ||
            m->type == request->type);
}

static void sift_and_sort(Contest *c) {
    size_t kept = 0;
    for (size_t k = 0; k < c->count; k++) {
        Rival r = c->rival[k];
        size_t place = kept;
        if (!is_kept(c, &r)) {
            fit_close(&r.fit);
            continue;
        }
        for (kept++;
             place > 0 && material_precedes(&r.fit.material,
                                            &c->rival[place - 1].fit.material);
             place--)
            c->rival[place] = c->rival[place - 1];
        c->rival[place] = r;
    }
    c->count = kept;
}

bool growth_follow(Contest *c, Error *err) {
    ShapeTest test;
    Extension e;
    if (!shape_of_stages(&test, c->x, err))
        return false;
    c->one_shape = shape_is_one(
        &test, fmax(pow(screen_leader(c)->diagnosis.flutter, 2), 1));
    for (const Rival *parent;
         c->count + 1 < MOST_RIVALS && (parent = next_extension(c, &e));)
        if (!screen_extension(c, parent, &e, err))
            return false;
    sift_and_sort(c);
    return true;
}
