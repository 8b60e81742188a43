#include "materials/ingredient.h"

#include <math.h>
#include <string.h>

const char *const constant_names[] = {"e1", "e2",  "g12", "nu12",      "angle",
                                      "r0", "r45", "r90", "kinematic", NULL};

static bool is_stress(size_t k) {
    return k == P_TRANSVERSE || k == P_SHEAR || k == P_YIELD ||
           k == P_KINEMATIC;
}

bool material_fix(Material *m, const char *key, double value, Error *err) {
    if (strcmp(key, "kinematic") == 0 && value != 0 && m->kinematic == 0)
        material_add_kinematic(m, 0.1);
    Parameter *p = material_parameter(m, key);
    if (!p)
        return true;
    const size_t k = (size_t)(p - m->parameter);
    const bool plain = k == P_POISSON || k == P_ANGLE;
    const bool absolute = is_stress(k) && !material_holds(m, "e1");
    const double unit = is_stress(k) && !absolute ? m->moduli.e1
                        : k == P_ANGLE            ? 180 / M_PI
                                                  : 1;
    const double x = plain ? value / unit : log(value / unit);
    if (!(absolute ? value > 0 : x >= p->lower && x <= p->upper))
        return fail(
            err, "\"%s\": %g is out of its range, %.3g to %.3g", key, value,
            absolute ? 0 : unit * (plain ? p->lower : exp(p->lower)),
            absolute ? INFINITY : unit * (plain ? p->upper : exp(p->upper)));
    parameter_hold(p, x);
    p->absolute = absolute;
    material_update(m);
    return true;
}

void material_hold_all_but_scale(Material *m) {
    for (Parameter *p = m->parameter; p < m->parameter + PARAMETERS; p++)
        parameter_hold(p, p->value);
    m->parameter[P_MODULUS].lower -= 20;
    m->parameter[P_MODULUS].upper += 20;
}

void material_turn(Material *m, double angle) {
    if (m->parameter[P_ANGLE].key)
        parameter_hold(&m->parameter[P_ANGLE], angle);
    material_update(m);
}
