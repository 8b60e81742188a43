/* Simulated photographs of a speckled surface. */
#pragma once
#include "core/image.h"

/* Finds the material point X that is seen at x, and returns the share of that
   pixel which is not background. */
typedef double Scene(const void *context, const double x[2], double X[2]);

typedef struct {
    size_t width, height;
    unsigned long paint; /* the seed of the speckle */
    double noise;        /* of the sensor, in grey levels */
} Camera;

/* An 8-bit picture, whose noise has the seed `exposure`. */
Image *speckle_photograph(Camera camera, Scene *scene, const void *context,
                          unsigned long exposure, Error *err);
