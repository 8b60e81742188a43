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

Law stock_swift(double strength, double start, double power, double unit,
                double end) {
    Law law = {.basis = BASIS_SPLINE, .terms = LAW_MAX_TERMS};
    for (size_t k = 0; k < law.terms; k++) {
        const double before = k ? law.scale[k - 1] : 0;
        law.scale[k] = end * pow((double)(k + 1) / (double)law.terms, 3);
        law.amplitude[k] =
            strength / unit *
            (pow(start + law.scale[k], power) - pow(start + before, power));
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

Material example_metal(const MaterialType *type, Symmetry symmetry,
                       double angle, Moduli moduli, double yield,
                       const Law *hardening) {
    static const double ratios[] = {1.9, 1.4, 2.3};
    moduli.angle = angle;
    Material m =
        material_new(type, symmetry, moduli, (Criterion){STRAIN_MAZARS, 2, 0},
                     hardening, yield / moduli.e1);
    for (size_t k = 0; symmetry == SYMMETRY_ORTHOTROPIC && k < 3; k++)
        m.parameter[P_R0 + k].value = log(ratios[k]);
    material_update(&m);
    return m;
}

Material stock_steel(Symmetry symmetry, double angle) {
    const Law law = stock_swift(560, 0.008, 0.23, 205e3, 1.5);
    return example_metal(&plastic_type, symmetry, angle,
                         moduli_isotropic(205e3, 0.3), 560 * pow(0.008, 0.23),
                         &law);
}

Material stock_material(const MaterialType *type, Symmetry symmetry,
                        double angle) {
    return type->example ? type->example(symmetry, angle)
                         : example_with(type, symmetry, angle, 0.008);
}

Material stock_with_curve(const Material *m, Law curve) {
    Material other = *m;
    material_set_curve(
        &other, m->type->has[CURVE_DAMAGE] ? CURVE_DAMAGE : CURVE_HARDENING,
        &curve);
    return other;
}
