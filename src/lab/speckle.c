#include "lab/speckle.h"

#include <math.h>

#include "core/numeric.h"

static const double pitch = 3.5;

typedef struct {
    long columns, rows;
    float (*drop)[3]; /* its place in its square, and its shade */
} Paint;

static long wrap(long i, long n) {
    return i >= 0 && i < n ? i : (i % n + n) % n;
}

static double grey_at(const Paint *paint, const double X[2]) {
    const double x = X[0] / pitch, y = X[1] / pitch;
    const long i0 = (long)floor(x), j0 = (long)floor(y);
    double sum = 0;
    for (long j = j0 - 1; j <= j0 + 1; j++)
        for (long i = i0 - 1; i <= i0 + 1; i++) {
            const float *drop =
                paint->drop[wrap(i, paint->columns) +
                            paint->columns * wrap(j, paint->rows)];
            const double dx = x - (double)i - drop[0],
                         dy = y - (double)j - drop[1];
            const double fade = 1 - dx * dx - dy * dy;
            sum += fade > 0 ? drop[2] * fade * fade : 0;
        }
    return 128 + 115 * sum / sqrt(0.5 + sum * sum);
}

static void expose(Image *image, const Paint *paint, Scene *scene,
                   const void *context) {
    const double background = 12;
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t j = 0; j < image->height; j++)
        for (size_t i = 0; i < image->width; i++) {
            double X[2];
            const double share =
                scene(context, (double[]){(double)i, (double)j}, X);
            image->pixel[i + image->width * j] =
                (float)(background +
                        (share > 0 ? share * (grey_at(paint, X) - background)
                                   : 0));
        }
}

Image *speckle_photograph(Camera camera, Scene *scene, const void *context,
                          unsigned long exposure, Error *err) {
    Pool pool = {0};
    Paint paint = {(long)((double)camera.width / pitch) + 1,
                   (long)((double)camera.height / pitch) + 1, NULL};
    const size_t drops = (size_t)(paint.columns * paint.rows);
    paint.drop = pool_alloc(&pool, drops, sizeof *paint.drop);
    gsl_rng *brush = random_new(&pool, camera.paint);
    gsl_rng *sensor = random_new(&pool, exposure);
    Image *image = pool_ok(&pool, err)
                       ? image_new(camera.width, camera.height, err)
                       : NULL;
    if (image) {
        for (size_t k = 0; k < drops; k++) {
            paint.drop[k][0] = (float)gsl_rng_uniform(brush);
            paint.drop[k][1] = (float)gsl_rng_uniform(brush);
            paint.drop[k][2] = gsl_rng_uniform(brush) < 0.5 ? -1 : 1;
        }
        expose(image, &paint, scene, context);
        image->simulated = true;
        for (size_t k = 0; k < image->width * image->height; k++) {
            const double grey =
                image->pixel[k] + random_normal(sensor, camera.noise);
            image->pixel[k] = (float)fmin(fmax(round(grey), 0), 255);
        }
    }
    pool_free(&pool);
    return image;
}
