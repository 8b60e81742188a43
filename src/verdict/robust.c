#include "verdict/robust.h"

#include <math.h>

#include "fit/nuisance.h"
#include "mechanics/rotation.h"
#include "verdict/assess.h"
#include "verdict/gauge.h"
#include "verdict/guards.h"
#include "verdict/limits.h"
#include "verdict/neck.h"
#include "verdict/prediction.h"
#include "verdict/preload.h"
#include "verdict/warnings.h"

static Series *turned_back(const Series *series, const Request *request,
                           Error *err) {
    /* A shear turns the specimen, but not its force. */
    const bool sheared = request->setup.shear && !request->small_strain;
    Series *upright = series_copy(series, err);
    for (size_t t = 0; upright && t < series->steps; t++) {
        const MeanMotion motion = mean_motion(series->grid, series->u[t]);
        if (is_turned(motion, 1e-3) &&
            !(sheared && fabs(motion.angle) < 1.5 * motion.strain))
            turn_back(series->grid, motion.angle, upright->u[t]);
    }
    return upright;
}

typedef struct { /* starts as {0} */
    Series *upright;
    Dataset x;
    Contest *contest;
    Selection selection;
    Pool pool;
} Inquiry;

static bool inquire(Inquiry *a, const Series *series, const Request *request,
                    Notes *notes, Error *err) {
    a->contest = POOL_NEW(&a->pool, 1, Contest);
    a->upright =
        pool_ok(&a->pool, err) ? turned_back(series, request, err) : NULL;
    return a->upright &&
           dataset_open(&a->x, series, a->upright, request, notes, err) &&
           contest_run(a->contest, &a->x, err) &&
           selection_make(&a->selection, a->contest, err);
}

static void inquiry_close(Inquiry *a) {
    if (a->contest)
        contest_close(a->contest);
    dataset_close(&a->x);
    series_free(a->upright);
    pool_free(&a->pool);
}

static bool is_explained(const Series *series, const Request *request,
                         bool by_elasticity, bool *explained, Error *err) {
    Inquiry a = {0};
    const bool ok = inquire(&a, series, request, NULL, err);
    const Rival *r = a.selection.simplest;
    *explained = ok && r->explains &&
                 (!by_elasticity || material_is_linear(&r->fit.material));
    inquiry_close(&a);
    return ok;
}

static bool try_cause(Selection *c, Cause cause, const Series *series,
                      Error *err) {
    const Dataset *x = c->contest->x;
    const size_t n = x->grid->elements;
    Pool pool = {0};
    Series without = *series;
    bool *spoilt = POOL_NEW(&pool, (series->steps + 1) * n, bool);
    without.lost = POOL_NEW(&pool, series->steps, bool *);
    bool ok = pool_ok(&pool, err);
    if (ok && cause_suspect(cause, x, series, spoilt, c->where)) {
        for (size_t k = 0; k < series->steps * n; k++) {
            without.lost[k / n] = spoilt + n + k / n * n;
            spoilt[n + k] =
                spoilt[k % n] || (series->lost && series->lost[k / n][k % n]);
        }
        Request elastic = *x->request;
        bool mends = true;
        elastic.type = type_linear();
        ok = !c->simplest->explains ||
             is_explained(&without, &elastic, true, &mends, err);
        ok = ok && (!mends || is_explained(&without, x->request,
                                           c->simplest->explains, &mends, err));
        c->cause = ok && mends ? cause : CAUSE_NONE;
    }
    pool_free(&pool);
    return ok;
}

static void record_rivals(Finding *f, const Contest *contest) {
    bool in_full = false;
    for (const Rival *r = contest->rival; r < contest->rival + contest->count;
         r++) {
        const Material *m = &r->fit.material;
        const Rival *fitted = r->stand_in ? r->stand_in : r;
        Entrant *e = &f->rival[f->rivals - (f->rivals > 0)];
        if (e->type != m->type || e->symmetry != m->symmetry) {
            e = &f->rival[f->rivals++];
            *e = (Entrant){m->type, m->symmetry, INFINITY, false};
            in_full = false;
        }
        if (fitted->contends > in_full ||
            (fitted->contends == in_full &&
             fitted->diagnosis.misfit < e->misfit))
            e->misfit = fitted->diagnosis.misfit;
        in_full |= fitted->contends;
        e->explains |= fitted->explains;
    }
}

static bool record_specimen(Finding *f, const Rival *reported, Error *err) {
    const Dataset *x = reported->fit.x;
    const Grid *grid = x->grid;
    f->forces = x->forces;
    f->unloaded = x->unloaded;
    f->noise = sqrt(x->noise.own[f->end - 1] + x->noise.shared);
    f->score = reported->cost;
    f->stiffness = POOL_NEW(&f->pool, grid->elements, double);
    for (size_t e = 0; f->stiffness && e < grid->elements; e++)
        f->stiffness[e] = nuisances_stiffness(&reported->fit, grid->cell[e]);
    f->unevenness = reported->diagnosis.unevenness;

    return pool_ok(&f->pool, err);
}

static bool conclude(Finding *f, Inquiry *a, const Series *series, Notes *notes,
                     Error *err) {
    const Dataset *x = &a->x;
    Selection *c = &a->selection;
    for (Cause cause = CAUSE_BACKGROUND; cause < CAUSES; cause++)
        if (!(c->simplest->explains &&
              material_is_linear(&c->simplest->fit.material)) &&
            c->cause == CAUSE_NONE && !try_cause(c, cause, series, err))
            return false;
    f->material = c->reported->fit.material;
    if (!record_specimen(f, c->reported, err) ||
        !assess(f, &c->reported->fit, series, a->upright, err) ||
        !limits_record(f, c, a->contest, series, err))
        return false;
    record_rivals(f, a->contest);
    warn_of_selection(c, f, notes);
    guard_single_load(f, c->single_load, notes);
    f->verdict = verdict_of(c);
    return gauge_record(f, x, a->upright, err);
}

static bool predict(Finding *f, Inquiry *a, const Series *series, Notes *notes,
                    Error *err) {
    Rival held = {0};
    f->material = *a->x.request->held;
    const bool ok =
        prediction_hold(&held, a->contest, err) &&
        record_specimen(f, &held, err) &&
        assess(f, &held.fit, series, a->upright, err) &&
        prediction_record(f, &held, &a->selection, series->steps, notes, err) &&
        gauge_record(f, &a->x, a->upright, err);
    fit_close(&held.fit);
    return ok;
}

bool robust_identify(Finding *f, const Series *series, const Request *request,
                     Notes *notes, Error *err) {
    Inquiry a = {0};
    Preload preload = {0};
    Request whole = *request;
    bool ok =
        neck_end_before(&whole, series, notes, err) &&
        inquire(&a, series, &whole, notes, err) &&
        preload_recover(&preload, &a.selection, series, a.upright, notes, err);
    f->end = whole.end;
    if (ok && preload.series) {
        inquiry_close(&a);
        a = (Inquiry){0};
        series = preload.series;
        ok = inquire(&a, series, &preload.request, NULL, err);
    }
    ok = ok && (request->held ? predict : conclude)(f, &a, series, notes, err);
    if (ok)
        preload_remove(&preload, f);
    inquiry_close(&a);
    preload_close(&preload);
    return ok;
}
