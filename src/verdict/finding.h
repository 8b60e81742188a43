/* Everything that an identification finds. */
#pragma once
#include "egm/quality.h"
#include "fit/curves.h"
#include "verdict/verdict.h"

typedef enum { METHOD_ROBUST, METHOD_RECONDITIONED, METHOD_PLAIN } Method;

typedef struct {
    const MaterialType *type;
    Symmetry symmetry;
    double misfit; /* its long waves, over those of the noise and the grid */
    bool explains;
} Entrant;

typedef struct {         /* arrays of elements; NaN where one was lost */
    double (*strain)[3]; /* xx, yy and the engineering shear, filtered */
    double (*stress)[3]; /* NULL if there are no forces */
    double *plastic;     /* the accumulated plastic strain, or NULL */
    double force[2], force_computed[2]; /* in newtons, with the sign given */
} StepState;

typedef struct {
    Method method;
    size_t first, end; /* the fitted steps */
    Criterion criterion;
    Material material; /* in MPa if there are forces; otherwise E1 is 1 */
    bool unloaded;     /* enough to tell lost stiffness from permanent strain */
    size_t forces;     /* 0, 1 or 2 */
    /* For each of material_constants: 95% limits, NaN for a published method; */
    double limits[CONSTANTS][2];
    bool determined[CONSTANTS]; /* and did the test settle it? */
    double nu_limits[2];        /* NaN also if nu was given */
    Law law;                    /* of damage; zero if the material has none */
    CurvePoint curve[CURVE_POINTS], stress_strain[CURVE_POINTS];
    CurvePoint hardening[CURVE_POINTS]; /* of a plastic material */
    double
        range[3]; /* the data support the law between the first two strains */
    double *history; /* [t * elements + e], as the method saw it */
    StepQuality *steps;
    StepState *states;
    struct Prediction *prediction; /* NULL unless the material was held */
    struct Gauge *gauge;           /* NULL if there are no forces */
    double *stiffness; /* of each element, over the nominal one; or NULL */
    double unevenness; /* its deviation from place to place; NaN if unknown */
    double noise, band_width; /* a deviation; the widest over the range, or 0 */
    double given_band_width; /* that, among laws of the given scales; or zero */
    double score;            /* the cost of the material */
    size_t rivals;
    Entrant rival[MOST_RIVALS]; /* simplest first */
    Verdict verdict;
    Pool pool;
} Finding;
