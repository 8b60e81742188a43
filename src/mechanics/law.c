#include "mechanics/law.h"

#include <math.h>

const char *const basis_names[] = {"exponential", "spline", NULL};

double law_trial(const Law *law, size_t p, double strain) {
    if (law->basis == BASIS_EXPONENTIAL)
        return 1 - exp(-strain / law->scale[p]);
    const double start = p ? law->scale[p - 1] : 0, end = law->scale[p];
    return strain <= start ? 0
           : strain >= end ? 1
                           : (strain - start) / (end - start);
}

double law_damage(const Law *law, double strain) {
    double D = 0;
    for (size_t p = 0; p < law->terms; p++)
        if (law->amplitude[p] != 0)
            D += law->amplitude[p] * law_trial(law, p, strain);
    return D;
}

size_t law_contrast(const Law *law, const double *history, size_t elements,
                    double *d) {
    const double least = 1e-6;
    size_t floored = 0;
    for (size_t e = 0; e < elements; e++) {
        d[e] = 1 - law_damage(law, history[e]);
        if (d[e] < least) {
            d[e] = least;
            floored++;
        }
    }
    return floored;
}
