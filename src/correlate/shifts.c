#include "correlate/shifts.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "core/numeric.h"

enum { REACH = 8, TAPS = 2 * REACH };

static double lanczos(double x) {
    const double a = M_PI * x;
    return fabs(x) < 1e-9 ? 1 : REACH * sin(a) * sin(a / REACH) / (a * a);
}

static void shift_and_transpose(const Image *from, double shift, Image *to) {
    double tap[TAPS], total = 0;
    for (size_t k = 0; k < TAPS; k++)
        total += tap[k] = lanczos((double)k - REACH + shift);
#pragma omp parallel for
    for (size_t y = 0; y < from->height; y++)
        for (size_t x = 0; x < from->width; x++) {
            double sum = 0;
            for (size_t k = 0; k < TAPS; k++) {
                const size_t i = x + k < REACH ? 0 : x + k - REACH;
                sum += tap[k] *
                       from->pixel[(i < from->width ? i : from->width - 1) +
                                   from->width * y];
            }
            to->pixel[y + to->width * x] = (float)(sum / total);
        }
}

void shift_errors(const Field *field, double shift, double *bias,
                  double *deviation) {
    const size_t n = field->grid->nodes;
    *bias = *deviation = 0;
    for (size_t alpha = 0; alpha < 2; alpha++) {
        const double mean = gsl_stats_mean(field->u + alpha, 2, n);
        if (fabs(mean - shift) > fabs(*bias))
            *bias = mean - shift;
        *deviation =
            fmax(*deviation, gsl_stats_sd_m(field->u + alpha, 2, n, mean));
    }
}

bool shifts_test(const Image *image, const CorrelateOptions *options,
                 double noise, ShiftErrors *errors, Error *err) {
    Pool pool = {0};
    gsl_rng *random = random_new(&pool, 0);
    Image *turned = image_new(image->height, image->width, err);
    Image *shifted = image_new(image->width, image->height, err);
    Correlator *correlator = turned && shifted && pool_ok(&pool, err)
                                 ? correlator_new(image, options, NULL, err)
                                 : NULL;
    bool ok = correlator != NULL;
    *errors = (ShiftErrors){0};
    for (size_t k = 0; ok && k < SHIFTS; k++) {
        const double shift = (double)k / (SHIFTS - 1);
        Measurement m;
        shift_and_transpose(image, shift, turned);
        shift_and_transpose(turned, shift, shifted);
        for (size_t i = 0; noise > 0 && i < image->width * image->height; i++)
            shifted->pixel[i] += (float)random_normal(random, noise);
        ok = correlator_measure(correlator, shifted, &m, err) == MEASURED;
        if (ok)
            shift_errors(m.field, shift, &errors->bias[k],
                         &errors->deviation[k]);
        errors->worst_bias = fmax(errors->worst_bias, fabs(errors->bias[k]));
        errors->worst_deviation =
            fmax(errors->worst_deviation, errors->deviation[k]);
        field_free(m.field);
    }
    correlator_free(correlator);
    image_free(turned);
    image_free(shifted);
    pool_free(&pool);
    return ok;
}
