#include "balance/stress.h"

Modes cell_strain(const Material *material, const Modes *gradient) {
    Modes strain = *gradient;
    Stretch stretch;
    hencky_strain(gradient->mode, &stretch);
    for (size_t m = 0; !material->small_strain && m < 3; m++)
        strain.mode[m] = stretch.strain[m];
    return strain;
}

Tangent cell_tangent(const Material *material, const Modes *gradient,
                     const State *before, const Modes *stress) {
    const double *u = gradient->mode;
    const double step = 1e-6 * (fabs(u[XX]) + fabs(u[YY]) + fabs(u[XY])) +
                        1e-9 * fabs(u[SPIN]) + 1e-14;
    Tangent tangent;
    for (size_t j = 0; j < GRADIENTS; j++) {
        Modes nudged = *gradient;
        State state = *before;
        nudged.mode[j] += step;
        nudged = cell_stress(material, &nudged, &state, NULL);
        for (size_t i = 0; i < GRADIENTS; i++)
            tangent.entry[i][j] =
                (nudged.mode[i] - stress->mode[i]) * (1 / step);
    }
    return tangent;
}
