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

static bool guess(Material *m, size_t k, double top) {
    Parameter *nu = &m->parameter[P_POISSON];
    const size_t own =
        m->parameter[P_ANGLE].lower < m->parameter[P_ANGLE].upper ? 2 : 1;
    if (k != own || nu->lower == nu->upper || nu->value < 0.39)
        return guess_either_axes(m, k, top);
    nu->value = 0.2;
    for (size_t q = 0, found = 0; q < m->law[CURVE_DAMAGE].terms && found < 3;
         q++) {
        Parameter *p = &m->parameter[amplitude_at(CURVE_DAMAGE, q)];
        found += p->upper > 0;
        p->value = p->upper > 0 && law_damage(&m->law[CURVE_DAMAGE], top) == 0
                       ? 0.2
                       : p->value;
    }
    return true;
}

const MaterialType damage_type = {.name = "damage",
                                  .words = "damage",
                                  .allows = {true, true},
                                  .has = {[CURVE_DAMAGE] = true},
                                  .respond = respond,
                                  .guess = guess};
