/* The inner loops, timed inside one process. */
#include <omp.h>
#include <stdlib.h>

#include "correlate/kernel.h"
#include "correlate/literal.h"
#include "correlate/region.h"
#include "output/folder.h"
#include "pictures/picture.h"
#include "validation/bench/bench.h"
#include "validation/support/cases.h"

static Image *read_from(const char *folder, const char *name) {
    char path[4400];
    Error err;
    snprintf(path, sizeof path, "%s/%s", folder, name);
    Image *image = picture_read(path, 0, &err);
    study_require(image, &err);
    return image;
}

static void load(Spline *spline, const char *folder, size_t number) {
    Image *image = read_from(folder, numbered("image", number, 11, "pgm").text);
    spline_fill(spline, image);
    image_free(image);
}

/* The whole series, to the tuned correlator's tolerance; returns the passes. */
static size_t literal_series(const Pair *pair, Spline *g, const char *folder,
                             double *in_passes) {
    const Grid *grid = pair->grid;
    ElementMatrix *M = study_alloc(grid->elements, sizeof *M);
    double *a = study_alloc(2 * grid->nodes, sizeof *a);
    size_t passes = 0;
    Error err;
    load(g, folder, 0);
    for (size_t e = 0; e < grid->elements; e++)
        M[e] = literal_matrix(pair, e);
    Assembly *assembly = assembly_new(grid, NULL, &err);
    Factor *L = assembly ? assembly_factor(assembly, M, 1, NULL, &err) : NULL;
    study_require(L, &err);
    for (size_t t = 1; t <= 11; t++) {
        load(g, folder, t);
        const double start = omp_get_wtime();
        do
            passes++;
        while (literal_correct(pair, L, a) > 1e-3 && passes < 30 * t);
        *in_passes += omp_get_wtime() - start;
    }
    factor_free(L);
    assembly_free(assembly);
    free(M);
    free(a);
    return passes;
}

static double tuned_pass(const Pair *pair, Pool *pool, int threads) {
    enum { REPEATS = 20 };
    const Tiles tiles = tiles_new(pool, pair->grid, pair->f);
    Sums *sums = POOL_NEW(pool, pair->grid->elements, Sums);
    double *lighting = POOL_NEW(pool, 2 * pair->grid->nodes, double),
           times[REPEATS];
    const int before = omp_get_max_threads();
    Error err;
    study_require(pool_ok(pool, &err), &err);
    for (size_t node = 0; node < pair->grid->nodes; node++)
        lighting[2 * node] = 1;
    tiles_restore(&tiles);
    omp_set_num_threads(threads);
    for (size_t k = 0; k < REPEATS; k++) {
        const double start = omp_get_wtime();
        tiles_sum(&tiles, pair->g, pair->u, lighting, sums);
        times[k] = omp_get_wtime() - start;
    }
    omp_set_num_threads(before);
    return median(times, REPEATS);
}

void bench_kernels(const char *folder) {
    Pool pool = {0};
    Error err;
    Image *mask = read_from(folder, "mask.pgm");
    Field *field = field_new(
        region_grid(mask, &(CorrelateOptions){.element = 16, .mask = mask},
                    &err),
        &err);
    Spline f = spline_new(&pool, mask->width, mask->height),
           g = spline_new(&pool, mask->width, mask->height);
    study_require(field && pool_ok(&pool, &err), &err);
    const Pair pair = {field->grid, &f, &g, field->u};
    const double pixels = 256 * (double)field->grid->elements,
                 start = omp_get_wtime();
    double in_passes = 0;
    load(&f, folder, 0);
    const size_t passes = literal_series(&pair, &g, folder, &in_passes);
    printf("%-52s %7.3f s\n\n", "literal (2)-(5), cruciform, 11 steps",
           omp_get_wtime() - start);
    printf("ns per pixel and iteration: literal %.1f, tuned %.2f, tuned on %d "
           "threads %.2f\n\n",
           1e9 * in_passes / (double)passes / pixels,
           1e9 * tuned_pass(&pair, &pool, 1) / pixels, omp_get_max_threads(),
           1e9 * tuned_pass(&pair, &pool, omp_get_max_threads()) / pixels);
    field_free(field);
    image_free(mask);
    pool_free(&pool);
}
