#include "verdict/contest.h"

#include <math.h>

#include "fit/basis.h"
#include "fit/bowing.h"
#include "verdict/screen.h"

const Rival *contest_likeliest(const Contest *c, const MaterialType *type) {
    const Rival *best = NULL;
    for (const Rival *r = c->rival; r < c->rival + c->count; r++)
        if (r->contends && (!type || r->fit.material.type == type) &&
            (!best || rival_lead(r, best) > 0))
            best = r;
    return best;
}

static bool is_beaten(const Contest *c, const Rival *r, bool screened,
                      bool *beaten, Error *err) {
    const Tuning *t = c->x->tuning;
    *beaten = false;
    for (const Rival *s = c->rival; !*beaten && s < c->rival + c->count; s++) {
        const double margin =
            screened ? 2 * t->margin +
                           t->contender * fmax(rival_lead(s, c->rival), 0)
                     : t->margin;
        double distance = INFINITY;
        if (!(screened || s->contends) || rival_lead(s, r) <= margin)
            continue;
        if (material_contains(&s->fit.material, &r->fit.material) &&
            !materials_distance(c->x, &r->fit.material, &s->fit.material,
                                &distance, err))
            return false;
        *beaten = distance > t->alike;
    }
    return true;
}

static const Rival *stand_in(const Contest *c, const Rival *r) {
    const Request *request = c->x->request;
    for (const Rival *s = c->rival; s < r; s++) {
        const Material *m = &r->fit.material, *simpler = &s->fit.material;
        const bool same =
            m->type == simpler->type && m->symmetry == simpler->symmetry;
        const bool needed =
            m->type != simpler->type &&
            (m->type == request->type ||
             (m->type == type_of_paper() && m->symmetry == simpler->symmetry &&
              m->law[CURVE_DAMAGE].basis == request->law.basis));
        if (s->contends && !needed && material_contains(m, simpler) &&
            rival_lead(r, s) < (same ? 0 : c->x->tuning->margin / 2))
            return s;
    }
    return NULL;
}

static bool choose_contenders(Contest *c, Error *err) {
    const MaterialType *asked = c->x->request->type;
    for (Rival *r = c->rival; r < c->rival + c->count; r++)
        r->contends = true;
    const Rival *own = asked ? contest_likeliest(c, asked) : NULL;
    for (Rival *r = c->rival; r < c->rival + c->count; r++) {
        bool beaten;
        if (!is_beaten(c, r, true, &beaten, err))
            return false;
        beaten &= !(own && r->fit.material.type == asked &&
                    rival_lead(own, r) < c->x->tuning->margin);
        r->stand_in = beaten ? NULL : stand_in(c, r);
        r->contends = !beaten && !r->stand_in;
    }
    return true;
}

static bool name_stiffer_axis(Rival *r, Error *err) {
    Material *m = &r->fit.material;
    const bool swaps = m->moduli.e2 > m->moduli.e1;
    if (r->fit.x->request->angle_given)
        return true;
    material_set_moduli(m, moduli_canonical(m->moduli));
    return !swaps || rival_settle(r, 2, 0.5, err);
}

static bool fit_in_full(const Contest *c, Rival *r, Error *err) {
    Fit screened = r->fit, *fit = &r->fit;
    if (!c->x->request->angle_given)
        material_set_moduli(&screened.material,
                            moduli_canonical(screened.material.moduli));
    bool ok =
        fit_open(fit, c->x, &screened.material, SIZE_MAX, FIT_FULL, err) &&
        fit_reach(fit, err);
    if (ok) {
        fit_inherit(fit, &screened);
        basis_refine(fit);
    }
    fit_close(&screened);
    return ok && bowing_remove(fit, err) &&
           (material_is_linear(&fit->material) ||
            gap_bias(fit, fit->bias, err)) &&
           basis_least_damage(fit, err) && rival_settle(r, 8, 0.5, err) &&
           name_stiffer_axis(r, err);
}

static bool is_second_best(const Contest *c, const Rival *r) {
    for (const Rival *s = c->rival; s < c->rival + c->count; s++)
        if (s->contends && !rival_damages(s) && !rival_is_close(s) &&
            !material_contains(&r->fit.material, &s->fit.material) &&
            s->cost < r->cost - c->x->tuning->margin)
            return true;
    return false;
}

static bool recall_elastic(Contest *c, const Rival *found, Error *err) {
    const Material *m = &found->fit.material;
    if (!found->contends || !rival_damages(found) ||
        material_curve(m, CURVE_DAMAGE, found->fit.reach[CURVE_DAMAGE].top) >
            c->x->tuning->alike)
        return true;
    for (Rival *r = c->rival; r < found; r++) {
        if (!material_is_linear(&r->fit.material) ||
            r->fit.material.symmetry != m->symmetry ||
            (r->contends && r->cost < found->cost + c->x->tuning->margin))
            continue;
        material_set_moduli(&r->fit.material, m->moduli);
        fit_inherit(&r->fit, &found->fit);
        r->contends = true;
        r->stand_in = NULL;
        return fit_in_full(c, r, err);
    }
    return true;
}

static bool judge(Contest *c, Error *err) {
    c->best = contest_likeliest(c, NULL);
    for (Rival *r = c->rival; r < c->rival + c->count; r++) {
        bool beaten = true;
        if (r->contends && !is_beaten(c, r, false, &beaten, err))
            return false;
        beaten |= rival_damages(r) && is_second_best(c, r);
        r->explains =
            !beaten && rival_is_close(r) && (r == c->best || rival_is_sane(r));
    }
    return true;
}

bool contest_run(Contest *c, const Dataset *x, Error *err) {
    *c = (Contest){.x = x};
    if (!screen_all(c, err))
        return false;
    if (c->count == 0)
        return fail(err, "no material suits the options given");
    if (!choose_contenders(c, err))
        return false;
    for (size_t k = 0; k < c->count; k++) {
        Rival *r = &c->rival[k];
        if (r->contends && !fit_in_full(c, r, err))
            return false;
        if (r->contends && screen_is_lost(c, r) &&
            !(screen_restart(c, r, err) && fit_in_full(c, r, err)))
            return false;

        if (!recall_elastic(c, r, err))
            return false;
        progress_show(x->request->progress, "identifying", k + 1, c->count);
    }
    return judge(c, err);
}

void contest_close(Contest *c) {
    for (size_t k = 0; k < c->count; k++)
        fit_close(&c->rival[k].fit);
}
