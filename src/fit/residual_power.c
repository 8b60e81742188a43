#include "fit/residual_power.h"

#include <math.h>
#include <string.h>

#include "balance/sections.h"
#include "core/parallel.h"
#include "fit/draw.h"

static void disturb(void *context, const Fit *fit, size_t k, Modes *change) {
    const Draw *draw = context;
    draw_stage(draw, fit->x, fit->term[k].stage);
    cells_strain(&fit->x->grid->lattice, draw->sites, fit->term[k].stage->live,
                 change);
}

static void disturb_forces(const Fit *fit, const Draw *draw, double *gap) {
    const VirtualFields *fields = &fit->x->fields;
    for (size_t k = 0; !draw->of_grid && k < fit->terms; k++) {
        const double *variance = fit->term[k].stage->force_variance;
        double error[2];
        for (size_t force = 0; force < 2; force++)
            error[force] = random_normal(draw->random, sqrt(variance[force]));
        for (size_t r = fields->interior; r < fit->rows; r++)
            if (fields->field[r].kind == FIELD_SECTION)
                gap[k * fit->rows + r] += error[fields->field[r].force];
    }
}

static void gap_blocks(const Fit *fit, const double *gap, double *block) {
    const VirtualFields *fields = &fit->x->fields;
    memset(block, 0, fit->terms * fields->blocks * sizeof *block);
    for (size_t i = 0; i < fit->size; i++)
        block[i / fit->rows * fields->blocks +
              fields->field[i % fit->rows].block] +=
            gap[i] * (i % fit->rows < fields->interior ? 0.5 : 1);
}

static double flutter_of(const Fit *fit, const double *block, double *work) {
    const size_t n = fit->x->fields.blocks;
    size_t count = 0;
    for (size_t k = 0; k + 2 < fit->terms; k++, block += n)
        if (fit->term[k].stage->fitted) {
            work[count] = 0;
            for (size_t b = 0; b < n; b++)
                work[count] +=
                    pow(block[b] - 2 * block[b + n] + block[b + 2 * n], 2);
            count++;
        }
    return count >= 4 ? quantile(work, count, 0.4) : 0;
}

enum { TRENDS = 3 };

static size_t make_trends(const Fit *fit, double *trend) {
    const size_t n = fit->terms;
    size_t count = 0;
    for (size_t kind = 0; kind < TRENDS; kind++) {
        double *v = trend + count * n, most = 0;
        for (size_t k = 0; k < n; k++) {
            const double l = fit->term[k].stage->level;
            most = fmax(most, fabs(l));
            v[k] = fit->term[k].stage->fitted *
                   (const double[]){l, l * fabs(l), most}[kind];
        }
        const double length = sqrt(dot(v, v, n));
        for (size_t q = 0; q < count; q++)
            remove_part(v, trend + q * n, n);
        count += normalise(v, n) > 0.05 * length;
    }
    return count;
}

static double trend_power(const Fit *fit, const double *block, double *trend) {
    const size_t n = fit->x->fields.blocks, count = make_trends(fit, trend);
    double power = 0;
    for (size_t i = 0; i < count * n; i++) {
        double sum = 0;
        for (size_t k = 0; k < fit->terms; k++)
            sum += trend[i / n * fit->terms + k] * block[k * n + i % n];
        power += sum * sum;
    }
    return power;
}

static double force_power(const Fit *fit, const double *gap, size_t force) {
    const double zero = fit->x->zero_doubt[force];
    double squares = 0, sum = 0, weight = 0;
    for (size_t k = 0; k < fit->terms; k++) {
        const Stage *stage = fit->term[k].stage;
        const double w = stage->fitted / stage->force_variance[force];
        const double error =
            sections_resultant(&fit->x->fields, force, gap + k * fit->rows);
        squares += w * error * error;
        sum += w * error;
        weight += w;
    }
    return squares - pow(zero * sum, 2) / (1 + zero * zero * weight);
}

