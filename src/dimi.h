/* libdimi: from photographs of a mechanical test to a damage law.
   It never prints, exits or aborts, and it keeps no state between calls.

   A run works on threads of its own, fewer if the system refuses some, and
   they end with it. So the host may fork between calls, and call again in the
   child; but not if another of its threads was inside a call at the fork.
   One exit cannot be prevented: GCC's OpenMP ends the process if its own small
   allocations fail, or if a thread that could be had a moment before cannot.
   With the option "threads" at 1, it is asked for no thread. */
#ifndef DIMI_H
#define DIMI_H
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct dimi_options dimi_options;
typedef struct dimi_result dimi_result;
typedef struct {
    char message[1024]; /* one line: the file and the cause */
} dimi_error;

const char *dimi_version(void);

/* The defaults; NULL if memory runs out. */
dimi_options *dimi_options_new(void);
/* Sets an option of "dimi run", named without its dashes. A flag takes NULL.
   Returns 0, or -1 and changes nothing. Here and below, error may be NULL. */
int dimi_options_set(dimi_options *options, const char *name, const char *value,
                     dimi_error *error);
void dimi_options_free(dimi_options *options);

/* What "dimi run" and "dimi identify" do; null options are the defaults.
   On failure they return NULL, and the folder is as it was. */
dimi_result *dimi_run(const char *const *pictures, size_t count,
                      const dimi_options *options, const char *folder,
                      dimi_error *error);
dimi_result *dimi_identify(const char *const *fields, size_t count,
                           const dimi_options *options, const char *folder,
                           dimi_error *error);
/* What "dimi predict" does, on pictures or on fields. Its result has a reason,
   notes, warnings, constants and a gauge; it has no curve and no rival, and its
   verdict is NULL. */
dimi_result *dimi_predict(const char *material, const char *const *inputs,
                          size_t count, const dimi_options *options,
                          const char *folder, dimi_error *error);
/* 1 if the material of a prediction explains its test; otherwise 0. */
int dimi_explains(const dimi_result *result);
void dimi_result_free(dimi_result *result);

/* "identified", "no-damage", "model-misfit" or "undetermined"; and why. */
const char *dimi_verdict(const dimi_result *result);
const char *dimi_reason(const dimi_result *result);
/* The law at a value of its own strain, and the values that support it. That is
   the equivalent strain, but for "shear-damage" and "plastic-shear-damage", where
   it is |gamma12|, and "plastic-damage", where it is the plastic strain. */
double dimi_damage(const dimi_result *result, double strain);
void dimi_strain_range(const dimi_result *result, double *low, double *high);
double dimi_poisson_ratio(const dimi_result *result);
/* How many pictures or tables were left out: those that could not be
   correlated, held no data, or showed the specimen in pieces. */
size_t dimi_skipped(const dimi_result *result);
/* The warnings, and the notes of what was merely taken or found. They count
   from 0, and are NULL after the last. */
const char *dimi_warning(const dimi_result *result, size_t index);
const char *dimi_note(const dimi_result *result, size_t index);

/* The material, in the words of result.json. It is to be believed only if
   it is established. With no forces the unit is NULL, and e1 is 1. */
const char *dimi_model(const dimi_result *result);
const char *dimi_symmetry(const dimi_result *result);
int dimi_established(const dimi_result *result);
const char *dimi_stress_unit(const dimi_result *result);
/* "e1", "e2", "g12", "nu12", "angle" (in degrees), or a metal's "r0", "r45",
   "r90" or "kinematic"; and its 95% limits. NaN for what is unknown.
   Here and below, any output may be NULL. */
double dimi_modulus(const dimi_result *result, const char *name, double *lower,
                    double *upper);
/* Did the test settle that constant? 0 also if it was given, or is unknown. */
int dimi_determined(const dimi_result *result, const char *name);
/* Did the test unload enough to tell lost stiffness from permanent strain? */
int dimi_unloaded(const dimi_result *result);
/* The deviation of the stiffness from place to place, as a share; or NaN. */
double dimi_unevenness(const dimi_result *result);
/* A row of "law", "hardening" or "stress-strain", from 0: the strain, the value
   and its limits. "gauge" has a row a step: the mean strain, force over area,
   and NaN. Returns 0; or -1 after the last, or with no such curve. */
int dimi_curve(const dimi_result *result, const char *name, size_t index,
               double row[4]);
/* The model of each rival, from 0; NULL after the last. */
const char *dimi_rival(const dimi_result *result, size_t index,
                       const char **symmetry, double *misfit, int *explains);

/* A material from a material.json, for a solver; NULL on failure. Any number of
   threads may use one at once. */
typedef struct dimi_material dimi_material;
dimi_material *dimi_material_load(const char *path, dimi_error *error);
void dimi_material_free(dimi_material *material);
/* How many numbers a point must keep. They start at zero. */
size_t dimi_material_state_size(const dimi_material *material);
/* One step in plane stress, to a total strain: xx, yy and the engineering shear.
   It brings the state up to date, and gives the stress and, unless that is NULL,
   the tangent, with the derivative of stress i by strain j at 3 i + j. */
void dimi_material_respond(const dimi_material *material,
                           const double strain[3], double *state,
                           double stress[3], double tangent[9]);
/* What a state holds. Either output may be NULL. */
void dimi_material_read(const dimi_material *material, const double *state,
                        double *damage, double *plastic_strain);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
