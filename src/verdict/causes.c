#include "verdict/causes.h"

#include <math.h>
#include <string.h>

#include "core/parallel.h"

bool cause_is_background(const Grid *grid, const double *u, double noise) {
    double largest = 0, still = 0;
    for (size_t i = 0; i < 2 * grid->nodes; i++)
        largest = fmax(largest, fabs(u[i]));
    const double rest = 4 * noise + 1e-3 * largest;
    for (size_t e = 0; e < grid->elements; e++) {
        double motion = 0;
        for (size_t k = 0; k < 8; k++)
            motion = fmax(motion, fabs(u[2 * grid->corner[e][k / 2] + k % 2]));
        still += motion < rest;
    }
    const double share = still / (double)grid->elements;
    return largest > 10 * rest && share > 0.02 + rest / largest;
}

static double size_at(const Dataset *x, const Stage *stage, size_t e) {
    const size_t c = x->grid->cell[e];
    double sum = 0;
    for (size_t m = 0; m < 3; m++)
        sum += pow(stage->strain[c].mode[m] + stage->departure[c].mode[m], 2);
    return sqrt(sum);
}

static bool is_ridge(const Dataset *x, const Stage *stage, size_t e,
                     double least) {
    const size_t nx = x->grid->lattice.nx, c = x->grid->cell[e];
    const double here = size_at(x, stage, e);
    for (size_t alpha = 0; here > least && alpha < 2; alpha++) {
        const size_t di = 2 * alpha, dj = 2 - di;
        const size_t a = grid_element(x->grid, c % nx + di, c / nx + dj);
        const size_t b = grid_element(x->grid, c % nx - di, c / nx - dj);
        if (a != GRID_NONE && b != GRID_NONE &&
            here > 4 * fmax(size_at(x, stage, a), size_at(x, stage, b)))
            return true;
    }
    return false;
}

bool cause_is_crack(const Dataset *x, double where[2]) {
    const Stage *stage = &x->stage[x->stages - 1];
    const double noise = sqrt(stage->variance + x->shared);
    const double least =
        fmax(1.5 * cells_rms(stage->strain, stage->live, x->cells), 12 * noise);
    double largest = 0;
    size_t count = 0;
    for (size_t e = 0; e < x->grid->elements; e++)
        if (is_ridge(x, stage, e, least)) {
            count++;
            if (size_at(x, stage, e) > largest) {
                largest = size_at(x, stage, e);
                grid_centre(x->grid, e, where);
            }
        }
    return count >= 3;
}

enum { DEGREE = 4, HEIGHTS = (DEGREE + 1) * (DEGREE + 2) / 2 - 1 };
enum { PATTERNS = HEIGHTS + 6 };
typedef struct {
    const Fit *fit;
    double *gaps; /* [pattern][term][row], whitened one term at a time */
} Bowing;

static void draw_pattern(const Lattice *l, size_t pattern, double *sites) {
    size_t degree = 1, a = pattern;
    for (; pattern < HEIGHTS && a > degree; degree++)
        a -= degree + 1;
    if (pattern >= HEIGHTS) {
        degree = 2;
        a = (pattern - HEIGHTS) / 2;
    }
    const double half = (double)(l->nx + l->ny) / 4;
    for (size_t s = 0, j = 0; j <= l->ny; j++)
        for (size_t i = 0; i <= l->nx; i++, s += 2) {
            const double X[2] = {((double)i - (double)l->nx / 2) / half,
                                 ((double)j - (double)l->ny / 2) / half};
            double w = 1e-3;
            for (size_t k = 0; k < degree; k++)
                w *= X[k < a];
            for (size_t alpha = 0; alpha < 2; alpha++)
                sites[s + alpha] = pattern < HEIGHTS
                                       ? w * X[alpha]
                                       : w * (pattern % 2 == alpha);
        }
}

static void disturb(void *context, const Fit *fit, size_t k, Modes *change) {
    cells_strain(&fit->x->grid->lattice, context, fit->term[k].stage->live,
                 change);
}

static bool pattern_gap(void *context, size_t pattern, Error *err) {
    const Bowing *bowing = context;
    const Fit *fit = bowing->fit;
    double *gap = bowing->gaps + pattern * fit->size;
    Pool pool = {0};
    double *sites = POOL_NEW(&pool, 2 * fit->x->sites, double);
    if (sites)
        draw_pattern(&fit->x->grid->lattice, pattern, sites);
    const bool ok =
        pool_ok(&pool, err) && gap_disturbed(fit, disturb, sites, gap, err);
    for (size_t k = 0; ok && k < fit->terms; k++)
        if (fit->term[k].stage->fitted)
            envelope_forward(&fit->term[k].L, gap + k * fit->rows);
    pool_free(&pool);
    return ok;
}

static double term_gain(const Bowing *bowing, size_t k) {
    const Fit *fit = bowing->fit;
    const size_t n = PATTERNS;
    const double *column[DENSE_MAX];
    double b[DENSE_MAX], c[DENSE_MAX];
    Dense A;
    for (size_t q = 0; q < n; q++)
        column[q] = bowing->gaps + q * fit->size + k * fit->rows;
    column[n] = fit->J + fit->unknowns * fit->size + k * fit->rows;
    for (size_t q = 0; q < n; q++) {
        for (size_t p = 0; p <= q; p++)
            A.entry[p][q] = A.entry[q][p] =
                dot(column[p], column[q], fit->rows);
        A.entry[q][q] = A.entry[q][q] * (1 + 1e-9) + 1e-20;
        c[q] = b[q] = dot(column[q], column[n], fit->rows);
    }
    return dense_solve(n, &A, c) ? dot(b, c, n) - (double)n : 0;
}

bool cause_bowed_share(const Fit *fit, double *share, Error *err) {
    Pool pool = {0};
    Bowing bowing = {fit, POOL_NEW(&pool, PATTERNS * fit->size, double)};
    const bool ok = pool_ok(&pool, err) &&
                    parallel_run(pattern_gap, &bowing, PATTERNS, err);
    double gain = 0;
    for (size_t k = 0; ok && k < fit->terms; k++)
        if (fit->term[k].stage->fitted)
            gain += term_gain(&bowing, k);
    *share = 1 - gain / (fit->chi2.at_zero + 1e-300);
    pool_free(&pool);
    return ok;
}
