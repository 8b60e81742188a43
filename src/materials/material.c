#include "materials/ingredient.h"

#include <math.h>
#include <string.h>

void parameter_hold(Parameter *parameter, double value) {
    parameter->value = parameter->lower = parameter->upper = value;
}

static size_t place_of(const Material *m, const char *key) {
    size_t k = 0;
    while (k < CONSTANTS &&
           !(m->parameter[k].key && strcmp(m->parameter[k].key, key) == 0))
        k++;
    return k;
}

Parameter *material_parameter(Material *m, const char *key) {
    const size_t k = place_of(m, key);
    return k < CONSTANTS ? &m->parameter[k] : NULL;
}

bool material_declares(const Material *m, const char *key) {
    return place_of(m, key) < CONSTANTS;
}

bool material_holds(const Material *m, const char *key) {
    const size_t k = place_of(m, key);
    return k == CONSTANTS || m->parameter[k].lower == m->parameter[k].upper;
}

const Parameter *material_bound(const Material *m) {
    for (const Parameter *p = m->parameter; p < m->parameter + CONSTANTS; p++)
        if (p->lower < p->upper &&
            fmin(p->value - p->lower, p->upper - p->value) < 0.01 * p->size)
            return p;
    return NULL;
}

void material_set_curve(Material *m, CurveKind kind, const Law *law) {
    Parameter *p = &m->parameter[amplitude_at(kind, 0)];
    const double size = p->size;
    m->law[kind] = *law;
    if (kind == CURVE_HARDENING) /* the return mapping knows only ramps */
        m->law[kind].basis = BASIS_SPLINE;
    for (size_t k = 0; k < LAW_MAX_TERMS; k++)
        p[k] = (Parameter){NULL,
                           "an amplitude",
                           k < law->terms ? law->amplitude[k] : 0,
                           k < law->terms && m->type->recovers ? -size : 0,
                           k < law->terms ? INFINITY : 0,
                           size,
                           NAN,
                           false};
}

static void declare_elasticity(Material *m, Moduli moduli) {
    const bool metal = m->type->surface == surface_of_metal;
    const bool isotropic = m->symmetry == SYMMETRY_ISOTROPIC || metal;
    Parameter *p = m->parameter;
    p[P_MODULUS] =
        (Parameter){"e1", "E1", log(moduli.e1), -50, 50, 10, NAN, false};
    p[P_POISSON] = (Parameter){"nu12",
                               "Poisson's ratio",
                               moduli.nu12,
                               metal ? 0 : -0.9,
                               isotropic ? 0.49 : 1.5,
                               0.3,
                               0.3,
                               false};
    if (m->symmetry == SYMMETRY_ORTHOTROPIC)
        p[P_ANGLE] = (Parameter){"angle", "the angle", moduli.angle, -20,
                                 20,      1,           NAN,          false};
    if (isotropic)
        return;
    p[P_TRANSVERSE] = (Parameter){
        "e2", "E2/E1", log(moduli.e2 / moduli.e1), -4.6, 4.6, 2, NAN, false};
    p[P_SHEAR] = (Parameter){"g12",
                             "G12/E1",
                             log(moduli.g12 / moduli.e1),
                             -5.3,
                             material_driver(m).in_shear ? 0 : 3,
                             2,
                             NAN,
                             false};
}

static void declare_flow(Material *m, double yield) {
    static const char *const ratios[] = {"r0", "r45", "r90"};
    const bool rolled = m->type->surface == surface_of_metal &&
                        m->symmetry == SYMMETRY_ORTHOTROPIC;
    m->parameter[P_YIELD] = (Parameter){
        "yield", "the yield stress", log(yield), -14, 0, 3, NAN, false};
    for (size_t k = 0; rolled && k < 3; k++)
        m->parameter[P_R0 + k] =
            (Parameter){ratios[k], ratios[k], 0, -2.5, 2.5, 1, 0, false};
}

bool material_add_kinematic(Material *m, double modulus) {
    if (m->type->surface != surface_of_metal)
        return false;
    m->parameter[P_KINEMATIC] = (Parameter){
        "kinematic", "Prager's modulus", log(modulus), -10, 1, 3, NAN, false};
    return material_update(m);
}

