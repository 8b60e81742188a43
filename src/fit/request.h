/* What the user knows, and what is to be found. */
#pragma once
#include "balance/setup.h"
#include "core/tuning.h"
#include "egm/amplitudes.h"
#include "materials/material.h"

typedef struct {
    const char *key; /* one of constant_names, or "yield" */
    double value;    /* in MPa, if it is a stress */
} Fixed;

typedef struct {
    size_t first, end; /* the fitted steps */
    Criterion criterion;
    bool find_nu, find_basis;
    Law law; /* its basis, and its scales unless they are to be chosen */
    SumRule sum;
    const MaterialType *type; /* NULL to try them all */
    bool symmetry_given, angle_given;
    Symmetry symmetry;
    double angle;
    size_t fixes;
    Fixed fixed[CONSTANTS]; /* with E1 first */
    const Material *held;   /* to be held against the test; or NULL */
    double held_to;         /* the strain to which it was measured; or 0 */
    bool small_strain;
    bool in_pixels;       /* the unit of the fields is the camera's pixel */
    bool doubtful;        /* their axes or their order may have been misread */
    bool backwards;       /* the steps seem to run from the last to the first */
    const Tuning *tuning; /* NULL for the standard one */
    Setup setup;
    Progress progress;
} Request;
