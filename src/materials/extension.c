#include "materials/extension.h"

#include <math.h>

#include "materials/ingredient.h"

typedef enum { ADDS_TYPE, ADDS_HILL, ADDS_PRAGER } Addition;
static const struct {
    const MaterialType *from, *to;
    Addition adds;
    Need need;
    Guess *guess;
} growth[] = {
    {&plastic_type, &plastic_type, ADDS_HILL, NEEDS_MISFIT, guess_rolling},
    {&plastic_type, &plastic_type, ADDS_PRAGER, NEEDS_REVERSAL, guess_afresh},
    {&plastic_type, &plastic_damage_type, ADDS_TYPE, NEEDS_UNLOADING,
     guess_afresh},
    {&damage_type, &plastic_damage_type, ADDS_TYPE, NEEDS_UNLOADING,
     guess_yield},
    {&damage_type, &nonlinear_elastic_type, ADDS_TYPE, NEEDS_UNLOADING, NULL},
    {&damage_type, &unilateral_damage_type, ADDS_TYPE, NEEDS_MISFIT, NULL},
    {&shear_damage_type, &plastic_shear_damage_type, ADDS_TYPE, NEEDS_UNLOADING,
     guess_ply},
    {&plastic_damage_type, &plastic_damage_type, ADDS_HILL, NEEDS_MISFIT,
     guess_rolling},
    {&plastic_damage_type, &plastic_damage_type, ADDS_PRAGER, NEEDS_REVERSAL,
     guess_afresh}};
enum { GROWTHS = sizeof growth / sizeof *growth };

bool type_is_first(const MaterialType *type, Symmetry symmetry) {
    for (size_t k = 0; k < GROWTHS; k++)
        if (growth[k].to == type &&
            (growth[k].adds == ADDS_TYPE ||
             (growth[k].adds == ADDS_HILL && symmetry == SYMMETRY_ORTHOTROPIC)))
            return false;
    return type->allows[symmetry];
}

bool type_leads_to(const MaterialType *from, const MaterialType *to) {
    for (size_t k = 0; k < GROWTHS; k++)
        if (growth[k].from == from && growth[k].to == to)
            return true;
    return false;
}

static void copy_from(const Material *parent, Material *m) {
    const bool same_driver = parent->type->driver == m->type->driver ||
                             m->type == &unilateral_damage_type;
    for (size_t k = 0; k < CONSTANTS; k++)
        if (parent->parameter[k].key &&
            (m->parameter[k].key || k == P_KINEMATIC)) {
            const Parameter *p = &parent->parameter[k];
            if (!m->parameter[k].key || p->lower == p->upper)
                m->parameter[k] = *p;
            m->parameter[k].value = fmax(p->value, m->parameter[k].lower);
        }
    for (CurveKind kind = 0; kind < CURVE_KINDS; kind++)
        if (m->type->has[kind] && (kind == CURVE_HARDENING || same_driver)) {
            m->parameter[amplitude_at(kind, 0)].size =
                parent->parameter[amplitude_at(kind, 0)].size;
            material_set_curve(m, kind, &parent->law[kind]);
        }
    m->small_strain = parent->small_strain;
}

/* Prager's modulus takes over half of the hardening. */
static void share_hardening(Material *m) {
    const Law *law = &m->law[CURVE_HARDENING];
    const double p = law->scale[law->terms / 2];
    material_add_kinematic(m, fmax(law_damage(law, p) / p / 2, 0.003));
    for (size_t k = 0; k < law->terms; k++)
        m->parameter[amplitude_at(CURVE_HARDENING, k)].value /= 2;
}

bool material_extension(const Material *parent, size_t k, Extension *e) {
    e->material.type = NULL;
    if (k >= GROWTHS)
        return false;
    const Addition adds = growth[k].adds;
    const bool metal = growth[k].to->surface == surface_of_metal;
    if (parent->type != growth[k].from ||
        (metal && !material_is_isotropic_in_stiffness(parent)) ||
        (adds == ADDS_HILL && parent->symmetry == SYMMETRY_ORTHOTROPIC) ||
        (adds == ADDS_PRAGER && parent->kinematic > 0))
        return true;
    *e =
        (Extension){material_new(growth[k].to,
                                 adds == ADDS_HILL ? SYMMETRY_ORTHOTROPIC
                                                   : parent->symmetry,
                                 parent->moduli, parent->criterion, NULL, 1e-3),
                    growth[k].need, growth[k].guess != NULL};
    copy_from(parent, &e->material);
    if (adds == ADDS_PRAGER)
        share_hardening(&e->material);
    if (e->guesses)
        e->material.guess = growth[k].guess;
    material_update(&e->material);
    return true;
}

size_t material_additions(const Material *m) {
    return (size_t)(m->parameter[P_R0].key != NULL) + (m->kinematic > 0) +
           (m->type->has[CURVE_DAMAGE] && m->type->has[CURVE_HARDENING]);
}

static size_t rank_of(const Material *m) {
    size_t k = 0;
    while (type_at(k) != m->type)
        k++;
    return 4 * k + 2UL * m->symmetry + (m->kinematic > 0);
}

bool material_is_like(const Material *a, const Material *b) {
    return rank_of(a) == rank_of(b);
}

bool material_precedes(const Material *a, const Material *b) {
    return material_is_like(a, b)
               ? a->law[CURVE_DAMAGE].basis < b->law[CURVE_DAMAGE].basis
               : rank_of(a) < rank_of(b);
}
