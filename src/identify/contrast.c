#include "identify/contrast.h"

#include <math.h>

#include "identify/gap.h"

static Factor *factor_if_determined(const cs_di *A, Error *err) {
    Analysis *analysis = analysis_new(A, NULL, err);
    if (!analysis)
        return NULL;
    Factor *L = factor_new(A, analysis, err);
    analysis_free(analysis);
    const double least_pivot = sqrt(1e-13 * cs_di_norm(A));
    bool determined = L != NULL;
    for (int j = 0; determined && j < L->n; j++)
        determined = L->x[L->p[j]] > least_pivot;
    if (determined)
        return L;
    factor_free(L);
    fail(err, "the field does not determine every contrast, as happens under "
              "uniform or no strain: try a coarser mesh");
    return NULL;
}

static bool solve_normalised(cs_di *A, size_t r, bool by_mean, double *d,
                             double *z, Error *err) {
    const size_t n = (size_t)A->n;
    const double w = cs_di_norm(A);
    for (int p = A->p[r]; p < A->p[r + 1]; p++)
        A->x[p] += (size_t)A->i[p] == r ? w : 0;
    Factor *L = factor_if_determined(A, err);
    if (!L)
        return false;
    for (size_t k = 0; k < n; k++) {
        d[k] = k == r;
        z[k] = 1;
    }
    factor_solve(L, d); /* y */
    factor_solve(L, z);
    factor_free(L);
    const double of_y = w * z[r], of_z = 1 - w * d[r];
    for (size_t k = 0; by_mean && k < n; k++)
        d[k] = of_y * d[k] + of_z * z[k];
    return true;
}

static size_t reach(const Grid *grid, size_t reference, size_t *queue,
                    bool *seen) {
    size_t count = 1;
    queue[0] = reference;
    seen[reference] = true;
    for (size_t k = 0; k < 16 * count; k++) { /* element, corner, neighbour */
        const size_t node = grid->corner[queue[k / 16]][k / 4 % 4];
        const size_t e = grid_around(grid, node, k % 4);
        if (grid->interior[node] && !seen[e]) {
            seen[e] = true;
            queue[count++] = e;
        }
    }
    return count;
}

static cs_di *blocks(const Grid *grid, const size_t *queue, size_t count,
                     size_t k, int *unknown_of_cell) {
    cs_di *entries = cs_di_spalloc(0, 0, (int)count, true, true);
    int unknowns = 0;
    for (size_t q = 0; entries && q < count; q++) {
        const size_t nx = grid->lattice.nx, cell = grid->cell[queue[q]];
        int *unknown = unknown_of_cell + cell % nx / k + nx * (cell / nx / k);
        if (*unknown == 0)
            *unknown = ++unknowns;
        cs_di_entry(entries, (int)queue[q], *unknown - 1, 1);
        entries->m = (int)grid->elements;
    }
    cs_di *P = cs_di_compress(entries);
    cs_di_spfree(entries);
    return P;
}

static size_t reference_element(const Grid *grid,
                                const ContrastOptions *options) {
    const Lattice *lattice = &grid->lattice;
    const double middle[2] = {
        lattice->x0 + lattice->h * (double)lattice->nx / 2,
        lattice->y0 + lattice->h * (double)lattice->ny / 2};
    const double *target = options->has_point ? options->point : middle;
    size_t best = 0;
    double least = INFINITY, x[2];
    for (size_t k = 0; k < 4 * grid->elements; k++) {
        grid_centre(grid, k / 4, x);
        const double distance = hypot(x[0] - target[0], x[1] - target[1]);
        if (grid->interior[grid->corner[k / 4][k % 4]] && distance < least) {
            least = distance;
            best = k / 4;
        }
    }
    return best;
}

static bool solve_on_blocks(const Solid *solid, const double *u, const cs_di *P,
                            bool by_mean, double *delta, Error *err) {
    cs_di *L = gap_matrix(solid, u), *LP = cs_di_multiply(L, P);
    cs_di *A = gap_normal_matrix(LP);
    const bool ok =
        A ? solve_normalised(A, 0, by_mean, delta, delta + A->n, err)
          : fail(err, "out of memory");
    cs_di_spfree(L);
    cs_di_spfree(LP);
    cs_di_spfree(A);
    return ok;
}

static void spread(const cs_di *P, const double *delta, bool by_mean,
                   double *d) {
    double sum = 0;
    for (int k = 0; k < P->n; k++)
        sum += delta[k] * (P->p[k + 1] - P->p[k]);
    const double unit = by_mean ? sum / P->p[P->n] : delta[0];
    for (int e = 0; e < P->m; e++)
        d[e] = NAN;
    for (int k = 0; k < P->n; k++)
        for (int p = P->p[k]; p < P->p[k + 1]; p++)
            d[P->i[p]] = delta[k] / unit;
}

bool contrast_find(const Solid *solid, const double *u,
                   const ContrastOptions *options, double *d, Error *err) {
    const Grid *grid = solid->grid;
    Pool pool = {0};
    size_t *queue = POOL_NEW(&pool, grid->elements, size_t);
    bool *seen = POOL_NEW(&pool, grid->elements, bool);
    int *unknown = POOL_NEW(&pool, grid->lattice.nx * grid->lattice.ny, int);
    double *delta = POOL_NEW(&pool, 2 * grid->elements, double);
    bool ok = pool_ok(&pool, err);
    if (ok) {
        const size_t count =
            reach(grid, reference_element(grid, options), queue, seen);
        cs_di *P = blocks(grid, queue, count, options->coarsening, unknown);
        ok = solve_on_blocks(solid, u, P, options->by_mean, delta, err);
        if (ok)
            spread(P, delta, options->by_mean, d);
        cs_di_spfree(P);
    }
    pool_free(&pool);
    return ok;
}
