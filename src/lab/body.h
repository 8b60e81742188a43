/* The internal forces and the stiffness of a specimen of any material. */
#pragma once
#include "core/assembly.h"
#include "materials/material.h"

typedef struct { /* all is borrowed */
    const Grid *grid;
    const Material *material;
    const double *thickness; /* of each element */
    const bool *held;        /* for each component of a nodal vector */
    const bool *weighed;     /* does its reaction pass through a load cell? */
    const double *motion;    /* of the held components, at level 1 */
} Mounting;

typedef struct {
    Mounting mounting;
    size_t points;       /* states in an element: 1 or 4 */
    State *past, *trial; /* at the last equilibrium, and at the last guess */
    double dN[4][4][2];  /* the gradients at each Gauss point */
    double
        caution; /* the share of the secant in the stiffness of a point that flows */
    ElementMatrix *k;
    Assembly *assembly;
    Pool pool;
} Body;

/* Sets up a virgin body, which must be closed even if this fails. */
bool body_open(Body *body, Mounting mounting, Error *err);
void body_close(Body *body);
/* The forces f on the free components, and those on the two load cells. */
void body_forces(Body *body, const double *u, double *f, double cells[2]);
/* The stiffness at u, factored. */
Factor *body_factor(Body *body, const double *u, Error *err);
/* Makes the state of the last guess permanent. */
void body_commit(Body *body);
/* The largest history of any point. */
double body_reach(const Body *body);
