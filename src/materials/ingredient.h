/* What a type of material is made of. Only materials/ may include this. */
#pragma once
#include "materials/material.h"

enum {
    P_MODULUS,    /* ln E1 */
    P_POISSON,    /* nu12 */
    P_TRANSVERSE, /* ln E2/E1 */
    P_SHEAR,      /* ln G12/E1 */
    P_ANGLE,      /* of axis 1, from x towards y, in radians */
    P_YIELD       /* ln of the first flow stress over E1 */
};

enum {
    S_HISTORY, /* the largest driving strain so far */
    S_DAMAGE,
    S_FLOW,   /* the accumulated plastic strain */
    S_PLASTIC /* the three plastic strains */
};

struct MaterialType {
    const char *name, *words; /* for --model, and for a sentence */
    bool allows[SYMMETRIES], has[CURVE_KINDS];
    const Driver *driver; /* of its damage; NULL for the equivalent strain */
    Respond *respond;
    /* Makes its k-th first guess, for strains up to `top`; false after the last. */
    bool (*guess)(Material *, size_t k, double top);
    /* The specimen of the virtual tests; NULL for the usual one. */
    Material (*example)(Symmetry, double angle);
    /* What follows *ELASTIC in a solver's card; NULL if there are no keywords. */
    void (*keywords)(const Material *, Keywords *);
};

extern const MaterialType elastic_type, damage_type, shear_damage_type,
    plastic_type;

/* The guesses of a damage model: its axes as they are, and turned by 45 degrees. */
bool guess_either_axes(Material *material, size_t k, double top);
/* The elastic response, with the stiffness multiplied by `share`. */
void respond_elastically(const Material *material, const double strain[3],
                         double share, Response *response);
/* The damage, once the driving strain has come to `now`. */
double damage_advance(const Material *material, double now, State *state);
/* The usual example, with a law of damage of this scale. */
Material example_with(const MaterialType *type, Symmetry symmetry, double angle,
                      double scale);
