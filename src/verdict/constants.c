#include "verdict/constants.h"

#include <math.h>

#include "fit/likelihood.h"
#include "fit/linearise.h"
#include "fit/prior.h"
#include "fit/weights.h"

static bool is_narrow(const double limits[2], ConstantKind kind,
                      const Tuning *t) {
    const double width = kind <= CONSTANT_RATIO ? log(limits[1] / limits[0]) / 2
                         : kind == CONSTANT_ANGLE ? (limits[1] - limits[0]) / 2
                                                  : limits[1] - limits[0];
    return width > 0 && width <= t->settled;
}

static void include(double limits[2], const double other[2]) {
    limits[0] = fmin(limits[0], other[0]);
    limits[1] = fmax(limits[1], other[1]);
}

static bool limits_if_orthotropic(const Fit *fit, double (*limits)[2],
                                  Error *err) {
    const Dataset *x = fit->x;
    Moduli moduli = fit->material.moduli;
    moduli.angle = x->forces && x->direction[0] ? M_PI_2 : 0;
    Material m = material_new(type_linear(), SYMMETRY_ORTHOTROPIC, moduli,
                              fit->material.criterion, NULL, 0);
    Fit other;
    m.small_strain = fit->material.small_strain;
    parameter_hold(material_parameter(&m, "angle"), moduli.angle);
    if (!x->forces)
        parameter_hold(material_parameter(&m, "e1"), 0);
    const bool ok = fit_open(&other, x, &m, 1, FIT_FULL, err) &&
                    fit_weigh(&other, err) && fit_linearise(&other, err);
    if (ok) {
        double change[DENSE_MAX];
        fit_inherit(&other, fit);
        likelihood_evaluate(&other);
        const Prior prior = prior_of(&other);
        Uncertainty u = {&other,
                         1,
                         {{{other.chi2.size, other.chi2.A, {0}, 1},
                           fit_bounds(&other, false)}},
                         0};
        prior_minimise_afresh(&prior, &u.family->chi2, &u.family->bounds,
                              change);
        limits_of_constants(&u, limits);
    }
    fit_close(&other);
    return ok;
}

static void include_rival(Finding *f, const Rival *rival) {
    Constant other[CONSTANTS];
    material_constants(&rival->fit.material, other);
    for (size_t k = 0; k < C_ANGLE; k++)
        if (f->limits[k][0] < f->limits[k][1])
            include(f->limits[k], (double[]){other[k].value, other[k].value});
}

static void include_rivals(Finding *f, const Selection *c) {
    const Rival *best = c->contest->best;
    if (c->reported->explains &&
        rival_lead(best, c->reported) > c->contest->x->tuning->margin)
        include_rival(f, best);
    if (c->sound && c->damaged)
        include_rival(f, c->reported == c->sound ? c->damaged : c->sound);
}

static void stress_shares(const Fit *fit, double share[3]) {
    const Dataset *x = fit->x;
    const Term *peak = fit->term;
    Moduli moduli = fit->material.moduli;
    double T[3][3], Q[3][3], all = 1e-300;
    for (const Term *t = fit->term; t < fit->term + fit->terms; t++)
        peak = t->stage->level > peak->stage->level ? t : peak;
    moduli_rotation(moduli.angle, T);
    moduli.angle = 0;
    moduli_stiffness(moduli, Q);
    for (size_t k = 0; k < 3 * x->cells; k++) {
        const double *eps = peak->anchor[k / 3].mode;
        const double turned[] = {dot(T[0], eps, 3), dot(T[1], eps, 3),
                                 dot(T[2], eps, 3)};
        const double power = pow(dot(Q[k % 3], turned, 3), 2);
        share[k % 3] += power;
        all += power;
    }
    for (size_t m = 0; m < 3; m++)
        share[m] = sqrt(share[m] / all);
}

static void doubt_idle_moduli(Finding *f, const Rival *r,
                              const Constant *constant) {
    const Tuning *t = r->fit.x->tuning;
    const bool uniform = r->fit.x->uniform;
    double share[3] = {0};

    stress_shares(&r->fit, share);
    for (size_t k = C_E1; k <= C_G12; k++)
        if ((share[k] < 2 * r->diagnosis.unevenness || uniform) &&
            share[k] < (uniform ? t->uniform : t->alike) &&

            f->limits[k][0] < f->limits[k][1])
            include(f->limits[k],
                    (double[]){constant[k].value / 10, constant[k].value * 10});
}

bool constants_judge(Finding *f, const Selection *c, Error *err) {
    const Dataset *x = c->contest->x;
    const bool assumed = material_is_isotropic_in_stiffness(&f->material) &&
                         !(x->request->symmetry_given &&
                           x->request->symmetry == SYMMETRY_ISOTROPIC);
    Constant constant[CONSTANTS];
    double freer[CONSTANTS][2];
    const size_t count = material_constants(&f->material, constant);
    if (assumed && !limits_if_orthotropic(&c->reported->fit, freer, err))
        return false;
    include_rivals(f, c);
    if (!material_is_isotropic_in_stiffness(&f->material))
        doubt_idle_moduli(f, c->reported, constant);
    for (size_t k = 0; k < count; k++) {
        const Parameter *bound = material_bound(&f->material);
        const bool implied = assumed && (k == C_E2 || k == C_G12);
        const bool shown =
            implied && is_narrow(freer[k], constant[k].kind, x->tuning);
        if (implied && !shown)
            include(f->limits[k], freer[k]);
        if (material_declares(&f->material, constant[k].key) &&
            material_holds(&f->material, constant[k].key))
            f->limits[k][0] = f->limits[k][1] = constant[k].value;
        f->determined[k] =
            c->reported->explains &&
            is_narrow(f->limits[k], constant[k].kind, x->tuning) &&
            !(bound &&
              bound == material_parameter(&f->material, constant[k].key));
    }
    return true;
}
