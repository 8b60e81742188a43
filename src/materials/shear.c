#include "materials/ingredient.h"

#include <math.h>

static void respond(const Material *m, const double strain[3], State *state,
                    Response *response) {
    const double *n = m->shear_axis;
    const double gamma = n[0] * strain[0] + n[1] * strain[1] + n[2] * strain[2];
    const double D = damage_advance(m, fabs(gamma), state);
    const double lost = D * m->moduli.g12;
    respond_elastically(m, strain, 1, response);
    for (size_t i = 0; i < 3; i++) {
        response->stress[i] -= lost * gamma * n[i];
        for (size_t j = 0; j < 3; j++)
            response->secant.entry[i][j] -= lost * n[i] * n[j];
    }
}

static const Driver shear = {"|gamma12|", "largest shear |\u03b312| so far",
                             true};

static Material example(Symmetry symmetry, double angle) {
    return example_with(&shear_damage_type, symmetry, angle, 0.012);
}

const MaterialType shear_damage_type = {.name = "shear-damage",
                                        .words = "shear damage",
                                        .allows = {false, true},
                                        .has = {[CURVE_DAMAGE] = true},
                                        .driver = &shear,
                                        .example = example,
                                        .respond = respond,
                                        .guess = guess_either_axes};
