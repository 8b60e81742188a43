#include "verdict/contest.h"

#include <math.h>

#include "fit/basis.h"
#include "fit/section_errors.h"
#include "verdict/screen.h"

const double misfit_limit = 2;

static double excess_of(const Contest *c, const Rival *rival) {
    const Standing *s = &rival->standing;
    const double noise = standing_noise(s, c->noise_factor);
    const double beyond = s->data.waves - 1.25 * noise;
    return s->freedom * fmax(beyond, 0) / (noise + s->grid.waves + 1e-300);
}

static double bias_of(const Rival *rival) {
    const Standing *s = &rival->standing;
    return rival->score * s->bias.waves / (s->data.waves + 1e-300);
}

static double level_of(const Rival *rival) {
    return fmin(fmax(2 * rival->score / rival->standing.freedom, 0.1), 1);
}

double contest_margin(const Contest *c, const Rival *rival) {
    const double unforeseen =
        rival->standing.freedom * (1 - 1 / c->noise_factor);
    return 30 * level_of(rival) + excess_of(c, rival) / 4 + unforeseen / 2;
}

bool rival_beats(const Contest *c, const Rival *rival, const Rival *other) {
    const bool nested =
        material_contains(&rival->fit.material, &other->fit.material);
    const double theirs = bias_of(other), ours = fmin(bias_of(rival), theirs);
    const bool alike = rival->fit.material.type == other->fit.material.type;
    return other->score - rival->score >
           hypot(contest_margin(c, rival), alike ? 0 : theirs - ours / 2) +
               (nested ? 1.75 * excess_of(c, rival) : 0);
}

/* The variance of a row, as chance would exploit it. */
static double chance_of(const Contest *c, const Rival *r) {
    const double level = 2 * r->standing.data.all / r->standing.values;
    return fmin(fmax(level, 0.1), c->noise_factor);
}

static double allowance(const Contest *c, const Rival *r, double chances,
                        double flaws) {
    return chances * chance_of(c, r) +
           flaws * c->noise_factor * excess_of(c, r);
}

bool rival_is_better(const Contest *c, const Rival *rival, const Rival *other,
                     Lead lead) {
    return other->standing.data.all - rival->standing.data.all >
           (lead == LEAD_CLEAR ? allowance(c, rival, 20, 2)
                               : allowance(c, rival, 12, 1));
}

static bool is_ahead(const Rival *a, const Rival *b) {
    const double handicap[2] = {9, 1};
    return a->score * handicap[rival_is_sane(a)] <
           b->score * handicap[rival_is_sane(b)];
}

static void rank(Contest *c, bool all) {
    c->best = NULL;
    for (size_t pass = 0; pass < 2; pass++) {
        c->noise_factor =
            c->best ? standing_noise_factor(&c->best->standing) : 1;
        for (Rival *r = c->rival; r < c->rival + c->count; r++) {
            r->score = standing_score(&r->standing, c->noise_factor);
            r->misfit = standing_misfit(&r->standing, c->noise_factor);
        }
        for (Rival *r = c->rival; r < c->rival + c->count; r++)
            if ((all || r->contends) && (!c->best || is_ahead(r, c->best)))
                c->best = r;
    }
}

static const Rival *stand_in(const Contest *c, const Rival *r) {
    for (const Rival *s = c->rival; s < r; s++) {
        const Material *m = &r->fit.material, *simpler = &s->fit.material;
        const bool needed =
            m->type != simpler->type &&
            (m->type == c->x->request->type ||
             (m->type == type_of_paper() && m->symmetry == simpler->symmetry &&
              m->law[own_curve(m)].basis == c->x->request->law.basis));
        const double gain =
            m->type == simpler->type && m->symmetry == simpler->symmetry ? 3
                                                                         : 12;
        if (s->contends && !needed && material_contains(m, simpler) &&
            s->standing.data.all < r->standing.data.all + gain * level_of(r))
            return s;
    }
    return NULL;
}

static void choose_contenders(Contest *c) {
    const double allowed = c->best->score + 4 * contest_margin(c, c->best) +
                           2 * excess_of(c, c->best);
    const Rival *asked = NULL;
    for (Rival *r = c->rival; r < c->rival + c->count; r++)
        if (r->fit.material.type == c->x->request->type &&
            (!asked || r->score < asked->score))
            asked = r;
    for (Rival *r = c->rival; r < c->rival + c->count; r++) {
        const bool near =
            r->score < allowed ||
            (asked && r->fit.material.type == c->x->request->type &&
             r->score < asked->score + contest_margin(c, asked));
        r->stand_in = near ? stand_in(c, r) : NULL;
        r->contends = near && !r->stand_in;
    }
}

