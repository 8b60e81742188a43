#include "materials/ingredient.h"

#include <math.h>

#include "core/numeric.h"

static double driving_strain(const Material *m, const double strain[3]) {
    Response intact;
    if (m->criterion.kind != STRAIN_ENERGY)
        return equivalent_strain(m->criterion,
                                 (Tensor){strain[0], strain[1], strain[2] / 2});
    respond_elastically(m, strain, 1, &intact);
    return sqrt(dot(intact.stress, strain, 3) /
                (2 * sqrt(m->moduli.e1 * m->moduli.e2)));
}

static void respond(const Material *m, const double strain[3], State *state,
                    Response *response) {
    const double D = damage_advance(m, driving_strain(m, strain), state);
    respond_elastically(m, strain, 1 - D, response);
}

bool guess_either_axes(Material *material, size_t k, double top) {
    const Parameter *angle = &material->parameter[P_ANGLE];
    (void)top;
    if (k != 1 || angle->lower == angle->upper)
        return k == 0;
    material_set_moduli(material, moduli_diagonal(material->moduli));
    return true;
}

const MaterialType damage_type = {.name = "damage",
                                  .words = "damage",
                                  .allows = {true, true},
                                  .has = {[CURVE_DAMAGE] = true},
                                  .respond = respond,
                                  .guess = guess_either_axes};
