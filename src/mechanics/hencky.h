/* Hencky's strain of a displacement gradient, and the stress that goes with it. */
#pragma once
#include <math.h>

#include "mechanics/cells.h"

typedef struct {
    double F[2][2], J;
    double m, h, c;  /* C = m I + (h c; c -h) */
    double y, g, dg; /* (h^2 + c^2) / m^2; A(y) / 2m; and A'(y) / m^3 */
    double strain[3];
} Stretch;

/* A(y) = atanh(x) / x, where y = x^2; and its derivative. */
static inline double atanh_ratio(double y, double *slope) {
    if (y < 1e-3) {
        *slope = 1.0 / 3 + y * (2.0 / 5 + y * (3.0 / 7 + y * (4.0 / 9)));
        return 1 +
               y * (1.0 / 3 + y * (1.0 / 5 + y * (1.0 / 7 + y * (1.0 / 9))));
    }
    y = y < 1 - 1e-9 ? y : 1 - 1e-9; /* a cell may be crushed flat */
    const double x = sqrt(y), A = log1p(2 * x / (1 - x)) / (2 * x);
    *slope = (1 / (1 - y) - A) / (2 * y);
    return A;
}

static inline void hencky_strain(const double mode[GRADIENTS], Stretch *s) {
    const double xx = mode[XX], xy = (mode[XY] - mode[SPIN]) / 2;
    const double yy = mode[YY], yx = (mode[XY] + mode[SPIN]) / 2;
    const double along_x = xx + (xx * xx + yx * yx) / 2;
    const double along_y = yy + (xy * xy + yy * yy) / 2;
    const double growth = xx + yy + xx * yy - xy * yx;
    const double swell = growth > -0.999 ? growth : -0.999,
                 z = swell / (2 + swell);
    double slope;
    *s = (Stretch){{{1 + xx, xy}, {yx, 1 + yy}},
                   1 + swell,
                   1 + along_x + along_y,
                   along_x - along_y,
                   .c = mode[XY] + xx * xy + yx * yy};
    const double mean = z * atanh_ratio(z * z, &slope),
                 over_m = 1 / (s->m + 1e-300);
    s->y = (s->h * s->h + s->c * s->c) * over_m * over_m;
    s->g = atanh_ratio(s->y, &slope) * over_m / 2;
    s->dg = slope * over_m * over_m * over_m;
    s->strain[XX] = mean + s->g * s->h;
    s->strain[YY] = mean - s->g * s->h;
    s->strain[XY] = 2 * s->g * s->c;
}

/* Piola's first stress, by modes, from the stress T that works on that strain. */
static inline void hencky_piola(const Stretch *s, const double T[3],
                                double P[GRADIENTS]) {
    const double(*F)[2] = s->F, t[2] = {T[XX] - T[YY], 2 * T[XY]};
    const double w = t[0] * s->h + t[1] * s->c,
                 by_J = (T[XX] + T[YY]) / (2 * s->J);
    const double by_h = s->g * t[0] + w * s->dg * s->h;
    const double by_c = s->g * t[1] + w * s->dg * s->c;
    const double by_m = -w * (s->g / s->m + s->dg * s->y * s->m);
    const double xy = (by_m - by_h) * F[0][1] + by_c * F[0][0] - by_J * F[1][0];
    const double yx = (by_m + by_h) * F[1][0] + by_c * F[1][1] - by_J * F[0][1];
    P[XX] = (by_m + by_h) * F[0][0] + by_c * F[0][1] + by_J * F[1][1];
    P[YY] = (by_m - by_h) * F[1][1] + by_c * F[1][0] + by_J * F[0][0];
    P[XY] = (yx + xy) / 2;
    P[SPIN] = (yx - xy) / 2;
}
