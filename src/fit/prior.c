#include "fit/prior.h"

#include <math.h>
#include <string.h>

static Joint joint_of(const Fit *fit, size_t q, CurveKind kind) {
    const Material *m = &fit->material;
    const Tuning *tuning = fit->x->tuning;
    const Law *law = &m->law[kind];
    const size_t k = fit->unknown[q] - amplitude_at(kind, 0);
    const double last = law->scale[law->terms - 1],
                 top = fmax(fit->reach[kind].top, 1e-12);
    Joint j = {.q = q,
               .run = {law->scale[k - 1] - (k > 1 ? law->scale[k - 2] : 0),
                       law->scale[k] - law->scale[k - 1]},
               .tail = kind == CURVE_HARDENING ? 3 : 1};
    const double before = law->amplitude[k - 1] / j.run[0];
    j.bend = law->amplitude[k] / j.run[1] - before;
    if (kind == CURVE_HARDENING)
        j.usual =
            tuning->flow_bend * (before + law_damage(law, last) / last / 3) +
            1e-3 * m->parameter[fit->unknown[q]].size / last;
    else
        j.usual = tuning->bend * fmax(fabs(law_damage(law, top)), 0.02) / top *
                  sqrt((j.run[0] + j.run[1]) / 2 / top);
    return j;
}

Prior prior_of(const Fit *fit) {
    Prior prior = {.fit = fit};
    for (CurveKind kind = 0; kind < CURVE_KINDS; kind++)
        for (size_t q = 1;
             fit->material.law[kind].basis == BASIS_SPLINE && q < fit->unknowns;
             q++)
            if (fit->unknown[q - 1] >= amplitude_at(kind, 0) &&
                fit->unknown[q] < amplitude_at(kind, LAW_MAX_TERMS))
                prior.joint[prior.joints++] = joint_of(fit, q, kind);
    return prior;
}

enum { STEP = 15 }; /* so many usual bends are no longer a corner, but a step */

static double bend_cost(double x, double tail) {
    return tail * tail * log1p(pow(x / tail, 2)) + pow(x / STEP, 2);
}

static double bend_weight(double x, double tail) {
    return 1 / (1 + pow(x / tail, 2)) + 1.0 / (STEP * STEP);
}

static double bend_after(const Joint *j, const double *change) {
    return j->bend + change[j->q] / j->run[1] - change[j->q - 1] / j->run[0];
}

/* The change that would bring an unknown to its likeliest value. */
static double expected(const Fit *fit, size_t q) {
    const Parameter *p = &fit->material.parameter[fit->unknown[q]];
    return isnan(p->usual) ? 0 : p->usual - p->value;
}

double prior_cost(const Prior *prior, const double *change) {
    const Fit *fit = prior->fit;
    double cost = 0;
    for (size_t q = 0; q < fit->unknowns; q++)
        cost += pow((change[q] - expected(fit, q)) /
                        fit->material.parameter[fit->unknown[q]].size,
                    2);
    for (const Joint *j = prior->joint; j < prior->joint + prior->joints; j++)
        cost += bend_cost(bend_after(j, change) / j->usual, j->tail);
    return cost;
}

static void add_parabola(const Prior *prior, const double *change,
                         Quadratic *chi2) {
    const Fit *fit = prior->fit;
    for (size_t q = 0; q < fit->unknowns; q++) {
        const double size = fit->material.parameter[fit->unknown[q]].size;
        const double weight = 1 / (size * size);
        chi2->A.entry[q][q] += weight;
        chi2->b[q] += weight * expected(fit, q);
        chi2->at_zero += weight * pow(expected(fit, q), 2);
    }
    for (const Joint *j = prior->joint; j < prior->joint + prior->joints; j++) {
        const double x = bend_after(j, change) / j->usual;
        const double root = sqrt(bend_weight(x, j->tail)) / j->usual;
        double row[DENSE_MAX] = {0};
        row[j->q - 1] = -root / j->run[0];
        row[j->q] = root / j->run[1];
        row[fit->unknowns] = -root * j->bend;
        quadratic_add(chi2, row, 1);
    }
}

double prior_minimise(const Prior *prior, Quadratic *chi2, const Bounds *bounds,
                      double *change) {
    const Quadratic data = *chi2;
    double least = INFINITY;
    Error unused; /* the sum is then infinite, or the last one stands */
    for (size_t round = 0; round < (prior->joints ? 12 : 1); round++) {
        const double before = least;
        *chi2 = data;
        add_parabola(prior, change, chi2);
        if (!quadratic_minimise(chi2, bounds, change, &unused))
            break;
        least = quadratic_value(&data, change) + prior_cost(prior, change);
        if (least > before - 0.05)
            break;
    }
    return least;
}

double prior_minimise_afresh(const Prior *prior, Quadratic *chi2,
                             const Bounds *bounds, double *change) {
    Prior smooth = *prior;
    Quadratic first = *chi2;
    Error unused; /* then it starts from where it is */
    for (size_t k = 0; k < smooth.joints; k++) {
        smooth.joint[k].tail = INFINITY;
        smooth.joint[k].usual *= 2;
    }
    memset(change, 0, chi2->size * sizeof *change);
    add_parabola(&smooth, change, &first);
    quadratic_minimise(&first, bounds, change, &unused);
    return prior_minimise(prior, chi2, bounds, change);
}
