/* What every material is: parameters, a state, and a response to strain. */
#pragma once
#include "materials/moduli.h"
#include "mechanics/criterion.h"
#include "mechanics/law.h"

typedef struct {
    double entry[3][3];
} Stiffness;

enum { STATE_SIZE = 6 };
typedef struct { /* starts as {0}; only its material knows the layout */
    double variable[STATE_SIZE];
} State;

typedef struct {
    double stress[3];
    Stiffness secant;
} Response;

typedef struct {
    const char *key, *name;
    double value, lower, upper, size;
    double usual;  /* what is expected before the test; NaN if nothing is */
    bool absolute; /* a stress that is held in MPa, and not over E1 */
} Parameter;

typedef enum { CURVE_DAMAGE, CURVE_HARDENING, CURVE_KINDS } CurveKind;
enum { CONSTANTS = 10, PARAMETERS = CONSTANTS + CURVE_KINDS * LAW_MAX_TERMS };

/* The constants come first, and then the amplitudes of each curve. */
static inline size_t amplitude_at(CurveKind kind, size_t k) {
    return CONSTANTS + (size_t)kind * LAW_MAX_TERMS + k;
}

typedef enum { SYMMETRY_ISOTROPIC, SYMMETRY_ORTHOTROPIC, SYMMETRIES } Symmetry;
typedef struct MaterialType MaterialType;
typedef struct Material Material;
typedef void Respond(const Material *, const double strain[3], State *,
                     Response *);

/* Makes the k-th first guess, for strains up to `top`; false after the last. */
typedef bool Guess(Material *, size_t k, double top);

typedef struct { /* the equivalent stress is the length of W times the stress */
    double W[3][3], of_strain[3][3], of_plastic[3][3], rate[3];
} YieldSurface;

struct Material {
    const MaterialType *type;
    Guess *guess;
    Respond *respond; /* brings the state up to date, and gives the stress */
    Symmetry symmetry;
    bool small_strain; /* otherwise its strain is Hencky's */
    Parameter parameter[PARAMETERS];
    /* material_update sets the rest, but for the bases and the criterion's kind */
    Moduli moduli;
    Stiffness elastic;
    double shear_axis[3]; /* gamma12 is its product with the strain */
    double yield;         /* over E1, as are the amplitudes of hardening */
    double kinematic;     /* Prager's modulus, or 0 */
    YieldSurface surface;
    Law law[CURVE_KINDS]; /* with no terms, if it lacks that curve */
    Criterion criterion;
};

#define MOST_DAMAGE (1 - 1e-6) /* some stiffness is always left */
typedef struct {
    double history[CURVE_KINDS]; /* where the point stands on each curve */
    double damage;
} Internals;

typedef struct { /* the strain on which a damage law depends */
    const char *key, *name, *label; /* for a script, a table and an axis */
    bool in_shear; /* it shows in shear along the material's axes */
} Driver;

typedef enum {
    CONSTANT_MODULUS,
    CONSTANT_RATIO,
    CONSTANT_NUMBER,
    CONSTANT_ANGLE
} ConstantKind;
enum {
    C_E1,
    C_E2,
    C_G12,
    C_NU12,
    C_ANGLE,
    MODULI
}; /* every material's first */
typedef struct {
    const char *key;
    ConstantKind kind;
    double value;
} Constant;

typedef enum { PROTOCOL_RISING, PROTOCOL_CYCLED, PROTOCOL_REVERSED } Protocol;

typedef struct {
    char text[4096];
} Keywords;

/* The symmetries' names, ending in NULL. */
extern const char *const symmetry_names[];
/* The k-th type, simplest first; NULL after the last. */
const MaterialType *type_at(size_t k);
/* Elasticity, and the scalar damage of the paper. */
const MaterialType *type_linear(void);
const MaterialType *type_of_paper(void);
const char *type_name(const MaterialType *type);
const char *type_words(const MaterialType *type);
bool type_allows(const MaterialType *type, Symmetry symmetry);
bool type_has(const MaterialType *type, CurveKind kind);
/* The simplest loading that tells it from the others. */
Protocol material_protocol(const Material *material);

/* A material with these values, and with the law as its one curve. Isotropy
   reads only e1 and nu12. */
Material material_new(const MaterialType *type, Symmetry symmetry,
                      Moduli moduli, Criterion criterion, const Law *law,
                      double yield);
/* The same elasticity, and nothing else. */
Material material_intact(const Material *material);
/* Follows a change of the parameters; false if they make no stable solid. */
bool material_update(Material *material);
/* Makes its k-th first guess, for strains up to `top`; false after the last. */
bool material_guess(Material *material, size_t k, double top);
/* Gives it other moduli, as far as its bounds allow. */
void material_set_moduli(Material *material, Moduli moduli);
/* Gives it other trial functions, with free amplitudes. */
void material_set_curve(Material *material, CurveKind kind, const Law *law);
/* Gives a metal Prager's modulus, over E1; false if it is no metal. */
bool material_add_kinematic(Material *material, double modulus);
/* The parameter with this key, or NULL. */
Parameter *material_parameter(Material *material, const char *key);
/* The constants that a user may give, ending in NULL; E1 must be fixed first. */
extern const char *const constant_names[];
/* Holds one at a value, in MPa or degrees, if the material has it. */
bool material_fix(Material *material, const char *key, double value,
                  Error *err);
/* Is it one of its parameters, and not implied by them? */
bool material_declares(const Material *material, const char *key);
/* Holds its axis 1, if it has one, at an angle. */
void material_turn(Material *material, double angle);
/* Holds everything but E1, which scales all its stresses. */
void material_hold_all_but_scale(Material *material);
/* Gives a parameter a value, and holds it there. */
void parameter_hold(Parameter *parameter, double value);

bool material_has(const Material *material, CurveKind kind);
bool material_is_linear(const Material *material);
/* Has it a curve of lost stiffness that it remembers? Or one that it forgets? */
bool material_damages(const Material *material);
bool material_recovers(const Material *material);
bool material_is_isotropic_in_stiffness(const Material *material);
/* Is the other material a special case of this one? */
bool material_contains(const Material *material, const Material *simpler);
/* Is there no such parameter, or is it held? */
bool material_holds(const Material *material, const char *key);
/* A parameter, other than an amplitude, that has come to a bound; or NULL. */
const Parameter *material_bound(const Material *material);
/* Lists the constants that a user is told, and returns their number. */
size_t material_constants(const Material *material, Constant list[CONSTANTS]);
Driver material_driver(const Material *material);
/* What follows *ELASTIC in its card; false if a solver has no such keywords. */
bool material_keywords(const Material *material, Keywords *keywords);

/* The damage at a strain, or the flow stress at a plastic strain. */
double material_curve(const Material *material, CurveKind kind, double history);
Internals state_read(const State *state);
/* The strain that drives its damage; or would, if it had any. */
double material_history(const Material *material, const double strain[3],
                        const State *state, double before);
/* The derivative of the stress, in a step from the state `before`. */
Stiffness material_tangent(const Material *material, const double strain[3],
                           const State *before);
/* A state like this one but with a unit more of damage, which cannot grow. */
State state_more_damaged(const State *state);
