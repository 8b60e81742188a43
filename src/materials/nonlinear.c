#include "materials/ingredient.h"

#include <math.h>

static void respond(const Material *m, const double strain[3], State *state,
                    Response *response) {
    double *v = state->variable;
    if (v[S_HISTORY] < INFINITY) /* it forgets, unless its state is frozen */
        v[S_HISTORY] = v[S_DAMAGE] = 0;
    damage_type.respond(m, strain, state, response);
}

const MaterialType nonlinear_elastic_type = {.name = "nonlinear-elastic",
                                             .words = "nonlinear elasticity",
                                             .allows = {true, true},
                                             .has = {[CURVE_DAMAGE] = true},
                                             .recovers = true,
                                             .respond = respond,
                                             .guess = guess_either_axes,
                                             .protocol = PROTOCOL_CYCLED};
