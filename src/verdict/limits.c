#include "verdict/limits.h"

#include <math.h>
#include <string.h>

#include "fit/likelihood.h"
#include "fit/linearise.h"
#include "fit/prior.h"
#include "fit/sandwich.h"
#include "materials/extension.h"
#include "verdict/constants.h"

static bool doubt(Uncertainty *u, Contest *contest, const Rival *chosen,
                  bool loosely, Error *err) {
    Rival *r = &contest->rival[chosen - contest->rival];
    Fit *fit = &r->fit;
    size_t held = loosely ? basis_loosen(fit) : 0;
    Quadratic chi2;
    if (loosely && !fit_linearise(fit, err))
        return false;
    likelihood_evaluate(fit);
    if (!fit_uncertainty(fit, &chi2, err))
        return false;
    if (loosely && held == 0)
        held = basis_likely_threshold(fit, &chi2);
    const Prior prior = prior_of(fit);
    const Diagnosis *d = &r->diagnosis;
    const double left = hypot(d->forces, fit->unbowed ? d->bowing : 0) / 2;
    *u = (Uncertainty){
        .fit = fit,
        .families = held ? 2 : 1,
        .scale_doubt = hypot(contest->x->scale_doubt, hypot(d->missed, left))};
    for (size_t k = 0; k < u->families; k++) {
        Family *f = &u->family[k];
        double change[DENSE_MAX];
        *f = (Family){chi2, basis_bounds(fit, false, k * held)};
        prior_minimise_afresh(&prior, &f->chi2, &f->bounds, change);
    }
    return true;
}

static const Rival *damage_beside(const Contest *contest, const Rival *rival) {
    const Rival *found = NULL;
    for (const Rival *r = contest->rival + contest->count;
         r-- > contest->rival;)
        if (r->contends && rival_damages(r) &&
            r->fit.material.symmetry >= rival->fit.material.symmetry)
            found = r;
    return found;
}

static void take_range(Finding *f, const Series *series, double *sorted) {
    const size_t n = series->grid->elements;
    for (size_t k = 0; k < 3; k++) {
        const size_t t = k ? f->end - 1 : f->first;
        memcpy(sorted, f->history + t * n, n * sizeof *sorted);
        f->range[k] = quantile(sorted, n, (const double[]){0.01, 0.99, 1}[k]);
    }
}

static double largest_of(const double *values, size_t count) {
    double largest = 0;
    for (size_t k = 0; k < count; k++)
        largest = fmax(largest, values[k]);
    return largest;
}

static bool record_no_law(Finding *f, Selection *c, Contest *contest,
                          double largest, Error *err) {
    const Rival *beside =
        c->damaged ? c->damaged : damage_beside(contest, c->reported);
    const bool bounded = beside && c->sound && c->reported->explains &&
                         (c->damaged || material_is_linear(&f->material));
    Uncertainty u;
    double limits[2];
    f->law =
        basis_of_damage(contest->x->request, contest->x->request->law.basis,
                        (Reach){f->range[0], f->range[1], f->range[2]});
    curve_trace(f->curve, &f->law, largest);
    if (bounded) {
        contest->rival[beside - contest->rival].fit.variance[FAULT_CURVATURE] =
            1e-12;
        if (!doubt(&u, contest, beside, false, err))
            return false;
        curve_of_damage(f->curve, &beside->fit.material, largest, &u);
        limits_of_damage(&u, beside->fit.reach[CURVE_DAMAGE].top, limits);
        c->hidden = limits[1];
    }
    for (CurvePoint *p = f->curve; p < f->curve + CURVE_POINTS; p++)
        *p = (CurvePoint){p->strain, 0, 0, bounded ? p->upper : 0};
    return true;
}

static const Rival *spline_beside(const Contest *contest, const Rival *rival) {
    const Material *m = &rival->fit.material;
    for (const Rival *r = rival + 1; r < contest->rival + contest->count; r++)
        if (r->explains && material_is_like(&r->fit.material, m) &&
            rival_lead(r, rival) > contest->x->tuning->least_damage)
            return r;
    return NULL;
}

