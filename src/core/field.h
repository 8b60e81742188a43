/* One displacement field. */
#pragma once
#include "core/grid.h"

typedef struct {
    Grid *grid;
    double *u;        /* a nodal vector */
    double *sigma;    /* its standard uncertainty, or NULL */
    double *residual; /* rms grey-level residual of each element, or NULL */
    Pool pool;        /* the arrays above come from here */
} Field;

/* A zero field. It takes the grid over, even on failure; a null grid fails. */
Field *field_new(Grid *grid, Error *err);
void field_free(Field *field);
