#include "materials/ingredient.h"

#include <math.h>

#include "materials/stock.h"

static void respond(const Material *m, const double strain[3], State *state,
                    Response *response) {
    double elastic[3];
    const double share = flow_advance(m, strain, state, elastic);
    respond_elastically(m, elastic, 1, response);
    scale_secant(response, share);
}

bool guess_yield(Material *material, size_t k, double top) {
    top = fmin(top, 0.02);
    guess_hardening(material, top * (k == 0 ? 0.25 : k == 1 ? 0.08 : 0.7), top);
    return k < 3;
}

bool guess_afresh(Material *material, size_t k, double top) {
    Parameter *nu = &material->parameter[P_POISSON];
    if (k == 0 && nu->lower < nu->upper)
        nu->value = nu->usual;
    return k == 0 ? guess_yield(material, 0, top) : k == 1;
}

static Material example(Symmetry symmetry, double angle) {
    const Law law = stock_curve(0, 0.006, 250 / 70e3);
    return example_metal(&plastic_type, symmetry, angle,
                         moduli_isotropic(70e3, 0.33), 150, &law);
}

const MaterialType plastic_type = {.name = "plastic",
                                   .words = "plasticity",
                                   .allows = {true, true},
                                   .has = {[CURVE_HARDENING] = true},
                                   .surface = surface_of_metal,
                                   .respond = respond,
                                   .guess = guess_yield,
                                   .example = example,
                                   .keywords = keywords_of_metal};
