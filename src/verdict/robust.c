#include "verdict/robust.h"

#include <math.h>

#include "mechanics/rotation.h"
#include "verdict/assess.h"
#include "verdict/gauge.h"
#include "verdict/guards.h"
#include "verdict/limits.h"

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
        if (fitted->measured > in_full ||
            (fitted->measured == in_full && fitted->misfit < e->misfit))
            e->misfit = fitted->misfit;
        in_full |= fitted->measured;
        e->explains |= fitted->explains;
    }
}

static void warn_of_contest(const Selection *c, Notes *notes) {
    const Contest *contest = c->contest;
    const Request *request = contest->x->request;
    if (contest->slack[0] > 0.02)
        notes_add(
            notes,
            "The force that the sections carry differs by %.0f%% from one "
            "to another, which the limits of the moduli allow for. Either "
            "the specimen is uneven, or the field misses part of its width.",
            100 * contest->slack[0]);
    if (contest->slack[1] > 0.03 && c->reported->explains)
        notes_add(notes, "The sides of the field carry stress, so they are "
                         "probably not the specimen's edges: give --width.");
    if (c->either_basis)
        notes_remark(
            notes,
            "A spline fits a little better than these exponentials, so the "
            "band includes its law too: see it with --basis spline.");
    if (contest->noise_factor > 9)
        notes_add(
            notes,
            "The long waves of the fields vary from step to step %.0f "
            "times as much as their fine noise foretells, as vibration or "
            "warm air would make them. That was counted as noise.",
            sqrt(contest->noise_factor));
    if (c->reported->explains && !c->reported->fit.settled)
        notes_add(notes, "The fit was still moving when it was stopped.");
    if (!request->find_nu && !request->symmetry_given &&
        c->reported->fit.material.symmetry == SYMMETRY_ORTHOTROPIC)
        notes_add(notes, "Orthotropy may only be making up for a wrong --nu: "
                         "compare a run without it.");
    if (request->type || request->symmetry_given)
        notes_remark(notes, "Because of --model or --symmetry, not every rival "
                            "material was tried.");
}

static bool conclude(Finding *f, Contest *contest, const Series *series,
                     const Series *upright, Notes *notes, Error *err) {
    const Dataset *x = contest->x;
    Selection c;
    if (!selection_make(&c, contest, series, err))
        return false;
    f->material = c.reported->fit.material;
    f->forces = x->forces;
    if (!assess(f, x, series, upright, err) ||
        !limits_record(f, &c, contest, series, err))
        return false;
    record_rivals(f, contest);
    warn_of_contest(&c, notes);
    guard_single_load(f, c.single_load, notes);
    f->noise = sqrt(x->noise.own[f->end - 1] + x->noise.shared);
    f->score = c.reported->score;
    f->margin = contest_margin(contest, c.reported);
    f->verdict = verdict_of(&c);
    return gauge_record(f, x, upright, err);
}

static Series *turned_back(const Series *series, Error *err) {
    Series *upright = series_copy(series, err);
    for (size_t t = 0; upright && t < series->steps; t++) {
        const MeanMotion motion = mean_motion(series->grid, series->u[t]);
        if (is_turned(motion, 1e-3))
            turn_back(series->grid, motion.angle, upright->u[t]);
    }
    return upright;
}

bool robust_identify(Finding *f, const Series *series, const Request *request,
                     Notes *notes, Error *err) {
    Pool pool = {0};
    Dataset x = {0};
    Contest *contest = POOL_NEW(&pool, 1, Contest);
    Series *upright = pool_ok(&pool, err) ? turned_back(series, err) : NULL;
    const bool ok = upright &&
                    dataset_open(&x, series, upright, request, notes, err) &&
                    contest_run(contest, &x, err) &&
                    conclude(f, contest, series, upright, notes, err);
    if (contest)
        contest_close(contest);
    dataset_close(&x);
    series_free(upright);
    pool_free(&pool);
    return ok;
}
