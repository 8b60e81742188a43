#include "core/smoother.h"

#include <math.h>
#include <string.h>

#include "core/dissection.h"
#include "core/numeric.h"
#include "core/parallel.h"

static bool is_solid(const Grid *grid, const double *weight, size_t i,
                     size_t j) {
    const size_t e = grid_element(grid, i, j);
    return e != GRID_NONE && (!weight || weight[e] > 0);
}

static bool fits(const Grid *grid, const double *weight, size_t i0, size_t j0,
                 size_t a) {
    for (size_t j = j0; j <= j0 + 3 - a; j++)
        for (size_t i = i0; i <= i0 + a; i++)
            if (!is_solid(grid, weight, i, j) &&
                ((i < i0 + a && !is_solid(grid, weight, i, j - 1)) ||
                 (j < j0 + 3 - a && !is_solid(grid, weight, i - 1, j))))
                return false;
    return true;
}

static bool add_difference(cs_di *D, const Grid *grid, size_t i, size_t j,
                           size_t a, size_t width) {
    static const double binomial[4][4] = {
        {1}, {-1, 1}, {1, -2, 1}, {-1, 3, -3, 1}};
    const int first_row = D->m;
    bool ok = true;
    for (size_t k = 0; k < (a + 1) * (4 - a) * width; k++) {
        const size_t part = k % width, p = k / width % (a + 1),
                     q = k / width / (a + 1);
        const size_t column = width * grid_node(grid, i + p, j + q) + part;
        ok &= cs_di_entry(D, first_row + (int)part, (int)column,
                          sqrt(fabs(binomial[3][a])) * binomial[a][p] *
                              binomial[3 - a][q]);
    }
    return ok;
}

static cs_di *penalty(const Grid *grid, const double *weight, size_t width) {
    cs_di *entries =
        cs_di_spalloc(0, (int)(width * grid->nodes), 1, true, true);
    bool ok = entries != NULL;
    for (size_t k = 0; ok && k < 4 * grid->nodes; k++) {
        const size_t site = grid->site[k / 4], row = grid->lattice.nx + 1;
        if (fits(grid, weight, site % row, site / row, k % 4))
            ok = add_difference(entries, grid, site % row, site / row, k % 4,
                                width);
    }
    cs_di *D = ok ? cs_di_compress(entries) : NULL;
    cs_di *R = gram_matrix(D); /* D'D */
    cs_di_spfree(entries);
    cs_di_spfree(D);
    return R;
}

static cs_di *system_of(const Smoother *s, double share, double lambda) {
    if (s->W)
        return cs_di_add(s->W, s->R, share, lambda);
    cs_di *one = cs_di_spalloc(s->R->n, s->R->n, s->R->n, true, false);
    for (int j = 0; one && j < s->R->n; j++) {
        one->p[j] = one->i[j] = j;
        one->p[j + 1] = j + 1;
        one->x[j] = 1;
    }
    cs_di *A = cs_di_add(one, s->R, share, lambda);
    cs_di_spfree(one);
    return A;
}

bool smoother_open(Smoother *smoother, const Grid *grid, const cs_di *W,
                   const double *weight, Error *err) {
    const size_t width = W ? 2 : 1;
    *smoother = (Smoother){W, penalty(grid, weight, width), NULL};
    cs_di *A = smoother->R ? system_of(smoother, 1, 1) : NULL;
    if (!A)
        return fail(err, "out of memory");
    smoother->analysis = dissection_analyse(A, grid, width, 3, err);
    cs_di_spfree(A);
    return smoother->analysis != NULL;
}

void smoother_close(Smoother *smoother) {
    cs_di_spfree(smoother->R);
    analysis_free(smoother->analysis);
    *smoother = (Smoother){0};
}

Factor *smoother_factor(const Smoother *smoother, double share, double lambda,
                        Error *err) {
    cs_di *A = system_of(smoother, share, lambda);
    Factor *L = A ? factor_new(A, smoother->analysis, err) : NULL;
    if (!A)
        fail(err, "out of memory");
    cs_di_spfree(A);
    return L;
}

typedef struct {
    const Smoother *smoother;
    double lambda;
    Factor *factor[2]; /* at lambda, and a little above */
} Rung;
static const double nudge = 1e-3;

static bool factor_rung(void *context, size_t k, Error *err) {
    Rung *rung = context;
    rung->factor[k] = smoother_factor(
        rung->smoother, 1, rung->lambda * exp(nudge * (double)k), err);
    return rung->factor[k] != NULL;
}

static double score(const Rung *rung, const double *u, size_t n, double *smooth,
                    double *work) {
    const cs_di *W = rung->smoother->W;
    double *removed = work, *weighted = work + n;
    symmetric_product(W, u, n, smooth);
    factor_solve_many(rung->factor[0], smooth, W ? 1 : 2);
    for (size_t i = 0; i < n; i++)
        removed[i] = u[i] - smooth[i];
    symmetric_product(W, removed, n, weighted);
    const double freedom = (factor_log_determinant(rung->factor[1]) -
                            factor_log_determinant(rung->factor[0])) /
                           nudge;
    return freedom > 0 ? dot(removed, weighted, n) / (freedom * freedom)
                       : INFINITY;
}

enum { LOWEST_RUNG = -3, HIGHEST_RUNG = 6 };

bool smoother_choose(const Smoother *smoother, double unit, double *const *u,
                     size_t count, double *lambda, double *const *smooth,
                     Error *err) {
    const size_t n = (size_t)smoother->R->n * (smoother->W ? 1 : 2);
    Pool pool = {0};
    double *least = POOL_NEW(&pool, count, double);
    double *trial = POOL_NEW(&pool, 3 * n, double);
    bool ok = pool_ok(&pool, err);
    int improved = LOWEST_RUNG;
    for (int k = LOWEST_RUNG; ok && k <= HIGHEST_RUNG && k <= improved + 2;
         k++) {
        Rung rung = {smoother, unit * pow(10, k), {NULL, NULL}};
        ok = parallel_run(factor_rung, &rung, 2, err);
        for (size_t t = 0; ok && t < count; t++) {
            const double V = score(&rung, u[t], n, trial, trial + n);
            if (k > LOWEST_RUNG && !(V < least[t]))
                continue;
            least[t] = V;
            improved = k;
            lambda[t] = k > LOWEST_RUNG ? rung.lambda : 0;
            if (smooth)
                memcpy(smooth[t], k > LOWEST_RUNG ? trial : u[t],
                       n * sizeof *trial);
        }
        factor_free(rung.factor[0]);
        factor_free(rung.factor[1]);
    }
    pool_free(&pool);
    return ok;
}
