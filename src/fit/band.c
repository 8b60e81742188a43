#include "fit/band.h"

#include <math.h>

static const double allowance = 3.8415;

static double reach(const Quadratic *chi2, const Bounds *bounds, double least,
                    const double *g, double sign) {
    double bound = 1, mu = 100, low = 0, high = INFINITY;
    for (size_t k = 0; k < 12; k++) {
        Quadratic tilted = *chi2;
        double change[DENSE_MAX];
        Error unused; /* the bound so far still holds */
        for (size_t p = 0; p < tilted.size; p++)
            tilted.b[p] += sign * mu * g[p] / 2;
        tilted.at_zero += mu + allowance;
        if (!quadratic_minimise(&tilted, bounds, change, &unused))
            break;
        const double spent = quadratic_value(chi2, change) - least;
        bound = fmin(bound, sign * dot(g, change, tilted.size) +
                                (allowance - spent) / mu);
        if (fabs(spent - allowance) < 0.05)
            break;
        *(spent < allowance ? &low : &high) = mu;
        mu *= sqrt(allowance / fmax(spent, allowance / 100));
        if (mu <= low || mu >= high)
            mu = sqrt(low * high);
    }
    return fmax(bound, 0);
}

void band_limits(const Quadratic *chi2, const Bounds *bounds, const double *g,
                 double limits[2]) {
    double best[DENSE_MAX] = {0};
    Error unused; /* if it fails, the estimate stands for the minimum */
    quadratic_minimise(chi2, bounds, best, &unused);
    const double least = quadratic_value(chi2, best);
    limits[0] = -reach(chi2, bounds, least, g, -1);
    limits[1] = reach(chi2, bounds, least, g, 1);
}
