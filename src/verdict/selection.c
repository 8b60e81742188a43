#include "verdict/selection.h"

#include <math.h>

#include "verdict/shape.h"

static bool replaces(const Rival *r, const Rival *simpler) {
    const Material *m = &r->fit.material, *other = &simpler->fit.material;
    const Tuning *t = r->fit.x->tuning;
    if (m->type == other->type && m->symmetry == other->symmetry)
        return rival_lead(r, simpler) > t->better_basis;
    return material_recovers(m) && !material_contains(m, other) &&
           m->type != other->type && r->cost < simpler->cost - t->margin;
}

static const Rival *simplest(const Contest *contest, const MaterialType *type) {
    const Rival *chosen = NULL;
    for (const Rival *r = contest->rival; r < contest->rival + contest->count;
         r++)
        if (r->explains && (!type || r->fit.material.type == type) &&
            (!chosen || replaces(r, chosen)))
            chosen = r;
    return chosen ? chosen : contest_likeliest(contest, type);
}

static bool needs_damage(const Contest *contest, const Rival *rival) {
    for (const Rival *r = contest->rival; r < rival; r++)
        if (r->explains && !rival_damages(r) &&
            material_contains(&rival->fit.material, &r->fit.material))
            return false;
    return rival->explains && rival_damages(rival);
}

static void sort_out(Selection *c) {
    const Contest *contest = c->contest;
    c->simplest = simplest(contest, NULL);
    c->linear = simplest(contest, type_linear());
    c->linear = c->linear ? c->linear : contest->rival;
    for (const Rival *r = contest->rival + contest->count;
         r-- > contest->rival;) {
        c->sound = r->explains && !rival_damages(r) ? r : c->sound;
        c->damaged = needs_damage(contest, r) ? r : c->damaged;
    }
    if (c->sound && !rival_damages(c->simplest))
        c->sound = c->simplest;
    c->uneven = c->one_shape && !c->linear->explains &&
                c->linear->diagnosis.forces <= contest->x->tuning->discrepancy;
}

static void choose(Selection *c, const Request *request) {
    const MaterialType *asked = request->type || request->sum != SUM_EXACTLY
                                    ? request->type
                                    : type_of_paper();
    const Rival *own = asked ? simplest(c->contest, asked) : NULL;
    const bool unseen = own && rival_damages(own) && c->sound && !c->damaged &&
                        request->sum != SUM_EXACTLY;
    const bool linear =
        c->uneven || !c->telling || (c->one_shape && !c->simplest->explains);
    const bool law_wanted =
        request->law.terms > 0 ||
        (c->sound && c->damaged && material_recovers(&c->sound->fit.material) &&
         c->damaged->cost < c->sound->cost);
    c->reported = own && !unseen             ? own
                  : linear                   ? c->linear
                  : c->damaged && law_wanted ? c->damaged
                                             : c->simplest;
}

static bool test_shape(Selection *c, Error *err) {
    const Dataset *x = c->contest->x;
    ShapeTest test;
    if (!shape_of_stages(&test, x, err))
        return false;
    c->one_shape = shape_is_one(
        &test, fmax(pow(c->contest->best->diagnosis.flutter, 2), 1));
    c->telling =
        x->forces > 0 || (!x->uniform && (test.telling || !c->one_shape));
    c->single_load = !test.testable;
    return true;
}

bool selection_make(Selection *c, const Contest *contest, Error *err) {
    *c = (Selection){.contest = contest, .hidden = 1};
    if (!test_shape(c, err))
        return false;
    sort_out(c);

    choose(c, contest->x->request);
    return true;
}
