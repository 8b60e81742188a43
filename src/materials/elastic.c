#include "materials/ingredient.h"

#include <math.h>

static void respond(const Material *material, const double strain[3],
                    State *state, Response *response) {
    (void)state;
    respond_elastically(material, strain, 1, response);
}

static bool guess(Material *material, size_t k, double top) {
    Parameter *angle = &material->parameter[P_ANGLE];
    (void)top;
    const bool held = angle->lower == angle->upper;
    if (material->symmetry == SYMMETRY_ISOTROPIC)
        return k == 0;
    if (!held)
        angle->value = (double)k * M_PI / 8;
    if (k >= (held ? 1 : 4)) {
        material->parameter[P_TRANSVERSE].value = log(0.15);
        material->parameter[P_SHEAR].value = log(0.08);
    }
    return k < (held ? 2 : 12);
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
