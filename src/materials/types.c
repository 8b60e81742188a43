#include "materials/ingredient.h"

const char *const symmetry_names[] = {"isotropic", "orthotropic", NULL};

const MaterialType *type_at(size_t k) {
    static const MaterialType *const types[] = {
        &elastic_type,           &plastic_type,
        &nonlinear_elastic_type, &damage_type,
        &unilateral_damage_type, &shear_damage_type,
        &plastic_damage_type,    &plastic_shear_damage_type};
    return k < sizeof types / sizeof(void *) ? types[k] : NULL;
}

const MaterialType *type_linear(void) {
    return &elastic_type;
}

const MaterialType *type_of_paper(void) {
    return &damage_type;
}

const char *type_name(const MaterialType *type) {
    return type->name;
}

const char *type_words(const MaterialType *type) {
    return type->words;
}

bool type_allows(const MaterialType *type, Symmetry symmetry) {
    return type->allows[symmetry];
}

bool type_has(const MaterialType *type, CurveKind kind) {
    return type->has[kind];
}

bool material_has(const Material *m, CurveKind kind) {
    return m->type->has[kind];
}

bool material_is_linear(const Material *m) {
    return m->type == &elastic_type;
}

bool material_damages(const Material *m) {
    return m->type->has[CURVE_DAMAGE] && !m->type->recovers;
}

bool material_recovers(const Material *m) {
    return m->type->recovers;
}

bool material_is_isotropic_in_stiffness(const Material *m) {
    return m->parameter[P_TRANSVERSE].key == NULL;
}

Protocol material_protocol(const Material *m) {
    return m->kinematic > 0 ? PROTOCOL_REVERSED : m->type->protocol;
}

bool material_contains(const Material *m, const Material *simpler) {
    if (material_is_linear(simpler))
        return simpler->symmetry == SYMMETRY_ISOTROPIC ||
               !material_is_isotropic_in_stiffness(m);
    const bool part =
        (m->type == &plastic_damage_type && simpler->type == &plastic_type) ||
        (m->type == &plastic_shear_damage_type &&
         simpler->type == &shear_damage_type);
    return (part ||
            (simpler->type == m->type &&
             simpler->law[CURVE_DAMAGE].basis <= m->law[CURVE_DAMAGE].basis)) &&
           simpler->symmetry <= m->symmetry &&
           (simpler->kinematic == 0 || m->kinematic > 0);
}

bool material_guess(Material *m, size_t k, double top) {
    return m->guess(m, k, top);
}

Driver material_driver(const Material *m) {
    return m->type->driver
               ? *m->type->driver
               : (Driver){strain_names[m->criterion.kind],
                          strain_names[m->criterion.kind],
                          "largest equivalent strain so far", false};
}

bool material_keywords(const Material *m, Keywords *keywords) {
    if (m->type->keywords)
        m->type->keywords(m, keywords);
    return m->type->keywords != NULL;
}
