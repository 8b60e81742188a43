#include "fit/curves.h"

#include <math.h>

#include "fit/band.h"

typedef void Tracer(const Material *material, double largest, size_t count,
                    double *value);

static double strain_of(size_t k, double largest, size_t count) {
    return largest * ((double)k / (double)(count - 1));
}

static void trace_damage(const Material *m, double largest, size_t count,
                         double *value) {
    for (size_t k = 0; k < count; k++)
        value[k] =
            material_curve(m, CURVE_DAMAGE, strain_of(k, largest, count));
}

static void trace_hardening(const Material *m, double largest, size_t count,
                            double *value) {
    for (size_t k = 0; k < count; k++)
        value[k] =
            material_curve(m, CURVE_HARDENING, strain_of(k, largest, count));
}

void curve_trace(CurvePoint curve[CURVE_POINTS], const Law *law,
                 double largest) {
    for (size_t k = 0; k < CURVE_POINTS; k++) {
        const double strain = strain_of(k, largest, CURVE_POINTS);
        curve[k] = (CurvePoint){strain, law_damage(law, strain), NAN, NAN};
    }
}

static void trace_stress(const Material *material, double largest, size_t count,
                         double *value) {
    Material m = *material;
    const size_t pulled = material_driver(&m).in_shear ? XY : XX;
    double strain[3] = {0};
    State state = {0};
    material_turn(&m, 0);
    for (size_t k = 0; k < count; k++) {
        Response response;
        State trial = state;
        strain[pulled] = strain_of(k, largest, count);
        for (size_t round = 0; round < 8; round++) {
            trial = state;
            m.respond(&m, strain, &trial, &response);
            const double lateral = response.stress[YY];
            if (fabs(lateral) <= 1e-13 * fabs(response.stress[pulled]))
                break;
            strain[YY] -=
                lateral / material_tangent(&m, strain, &state).entry[YY][YY];
        }
        state = trial;
        value[k] = response.stress[pulled];
    }
}

static void gradients(const Fit *fit, Tracer *trace, double largest,
                      size_t count, double *value, double (*g)[DENSE_MAX]) {
    double moved[CURVE_POINTS];
    trace(&fit->material, largest, count, value);
    for (size_t q = 0; q < fit->unknowns; q++) {
        Material m = fit->material;
        const double nudge = 1e-6 * m.parameter[fit->unknown[q]].size;
        m.parameter[fit->unknown[q]].value += nudge;
        material_update(&m);
        trace(&m, largest, count, moved);
        for (size_t k = 0; k < count; k++)
            g[k][q] = (moved[k] - value[k]) / nudge;
    }
}

static void reach_of(const Uncertainty *u, double *g, double unit, double more,
                     double limits[2]) {
    for (size_t q = 0; q < u->fit->unknowns; q++)
        g[q] /= unit;
    limits[0] = limits[1] = 0;
    for (const Family *f = u->family;
         dot(g, g, u->fit->unknowns) > 0 && f < u->family + u->families; f++) {
        double own[2];
        band_limits(&f->chi2, &f->bounds, g, own);
        limits[0] = fmin(limits[0], own[0]);
        limits[1] = fmax(limits[1], own[1]);
    }
    limits[0] = -hypot(limits[0] * unit, 1.96 * more);
    limits[1] = hypot(limits[1] * unit, 1.96 * more);
}

static size_t next_point(size_t k) {
    const size_t next = k + 1 + k / 7;
    return next < CURVE_POINTS ? next : CURVE_POINTS - 1;
}

static double other_error(const Uncertainty *u, Tracer *trace, double strain,
                          double value) {
    const Material *m = &u->fit->material;
    const double modulus =
        material_driver(m).in_shear ? m->moduli.g12 : m->moduli.e1;
    const double p =
        trace == trace_hardening ? strain : strain - value / modulus;
    const double damage = trace == trace_hardening
                              ? 0
                              : basis_error(&m->law[CURVE_DAMAGE], strain);
    const double flow = p > 0 ? basis_error(&m->law[CURVE_HARDENING], p) : 0;
    return trace == trace_damage
               ? damage
               : hypot(hypot(modulus * damage * strain, m->moduli.e1 * flow),
                       u->scale_doubt * value);
}

