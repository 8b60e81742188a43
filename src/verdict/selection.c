#include "verdict/selection.h"

#include <math.h>
#include <string.h>

#include "verdict/shape.h"

static const Rival *simplest(const Contest *contest, const MaterialType *type) {
    const Rival *end = contest->rival + contest->count, *chosen = NULL;
    const Rival *best = type ? NULL : contest->best;
    for (const Rival *r = contest->rival; type && r < end; r++)
        if (r->contends && r->fit.material.type == type &&
            (!best || r->score < best->score))
            best = r;
    for (const Rival *r = contest->rival; best && r < end; r++) {
        const Material *m = &r->fit.material;
        if (!r->contends || (type && m->type != type) ||
            r->explains < best->explains ||
            rival_is_sane(r) < rival_is_sane(best))
            continue;
        if (!chosen ? !rival_beats(contest, best, r)
                    : m->type == chosen->fit.material.type &&
                          m->symmetry == chosen->fit.material.symmetry &&
                          rival_is_better(contest, r, chosen, LEAD_CLEAR))
            chosen = r;
    }
    return chosen ? chosen : best;
}

static bool needs_damage(const Contest *contest, const Rival *rival) {
    for (const Rival *r = contest->rival; r < rival; r++)
        if (r->explains && material_is_linear(&r->fit.material) &&
            r->fit.material.symmetry <= rival->fit.material.symmetry)
            return false;
    return rival->explains && rival_damages(rival);
}

static const Rival *best_elastic(const Contest *contest) {
    const Rival *r = contest->rival;
    return r + (contest->count > 1 && material_is_linear(&r[1].fit.material) &&
                r[1].misfit < r->misfit / 2);
}

static void choose(Selection *c, const Request *request) {
    const Contest *contest = c->contest;
    c->simplest = simplest(contest, NULL);
    for (const Rival *r = contest->rival + contest->count;
         r-- > contest->rival;) {
        c->sound = r->explains && !rival_damages(r) ? r : c->sound;
        c->damaged = needs_damage(contest, r) ? r : c->damaged;
    }
    const MaterialType *asked = request->type || request->sum != SUM_EXACTLY
                                    ? request->type
                                    : type_of_paper();
    const Rival *own = asked ? simplest(contest, asked) : NULL;
    const bool unseen = own && rival_damages(own) && c->sound && !c->damaged &&
                        request->sum != SUM_EXACTLY;
    const bool uniform = c->sound && c->sound->misfit < 1.4 &&
                         material_is_linear(&c->sound->fit.material);
    c->uneven = c->one_shape && !uniform;
    c->reported = own && !unseen                         ? own
                  : c->uneven                            ? best_elastic(contest)
                  : c->damaged && request->law.terms > 0 ? c->damaged
                                                         : c->simplest;
}

static bool is_proportional(const Dataset *x, size_t first,
                            const double *level) {
    double chi2 = 0;
    for (size_t force = 0; force < x->forces; force++) {
        Quadratic line = {.size = 2}; /* a slope, and a zero in its doubts */
        double c[2];
        quadratic_add(&line, (const double[]){0, 1, 0}, 1);
        for (size_t s = first; s < x->stages; s++) {
            const double w = 1 / sqrt(x->stage[s].force_variance[force]);
            quadratic_add(&line,
                          (const double[]){w * level[s - first],
                                           w * x->zero_doubt[force],
                                           w * x->stage[s].force[force]},
                          1);
        }
        memcpy(c, line.b, sizeof c);
        chi2 += dense_solve(2, &line.A, c) ? quadratic_value(&line, c) : 0;
    }
    return chi2 <= 4 * (double)(x->forces * (x->stages - first)) + 8;
}

static bool test_shape(Selection *c, Error *err) {
    const Dataset *x = c->contest->x;
    Pool pool = {0};
    ShapeTest test;
    double *variance = POOL_NEW(&pool, x->stages, double);
    size_t first = 0;
    for (size_t s = 0; variance && s < x->stages; s++) {
        variance[s] = (x->stage[s].variance +
                       pow(x->stage[s].speckle /
                               autocorrelation_spectrum(&x->noise.acf, 0),
                           2)) *
                      pow(x->grid->lattice.h, 2);
        first += !x->stage[s].fitted;
        c->unloads |= x->stage[s].span.turns && s + 1 < x->stages;
    }
    const bool ok = pool_ok(&pool, err) &&
                    shape_test(&test, x->means, x->ripples, first, x->stages,
                               &x->noise, variance, &pool, err);
    if (ok) {
        c->one_shape = shape_is_one(&test, c->contest->noise_factor) &&
                       is_proportional(x, first, test.level);
        c->telling = test.telling || x->forces > 0;
        c->single_load = !test.testable;
    }
    pool_free(&pool);
    return ok;
}

static double normalised(const Contest *contest, const Rival *rival) {
    const Standing *s = &rival->standing;
    return s->data.all / (contest->noise_factor * s->noise.all + s->grid.all);
}

static bool find_bowing(Selection *c, Error *err) {
    const Contest *contest = c->contest;
    const double best = normalised(contest, contest->best);
    for (const Rival *r = contest->rival; r < contest->rival + contest->count &&
                                          material_is_linear(&r->fit.material);
         r++) {
        double share;
        if (!rival_is_sane(r) && r > contest->rival)
            continue;
        if (!cause_bowed_share(&r->fit, &share, err))
            return false;
        const double flat = normalised(contest, r), bowed = share * flat;
        const double values = r->standing.values;
        if (bowed - 1 > 0.15 * (flat - 1) || (1 - share) * values < 60)
            continue;
        c->may_bow |= bowed < best;
        if (bowed < (c->simplest->explains ? best - 150 / values : 2 * best))
            c->cause = CAUSE_BOWING;
    }
    return true;
}

static bool find_cause(Selection *c, const Series *series, Error *err) {
    const Dataset *x = c->contest->x;
    const size_t last = x->request->end - 1;
    if (c->sound && material_is_linear(&c->sound->fit.material))
        return true;
    if (!c->simplest->explains &&
        cause_is_background(x->grid, series->u[last],
                            sqrt(x->noise.own[last] + x->noise.shared)))
        c->cause = CAUSE_BACKGROUND;
    else if (!c->simplest->explains && cause_is_crack(x, c->where))
        c->cause = CAUSE_CRACK;
    return c->cause != CAUSE_NONE || c->uneven || find_bowing(c, err);
}

bool selection_make(Selection *c, const Contest *contest, const Series *series,
                    Error *err) {
    *c = (Selection){.contest = contest, .hidden = 1};
    if (!test_shape(c, err))
        return false;
    choose(c, contest->x->request);
    return find_cause(c, series, err);
}
