#include "verdict/shape.h"

#include <math.h>
#include <string.h>

#include "mechanics/rotation.h"

typedef struct {
    const Grid *grid;
    size_t size, steps; /* two numbers a block */
    size_t *block;      /* of each node; GRID_NONE if it was ever lost */
    double *weight, *rigid, *table; /* [size], [3][size], [2 steps][size] */
    double used;
} Blocks;

static void divide(Blocks *b, const Series *series, size_t side,
                   const NoiseModel *noise) {
    const Grid *grid = b->grid;
    const size_t row = grid->lattice.nx + 1, across = row / side + 1;
    for (size_t node = 0; node < grid->nodes; node++)
        b->block[node] = 2 * (grid->site[node] % row / side +
                              across * (grid->site[node] / row / side));
    for (size_t t = 0; series->lost && t < series->steps; t++)
        for (size_t k = 0; k < 4 * grid->elements; k++)
            if (series->lost[t][k / 4])
                b->block[grid->corner[k / 4][k % 4]] = GRID_NONE;
    for (size_t i = 0; i < 2 * grid->nodes; i++)
        if (b->block[i / 2] != GRID_NONE)
            b->weight[b->block[i / 2] + i % 2] +=
                pow(noise->profile[2 * grid->site[i / 2] + i % 2], 2);
    for (size_t k = 0; k < b->size; k++) {
        b->used += b->weight[k] > 0;
        b->weight[k] = b->weight[k] > 0 ? 1 / sqrt(b->weight[k]) : 0;
    }
}

static void reduce(const Blocks *b, const double *u, size_t motions,
                   double *sums) {
    for (size_t i = 0; i < 2 * b->grid->nodes; i++)
        if (b->block[i / 2] != GRID_NONE) {
            const size_t k = b->block[i / 2] + i % 2;
            sums[k] += b->weight[k] * u[i];
        }
    for (size_t m = 0; m < motions; m++)
        remove_part(sums, b->rigid + m * b->size, b->size);
}

static void take_rigid_motions(const Blocks *b, double *u) {
    for (size_t m = 0; m < 3; m++) {
        for (size_t node = 0; node < b->grid->nodes; node++) {
            double x[2];
            grid_position(b->grid, node, x);
            u[2 * node] = m < 2 ? m == 0 : -x[1];
            u[2 * node + 1] = m < 2 ? m == 1 : x[0];
        }
        reduce(b, u, m, b->rigid + m * b->size);
        normalise(b->rigid + m * b->size, b->size);
    }
}

static double take_leading(const Blocks *b, double *shape, double *level) {
    for (size_t t = 0; t < b->steps; t++)
        level[t] = sin(1 + 2.4 * (double)t);
    for (size_t round = 0; round < 30; round++) {
        memset(shape, 0, b->size * sizeof *shape);
        for (size_t t = 0; t < b->steps; t++)
            for (size_t k = 0; k < b->size; k++)
                shape[k] += level[t] * b->table[t * b->size + k];
        normalise(shape, b->size);
        for (size_t t = 0; t < b->steps; t++)
            level[t] = dot(b->table + t * b->size, shape, b->size);
    }
    for (size_t t = 0; t < b->steps; t++)
        remove_part(b->table + t * b->size, shape, b->size);
    return dot(level, level, b->steps);
}

static void whiten_table(const Blocks *b, const double *variance, double shared,
                         double spectrum, double *sharing) {
    for (size_t t = 0; t < b->steps; t++) {
        double *row = b->table + t * b->size;
        const double own = sqrt(spectrum * variance[t] +
                                1e-7 * dot(row, row, b->size) / b->used);
        for (size_t k = 0; k < b->size; k++) {
            row[k] /= own;
            row[k + b->steps * b->size] /= own;
        }
        sharing[t] = sqrt(spectrum * shared) / own;
    }
    for (size_t k = 0; shared > 0 && k < 2 * b->size; k++)
        discount(b->table + k / 2 + k % 2 * b->steps * b->size, b->size,
                 sharing, b->steps);
}

