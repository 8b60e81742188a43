#include "materials/ingredient.h"

#include <math.h>
#include <stdio.h>

#include "materials/stock.h"

static double flow_stress(const Material *m, double p, double *slope) {
    const Law *law = &m->law[CURVE_HARDENING];
    double Y = m->yield, start = 0;
    size_t k = 0;
    while (k < law->terms && law->scale[k] <= p) {
        Y += law->amplitude[k];
        start = law->scale[k++];
    }
    *slope = k < law->terms
                 ? m->moduli.e1 * law->amplitude[k] / (law->scale[k] - start)
                 : 0;
    return m->moduli.e1 * Y + *slope * (p - start);
}

static double increment(const Material *m, double p, double a, double r,
                        const double k[2], double *Y) {
    double dp = 0, low = 0, high = INFINITY, slope;
    for (size_t count = 0; count < 60; count++) {
        *Y = flow_stress(m, p + dp, &slope);
        const double A = 1 / (*Y + k[0] * dp), B = 1 / (*Y + k[1] * dp);
        const double x = a * a * A * A, y = r * r * B * B;
        if (fabs(x + y - 1) < 1e-12 || (count == 0 && x + y < 1))
            break;
        *(x + y > 1 ? &low : &high) = dp;
        dp += (x + y) * (sqrt(x + y) - 1) /
              (x * A * (slope + k[0]) + y * B * (slope + k[1]));
        if (!(dp > low && dp < high))
            dp = (low + high) / 2;
    }
    return dp;
}

static void respond(const Material *m, const double strain[3], State *state,
                    Response *response) {
    const double E = m->moduli.e1, nu = m->moduli.nu12, G = m->moduli.g12;
    const double k[2] = {E / (2 - 2 * nu), 3 * G};
    double *p = &state->variable[S_FLOW], *ep = &state->variable[S_PLASTIC];
    double a = k[0] * (strain[0] - ep[0] + strain[1] - ep[1]);
    double b = G * (strain[0] - ep[0] - strain[1] + ep[1]);
    double c = G * (strain[2] - ep[2]), Y;
    const double dp = increment(m, *p, a, sqrt(3 * (b * b + c * c)), k, &Y);
    if (dp > 0) {
        const double shrink = Y / (Y + k[1] * dp);
        a *= Y / (Y + k[0] * dp);
        b *= shrink;
        c *= shrink;
        *p += dp;
        ep[0] = strain[0] - (a / k[0] + b / G) / 2;
        ep[1] = strain[1] - (a / k[0] - b / G) / 2;
        ep[2] = strain[2] - c / G;
    }
    respond_elastically(m, strain, Y / (Y + k[1] * *p), response);
    response->stress[0] = a + b;
    response->stress[1] = a - b;
    response->stress[2] = c;
}

static bool guess(Material *material, size_t k, double top) {
    const double yield = top * (k == 0 ? 0.25 : k == 1 ? 0.08 : 0.7);
    const size_t terms = material->law[CURVE_HARDENING].terms;
    material->parameter[P_YIELD].value = log(yield);
    for (size_t q = 0; q < terms; q++) {
        Parameter *p = &material->parameter[amplitude_at(CURVE_HARDENING, q)];
        p->value = yield / (double)terms;
        p->size = top;
    }
    return k < 3;
}

static Material example(Symmetry symmetry, double angle) {
    const double E = 70e3;
    const Law law = stock_curve(0, 0.006, 250 / E);
    (void)angle;
    return material_new(&plastic_type, symmetry, moduli_isotropic(E, 0.33),
                        (Criterion){STRAIN_MAZARS, 2, 0}, &law, 150 / E);
}

static void keywords(const Material *m, Keywords *card) {
    const Law *law = &m->law[CURVE_HARDENING];
    size_t length = (size_t)snprintf(
        card->text, sizeof card->text,
        "** Von Mises, isotropic hardening: flow stress, plastic strain.\n"
        "** The stress is constant beyond the last point.\n*PLASTIC\n");
    for (size_t k = 0; k <= law->terms; k++) {
        const double p = k ? law->scale[k - 1] : 0;
        length += (size_t)snprintf(card->text + length,
                                   sizeof card->text - length, "%.7g, %.7g\n",
                                   material_curve(m, CURVE_HARDENING, p), p);
    }
}

const MaterialType plastic_type = {.name = "plastic",
                                   .words = "plasticity",
                                   .allows = {true, false},
                                   .has = {[CURVE_HARDENING] = true},
                                   .respond = respond,
                                   .guess = guess,
                                   .example = example,
                                   .keywords = keywords};
