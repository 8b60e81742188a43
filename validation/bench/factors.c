/* One factorisation of a stiffness: by CSparse, by our panels, and by CHOLMOD. */
#include <omp.h>
#include <stdlib.h>
#include <suitesparse/cholmod.h>

#include "core/panels.h"
#include "validation/bench/bench.h"
#include "validation/support/cases.h"

static double factor_time(const cs_di *A, const Analysis *analysis,
                          bool by_panels) {
    double times[3];
    for (size_t k = 0; k < COUNT(times); k++) {
        const double start = omp_get_wtime();
        if (by_panels)
            cs_di_spfree(factor_by_panels(A, analysis));
        else
            cs_di_nfree(cs_di_chol(A, analysis));
        times[k] = omp_get_wtime() - start;
    }
    return median(times, COUNT(times));
}

/* In the given order, or in its own if that is NULL. As for ours, the analysis is not timed. */
static double cholmod_time(const cs_di *A, const int *place) {
    const size_t n = (size_t)A->n;
    cholmod_sparse upper = {.nrow = n,
                            .ncol = n,
                            .nzmax = (size_t)A->nzmax,
                            .p = A->p,
                            .i = A->i,
                            .x = A->x,
                            .stype = 1,
                            .itype = CHOLMOD_INT,
                            .xtype = CHOLMOD_REAL,
                            .dtype = CHOLMOD_DOUBLE,
                            .packed = 1};
    cholmod_common common;
    int *order = place ? cs_di_pinv(place, A->n) : NULL;
    double times[3];
    cholmod_start(&common);
    if (order) {
        common.nmethods = 1;
        common.method[0].ordering = CHOLMOD_GIVEN;
    }
    cholmod_factor *L = cholmod_analyze_p(&upper, order, NULL, 0, &common);
    for (size_t k = 0; k < COUNT(times); k++) {
        const double start = omp_get_wtime();
        study_require(L && cholmod_factorize(&upper, L, &common) &&
                          common.status == CHOLMOD_OK,
                      &(Error){"CHOLMOD could not factorise the stiffness"});
        times[k] = omp_get_wtime() - start;
    }
    cholmod_free_factor(&L, &common);
    cholmod_finish(&common);
    cs_di_free(order);
    return median(times, COUNT(times));
}

void bench_orderings(void) {
    for (size_t n = 64; n <= 256; n *= 2) {
        Error err;
        Solid solid;
        Grid *grid = grid_new((Lattice){n, n, 0, 0, 1}, NULL, &err);
        study_require(
            grid && solid_open(&solid, grid, grid->interior, 0.3, &err), &err);
        cs_di A = solid.assembly->pattern;
        A.x = study_alloc((size_t)A.nzmax, sizeof *A.x);
        assembly_fill(solid.assembly, &solid.k0, 0, NULL, A.x);
        Analysis *by_degree = analysis_new(&A, NULL, &err),
                 *dissected = solid.assembly->analysis;
        study_require(by_degree, &err);
        printf("factor K on %3zu x %-3zu: minimum degree %.3f s, nested "
               "dissection %.3f s, and by panels %.3f s\n",
               n, n, factor_time(&A, by_degree, false),
               factor_time(&A, dissected, false),
               factor_time(&A, dissected, true));
        printf("  by CHOLMOD: in that order %.3f s, and in its own %.3f s\n",
               cholmod_time(&A, dissected->pinv), cholmod_time(&A, NULL));
        analysis_free(by_degree);
        free(A.x);
        solid_close(&solid);
        grid_free(grid);
    }
}