static Power power_of(const Fit *fit, double *gap, double *block) {
    const Dataset *x = fit->x;
    const size_t blocks = fit->terms * x->fields.blocks;
    Power power = {0};
    for (size_t force = 0; force < x->forces; force++)
        power.force += force_power(fit, gap, force);
    gap_whiten(fit, gap);
    gap_blocks(fit, gap, block);
    power.all = dot(gap, gap, fit->size);
    power.waves = trend_power(fit, block, block + blocks);
    power.flutter = flutter_of(fit, block, block + blocks);
    return power;
}

typedef struct {
    const Fit *fit;
    Power power[DRAWS + 2]; /* then the data, and the bias */
} Powers;

static bool measure(void *context, size_t k, Error *err) {
    Powers *job = context;
    const Fit *fit = job->fit;
    Pool pool = {0};
    Draw draw = draw_new(fit->x, k, &pool);
    double *gap = POOL_NEW(&pool, fit->size, double);
    double *block =
        POOL_NEW(&pool, fit->terms * (fit->x->fields.blocks + TRENDS), double);
    const bool ok =
        pool_ok(&pool, err) &&
        (k >= DRAWS || gap_disturbed(fit, disturb, &draw, gap, err));
    if (ok && k >= DRAWS)
        memcpy(gap, k == DRAWS ? fit->gap : fit->bias, fit->size * sizeof *gap);
    else if (ok)
        disturb_forces(fit, &draw, gap);
    if (ok)
        job->power[k] = power_of(fit, gap, block);
    pool_free(&pool);
    return ok;
}

bool fit_standing(const Fit *fit, Standing *standing, Error *err) {
    Powers job = {.fit = fit};
    if (!parallel_run(measure, &job, DRAWS + 2, err))
        return false;
    *standing = (Standing){.data = job.power[DRAWS],
                           .bias = job.power[DRAWS + 1],
                           .grid = job.power[DRAWS - 1],
                           .rows = (double)fit->rows};
    for (size_t k = 0; k + 1 < DRAWS; k++) {
        standing->noise.all += job.power[k].all / (DRAWS - 1);
        standing->noise.waves += job.power[k].waves / (DRAWS - 1);
        standing->noise.flutter += job.power[k].flutter / (DRAWS - 1);
        standing->noise.force += job.power[k].force / (DRAWS - 1);
    }
    Pool pool = {0};
    double *trend = POOL_NEW(&pool, TRENDS * fit->terms, double);
    const double blocks =
        (double)fit->rows - 0.75 * (double)fit->x->fields.interior;
    const bool ok = pool_ok(&pool, err);
    standing->freedom = ok ? blocks * (double)make_trends(fit, trend) : 0;
    pool_free(&pool);
    for (size_t k = 0; k < fit->terms; k++)
        standing->values += fit->term[k].stage->fitted ? (double)fit->rows : 0;
    return ok;
}

double standing_noise_factor(const Standing *s) {
    const double grid =
        1.5 * s->grid.all * s->rows / s->values + 0.05 * s->data.waves;
    const double ratio = (s->data.flutter - grid) / s->noise.flutter;
    return s->noise.flutter > 0 && ratio > 1.2 ? ratio - 0.2 : 1;
}

double standing_noise(const Standing *s, double noise_factor) {
    return noise_factor * s->noise.waves /
           fmax(s->noise.all / s->values / 1.2, 1);
}

double standing_misfit(const Standing *s, double noise_factor) {
    const double waves = s->data.waves / (standing_noise(s, noise_factor) +
                                          2 * s->grid.waves + 1e-300);
    const double force = s->data.force / (s->noise.force + s->grid.force + 4);
    return sqrt(fmax(waves, force / 4));
}

double standing_score(const Standing *s, double noise_factor) {
    return s->freedom * s->data.waves /
           (standing_noise(s, noise_factor) + s->grid.waves + 1e-300);
}
