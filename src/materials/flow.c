#include "materials/ingredient.h"

#include <math.h>

#include "core/numeric.h"

static double flow_stress(const Material *m, double p, double *slope) {
    const Law *law = &m->law[CURVE_HARDENING];
    double sy = m->yield, start = 0;
    size_t k = 0;
    while (k < law->terms && law->scale[k] <= p) {
        sy += law->amplitude[k];
        start = law->scale[k++];
    }
    *slope = k < law->terms
                 ? m->moduli.e1 * law->amplitude[k] / (law->scale[k] - start)
                 : 0;
    return m->moduli.e1 * sy + *slope * (p - start);
}

static double increment(const Material *m, double p, const double z[3],
                        double *sy) {
    const double *k = m->surface.rate;
    double dp = 0, low = 0, high = INFINITY, slope;
    *sy = flow_stress(m, p, &slope);
    if (z[0] * z[0] + z[1] * z[1] + z[2] * z[2] <= *sy * *sy * (1 + 1e-12))
        return 0;
    for (size_t count = 0; count < 60; count++) {
        double sum = 0, fall = 0;
        for (size_t i = 0; i < 3; i++) {
            const double inverse = 1 / (*sy + k[i] * dp), x = z[i] * inverse;
            sum += x * x;
            fall += x * x * inverse * (slope + k[i]);
        }
        if (fabs(sum - 1) < 1e-12)
            break;
        *(sum > 1 ? &low : &high) = dp;
        dp += sum * (sqrt(sum) - 1) / fall;
        if (!(dp > low && dp < high))
            dp = (low + high) / 2;
        const double before = slope;
        *sy = flow_stress(m, p + dp, &slope);
        if (fabs(sum - 1) < 1e-6 &&
            slope == before) /* the next error is its square */
            break;
    }
    return dp;
}

double flow_advance(const Material *m, const double strain[3], State *state,
                    double elastic[3]) {
    const YieldSurface *s = &m->surface;
    double *p = &state->variable[S_FLOW],
           *plastic = &state->variable[S_PLASTIC];
    double z[3] = {0}, sy;
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 3; j++)
            z[i] += s->of_strain[i][j] * strain[j] -
                    s->of_plastic[i][j] * plastic[j];
    const double dp = increment(m, *p, z, &sy);
    for (size_t i = 0; dp > 0 && i < 3; i++) {
        const double flow = dp * z[i] / (sy + s->rate[i] * dp);
        for (size_t j = 0; j < 3; j++)
            plastic[j] += flow * s->W[i][j];
    }
    *p += dp;
    for (size_t j = 0; j < 3; j++)
        elastic[j] = strain[j] - plastic[j];
    return sy / (sy + s->rate[2] * *p);
}

void surface_complete(Material *m) {
    static const double prager[3][3] = {
        {4.0 / 3, 2.0 / 3, 0}, {2.0 / 3, 4.0 / 3, 0}, {0, 0, 1.0 / 3}};
    YieldSurface *s = &m->surface;
    for (size_t i = 0; i < 3; i++) {
        s->rate[i] = 0;
        for (size_t j = 0; j < 3; j++) {
            s->of_strain[i][j] = dot(s->W[i], m->elastic.entry[j], 3);
            s->of_plastic[i][j] =
                s->of_strain[i][j] + m->kinematic * dot(s->W[i], prager[j], 3);
            s->rate[i] += s->of_plastic[i][j] * s->W[i][j];
        }
    }
}

void guess_hardening(Material *m, double yield, double top) {
    const size_t terms = m->law[CURVE_HARDENING].terms;
    m->parameter[P_YIELD].value = log(yield);
    for (size_t q = 0; q < terms; q++) {
        Parameter *p = &m->parameter[amplitude_at(CURVE_HARDENING, q)];
        p->value = yield / (double)terms;
        p->size = top;
    }
}
