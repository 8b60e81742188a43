/* Are the fields of a test one shape, scaled? */
#pragma once
#include "fit/dataset.h"

typedef struct {
    bool testable; /* there are two loads that differ */
    bool telling;  /* a tenth of their uneven part would stand out */
    double change; /* of the shape: its power, over the most that noise gives */
    double *level; /* of each step from the first, with the largest 1 */
} ShapeTest;

/* For the steps from `first` to before `end`, with their own variances. The
   ripples may be NULL. The levels are in memory from the pool. */
bool shape_test(ShapeTest *test, const Series *series, const Series *ripples,
                size_t first, size_t end, const NoiseModel *noise,
                const double *variance, Pool *pool, Error *err);
/* The same for the fitted stages of a dataset, with no levels. */
bool shape_of_stages(ShapeTest *test, const Dataset *x, Error *err);
/* Is the change within the noise, whose variance may need a factor? */
bool shape_is_one(const ShapeTest *test, double noise_factor);
