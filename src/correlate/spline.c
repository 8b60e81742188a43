#include "correlate/spline.h"

#include <math.h>

#include "core/vector.h"

enum { BANDS = 16 }; /* of rows, for the threads to share */

Spline spline_new(Pool *pool, size_t width, size_t height) {
    const size_t margin = SPLINE_MARGIN, stride = width + 2 * margin;
    const size_t size = stride * (height + 2 * margin);
    float *c = POOL_NEW(pool, size, float);
    float *lines = POOL_NEW(pool, BANDS * (width + 6), float);
    if (pool->failed)
        return (Spline){0};
    for (size_t k = 0; k < size; k++)
        c[k] = NAN;
    return (Spline){width, height, (ptrdiff_t)stride, c + margin * (stride + 1),
                    1,     lines};
}

const float spline_taps[4] = {224.0F / 288, 67.0F / 288, -40.0F / 288,
                              5.0F / 288};

VECTORISED static void filter_row(const Image *image, size_t y, float mean,
                                  float scale, float *restrict line,
                                  float *restrict c) {
    const size_t width = image->width, last = image->height - 1;
    const float *row[7];
    for (size_t k = 0; k < 7; k++) /* the edge rows stand for those beyond */
        row[k] = image->pixel + width * (y + k < 3          ? 0
                                         : y + k - 3 > last ? last
                                                            : y + k - 3);
    for (size_t x = 0; x < width; x++) {
        line[x + 3] = spline_taps[0] * row[3][x] - mean;
        for (size_t k = 1; k < 4; k++)
            line[x + 3] += spline_taps[k] * (row[3 - k][x] + row[3 + k][x]);
    }
    for (size_t k = 0; k < 3; k++) {
        line[k] = line[3];
        line[width + 3 + k] = line[width + 2];
    }
    for (size_t x = 0; x < width; x++) {
        float sum = spline_taps[0] * line[x + 3];
        for (size_t k = 1; k < 4; k++)
            sum += spline_taps[k] * (line[x + 3 - k] + line[x + 3 + k]);
        c[x] = sum * scale;
    }
}

static double deviation_of(const Image *image, double *mean) {
    const size_t stride = 13,
                 count = (image->width * image->height - 1) / stride + 1;
    double sum = 0, squares = 0;
    for (size_t k = 0; k < count; k++) {
        const double level = (double)image->pixel[k * stride] - image->pixel[0];
        sum += level;
        squares += level * level;
    }
    *mean = image->pixel[0] + sum / (double)count;
    return sqrt(fmax(squares / (double)count - pow(sum / (double)count, 2), 0));
}

void spline_fill(Spline *spline, const Image *image) {
    double mean;
    spline->unit = deviation_of(image, &mean);
    const float scale = spline->unit > 0 ? (float)(1 / spline->unit) : 0;
#pragma omp parallel for
    for (size_t band = 0; band < BANDS; band++)
        for (size_t y = 1 + band * (image->height - 2) / BANDS;
             y < 1 + (band + 1) * (image->height - 2) / BANDS; y++) {
            float *c = spline->c + spline->stride * (ptrdiff_t)y;
            filter_row(image, y, (float)mean, scale,
                       spline->lines + band * (image->width + 6), c);
            c[0] = c[image->width - 1] = NAN;
        }
}

static void weights(double t, double w[4], double dw[4]) {
    const double s = 1 - t;
    w[0] = s * s * s / 6;
    w[1] = 2.0 / 3 - t * t * (2 - t) / 2;
    w[2] = 2.0 / 3 - s * s * (2 - s) / 2;
    w[3] = t * t * t / 6;
    dw[0] = -s * s / 2;
    dw[1] = t * (3 * t - 4) / 2;
    dw[2] = -s * (3 * s - 4) / 2;
    dw[3] = t * t / 2;
}

double spline_at(const Spline *spline, double x, double y, double gradient[2]) {
    double wx[4], wy[4], dwx[4], dwy[4], value = 0;
    gradient[0] = gradient[1] = 0;
    if (!(x >= 0 && y >= 0 && x < (double)spline->width &&
          y < (double)spline->height))
        return NAN;
    weights(x - floor(x), wx, dwx);
    weights(y - floor(y), wy, dwy);
    for (ptrdiff_t j = 0; j < 4; j++)
        for (ptrdiff_t i = 0; i < 4; i++) {
            const double c = spline->c[(ptrdiff_t)x + i - 1 +
                                       spline->stride * ((ptrdiff_t)y + j - 1)];
            value += wx[i] * wy[j] * c;
            gradient[0] += dwx[i] * wy[j] * c;
            gradient[1] += wx[i] * dwy[j] * c;
        }
    return value;
}
