/* Simulated photographs of a specimen whose grid is in pixels. */
#pragma once
#include "core/series.h"
#include "lab/speckle.h"

/* 1024 x 1024 pixels, with one grey level of noise. */
extern const Camera standard_camera;
/* Picture 0 is the reference, and picture t shows series->u[t - 1]. */
Image *photograph_step(Camera camera, const Series *series, size_t t,
                       unsigned long seed, Error *err);
/* White where the specimen is at rest. */
Image *photograph_mask(Camera camera, const Grid *grid, Error *err);
