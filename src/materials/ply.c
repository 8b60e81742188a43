#include "materials/ingredient.h"

#include <math.h>

#include "core/numeric.h"
#include "materials/stock.h"

static void surface(Material *m) {
    const double c = cos(2 * m->moduli.angle), s = sin(2 * m->moduli.angle);
    m->surface = (YieldSurface){.W = {[2] = {-s / 2, s / 2, c}}};
    surface_complete(m);
}

static void respond(const Material *m, const double strain[3], State *state,
                    Response *response) {
    double elastic[3];
    const double share = flow_advance(m, strain, state, elastic);
    const double D =
        damage_advance(m, fabs(dot(m->shear_axis, strain, 3)), state);
    respond_in_shear(m, elastic, 1 - D, (1 - D) * share, response);
}

bool guess_ply(Material *m, size_t k, double top) {
    const bool more = guess_fibres(m, k, top);
    top *= m->moduli.g12 / m->moduli.e1;
    guess_hardening(m, top / 4, top);
    return more;
}

static Material example(Symmetry symmetry, double angle) {
    const Law hardening = stock_swift(420, 1e-4, 0.45, 55e3, 0.2);
    Material m = material_new(&plastic_shear_damage_type, symmetry,
                              (Moduli){55e3, 55e3, 4.2e3, 0.05, angle},
                              (Criterion){STRAIN_MAZARS, 2, 0}, &hardening,
                              (30 + 420 * pow(1e-4, 0.45)) / 55e3);
    material_set_curve(&m, CURVE_DAMAGE,
                       &(Law){BASIS_EXPONENTIAL, 1, {0.02}, {0.55}});
    return m;
}

const MaterialType plastic_shear_damage_type = {.name = "plastic-shear-damage",
                                                .words =
                                                    "shear damage with flow",
                                                .allows = {false, true},
                                                .has = {true, true},
                                                .driver = &shear_driver,
                                                .surface = surface,
                                                .respond = respond,
                                                .guess = guess_ply,
                                                .example = example,
                                                .protocol = PROTOCOL_CYCLED};
