#include "materials/ingredient.h"

#include <math.h>

#include "core/numeric.h"

void respond_in_shear(const Material *m, const double strain[3], double share,
                      double secant_share, Response *response) {
    const double *n = m->shear_axis, G = m->moduli.g12,
                 gamma = dot(n, strain, 3);
    respond_elastically(m, strain, 1, response);
    for (size_t i = 0; i < 3; i++) {
        response->stress[i] -= (1 - share) * G * gamma * n[i];
        for (size_t j = 0; j < 3; j++)
            response->secant.entry[i][j] -=
                (1 - secant_share) * G * n[i] * n[j];
    }
}

static void respond(const Material *m, const double strain[3], State *state,
                    Response *response) {
    const double D =
        damage_advance(m, fabs(dot(m->shear_axis, strain, 3)), state);
    respond_in_shear(m, strain, 1 - D, 1 - D, response);
}

bool guess_fibres(Material *m, size_t k, double top) {
    const Parameter *angle = &m->parameter[P_ANGLE];
    const size_t turns = angle->lower < angle->upper ? 4 : 1,
                 own = turns > 1 ? 2 : 1;
    const double e = m->moduli.e1;
    if (k < own)
        return guess_either_axes(m, k, top);
    material_set_moduli(
        m, (Moduli){e, e, 0.05 * e, 0.05, (double)(k - own) * M_PI / 8});
    return k < own + turns;
}

const Driver shear_driver = {"shear", "|gamma12|",
                             "largest shear |\u03b312| so far", true};

static Material example(Symmetry symmetry, double angle) {
    return example_with(&shear_damage_type, symmetry, angle, 0.012);
}

const MaterialType shear_damage_type = {.name = "shear-damage",
                                        .words = "shear damage",
                                        .allows = {false, true},
                                        .has = {[CURVE_DAMAGE] = true},
                                        .driver = &shear_driver,
                                        .example = example,
                                        .respond = respond,
                                        .guess = guess_fibres};
