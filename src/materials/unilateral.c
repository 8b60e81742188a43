#include "materials/ingredient.h"

#include <math.h>

/* The positive part of a tensor (xx, yy, xy), and its size. */
static double positive_part(const double t[3], double part[3]) {
    const double centre = (t[0] + t[1]) / 2, half = (t[0] - t[1]) / 2;
    const double radius = sqrt(half * half + t[2] * t[2]);
    const double first = centre > -radius ? centre + radius : 0;
    const double second = centre > radius ? centre - radius : 0;
    const double share = radius > 0 ? (first - second) / (2 * radius) : 0;
    part[0] = (first + second) / 2 + share * half;
    part[1] = (first + second) / 2 - share * half;
    part[2] = share * t[2];
    return sqrt(first * first + second * second);
}

static void respond(const Material *m, const double strain[3], State *state,
                    Response *response) {
    double *s = response->stress, open[3];
    const double D = damage_advance(
        m, positive_part((double[]){strain[0], strain[1], strain[2] / 2}, open),
        state);
    respond_elastically(m, strain, 1, response);
    const double tension = positive_part(s, open);
    scale_secant(response, 1 - D * tension * tension /
                                   (s[0] * s[0] + s[1] * s[1] +
                                    2 * s[2] * s[2] + 1e-300));
    for (size_t i = 0; i < 3; i++)
        s[i] -= D * open[i];
}

static const Driver extension = {"mazars", "mazars, in the plane",
                                 "largest extension so far", false};

const MaterialType unilateral_damage_type = {.name = "unilateral-damage",
                                             .words = "unilateral damage",
                                             .allows = {true, true},
                                             .has = {[CURVE_DAMAGE] = true},
                                             .driver = &extension,
                                             .respond = respond,
                                             .guess = guess_either_axes,
                                             .protocol = PROTOCOL_REVERSED};