static bool name_stiffer_axis(Fit *fit, Error *err) {
    Material *m = &fit->material;
    const bool swaps = m->moduli.e2 > m->moduli.e1;
    if (fit->x->request->angle_given)
        return true;
    material_set_moduli(m, moduli_canonical(m->moduli));
    return !swaps || fit_descend(fit, 3, 0.5, err);
}

static bool widen(const Contest *c, Rival *r, Error *err) {
    Material m = r->fit.material;
    if (!c->x->request->angle_given)
        material_set_moduli(&m, moduli_canonical(m.moduli));
    fit_close(&r->fit);
    r->measured = true;
    return fit_open(&r->fit, c->x, &m, SIZE_MAX, err);
}

static bool polish(const Contest *c, Rival *r, Error *err) {
    Fit *fit = &r->fit;
    const double loss =
        fit->material.law[own_curve(&fit->material)].basis == BASIS_SPLINE
            ? allowance(c, r, 4, 24 / r->standing.freedom)
            : allowance(c, r, 9, 1);
    if (!widen(c, r, err) || !fit_reach(fit, &r->reach, err))
        return false;
    basis_refine(&fit->material, c->x->request, r->reach);
    const bool noisy = r->standing.data.all > 0.1 * r->standing.noise.all;
    return (!noisy || gap_bias(fit, fit->bias, err)) &&
           basis_least_damage(fit, r->reach, loss, err) &&
           fit_descend(fit, 8, 0.5, err) && name_stiffer_axis(fit, err) &&
           fit_standing(fit, &r->standing, err);
}

static void judge(Contest *c) {
    for (Rival *r = c->rival; r < c->rival + c->count; r++)
        r->explains = r->contends && r->misfit <= misfit_limit &&
                      !rival_beats(c, c->best, r) &&
                      (r == c->best || rival_is_sane(r));
}

static bool speaks_for_its_kind(const Contest *c, const Rival *r) {
    for (const Rival *s = c->rival; s < c->rival + c->count; s++)
        if (s->fit.material.type == r->fit.material.type &&
            s->fit.material.symmetry == r->fit.material.symmetry &&
            (s->measured || s->stand_in || (s != r && is_ahead(s, r))))
            return false;
    return true;
}

static bool hear_again(Contest *c, Rival *r, Error *err) {
    if (!speaks_for_its_kind(c, r))
        return true;
    if (!widen(c, r, err) || !fit_descend(&r->fit, 0, 0, err) ||
        !fit_standing(&r->fit, &r->standing, err))
        return false;
    r->score = standing_score(&r->standing, c->noise_factor);
    r->contends = rival_is_sane(r) && !rival_beats(c, c->best, r);
    return !r->contends || polish(c, r, err);
}

static bool firm_the_zero(const Contest *c, Rival *r, Error *err) {
    Fit *fit = &r->fit;
    const Material loose = fit->material;
    const double allowed =
        fit->chi2.at_zero + 6 * level_of(r) * c->noise_factor;
    fit->firm_zero = true;
    if (!fit_descend(fit, 4, 0.5, err))
        return false;
    if (fit->chi2.at_zero < allowed)
        return true;
    fit->firm_zero = false;
    fit->material = loose;
    return fit_descend(fit, 2, 0.5, err);
}

bool contest_run(Contest *c, Dataset *x, Error *err) {
    *c = (Contest){.x = x};
    slack_loosen(x);
    if (!screen_all(c, err))
        return false;
    rank(c, true);
    if (!c->best)
        return fail(err, "no material suits the options given");
    choose_contenders(c);
    slack_estimate(x, &c->best->fit, c->slack);
    for (size_t k = 0; k < c->count; k++) {
        if (c->rival[k].contends && !polish(c, &c->rival[k], err))
            return false;
        progress_show(x->request->progress, "identifying", k + 1, c->count);
    }
    rank(c, false);
    for (Rival *r = c->rival; !x->request->type && r < c->rival + c->count; r++)
        if (!hear_again(c, r, err))
            return false;
    rank(c, false);
    judge(c);
    for (Rival *r = c->rival; r < c->rival + c->count; r++)
        if (r->explains && x->zero_doubt[0] > 0 && !firm_the_zero(c, r, err))
            return false;
    return true;
}

void contest_close(Contest *c) {
    for (size_t k = 0; k < c->count; k++)
        fit_close(&c->rival[k].fit);
}
