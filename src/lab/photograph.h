/* Simulated photographs of a specimen whose grid is in pixels. */
#pragma once
#include "core/grid.h"
#include "lab/speckle.h"

/* The specimen displaced by u; the reference picture if u is NULL. */
Image *photograph_specimen(Camera camera, const Grid *grid, const double *u,
                           unsigned long exposure, Error *err);
/* White where the specimen is at rest. */
Image *photograph_mask(Camera camera, const Grid *grid, Error *err);
