#include "verdict/selection.h"

#include <math.h>

#include "verdict/shape.h"

static const Rival *simplest(const Contest *contest, const MaterialType *type) {
    const Rival *chosen = NULL;
    for (const Rival *r = contest->rival; r < contest->rival + contest->count;
         r++) {
        const Material *m = &r->fit.material;
        if (r->explains && (!type || m->type == type) &&
            (!chosen ||
             (m->type == chosen->fit.material.type &&
              m->symmetry == chosen->fit.material.symmetry &&
              rival_lead(r, chosen) > contest->x->tuning->better_basis)))
            chosen = r;
    }
    return chosen ? chosen : contest_likeliest(contest, type);
}

static bool needs_damage(const Contest *contest, const Rival *rival) {
    for (const Rival *r = contest->rival; r < rival; r++)
        if (r->explains && material_is_linear(&r->fit.material) &&
            r->fit.material.symmetry <= rival->fit.material.symmetry)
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
    c->reported = own && !unseen                         ? own
                  : linear                               ? c->linear
                  : c->damaged && request->law.terms > 0 ? c->damaged
                                                         : c->simplest;
}

static bool test_shape(Selection *c, Error *err) {
    const Dataset *x = c->contest->x;
    Pool pool = {0};
    ShapeTest test;
    double *variance = POOL_NEW(&pool, x->stages, double);
    size_t first = 0;
    for (size_t s = 0; variance && s < x->stages; s++) {
        variance[s] = x->stage[s].variance * pow(x->grid->lattice.h, 2);
        first += !x->stage[s].fitted;
        c->unloads |= x->stage[s].span.turns && s + 1 < x->stages;
    }
    const bool ok = pool_ok(&pool, err) &&
                    shape_test(&test, x->means, x->ripples, first, x->stages,
                               &x->noise, variance, &pool, err);
    if (ok) {
        c->one_shape = shape_is_one(
            &test, fmax(pow(c->contest->best->diagnosis.flutter, 2), 1));
        c->telling =
            x->forces > 0 || (!x->uniform && (test.telling || !c->one_shape));
        c->single_load = !test.testable;
    }
    pool_free(&pool);
    return ok;
}

bool selection_make(Selection *c, const Contest *contest, Error *err) {
    *c = (Selection){.contest = contest, .hidden = 1};
    if (!test_shape(c, err))
        return false;
    sort_out(c);

    choose(c, contest->x->request);
    return true;
}
