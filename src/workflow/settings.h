/* Every option, and what it sets. */
#pragma once
#include "correlate/correlator.h"
#include "egm/contrast.h"
#include "fields/table.h"
#include "lab/faults.h"
#include "logs/force_options.h"
#include "verdict/identify.h"

typedef enum { /* sets of commands */
               FOR_CORRELATE = 1,
               FOR_IDENTIFY = 2,
               FOR_CONTRAST = 4,
               FOR_POISSON = 8,
               FOR_RANK = 16,
               FOR_UNCERTAINTY = 32,
               FOR_SIMULATE = 64,
               FOR_ALL = 127
} Audience;

typedef enum { TRUTH_STANDARD, TRUTH_THRESHOLD, TRUTH_NONE, TRUTH_SWIFT } Truth;

typedef struct {      /* 0 leaves the standard test's own */
    const char *file; /* of the material; or NULL */
    Truth truth;
    const MaterialType *type;
    Symmetry symmetry;
    bool has_symmetry, has_angle;
    double angle; /* in radians */
    double load, noise, thinning, inclusion, scatter, stiffening;
    Lean lean;
    size_t cells, refine, steps, unload, increments, seed;
    Faults faults; /* but for the noise */
    bool images, converged, small_strain, finite_strain;
    double kinematic; /* in MPa */
    double level[64];
    size_t levels;
} SimulateOptions;

typedef struct {
    CorrelateOptions correlate;
    const char *mask;
    bool element_given;
    TableOptions tables;
    ForceOptions forces;
    Method method;
    Request request;
    ContrastOptions contrast;
    SimulateOptions simulate;
    bool report, quiet;
    size_t threads; /* 0 for OpenMP's choice */
    Pool pool;
} Settings;

typedef struct {
    const char *name, *value; /* a flag has no value */
    unsigned audience;
    bool (*parse)(Settings *settings, const char *text, Error *err);
    const char *help;
} Option;
extern const Option option_table[]; /* ends with a null name */

Settings settings_default(void);
/* The option of that name for that audience, or NULL. */
const Option *option_named(const char *name, unsigned audience);
/* A flag takes NULL for its text. The text is copied if it is kept. */
bool option_apply(const Option *option, Settings *settings, const char *text,
                  Error *err);
