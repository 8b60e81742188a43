/* The sections of a beam in three-point or four-point bending. */
#pragma once
#include "balance/rim.h"
#include "balance/virtual.h"

typedef struct {
    size_t axis; /* along which it lies */
    double bending,
        pulling; /* the shares of the strain's power that each explains */
} Bending;

/* The likelier of the two axes, from the strain of every cell. */
Bending beam_find(const Grid *grid, const Modes *strain);
/* Adds the virtual fields of its moment and its shear, for a strain under a force
   of that sign. The spans are in cells; so is the middle, which it finds. */
bool beam_add(VirtualFields *fields, const Rim *rim, const Modes *strain,
              const double span[2], double sign, double *middle, Pool *pool,
              Error *err);