static void draw_band(CurvePoint *curve, Tracer *trace, double largest,
                      const Uncertainty *u) {
    double value[CURVE_POINTS], g[CURVE_POINTS][DENSE_MAX];
    double limits[CURVE_POINTS][2];
    const bool is_damage = trace == trace_damage;
    gradients(u->fit, trace, largest, CURVE_POINTS, value, g);
    size_t point[CURVE_POINTS] = {0}, count = 1;
    for (; point[count - 1] + 1 < CURVE_POINTS; count++)
        point[count] = next_point(point[count - 1]);
#pragma omp parallel for schedule(dynamic)
    for (size_t i = 0; i < count; i++) {
        const size_t k = point[i];
        reach_of(u, g[k], is_damage || value[k] <= 0 ? 1 : value[k],
                 k || !is_damage
                     ? other_error(u, trace, curve[k].strain, value[k])
                     : 0,
                 limits[k]);
    }
    for (size_t i = 0; i < count; i++) {
        const size_t k = point[i], before = point[i ? i - 1 : 0];
        for (size_t j = before; j <= k; j++) {
            const double x =
                k ? (double)(j - before) / (double)(k - before) : 0;
            const double *a = limits[before], *b = limits[k];
            const double upper = value[j] + a[1] + x * (b[1] - a[1]);
            curve[j].lower = fmax(value[j] + a[0] + x * (b[0] - a[0]), 0);
            curve[j].upper = is_damage ? fmax(fmin(upper, 1), value[j]) : upper;
        }
    }
}

static void draw(CurvePoint *curve, Tracer *trace, const Material *material,
                 double largest, const Uncertainty *uncertainty) {
    double value[CURVE_POINTS];
    trace(material, largest, CURVE_POINTS, value);
    for (size_t k = 0; k < CURVE_POINTS; k++)
        curve[k] = (CurvePoint){strain_of(k, largest, CURVE_POINTS), value[k],
                                NAN, NAN};
    if (uncertainty)
        draw_band(curve, trace, largest, uncertainty);
}

void curve_of_damage(CurvePoint curve[CURVE_POINTS], const Material *material,
                     double largest, const Uncertainty *uncertainty) {
    draw(curve, trace_damage, material, largest, uncertainty);
}

void curve_of_hardening(CurvePoint curve[CURVE_POINTS],
                        const Material *material, double largest,
                        const Uncertainty *uncertainty) {
    draw(curve, trace_hardening, material, largest, uncertainty);
}

void curve_of_stress(CurvePoint curve[CURVE_POINTS], const Material *material,
                     double largest, const Uncertainty *uncertainty) {
    draw(curve, trace_stress, material, largest, uncertainty);
}

void limits_of_damage(const Uncertainty *u, double history, double limits[2]) {
    double value[2], g[2][DENSE_MAX];
    gradients(u->fit, trace_damage, history, 2, value, g);
    reach_of(u, g[1], 1, 0, limits);
    limits[0] += value[1];
    limits[1] += value[1];
}

static void trace_constants(const Material *m, double largest, size_t count,
                            double *value) {
    Constant c[CONSTANTS];
    (void)largest;
    material_constants(m, c);
    for (size_t k = 0; k < count; k++)
        value[k] = c[k].kind <= CONSTANT_RATIO ? log(c[k].value) : c[k].value;
}

void limits_of_constants(const Uncertainty *u, double (*limits)[2]) {
    Constant c[CONSTANTS];
    const size_t count = material_constants(&u->fit->material, c);
    double v[CONSTANTS], g[CONSTANTS][DENSE_MAX], r[2];
    gradients(u->fit, trace_constants, 0, count, v, g);
    for (size_t k = 0; k < count; k++) {
        const bool modulus = c[k].kind == CONSTANT_MODULUS;
        reach_of(u, g[k], 2, modulus ? u->scale_doubt : 0, r);
        for (size_t side = 0; side < 2; side++)
            limits[k][side] = c[k].kind <= CONSTANT_RATIO ? exp(v[k] + r[side])
                                                          : v[k] + r[side];
    }
}
