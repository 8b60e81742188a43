/* What a type of material is made of. Only materials/ may include this. */
#pragma once
#include "materials/material.h"

enum {
    P_MODULUS,    /* ln E1 */
    P_POISSON,    /* nu12 */
    P_TRANSVERSE, /* ln E2/E1 */
    P_SHEAR,      /* ln G12/E1 */
    P_ANGLE,      /* of axis 1, from x towards y, in radians */
    P_YIELD,      /* ln of the first flow stress over E1 */
    P_R0,         /* ln of each of Lankford's ratios */
    P_R45,
    P_R90,
    P_KINEMATIC /* ln of Prager's modulus over E1 */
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
    bool recovers; /* its curve of damage is forgotten, and is no damage */
    void (*surface)(Material *); /* sets its yield surface; or NULL */
    Respond *respond;
    Guess *guess;
    Protocol protocol; /* the loading that shows it */
    /* The specimen of the virtual tests; NULL for the usual one. */
    Material (*example)(Symmetry, double angle);
    /* What follows *ELASTIC in a solver's card; NULL if there are no keywords. */
    void (*keywords)(const Material *, Keywords *);
};

extern const MaterialType elastic_type, plastic_type, nonlinear_elastic_type,
    damage_type, unilateral_damage_type, shear_damage_type, plastic_damage_type,
    plastic_shear_damage_type;
extern const Driver shear_driver;

/* The axes as they are, and turned by 45 degrees; those, and then weaves; a yield
   stress; weaves that yield; and the direction of rolling. */
Guess guess_either_axes, guess_fibres, guess_yield, guess_ply, guess_rolling;
/* A metal guessed anew, and then as it is. */
Guess guess_afresh;
/* A first yield, over E1, and as much hardening again. */
void guess_hardening(Material *material, double yield, double top);
/* The elastic response, with the stiffness multiplied by `share`. */
void respond_elastically(const Material *material, const double strain[3],
                         double share, Response *response);
/* The same with G12 alone multiplied: for the stress, and for the secant. */
void respond_in_shear(const Material *material, const double strain[3],
                      double share, double secant_share, Response *response);
void scale_secant(Response *response, double share);
/* The damage, once the driving strain has come to `now`. */
double damage_advance(const Material *material, double now, State *state);
/* Lets it flow, and gives the elastic strain. Returns the share of the shear
   stiffness that a secant would keep. */
double flow_advance(const Material *material, const double strain[3],
                    State *state, double elastic[3]);

typedef struct {
    double F, G, H, N;
} Hill;
Hill hill_of(const Material *material);
/* Sets the surface of von Mises or Hill; and the rest of any surface, from its W. */
void surface_of_metal(Material *material);
void surface_complete(Material *material);
void keywords_of_metal(const Material *material, Keywords *card);

/* The usual example, with a law of damage of this scale; and a metal. */
Material example_with(const MaterialType *type, Symmetry symmetry, double angle,
                      double scale);
Material example_metal(const MaterialType *type, Symmetry symmetry,
                       double angle, Moduli moduli, double yield,
                       const Law *hardening);
