#include "verdict/contest.h"

#include <math.h>
#include <string.h>

#include "fit/basis.h"
#include "fit/bowing.h"
#include "materials/extension.h"
#include "verdict/growth.h"
#include "verdict/screen.h"

const Rival *contest_likeliest(const Contest *c, const MaterialType *type) {
    const Rival *best = NULL;
    for (const Rival *r = c->rival; r < c->rival + c->count; r++)
        if (r->contends && (!type || r->fit.material.type == type) &&
            (!best || rival_lead(r, best) > 0))
            best = r;
    return best;
}

static bool extends(const Rival *r, const Rival *simpler) {
    const Material *m = &r->fit.material, *other = &simpler->fit.material;
    return material_contains(m, other) ||
           (r > simpler && r->grown_from == other->type &&
            m->type != other->type && other->symmetry <= m->symmetry);
}

static bool is_beaten(const Contest *c, const Rival *r, bool screened,
                      bool *beaten, Error *err) {
    const Tuning *t = c->x->tuning;
    *beaten = false;
    for (const Rival *s = c->rival; !*beaten && s < c->rival + c->count; s++) {

        double distance = INFINITY;
        if (screened ? !rival_is_outrun(c, r, s)
                     : !s->contends || rival_lead(s, r) <= t->margin)
            continue;
        if (extends(s, r) &&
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
        const bool same = material_is_like(m, simpler);
        const bool needed =
            m->type != simpler->type &&
            (m->type == request->type ||
             (m->type == type_of_paper() && m->symmetry == simpler->symmetry &&
              m->law[CURVE_DAMAGE].basis == request->law.basis));
        if (s->contends && !needed && extends(r, s) &&
            rival_lead(r, s) <
                (same ? 0 : c->x->tuning->margin / (c->decided ? 1 : 2)))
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

static bool may_swap_axes(const Request *request) {
    for (const Fixed *f = request->fixed; f < request->fixed + request->fixes;
         f++)
        if (strcmp(f->key, "e1") == 0 || strcmp(f->key, "e2") == 0)
            return false;
    return !request->angle_given;
}

static bool name_stiffer_axis(Rival *r, Error *err) {
    Material *m = &r->fit.material;
    const bool swaps = m->moduli.e2 > m->moduli.e1;
    if (!may_swap_axes(r->fit.x->request))
        return true;
    material_set_moduli(m, moduli_canonical(m->moduli));
    return !swaps || rival_settle(r, 2, 0.5, err);
}

static bool fit_in_full(const Contest *c, Rival *r, Error *err) {
    Fit screened = r->fit, *fit = &r->fit;
    const double to_beat = r == c->best ? INFINITY : c->best->cost;
    if (may_swap_axes(c->x->request))
        material_set_moduli(&screened.material,
                            moduli_canonical(screened.material.moduli));
    bool ok =
        fit_open(fit, c->x, &screened.material, SIZE_MAX, FIT_FULL, err) &&
        fit_reach(fit, err);
    if (ok) {
        fit_inherit(fit, &screened);
        basis_refine(fit);
        fit->to_beat = to_beat;
        fit->follows_bias = material_has(&fit->material, CURVE_HARDENING);
    }
    fit_close(&screened);
    return ok && bowing_remove(fit, err) &&
           (material_is_linear(&fit->material) || fit->follows_bias ||
            gap_bias(fit, fit->bias, err)) &&
           basis_least_damage(fit, err) &&
           rival_settle(r, fit->follows_bias && r == c->best ? 20 : 8, 0.5,
                        err) &&
           name_stiffer_axis(r, err);
}

/* Fields that were computed at small strain show it, if they are exact enough. */
static bool try_small_strain(Contest *c, Rival *r, Error *err) {
    const Fit *fit = &r->fit;
    const bool noisy = r->diagnosis.misfit < 1.1 &&
                       fit->chi2.at_zero > 0.1 * (double)fit->size;
    const Tuning *t = c->x->tuning;
    const double top = fit->reach[CURVE_DAMAGE].top;
    Rival other = {.contends = true, .grown_from = r->grown_from};
    Material m = fit->material;
    if (m.small_strain || top > t->small_strain || (noisy && top < t->mention))
        return true;
    m.small_strain = true;
    bool ok = fit_open(&other.fit, c->x, &m, SIZE_MAX, FIT_FULL, err) &&
              fit_reach(&other.fit, err);
    if (ok) {
        fit_inherit(&other.fit, fit);
        memcpy(other.fit.bias, fit->bias, fit->size * sizeof *fit->bias);
        other.fit.to_beat = r->cost;
        ok = rival_settle(&other, 1, 0.5, err);
    }
    const bool small =
        ok && (other.fit.chi2.at_zero < fit->chi2.at_zero / 2 ||
               (other.cost < r->cost - t->least_damage &&
                other.diagnosis.fields <= r->diagnosis.fields / 2));
    fit_close(small ? &r->fit : &other.fit);
    if (!small)
        return ok;
    *r = other;
    r->fit.to_beat = INFINITY;
    for (Rival *s = c->rival; s < c->rival + c->count; s++)
        s->fit.material.small_strain = true;
    return rival_settle(r, 8, 0.5, err);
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

static void name_stand_ins(Contest *c) {
    for (Rival *r = c->rival; r < c->rival + c->count; r++)
        for (const Rival *s = c->rival; !r->contends && s < r; s++)
            if (s->explains &&
                (material_is_linear(&s->fit.material) ||
                 s->fit.material.type == r->fit.material.type) &&
                s->fit.material.symmetry <= r->fit.material.symmetry &&
                (material_contains(&r->fit.material, &s->fit.material) ||
                 s->fit.material.symmetry < r->fit.material.symmetry) &&
                !(r->stand_in && r->stand_in->explains &&
                  r->stand_in->cost < s->cost))
                r->stand_in = s;
}

static bool recall_damage(Contest *c, Error *err) {
    const Rival *best = contest_likeliest(c, NULL);
    Rival *missed = NULL;
    for (Rival *r = c->rival + c->count; r-- > c->rival;) {
        const Material *m = &r->fit.material;
        if (r->contends && rival_damages(r) &&
            m->symmetry >= best->fit.material.symmetry)
            return true;
        missed = m->type == type_of_paper() &&
                         m->symmetry == best->fit.material.symmetry
                     ? r
                     : missed;
    }
    if (!missed || !material_is_linear(&best->fit.material))
        return true;
    missed->contends = true;
    missed->stand_in = NULL;
    return screen_restart(c, missed, err) && fit_in_full(c, missed, err);
}

static bool recall_isotropic(Contest *c, const Rival *found, Error *err) {
    const Material *m = &found->fit.material;
    for (Rival *r = c->rival;
         found->contends && rival_damages(found) && r < found; r++) {
        Material *own = &r->fit.material;
        if (!r->stand_in || own->type != m->type ||
            own->symmetry >= m->symmetry ||
            own->law[CURVE_DAMAGE].basis != BASIS_SPLINE ||
            m->law[CURVE_DAMAGE].basis != BASIS_SPLINE)
            continue;
        material_set_moduli(own, m->moduli);
        material_set_curve(own, CURVE_DAMAGE, &m->law[CURVE_DAMAGE]);
        r->contends = true;
        r->stand_in = NULL;
        return fit_in_full(c, r, err);
    }
    return true;
}

/* An added ingredient has no allowance against a plain rival that comes close. */
static bool is_idle(const Contest *c, const Rival *r) {
    for (const Rival *s = c->rival;
         material_additions(&r->fit.material) > 0 && s < c->rival + c->count;
         s++)
        if (s->contends && !s->grown_from && rival_is_close(s) &&
            rival_is_sane(s) && s->cost < r->cost - c->x->tuning->margin)
            return true;
    return false;
}

static bool judge(Contest *c, Error *err) {
    c->best = contest_likeliest(c, NULL);
    for (Rival *r = c->rival; r < c->rival + c->count; r++) {
        bool beaten = true;
        if (r->contends && !is_beaten(c, r, false, &beaten, err))
            return false;
        beaten |= rival_damages(r) && is_second_best(c, r);
        beaten |= is_idle(c, r);
        r->explains =
            !beaten && rival_is_close(r) && (r == c->best || rival_is_sane(r));
    }
    name_stand_ins(c);
    return true;
}

bool contest_run(Contest *c, const Dataset *x, Error *err) {
    *c = (Contest){.x = x};
    if (!screen_all(c, err) || (c->count > 0 && !growth_follow(c, err)))
        return false;
    if (c->count == 0)
        return fail(err, "no material suits the options given");
    if (!choose_contenders(c, err))
        return false;
    c->best = contest_likeliest(c, NULL);
    Rival *first = &c->rival[c->best - c->rival];
    if (!fit_in_full(c, first, err) || !try_small_strain(c, first, err))
        return false;
    for (size_t k = 0; k < c->count; k++) {
        Rival *r = &c->rival[k];
        if (r->contends && r != c->best && !fit_in_full(c, r, err))
            return false;
        if (r->contends && screen_is_lost(c, r) &&
            !(screen_restart(c, r, err) && fit_in_full(c, r, err)))
            return false;

        if (!recall_elastic(c, r, err) || !recall_isotropic(c, r, err))
            return false;
        progress_show(x->request->progress, "identifying", k + 1, c->count);
    }
    return recall_damage(c, err) && judge(c, err);
}

void contest_close(Contest *c) {
    for (size_t k = 0; k < c->count; k++)
        fit_close(&c->rival[k].fit);
}
