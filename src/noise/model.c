#include "noise/model.h"

#include <math.h>
#include <string.h>

#include "core/noise.h"
#include "egm/quality.h"

static void leftover(const Series *series, size_t t, double *z) {
    const size_t n = 2 * series->grid->nodes;
    if (series->steps < 3) {
        memcpy(z, series->u[t], n * sizeof *z);
        return;
    }
    t = t == 0 ? 1 : t + 1 == series->steps ? t - 1 : t;
    const double *before = series->u[t - 1], *after = series->u[t + 1];
    double along = 0, length = 1e-300, sum[2][2] = {{0}};
    for (size_t i = 0; i < n; i++) {
        const double part = series->u[t][i] - before[i];
        const double whole = after[i] - before[i];
        along += part * whole;
        length += whole * whole;
        sum[i % 2][0] += part;
        sum[i % 2][1] += whole;
    }
    along -= (sum[0][0] * sum[0][1] + sum[1][0] * sum[1][1]) * 2 / (double)n;
    length -= (sum[0][1] * sum[0][1] + sum[1][1] * sum[1][1]) * 2 / (double)n;
    const double share = length > 0 ? fmax(fmin(along / length, 5), -5) : 0.5;
    const double gain = sqrt(1 + share * share + (1 - share) * (1 - share));
    for (size_t i = 0; i < n; i++)
        z[i] = (series->u[t][i] - before[i] - share * (after[i] - before[i])) /
               gain;
}

static Autocorrelation estimate_autocorrelation(const Series *series, double *z,
                                                double *work) {
    enum { SAMPLES = 9 };
    double ratio[LAGS][SAMPLES], roughness[LAGS];
    const size_t frames = series->steps < 4 ? 1 : series->steps - 2;
    const size_t count = frames < SAMPLES ? frames : SAMPLES;
    for (size_t k = 0; k < count; k++) {
        leftover(series, (series->steps > 2) + k * frames / count, z);
        const double first = noise_level(series->grid, z, 1, work) + 1e-300;
        for (size_t lag = 1; lag <= LAGS; lag++)
            ratio[lag - 1][k] = noise_level(series->grid, z, lag, work) / first;
    }
    for (size_t lag = 0; lag < LAGS; lag++)
        roughness[lag] = pow(quantile(ratio[lag], count, 0.5), 2);
    return autocorrelation_fit(roughness);
}

static double variance_of(const Autocorrelation *acf, const Grid *grid,
                          const double *z, double *work) {
    return pow(noise_level(grid, z, 1, work), 2) /
           autocorrelation_roughness(acf, 1);
}

static void estimate_own(NoiseModel *noise, const Series *series, double *z,
                         double *work) {
    const Grid *grid = series->grid;
    for (size_t t = 0; t < series->steps; t++) {
        leftover(series, t, z);
        noise->own[t] = variance_of(&noise->acf, grid, z, work);
    }
    memcpy(work, noise->own, series->steps * sizeof *work);
    const double usual = quantile(work, series->steps, 0.5);
    for (size_t t = 0; t < series->steps; t++) {
        const double least = 1e-9 * deviation(grid, series->u[t], NULL) +
                             1e-15 * grid->lattice.h;
        const double ratio = noise->own[t] / usual;
        noise->own[t] =
            fmax(ratio > 1.3 || (ratio < 0.7 && ratio > 0.01) ? noise->own[t]
                                                              : usual,
                 least * least);
    }
}

static void estimate_shared(NoiseModel *noise, const Series *series, double *z,
                            double *work) {
    const size_t count = series->steps < 8 ? 2 : series->steps / 4;
    const size_t n = 2 * series->grid->nodes;
    double own = 0;
    memset(z, 0, n * sizeof *z);
    for (size_t t = 0; t < count; t++) {
        own += noise->own[t] / (double)(count * count);
        for (size_t i = 0; i < n; i++)
            z[i] += series->u[t][i] / (double)count;
    }
    const double more = variance_of(&noise->acf, series->grid, z, work) - own;
    noise->shared = more > 0.2 * own ? more : 0;
}

static void take_profile(NoiseModel *noise, const Series *series, double *mean,
                         double *work) {
    const Grid *grid = series->grid;
    const size_t n = 2 * grid->nodes;
    for (size_t i = 0; i < n; i++) {
        double sum = 0, count = 1e-300;
        for (size_t t = 0; series->sigma && t < series->steps; t++)
            if (series->sigma[t][i] > 0 && isfinite(series->sigma[t][i])) {
                sum += series->sigma[t][i];
                count++;
            }
        work[i] = mean[i] = sum / count;
    }
    const double usual = quantile(work, n, 0.5);
    for (size_t i = 0; i < n; i++)
        noise->profile[2 * grid->site[i / 2] + i % 2] =
            usual * mean[i] > 0 ? fmax(fmin(mean[i] / usual, 30), 0.3) : 1;
}

bool noise_estimate(NoiseModel *noise, const Series *series, Pool *pool,
                    Error *err) {
    const size_t n = 2 * series->grid->nodes;
    Pool scratch = {0};
    double *z = POOL_NEW(&scratch, n, double);
    double *work = POOL_NEW(&scratch, n + series->steps, double);
    *noise = (NoiseModel){
        .own = POOL_NEW(pool, series->steps, double),
        .profile =
            POOL_NEW(pool, 2 * lattice_sites(&series->grid->lattice), double)};
    const bool ok = pool_ok(&scratch, err) && pool_ok(pool, err);
    if (ok) {
        noise->acf = estimate_autocorrelation(series, z, work);
        estimate_own(noise, series, z, work);
        if (series->steps >= 3)
            estimate_shared(noise, series, z, work);
        take_profile(noise, series, z, work);
    }
    pool_free(&scratch);
    return ok;
}

static void apply_profile(const NoiseModel *noise, const Lattice *lattice,
                          Box box, double *a) {
    for (size_t j = 0; j < box.nj; j++) {
        const double *profile =
            noise->profile + 2 * (box.i + (lattice->nx + 1) * (box.j + j));
        for (size_t i = 0; i < 2 * box.ni; i++)
            *a++ *= profile[i];
    }
}

void noise_multiply(const NoiseModel *noise, const Lattice *lattice, Box box,
                    double *a, double *work) {
    const Autocorrelation *acf = &noise->acf;
    apply_profile(noise, lattice, box, a);
    sites_convolve(box, acf->correlation, acf->reach, a, work);
    apply_profile(noise, lattice, box, a);
}

void noise_draw(const NoiseModel *noise, const Lattice *lattice,
                gsl_rng *random, double *sites, double *work) {
    const Box all = {0, 0, lattice->nx + 1, lattice->ny + 1};
    for (size_t i = 0; i < 2 * lattice_sites(lattice); i++)
        sites[i] = random_normal(random, 1);
    sites_convolve(all, noise->acf.tap, noise->acf.radius, sites, work);
    apply_profile(noise, lattice, all, sites);
}

void discount(double *v, size_t stride, const double *b, size_t n) {
    const double root = sqrt(1 + dot(b, b, n));
    double common = 0;
    for (size_t k = 0; k < n; k++)
        common += b[k] * v[k * stride];
    common /= root * (root + 1);
    for (size_t k = 0; k < n; k++)
        v[k * stride] -= common * b[k];
}
