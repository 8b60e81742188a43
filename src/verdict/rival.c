#include "verdict/rival.h"
#include <math.h>

bool rival_damages(const Rival *rival) {
    return material_has(&rival->fit.material, CURVE_DAMAGE);
}

bool rival_is_sane(const Rival *r) {
    const Material *m = &r->fit.material;
    return !material_bound(m) &&
           material_curve(m, CURVE_DAMAGE, r->fit.reach[CURVE_DAMAGE].top) <=
               0.95;
}

bool rival_is_close(const Rival *rival) {
    const Tuning *t = rival->fit.x->tuning;
    const Diagnosis *d = &rival->diagnosis;
    return (d->fields <= t->discrepancy || d->misfit <= t->misfit_limit) &&
           d->forces <= t->discrepancy && d->unevenness <= t->uneven_limit &&
           d->sections <= t->uneven_limit;
}

static double dilution(const Fit *a, const Fit *b) {
    double sum = 0;
    for (Time t = 0; t < TIMES; t++)
        for (Wavelength w = t == TIME_REST; w < WAVELENGTHS; w++) {
            const Stratum *ours = &a->stratum[t][w],
                          *theirs = &b->stratum[t][w];
            const double left = ours->variance / ours->memory;
            const double gain = log(theirs->variance / theirs->memory / left);
            const double unexplained =
                w == WAVES_SHORT ? 1 : fmax(1 - 1 / left, 0);
            sum += ours->size * unexplained *
                   fmax(fmin(gain, log(a->x->tuning->dilution)), 0);
        }
    return sum;
}

static double doubt_of_bias(const Rival *r) {
    const double excess = r->diagnosis.misfit / r->fit.x->tuning->misfit_limit;
    return r->diagnosis.bias / fmax(excess * excess, 1);
}

double rival_lead(const Rival *a, const Rival *b) {
    const bool alike = a->fit.material.type == b->fit.material.type;
    if (!rival_is_sane(a) && rival_is_sane(b) && rival_is_close(b))
        return -INFINITY;
    return b->cost - a->cost - dilution(&a->fit, &b->fit) -
           (alike ? 0 : doubt_of_bias(a) + doubt_of_bias(b));
}

bool rival_settle(Rival *rival, size_t rounds, double tolerance, Error *err) {
    if (!fit_descend(&rival->fit, rounds, tolerance, err))
        return false;
    rival->cost = fit_cost(&rival->fit);
    return fit_diagnose(&rival->fit, &rival->diagnosis, err);
}
