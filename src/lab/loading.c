#include "lab/loading.h"

#include <math.h>
#include <string.h>

enum { ROUNDS = 8, ROUND_LENGTH = 10, CUTS = 6 };
static const double tolerance = 1e-7;

static double iterate(Loading *l) {
    const size_t n = l->size;
    double change = INFINITY;
    l->anderson.calls = 0;
    for (size_t k = 0; k < ROUND_LENGTH; k++) {
        body_forces(&l->body, l->u, l->step, l->u + n);
        factor_solve(l->factor, l->step);
        l->iterations++;
        change = sqrt(dot(l->step, l->step, n) / dot(l->shape, l->shape, n));
        if (!(change > tolerance))
            break;
        for (size_t i = 0; i < n; i++)
            l->step[i] = -l->step[i];
        anderson_move(&l->anderson, l->u, l->step);
    }
    return change;
}

static bool balance(Loading *l, Error *err) {
    double change = INFINITY;
    for (size_t round = 0; round < ROUNDS && change > tolerance; round++) {
        if (round > 0 || !l->factor) {
            factor_free(l->factor);
            l->factor = body_factor(&l->body, l->u, err);
            if (!l->factor)
                return false;
        }
        change = iterate(l);
    }
    return change <= tolerance ||
           fail(err, "the solver found no equilibrium: the specimen is "
                     "probably localising");
}

double loading_value(const Loading *l, size_t i, double level) {
    return l->last[i] + (level - l->level[0]) *
                            (l->slope[i] + (level - l->level[1]) * l->bend[i]);
}

static void accept(Loading *l, double level) {
    for (size_t i = 0; i < l->size + 2; i++) {
        const double slope = (l->u[i] - l->last[i]) / (level - l->level[0]);
        l->bend[i] = l->run ? (slope - l->slope[i]) / (level - l->level[1]) : 0;
        l->slope[i] = slope;
        l->last[i] = l->u[i];
    }
    l->level[1] = l->level[0];
    l->level[0] = level;
    l->run++;
    body_commit(&l->body);
}

static void turn_back(Loading *l) {
    memcpy(l->slope, l->shape, (l->size + 2) * sizeof *l->slope);
    memset(l->bend, 0, (l->size + 2) * sizeof *l->bend);
    factor_free(l->factor);
    l->factor = NULL;
    l->run = 0;
}

bool loading_advance(Loading *l, double level, Error *err) {
    size_t failures = 0;
    if (l->run && (level - l->level[0]) * (l->level[0] - l->level[1]) < 0)
        turn_back(l);
    for (double next = level; l->level[0] != level;) {
        for (size_t i = 0; i < l->size; i++)
            l->u[i] = loading_value(l, i, next);
        if (balance(l, err)) {
            accept(l, next);
            next = level;
        } else if (++failures > CUTS) {
            return false;
        } else {
            next = (l->level[0] + next) / 2;
            factor_free(l->factor);
            l->factor = NULL;
        }
    }
    return true;
}

static bool find_shape(Loading *l, Error *err) {
    const Material *material = l->body.mounting.material;
    Material elastic = material_intact(material);
    elastic.small_strain = true;
    l->body.mounting.material = &elastic;
    memcpy(l->u, l->body.mounting.motion, l->size * sizeof *l->u);
    memcpy(l->shape, l->u, l->size * sizeof *l->u);
    const bool ok = balance(l, err);
    l->body.mounting.material = material;
    memcpy(l->shape, l->u, (l->size + 2) * sizeof *l->u);
    memcpy(l->slope, l->u, (l->size + 2) * sizeof *l->u);
    return ok;
}

bool loading_open(Loading *l, Mounting mounting, Error *err) {
    *l = (Loading){.size = 2 * mounting.grid->nodes};
    double **vectors[] = {&l->last,  &l->slope, &l->bend,
                          &l->shape, &l->u,     &l->step};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
        *vectors[k] = POOL_NEW(&l->pool, l->size + 2, double);
    l->anderson = anderson_new(&l->pool, l->size, ROUND_LENGTH);
    return pool_ok(&l->pool, err) && body_open(&l->body, mounting, err) &&
           find_shape(l, err);
}

void loading_close(Loading *l) {
    factor_free(l->factor);
    body_close(&l->body);
    pool_free(&l->pool);
}
