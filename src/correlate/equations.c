#include "correlate/equations.h"

#include <math.h>
#include <string.h>

#include "core/inverse.h"
#include "core/parallel.h"

bool equations_open(Equations *eq, Pool *pool, const Tiles *tiles, Error *err) {
    const Grid *grid = tiles->grid;
    *eq =
        (Equations){.tiles = tiles, .assembly = assembly_new(grid, NULL, err)};
    if (!eq->assembly)
        return false;
    eq->M = eq->assembly->pattern;
    eq->M.x = POOL_NEW(pool, (size_t)eq->M.nzmax, double);
    eq->weight = POOL_NEW(pool, grid->elements, double);
    eq->variance = POOL_NEW(pool, 4 * grid->nodes, double);
    for (size_t e = 0; e < grid->elements; e++)
        for (size_t q = 0; q < 64; q++)
            if (q / 8 % 2 == q % 2)
                eq->typical += tiles->M[e].entry[q / 8][q % 8] /
                               (double)(2 * grid->elements);
    return pool_ok(pool, err) &&
           (eq->typical > 1e-9 ||
            fail(err, "the picture has no speckle in the region"));
}

void equations_close(Equations *eq) {
    factor_free(eq->factor);
    smoother_close(&eq->smoother);
    assembly_free(eq->assembly);
}

static bool is_stale(const Equations *eq, const double *weight, double lambda) {
    bool stale = !eq->factor || lambda != eq->lambda;
    for (size_t e = 0; e < eq->tiles->grid->elements; e++)
        stale |= fabs(weight[e] - eq->weight[e]) > 0.15;
    return stale;
}

bool equations_update(Equations *eq, const double *weight, double cutoff,
                      Error *err) {
    const Grid *grid = eq->tiles->grid;
    const double lambda =
        eq->typical * pow(cutoff / (2 * M_PI * grid->lattice.h), 6);
    if (!is_stale(eq, weight, lambda))
        return true;
    factor_free(eq->factor);
    smoother_close(&eq->smoother);
    eq->factor = NULL;
    eq->has_variance = false;
    eq->lambda = lambda;
    memcpy(eq->weight, weight, grid->elements * sizeof *weight);
    assembly_fill(eq->assembly, eq->tiles->M, 1, weight, eq->M.x);
    assembly_stiffen(&eq->M, 1e-6 * eq->typical + 1e-12 * lambda);
    if (lambda == 0)
        eq->factor = factor_new(&eq->M, eq->assembly->analysis, err);
    else if (smoother_open(&eq->smoother, grid, &eq->M, weight, err))
        eq->factor = smoother_factor(&eq->smoother, 1, lambda, err);
    return eq->factor != NULL;
}

void equations_step(const Equations *eq, const Sums *sums, const double *u,
                    double *step) {
    const Grid *grid = eq->tiles->grid;
    memset(step, 0, 2 * grid->nodes * sizeof *step);
    if (eq->lambda > 0)
        cs_di_gaxpy(eq->smoother.R, u, step);
    for (size_t i = 0; i < 2 * grid->nodes; i++)
        step[i] *= -eq->lambda;
    for (size_t e = 0; e < grid->elements; e++)
        for (size_t q = 0; eq->weight[e] > 0 && q < 8; q++)
            step[2 * grid->corner[e][q / 2] + q % 2] -= sums[e].b[q];
    factor_solve(eq->factor, step);
}

bool equations_choose_cutoff(const Equations *eq, double *u, double *cutoff,
                             Error *err) {
    const Grid *grid = eq->tiles->grid;
    Smoother smoother;
    double lambda = 0;
    const bool ok =
        smoother_open(&smoother, grid, &eq->M, eq->weight, err) &&
        smoother_choose(&smoother, eq->typical, &u, 1, &lambda, NULL, err);
    smoother_close(&smoother);
    *cutoff = 2 * M_PI * grid->lattice.h * pow(lambda / eq->typical, 1.0 / 6);
    return ok;
}

enum { APART = 5, PROBES = 2 * APART * APART, BATCH = 8 };

static size_t probe_of(const Grid *grid, size_t i) {
    const size_t site = grid->site[i / 2], row = grid->lattice.nx + 1;
    return i % 2 + 2 * (site % row % APART + APART * (site / row % APART));
}

static bool probe(void *context, size_t batch, Error *err) {
    const Equations *eq = context;
    const size_t n = (size_t)eq->M.n;
    Pool pool = {0};
    double *b = POOL_NEW(&pool, n * BATCH, double);
    const bool ok = pool_ok(&pool, err);
    for (size_t i = 0; ok && i < n; i++)
        if (probe_of(eq->tiles->grid, i) / BATCH == batch)
            b[i * BATCH + probe_of(eq->tiles->grid, i) % BATCH] = 1;
    if (ok)
        factor_solve_many(eq->factor, b, BATCH);
    for (size_t i = 0; ok && i < n; i++)
        if (probe_of(eq->tiles->grid, i) / BATCH == batch)
            eq->variance[i] =
                fabs(b[i * BATCH + probe_of(eq->tiles->grid, i) % BATCH]);
    pool_free(&pool);
    return ok;
}

static bool penalised_variance(const Equations *eq, Error *err) {
    const double nudge = 0.01;
    double *nudged = eq->variance + eq->M.n;
    Factor *L = smoother_factor(&eq->smoother, 1 + nudge, eq->lambda, err);
    const bool ok =
        L && inverse_diagonal(L, eq->smoother.analysis, nudged, err) &&
        inverse_diagonal(eq->factor, eq->smoother.analysis, eq->variance, err);
    for (int i = 0; ok && i < eq->M.n; i++)
        eq->variance[i] = fmax(eq->variance[i] - nudged[i], 0) / nudge;
    factor_free(L);
    return ok;
}

bool equations_variance(Equations *eq, Error *err) {
    if (!eq->has_variance)
        eq->has_variance =
            eq->lambda > 0
                ? penalised_variance(eq, err)
                : parallel_run(probe, eq, (PROBES + BATCH - 1) / BATCH, err);
    return eq->has_variance;
}
