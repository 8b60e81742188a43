/* What every material is: parameters, a state, and a response to strain. */
#pragma once
#include "materials/moduli.h"
#include "mechanics/criterion.h"
#include "mechanics/law.h"

typedef struct {
    double entry[3][3];
} Stiffness;

typedef struct {    /* starts as {0} */
    double history; /* the strain on which the material's curve depends */
    double damage, plastic[3];
} State;

typedef struct {
    double stress[3];
    Stiffness secant;
} Response;

typedef struct {
    const char *name;
    double value, lower, upper, size;
} Parameter;

enum {
    P_MODULUS,    /* ln E1 */
    P_POISSON,    /* nu12 */
    P_TRANSVERSE, /* ln E2/E1 */
    P_SHEAR,      /* ln G12/E1 */
    P_ANGLE,      /* of axis 1, from x towards y, in radians */
    P_YIELD,      /* ln of the first flow stress over E1 */
    P_CURVE,      /* the first amplitude of the curve */
    PARAMETERS = P_CURVE + LAW_MAX_TERMS
};

#define MOST_DAMAGE (1 - 1e-6) /* some stiffness is always left */
typedef enum { SYMMETRY_ISOTROPIC, SYMMETRY_ORTHOTROPIC, SYMMETRIES } Symmetry;
typedef enum { CURVE_NONE, CURVE_DAMAGE, CURVE_HARDENING } CurveKind;
typedef struct Material Material;

typedef struct {
    const char *name, *words; /* for --model, and for a sentence */
    bool allows[SYMMETRIES];
    CurveKind curve;
    bool in_shear; /* it shows in shear along the axes, not in tension */
    void (*respond)(const Material *, const double strain[3], State *,
                    Response *);
    /* Makes its k-th first guess, for strains up to `top`; false after the last. */
    bool (*guess)(Material *, size_t k, double top);
} MaterialType;

struct Material {
    const MaterialType *type;
    Symmetry symmetry;
    Parameter parameter[PARAMETERS];
    /* material_update sets the rest, but for the basis and the criterion's kind */
    Moduli moduli;
    Stiffness elastic;
    double shear_axis[3]; /* gamma12 is its product with the strain */
    double yield;         /* over E1, as are the amplitudes of hardening */
    Law law;
    Criterion criterion;
};

extern const MaterialType elastic_type, damage_type, shear_damage_type,
    plastic_type;
/* The types, simplest first, and the symmetries' names; each ends in NULL. */
extern const MaterialType *const material_types[];
extern const char *const symmetry_names[];

/* A material with these values. Isotropy reads only e1 and nu12. */
Material material_new(const MaterialType *type, Symmetry symmetry,
                      Moduli moduli, Criterion criterion, const Law *law,
                      double yield);
/* Follows a change of the parameters; false if they make no stable solid. */
bool material_update(Material *material);
/* The guesses of a damage model: its axes as they are, and turned by 45 degrees. */
bool guess_either_axes(Material *material, size_t k, double top);
/* Gives it other moduli, as far as its bounds allow. */
void material_set_moduli(Material *material, Moduli moduli);
/* Is the other material a special case of this one? */
bool material_contains(const Material *material, const Material *simpler);
/* Gives a parameter a value, and holds it there. */
void parameter_hold(Parameter *parameter, double value);
/* A parameter, other than an amplitude, that has come to a bound; or NULL. */
const Parameter *material_bound(const Material *material);
/* The damage at a strain, or the flow stress at a plastic strain. */
double material_curve(const Material *material, double history);
/* The derivative of the stress, in a step from the state `before`. */
Stiffness material_tangent(const Material *material, const double strain[3],
                           const State *before);
/* The elastic response, with the stiffness multiplied by `share`. */
void respond_elastically(const Material *material, const double strain[3],
                         double share, Response *response);
