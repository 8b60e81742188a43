#include "materials/material.h"

#include <math.h>

static void respond(const Material *m, const double strain[3], State *state,
                    Response *response) {
    const double *n = m->shear_axis;
    const double gamma = n[0] * strain[0] + n[1] * strain[1] + n[2] * strain[2];
    if (fabs(gamma) > state->history) {
        state->history = fabs(gamma);
        state->damage = fmin(law_damage(&m->law, fabs(gamma)), MOST_DAMAGE);
    }
    const double lost = state->damage * m->moduli.g12;
    respond_elastically(m, strain, 1, response);
    for (size_t i = 0; i < 3; i++) {
        response->stress[i] -= lost * gamma * n[i];
        for (size_t j = 0; j < 3; j++)
            response->secant.entry[i][j] -= lost * n[i] * n[j];
    }
}

const MaterialType shear_damage_type = {.name = "shear-damage",
                                        .words = "shear damage",
                                        .allows = {false, true},
                                        .curve = CURVE_DAMAGE,
                                        .in_shear = true,
                                        .respond = respond,
                                        .guess = guess_either_axes};
