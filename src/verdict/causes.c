#include "verdict/causes.h"

#include <math.h>

static void mark_around(const Grid *grid, size_t e, size_t reach,
                        bool *spoilt) {
    const size_t nx = grid->lattice.nx, c = grid->cell[e], side = 2 * reach + 1;
    for (size_t k = 0; k < side * side; k++) {
        const size_t other = grid_element(grid, c % nx + k % side - reach,
                                          c / nx + k / side - reach);
        if (other != GRID_NONE)
            spoilt[other] = true;
    }
}

static bool mark_background(const Dataset *x, const Series *series,
                            bool *spoilt) {
    const Grid *grid = x->grid;
    const size_t last = x->request->end - 1;
    const double *u = series->u[last];
    double largest = 0, still = 0;
    for (size_t i = 0; i < 2 * grid->nodes; i++)
        largest = fmax(largest, fabs(u[i]));
    const double rest =
        4 * sqrt(x->noise.own[last] + x->noise.shared) + 1e-3 * largest;
    for (size_t e = 0; e < grid->elements; e++) {
        double motion = 0;
        for (size_t k = 0; k < 8; k++)
            motion = fmax(motion, fabs(u[2 * grid->corner[e][k / 2] + k % 2]));
        still += motion < rest;
        if (motion < rest)
            mark_around(grid, e, 1, spoilt);
    }
    return largest > 10 * rest &&
           still / (double)grid->elements > 0.02 + rest / largest;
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

static bool mark_crack(const Dataset *x, bool *spoilt, double where[2]) {
    const Stage *stage = &x->stage[x->stages - 1];
    const double least =
        fmax(1.5 * x->strain, 12 * sqrt(stage->variance + x->shared));
    double largest = 0;
    size_t count = 0;
    for (size_t e = 0; e < x->grid->elements; e++) {
        if (!is_ridge(x, stage, e, least))
            continue;
        count++;
        mark_around(x->grid, e, 3, spoilt);
        if (size_at(x, stage, e) > largest)
            grid_centre(x->grid, e, where);
        largest = fmax(largest, size_at(x, stage, e));
    }
    return count >= 3;
}

bool cause_suspect(Cause cause, const Dataset *x, const Series *series,
                   bool *spoilt, double where[2]) {
    return cause == CAUSE_BACKGROUND ? mark_background(x, series, spoilt)
                                     : mark_crack(x, spoilt, where);
}
