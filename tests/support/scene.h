/* Simulated pictures of motions that are known exactly. */
#ifndef TESTS_SCENE_H
#define TESTS_SCENE_H
#include "core/field.h"
#include "core/image.h"

enum { SCENE_SIDE = 400 };

/* About the middle of the picture. Beyond the line x = crack + y / 5, if crack
   is not 0, the material moves on by `opening`. */
typedef struct {
    double shift[2], stretch, degrees;
    double crack, opening[2];
} Motion;

Image *scene_picture(Motion motion, double noise, unsigned long exposure);
/* The rms and the largest distance of a field from the motion. */
void scene_errors(Motion motion, const Field *field, double *rms,
                  double *worst);
#endif
