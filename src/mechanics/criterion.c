#include "mechanics/criterion.h"

#include <math.h>

#include "mechanics/thermodynamics.h"

const char *const strain_names[] = {"mazars", "mazars-printed", "marigo",
                                    "energy", NULL};

static double bracket(double x) {
    return x > 0 ? x : 0;
}

static double power(double x, double m) {
    return m == 2 ? x * x : m == 0.5 ? sqrt(x) : m == 1 ? x : pow(x, m);
}

static double mazars(double e1, double e2, double nu, double m) {
    const double e3 = -nu * (e1 + e2) / (1 - nu);
    return power(power(bracket(e1), m) + power(bracket(e2), m) +
                     power(bracket(e3), m),
                 1 / m);
}

static double marigo(double e1, double e2, double nu) {
    return sqrt(release_rate((Tensor){bracket(e1), bracket(e2), 0}, nu));
}

static double mazars_printed(double e1, double e2, double nu, double m) {
    const double sum = power(bracket(e1), m) + power(bracket(e2), m) +
                       nu / (1 - nu) * power(bracket(-e1 - e2), m);
    return power(bracket(sum), 1 / m); /* the sum may be negative if nu is */
}

double equivalent_strain(Criterion criterion, Tensor eps) {
    const double centre = (eps.xx + eps.yy) / 2, half = (eps.xx - eps.yy) / 2;
    const double radius = sqrt(half * half + eps.xy * eps.xy);
    const double e1 = centre + radius, e2 = centre - radius;
    switch (criterion.kind) {
    case STRAIN_MAZARS:
        return mazars(e1, e2, criterion.nu, criterion.exponent);
    case STRAIN_MAZARS_PRINTED:
        return mazars_printed(e1, e2, criterion.nu, criterion.exponent);
    case STRAIN_MARIGO:
        return marigo(e1, e2, criterion.nu);
    default:
        return sqrt(release_rate(eps, criterion.nu));
    }
}

double biaxiality(Criterion criterion, double theta) {
    return equivalent_strain(criterion, (Tensor){cos(theta), sin(theta), 0});
}

void history_advance(const Grid *grid, Criterion criterion, const double *u,
                     const double *before, double *history) {
    for (size_t e = 0; e < grid->elements; e++) {
        const double now =
            equivalent_strain(criterion, strain_at(grid, u, e, 0, 0));
        history[e] = before && before[e] > now ? before[e] : now;
    }
}

void history_of(const Series *series, Criterion criterion, double *history) {
    const size_t n = series->grid->elements;
    for (size_t t = 0; t < series->steps; t++)
        history_advance(series->grid, criterion, series->u[t],
                        t ? history + (t - 1) * n : NULL, history + t * n);
}
