#include "materials/ingredient.h"

#include "materials/stock.h"

static void respond(const Material *m, const double strain[3], State *state,
                    Response *response) {
    double elastic[3];
    const double share = flow_advance(m, strain, state, elastic);
    const double D = damage_advance(m, state->variable[S_FLOW], state);
    respond_elastically(m, elastic, 1 - D, response);
    scale_secant(response, share);
}

static const Driver flow = {"plastic", "p", "accumulated plastic strain p",
                            false};

static Material example(Symmetry symmetry, double angle) {
    const Law hardening = {BASIS_SPLINE, 1, {0.2}, {0.2 * 3500 / 9e3}};
    Material m = example_metal(&plastic_damage_type, symmetry, angle,
                               moduli_isotropic(9e3, 0.3), 25, &hardening);
    material_set_curve(&m, CURVE_DAMAGE,
                       &(Law){BASIS_EXPONENTIAL, 1, {0.006}, {0.4}});
    return m;
}

const MaterialType plastic_damage_type = {.name = "plastic-damage",
                                          .words = "ductile damage",
                                          .allows = {true, true},
                                          .has = {true, true},
                                          .driver = &flow,
                                          .surface = surface_of_metal,
                                          .respond = respond,
                                          .guess = guess_yield,
                                          .example = example,
                                          .protocol = PROTOCOL_CYCLED};
