#include "materials/ingredient.h"

#include <math.h>

static void respond(const Material *material, const double strain[3],
                    State *state, Response *response) {
    (void)state;
    respond_elastically(material, strain, 1, response);
}

static bool guess(Material *material, size_t k, double top) {
    Parameter *p = material->parameter;
    const size_t turns = p[P_ANGLE].lower < p[P_ANGLE].upper ? 4 : 1;
    const size_t woven = turns > 1 ? 2 : 1, stiff = turns > 1 ? 8 : 1;
    (void)top;
    if (material->symmetry == SYMMETRY_ISOTROPIC)
        return k == 0;
    if (turns > 1)
        p[P_ANGLE].value = (double)(k < turns + stiff ? k : 2 * k) * M_PI / 8;
    if (k >= turns)
        p[P_SHEAR].value = log(0.08);
    if (k >= turns)
        p[P_TRANSVERSE].value = k < turns + stiff ? log(0.15) : 0;
    return k < turns + stiff + woven;
}

static void keywords(const Material *material, Keywords *card) {
    (void)material;
    card->text[0] = 0;
}

const MaterialType elastic_type = {.name = "elastic",
                                   .words = "elasticity",
                                   .allows = {true, true},
                                   .respond = respond,
                                   .guess = guess,
                                   .keywords = keywords};