static void discount_ripple(const Blocks *b, const double *shape,
                            double *level) {
    double *ripple = b->table + b->steps * b->size;
    for (size_t t = 0; t < b->steps; t++)
        remove_part(ripple + t * b->size, shape, b->size);
    normalise(level, b->steps);
    for (size_t k = 0; k < b->size; k++) {
        double part = 0;
        for (size_t t = 0; t < b->steps; t++)
            part += level[t] * ripple[t * b->size + k];
        for (size_t t = 0; t < b->steps; t++)
            ripple[t * b->size + k] -= part * level[t];
    }
    discount(b->table, 1, ripple, b->steps * b->size);
}

static size_t take_levels(const Blocks *b, ShapeTest *test) {
    size_t peak = 0;
    for (size_t t = 0; t < b->steps; t++) {
        const double *row = b->table + t * b->size;
        test->level[t] = dot(row, row, b->size);
        peak = test->level[t] > test->level[peak] ? t : peak;
    }
    const double largest = test->level[peak] + 1e-300;
    for (size_t t = 0; t < b->steps; t++) {
        test->level[t] =
            dot(b->table + t * b->size, b->table + peak * b->size, b->size) /
            largest;
        test->testable |= fabs(test->level[t]) > 0.05 && test->level[t] < 0.8;
    }
    return peak;
}

bool shape_test(ShapeTest *test, const Series *series, const Series *ripples,
                size_t first, size_t end, const NoiseModel *noise,
                const double *variance, Pool *pool, Error *err) {
    const Grid *grid = series->grid;
    const size_t side = (size_t)fmax(sqrt((double)grid->nodes / 40), 2);
    const size_t size = 2 * ((grid->lattice.nx + 1) / side + 1) *
                        ((grid->lattice.ny + 1) / side + 1);
    Blocks b = {.grid = grid,
                .size = size,
                .steps = end - first,
                .block = POOL_NEW(pool, grid->nodes, size_t),
                .weight = POOL_NEW(pool, size, double),
                .rigid = POOL_NEW(pool, 3 * size, double),
                .table = POOL_NEW(pool, 2 * (end - first) * size, double)};
    double *work = POOL_NEW(pool, 2 * grid->nodes + size + end, double);
    *test = (ShapeTest){.level = POOL_NEW(pool, b.steps, double)};
    if (!pool_ok(pool, err))
        return false;
    divide(&b, series, side, noise);
    take_rigid_motions(&b, work);
    for (size_t t = 0; t < b.steps; t++)
        reduce(&b, series->u[first + t], 3, b.table + t * size);
    for (size_t t = 0; ripples && t < b.steps; t++)
        reduce(&b, ripples->u[first + t], 3, b.table + (b.steps + t) * size);
    const size_t peak = first + take_levels(&b, test);
    const double spectrum = pow(autocorrelation_spectrum(&noise->acf, 0), 2);
    const double edge = pow(sqrt(b.used) + sqrt((double)b.steps - 1), 2);
    const double total = variance[peak] + noise->shared;
    const double uneven = mean_motion(grid, series->u[peak]).uneven -
                          2 * (double)grid->nodes * total;
    whiten_table(&b, variance + first, noise->shared, spectrum, work);
    take_leading(&b, work, work + size);
    discount_ripple(&b, work, work + size);
    test->change = take_leading(&b, work, work + size) / edge;
    test->telling = uneven / 100 > edge * spectrum * total;
    return true;
}

bool shape_of_stages(ShapeTest *test, const Dataset *x, Error *err) {
    Pool pool = {0};
    double *variance = POOL_NEW(&pool, x->stages, double);
    size_t first = 0;
    for (size_t s = 0; variance && s < x->stages; s++) {
        variance[s] = x->stage[s].variance * pow(x->grid->lattice.h, 2);
        first += !x->stage[s].fitted;
    }
    const bool ok = pool_ok(&pool, err) &&
                    shape_test(test, x->means, x->ripples, first, x->stages,
                               &x->noise, variance, &pool, err);
    test->level = NULL;
    pool_free(&pool);
    return ok;
}

bool shape_is_one(const ShapeTest *test, double noise_factor) {
    return test->testable && test->change < 2 * noise_factor;
}
