#include "lab/scatter.h"

#include <math.h>

#include "core/numeric.h"

static const double correlation_length = 3;

Scatter scatter_draw(unsigned long seed, Pool *pool) {
    gsl_rng *random = random_new(pool, seed ^ 0x40000000);
    Scatter s = {0};
    for (size_t n = 0; random && n < SCATTER_WAVES; n++) {
        s.k[n][0] = random_normal(random, 1 / correlation_length);
        s.k[n][1] = random_normal(random, 1 / correlation_length);
        s.phase[n] = 2 * M_PI * gsl_rng_uniform(random);
    }
    return s;
}

double scatter_at(const Scatter *s, const double x[2]) {
    double sum = 0;
    for (size_t n = 0; n < SCATTER_WAVES; n++)
        sum += cos(dot(s->k[n], x, 2) + s->phase[n]);
    return sum * sqrt(2.0 / SCATTER_WAVES);
}
