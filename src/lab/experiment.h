/* A simulated test of any material, in N, mm and MPa. */
#pragma once
#include "lab/geometry.h"
#include "lab/record.h"
#include "materials/material.h"

typedef struct {        /* of the grip at the greatest y, by level 1 */
    double shift, turn; /* along x; about the middle of that end, in radians */
} Lean;

typedef struct {
    Geometry geometry;
    Material material;
    double thickness;
    size_t cells;     /* of the recorded grid, across the width */
    size_t refine;    /* the solver's cells along the side of one of those */
    size_t inset;     /* the solver's cells that the grid misses at each edge */
    size_t clearance; /* and its own cells that it misses at each end */
    double load; /* the relative motion of the grips at level 1, per length */
    size_t steps;
    size_t unloading;     /* the last so many steps go back to level 0.5 */
    const double *levels; /* or the level of each step, if not NULL */
    size_t increments;    /* the most that the solver takes to reach level 1 */
    double thinning;      /* the share of the thickness lost at the feature */
    double inclusion;     /* the share of stiffness gained in a disc */
    double scatter;       /* the deviation of the thickness, as a share of it */
    unsigned long seed;   /* of that scatter */
    double stiffening;    /* the share of stiffness gained from level 0 to 1 */
    Lean lean;
} Experiment;

/* Eight even steps, to a strain that suits the material; or three cycles, or a
   reversal, for a material that only those would show. */
Experiment experiment_standard(Geometry geometry, Material material);
/* Ten steps that lengthen, from the elastic range to a large strain. */
Experiment experiment_drawn(Geometry geometry, Material material);
Record *experiment_run(const Experiment *x, Progress progress, Error *err);
