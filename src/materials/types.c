#include "materials/ingredient.h"

const char *const symmetry_names[] = {"isotropic", "orthotropic", NULL};

const MaterialType *type_at(size_t k) {
    static const MaterialType *const types[] = {
        &elastic_type, &plastic_type, &damage_type, &shear_damage_type};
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

bool material_contains(const Material *m, const Material *simpler) {
    const bool same_curve =
        simpler->type == m->type &&
        simpler->law[CURVE_DAMAGE].basis <= m->law[CURVE_DAMAGE].basis;
    return simpler->symmetry <= m->symmetry &&
           (material_is_linear(simpler) || same_curve);
}

bool material_guess(Material *m, size_t k, double top) {
    return m->type->guess(m, k, top);
}

Driver material_driver(const Material *m) {
    return m->type->driver
               ? *m->type->driver
               : (Driver){strain_names[m->criterion.kind],
                          "largest equivalent strain so far", false};
}

bool material_keywords(const Material *m, Keywords *keywords) {
    if (m->type->keywords)
        m->type->keywords(m, keywords);
    return m->type->keywords != NULL;
}
