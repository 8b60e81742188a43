#include "verdict/rival.h"
#include <math.h>

#include "materials/extension.h"

bool rival_damages(const Rival *rival) {
    return material_damages(&rival->fit.material);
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

bool rival_is_exact(const Rival *rival) {
    const Diagnosis *d = &rival->diagnosis;
    const double mention = rival->fit.x->tuning->mention;
    return (d->misfit < 1.1 || d->fields < mention / 2) &&
           d->unevenness < mention && d->forces < mention;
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
    const Material *ours = &a->fit.material, *theirs = &b->fit.material;
    const bool alike =
        ours->type == theirs->type ||
        (!material_is_linear(theirs) && material_contains(ours, theirs)) ||
        (!material_is_linear(ours) && material_contains(theirs, ours)) ||
        (material_recovers(ours) && theirs->type == type_of_paper()) ||
        (material_recovers(theirs) && ours->type == type_of_paper());
    if (!rival_is_sane(a) && rival_is_sane(b) && rival_is_close(b))
        return -INFINITY;
    return b->cost - a->cost - dilution(&a->fit, &b->fit) -
           (alike ? 0 : doubt_of_bias(a) + doubt_of_bias(b));
}

bool rival_is_outrun(const Contest *c, const Rival *rival, const Rival *other) {
    const Tuning *t = c->x->tuning;
    const double share =
        c->decided || (rival_is_close(other) && !rival_is_close(rival))
            ? t->contender * t->contender
            : t->contender;
    return rival_lead(other, rival) >
           2 * t->margin + share * fmax(rival_lead(other, c->rival), 0);
}

bool rival_is_needless(const Contest *c, const Rival *r) {
    for (const Rival *s = c->rival; s < r; s++)
        if (s->fit.material.type == r->fit.material.type &&
            material_contains(&r->fit.material, &s->fit.material) &&
            rival_lead(r, s) < c->x->tuning->margin)
            return true;
    return false;
}

bool rival_settle(Rival *rival, size_t rounds, double tolerance, Error *err) {
    if (!fit_descend(&rival->fit, rounds, tolerance, err))
        return false;
    rival->cost = fit_cost(&rival->fit) +
                  rival->fit.x->tuning->margin *
                      (double)material_additions(&rival->fit.material);
    return fit_diagnose(&rival->fit, &rival->diagnosis, err);
}