static void include_curve(CurvePoint *curve, Drawer *draw,
                          const Uncertainty *u) {
    CurvePoint other[CURVE_POINTS];
    draw(other, &u->fit->material, curve[CURVE_POINTS - 1].strain, u);
    for (size_t k = 0; k < CURVE_POINTS; k++) {
        curve[k].lower = fmin(curve[k].lower, other[k].lower);
        curve[k].upper = fmax(curve[k].upper, other[k].upper);
    }
}

static double widest(const Finding *f) {
    double width = 0;
    for (const CurvePoint *p = f->curve; p < f->curve + CURVE_POINTS; p++)
        if (p->strain <= f->range[1])
            width = fmax(width, p->upper - p->lower);
    return width;
}

static bool record_law(Finding *f, Selection *c, Contest *contest,
                       double largest, const Uncertainty *u, Error *err) {
    const Rival *spline = spline_beside(contest, c->reported);
    f->law = f->material.law[CURVE_DAMAGE];
    curve_of_damage(f->curve, &f->material, largest, u);

    c->either_basis = spline != NULL;
    if (spline) {
        double limits[CONSTANTS][2];
        Uncertainty v;
        if (!doubt(&v, contest, spline, true, err))
            return false;
        include_curve(f->curve, curve_of_damage, &v);
        include_curve(f->stress_strain, curve_of_stress, &v);
        if (material_has(&f->material, CURVE_HARDENING))
            include_curve(f->hardening, curve_of_hardening, &v);
        limits_of_constants(&v, limits);
        for (size_t k = 0; k < C_ANGLE; k++) {
            f->limits[k][0] = fmin(f->limits[k][0], limits[k][0]);
            f->limits[k][1] = fmax(f->limits[k][1], limits[k][1]);
        }
    }
    f->band_width = widest(f);
    return true;
}

/* The band of one who is sure of the scales. */
static bool record_given_band(Finding *f, const Selection *c, Contest *contest,
                              double largest, Error *err) {
    Uncertainty u;
    if (!doubt(&u, contest, c->reported, false, err))
        return false;
    curve_of_damage(f->curve, &f->material, largest, &u);
    f->given_band_width = widest(f);
    return true;
}

bool limits_record(Finding *f, Selection *c, Contest *contest,
                   const Series *series, Error *err) {
    const size_t n = series->grid->elements, last = f->end - 1;
    const bool damages = material_damages(&f->material);
    const bool hardens = material_has(&f->material, CURVE_HARDENING);
    const double largest = largest_of(f->history + last * n, n);
    double *sorted = POOL_NEW(&f->pool, n, double);
    Uncertainty u;
    if (!pool_ok(&f->pool, err))
        return false;
    take_range(f, series, sorted);
    const double p = hardens ? largest_of(f->states[last].plastic, n) : 0;
    const double total =
        hardens && !material_driver(&f->material).in_shear
            ? p + material_curve(&f->material, CURVE_HARDENING, p) /
                      f->material.moduli.e1
            : largest;
    if ((damages && contest->x->request->law.terms > 0 &&
         !record_given_band(f, c, contest, largest, err)) ||
        !doubt(&u, contest, c->reported, damages, err))
        return false;

    limits_of_constants(&u, f->limits);
    curve_of_stress(f->stress_strain, &f->material, total, &u);
    if (hardens)
        curve_of_hardening(f->hardening, &f->material, p, &u);
    f->criterion = f->material.criterion;
    f->criterion.nu = f->material.moduli.nu12;
    if (damages ? !record_law(f, c, contest, largest, &u, err)
                : !record_no_law(f, c, contest, largest, err))
        return false;
    for (size_t side = 0; contest->x->request->find_nu && side < 2; side++)
        f->nu_limits[side] = f->limits[C_NU12][side];
    return constants_judge(f, c, err);
}
