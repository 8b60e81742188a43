#include "materials/stock.h"

#include <math.h>

#include "materials/ingredient.h"

Law stock_curve(double threshold, double scale, double height) {
    Law law = {.basis = BASIS_SPLINE, .terms = LAW_MAX_TERMS};
    const size_t first = threshold > 0;
    double left = 1;
    law.scale[0] = threshold;
    for (size_t k = first; k < law.terms; k++) {
        const double root =
            1 - (double)(k + 1 - first) / (double)(law.terms + 1 - first);
        law.scale[k] = threshold - 2 * scale * log(root);
        law.amplitude[k] = height * (left - root * root);
        left = root * root;
    }
    return law;
}

Material example_with(const MaterialType *type, Symmetry symmetry, double angle,
                      double scale) {
    const Moduli moduli = symmetry == SYMMETRY_ISOTROPIC
                              ? moduli_isotropic(12e3, 0.3)
                              : (Moduli){24e3, 12e3, 4.5e3, 0.3, angle};
    return material_new(type, symmetry, moduli,
                        (Criterion){STRAIN_MAZARS, 2, 0},
                        &(Law){BASIS_EXPONENTIAL, 1, {scale}, {0.6}}, 0);
}

Material stock_material(const MaterialType *type, Symmetry symmetry,
                        double angle) {
    return type->example ? type->example(symmetry, angle)
                         : example_with(type, symmetry, angle, 0.008);
}

Material stock_with_curve(const Material *m, Law curve) {
    return material_new(m->type, m->symmetry, m->moduli, m->criterion, &curve,
                        m->yield);
}