Material material_new(const MaterialType *type, Symmetry symmetry,
                      Moduli moduli, Criterion criterion, const Law *law,
                      double yield) {
    const CurveKind kind =
        type->has[CURVE_HARDENING] ? CURVE_HARDENING : CURVE_DAMAGE;
    Material m = {type, type->guess, type->respond, symmetry,
                  .criterion = criterion};
    declare_elasticity(&m, moduli);
    if (kind == CURVE_HARDENING)
        declare_flow(&m, yield);
    m.parameter[amplitude_at(CURVE_DAMAGE, 0)].size = 1;
    m.parameter[amplitude_at(CURVE_HARDENING, 0)].size = yield;
    if (law && type->has[kind])
        material_set_curve(&m, kind, law);
    material_update(&m);
    return m;
}

Material material_intact(const Material *m) {
    Material intact = *m;
    intact.type = &elastic_type;
    intact.respond = elastic_type.respond;
    return intact;
}

void material_set_moduli(Material *m, Moduli moduli) {
    const Material fresh =
        material_new(m->type, m->symmetry, moduli, m->criterion, NULL, 1);
    for (size_t k = 0; k < P_YIELD; k++) {
        Parameter *p = &m->parameter[k];
        p->value = fmax(fmin(fresh.parameter[k].value, p->upper), p->lower);
    }
    material_update(m);
}

static double over_e1(const Material *m, size_t k) {
    const Parameter *p = m->parameter;
    return exp(p[k].value - (p[k].absolute ? p[P_MODULUS].value : 0));
}

bool material_update(Material *m) {
    Parameter *p = m->parameter;
    for (size_t k = 0; k < CONSTANTS; k++) /* whatever was guessed */
        p[k].value =
            p[k].key && p[k].lower == p[k].upper ? p[k].lower : p[k].value;
    const double e1 = exp(p[P_MODULUS].value), nu = p[P_POISSON].value;
    double T[3][3];
    m->moduli = material_is_isotropic_in_stiffness(m)
                    ? moduli_isotropic(e1, nu)
                    : (Moduli){e1, e1 * over_e1(m, P_TRANSVERSE),
                               e1 * over_e1(m, P_SHEAR), nu, p[P_ANGLE].value};
    m->moduli.angle = p[P_ANGLE].value;
    moduli_stiffness(m->moduli, m->elastic.entry);
    moduli_rotation(m->moduli.angle, T);
    for (size_t i = 0; i < 3; i++)
        m->shear_axis[i] = T[2][i];
    for (CurveKind kind = 0; kind < CURVE_KINDS; kind++)
        for (size_t k = 0; k < m->law[kind].terms; k++)
            m->law[kind].amplitude[k] = p[amplitude_at(kind, k)].value;
    m->yield = over_e1(m, P_YIELD);
    m->kinematic = p[P_KINEMATIC].key ? e1 * over_e1(m, P_KINEMATIC) : 0;
    if (m->type->surface)
        m->type->surface(m);
    const double mean_nu = nu * sqrt(m->moduli.e2 / e1);
    m->criterion.nu = fmin(mean_nu, fmax(p[P_POISSON].lower, 0.4999));
    return fabs(mean_nu) < 0.98 && m->moduli.g12 < 20 * m->moduli.e2;
}

size_t material_constants(const Material *m, Constant list[CONSTANTS]) {
    list[C_E1] = (Constant){"e1", CONSTANT_MODULUS, m->moduli.e1};
    list[C_E2] = (Constant){"e2", CONSTANT_MODULUS, m->moduli.e2};
    list[C_G12] = (Constant){"g12", CONSTANT_MODULUS, m->moduli.g12};
    list[C_NU12] = (Constant){"nu12", CONSTANT_NUMBER, m->moduli.nu12};
    list[C_ANGLE] = (Constant){"angle", CONSTANT_ANGLE, m->moduli.angle};
    size_t count = MODULI;
    for (const Parameter *p = m->parameter + P_R0; p <= m->parameter + P_R90;
         p++)
        if (p->key)
            list[count++] = (Constant){p->key, CONSTANT_RATIO, exp(p->value)};
    if (m->kinematic > 0)
        list[count++] = (Constant){"kinematic", CONSTANT_MODULUS, m->kinematic};
    return count;
}
