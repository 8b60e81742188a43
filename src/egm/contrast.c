#include "egm/contrast.h"

#include <math.h>
#include <string.h>

#include "core/q4.h"
#include "egm/gap.h"

static Factor *factor_if_determined(const cs_di *A, Error *err) {
    Analysis *analysis = analysis_new(A, NULL, err);
    if (!analysis)
        return NULL;
    Factor *L = factor_new(A, analysis, err);
    analysis_free(analysis);
    if (!L && error_is_memory(err))
        return NULL;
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

/* The reference is unknown 0. On entry d is zero, and z holds the ones. */
static bool solve_normalised(cs_di *A, bool by_mean, double *d, double *z,
                             Error *err) {
    const double w = cs_di_norm(A);
    for (int p = A->p[0]; p < A->p[1]; p++)
        A->x[p] += A->i[p] == 0 ? w : 0;
    Factor *L = factor_if_determined(A, err);
    if (!L)
        return false;
    d[0] = 1;
    factor_solve(L, d); /* y */
    factor_solve(L, z);
    factor_free(L);
    const double of_y = w * z[0], of_z = 1 - w * d[0];
    for (int k = 0; by_mean && k < A->n; k++)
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

static cs_di *interpolation(const Grid *grid, const size_t *queue, size_t count,
                            size_t k, int *unknown_at) {
    const size_t nx = grid->lattice.nx, origin = grid->cell[queue[0]];
    cs_di *entries =
        cs_di_spalloc((int)grid->elements, 0, 4 * (int)count, true, true);
    int unknowns = 0;
    for (size_t q = 0; entries && q < count; q++) {
        const size_t i = grid->cell[queue[q]] % nx + (k - origin % nx % k) % k;
        const size_t j = grid->cell[queue[q]] / nx + (k - origin / nx % k) % k;
        double N[4];
        q4_shape(2 * (double)(i % k) / (double)k - 1,
                 2 * (double)(j % k) / (double)k - 1, N);
        for (size_t n = 0; n < 4; n++) {
            int *unknown =
                unknown_at + i / k + n % 2 + (nx + 2) * (j / k + n / 2);
            if (N[n] > 0 && *unknown == 0)
                *unknown = ++unknowns;
            if (N[n] > 0)
                cs_di_entry(entries, (int)queue[q], *unknown - 1, N[n]);
        }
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

static bool solve_coarse(const Solid *solid, const double *u, const cs_di *P,
                         bool by_mean, double *delta, Error *err) {
    cs_di *L = gap_matrix(solid, u), *LP = cs_di_multiply(L, P);
    cs_di *A = gap_normal_matrix(LP);
    for (int k = 0; A && k < A->n; k++)
        for (int p = P->p[k]; p < P->p[k + 1]; p++)
            delta[A->n + k] += P->x[p];
    const bool ok = A ? solve_normalised(A, by_mean, delta, delta + A->n, err)
                      : fail(err, "out of memory");
    cs_di_spfree(L);
    cs_di_spfree(LP);
    cs_di_spfree(A);
    return ok;
}

static void spread(const cs_di *P, const double *delta, const bool *seen,
                   bool by_mean, double *d) {
    double sum = 0, count = 0;
    memset(d, 0, (size_t)P->m * sizeof *d);
    cs_di_gaxpy(P, delta, d);
    for (int e = 0; e < P->m; e++) {
        sum += d[e];
        count += seen[e];
    }
    for (int e = 0; e < P->m; e++)
        d[e] = seen[e] ? d[e] / (by_mean ? sum / count : delta[0]) : NAN;
}

bool contrast_find(const Solid *solid, const double *u,
                   const ContrastOptions *options, double *d, Error *err) {
    const Grid *grid = solid->grid;
    const size_t most = (grid->lattice.nx + 2) * (grid->lattice.ny + 2);
    Pool pool = {0};
    size_t *queue = POOL_NEW(&pool, grid->elements, size_t);
    bool *seen = POOL_NEW(&pool, grid->elements, bool);
    int *unknown = POOL_NEW(&pool, most, int);
    double *delta = POOL_NEW(&pool, 2 * most, double);
    bool ok = pool_ok(&pool, err);
    if (ok) {
        const size_t count =
            reach(grid, reference_element(grid, options), queue, seen);
        cs_di *P =
            interpolation(grid, queue, count, options->coarsening, unknown);
        ok = solve_coarse(solid, u, P, options->by_mean, delta, err);
        if (ok)
            spread(P, delta, seen, options->by_mean, d);
        cs_di_spfree(P);
    }
    pool_free(&pool);
    return ok;
}
