/* The a priori test of a picture, by artificial shifts. */
#pragma once
#include "correlate/correlator.h"

enum { SHIFTS = 11 }; /* 0, 0.1, ..., 1 pixel, along x and y together */
typedef struct {
    double bias[SHIFTS], deviation[SHIFTS]; /* the worse of the components */
    double worst_bias, worst_deviation;     /* in size, over the shifts */
} ShiftErrors;

/* `noise` grey levels are added to each shifted picture, as a camera would. */
bool shifts_test(const Image *image, const CorrelateOptions *options,
                 double noise, ShiftErrors *errors, Error *err);
/* The errors of a field that should be the same shift everywhere. */
void shift_errors(const Field *field, double shift, double *bias,
                  double *deviation);
