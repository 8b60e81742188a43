/* The dense algebra and the likelihood, against direct formulae. */
#include "tests/support/check.h"

#include "fit/descent.h"
#include "fit/diagnosis.h"
#include "fit/likelihood.h"
#include "fit/linearise.h"
#include "fit/strata.h"
#include "validation/support/specimens.h"

TEST(a_matrix_is_multiplied_factored_and_inverted) {
    enum { ROWS = 130, N = 37 };
    Pool pool = {0};
    const Matrix A = matrix_new(&pool, ROWS, N), G = matrix_new(&pool, 40, N),
                 R = matrix_new(&pool, N, N), Y = matrix_new(&pool, 40, N),
                 P = matrix_new(&pool, 40, N);
    gsl_rng *random = random_new(&pool, 5);
    assert_false(pool.failed);
    for (size_t k = 0; k < (size_t)ROWS * N; k++)
        matrix_row(A, k / N)[k % N] = 0.3 + random_normal(random, 1);
    matrix_gram(A, 0, G);
    for (size_t i = 0; i < N; i++)
        memcpy(matrix_row(R, i), matrix_row(G, i), N * sizeof(double));
    matrix_eliminate(R, N);
    matrix_invert(R, N, Y, P);
    for (size_t k = 0; k < (size_t)N * N; k++) {
        double sum = 0; /* of A'A P */
        for (size_t j = 0; j < N; j++)
            for (size_t r = 0; r < ROWS; r++)
                sum += matrix_row(A, r)[k / N] * matrix_row(A, r)[j] *
                       (j < k % N ? matrix_row(P, j)[k % N]
                                  : matrix_row(P, k % N)[j]);
        assert_near(sum, k / N == k % N, 1e-10);
    }
    pool_free(&pool);
}

typedef struct {
    Record *record;
    Request request;
    Dataset x;
    Fit fit;
} Fitted;

/* The true material, evaluated on a strip with unloading and shared noise. */
static void evaluate(Fitted *f, double scatter) {
    Trial trial = trial_of(KIND_ELASTIC, GEOMETRY_STRIP);
    Error err;
    trial.experiment.scatter = scatter;
    trial.experiment.unloading = 2;
    trial.faults.shared = 2e-4;
    f->record = trial_solve(&trial);
    assert_ok(faults_add(f->record, trial.faults, 4, &err), err);
    f->request = request_default();
    f->request.end = f->record->series->steps;
    f->request.tuning = tuning_standard();
    f->request.setup = trial_setup(&trial, f->record);
    assert_ok(dataset_open(&f->x, f->record->series, f->record->series,
                           &f->request, NULL, &err) &&
                  fit_open(&f->fit, &f->x, &trial.experiment.material, SIZE_MAX,
                           FIT_FULL, &err) &&
                  fit_descend(&f->fit, 2, 0.5, &err),
              err);
}

static void release(Fitted *f) {
    fit_close(&f->fit);
    dataset_close(&f->x);
    record_free(f->record);
}

TEST(the_variances_find_the_noise_and_the_scatter) {
    for (size_t uneven = 0; uneven < 2; uneven++) {
        Fitted f;
        evaluate(&f, uneven ? 0.04 : 0);
        Diagnosis diagnosis;
        Error err;
        assert_ok(fit_diagnose(&f.fit, &diagnosis, &err), err);
        const double found = diagnosis.unevenness;
        assert_between(found, uneven ? 0.02 : 0, uneven ? 0.06 : 0.005);
        assert_between(f.fit.stratum[TIME_REST][WAVES_SHORT].variance, 0.7,
                       1.3);
        assert_below(f.fit.stratum[TIME_TREND][WAVES_LONG].variance, 3);
        release(&f);
    }
}

TEST(the_chi_square_is_the_same_by_rows_and_by_products) {
    Fitted f;
    Error err;
    double chi2;
    evaluate(&f, 0.04);
    double *r = POOL_NEW(&f.fit.pool, f.fit.size, double);
    assert_ok(pool_ok(&f.fit.pool, &err) &&
                  fit_residual(&f.fit, &f.fit.material, r, &err) &&
                  likelihood_chi2(&f.fit, r, &chi2, &err),
              err);
    assert_near(chi2 / f.fit.chi2.at_zero, 1, 1e-8);
    release(&f);
}

TEST(unwhitening_is_the_transpose_of_whitening) {
    Fitted f;
    evaluate(&f, 0);
    Fit *fit = &f.fit;
    const Matrix T = matrix_new(&fit->pool, fit->X.rows, 1);
    double *rows = POOL_NEW(&fit->pool, T.rows, double),
           *back = POOL_NEW(&fit->pool, fit->size, double), product = 0;
    assert_false(fit->pool.failed);
    fit_set_column(fit, T, 0, fit->gap);
    strata_whiten(fit, T);
    for (size_t i = 0; i < T.rows; i++) {
        rows[i] = sin(0.7 * (double)i);
        product += rows[i] * *matrix_row(T, i);
    }
    strata_unwhiten(fit, rows, back);
    assert_near(dot(back, fit->gap, fit->size) / product, 1, 1e-9);
    release(&f);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_matrix_is_multiplied_factored_and_inverted),
        cmocka_unit_test(the_variances_find_the_noise_and_the_scatter),
        cmocka_unit_test(the_chi_square_is_the_same_by_rows_and_by_products),
        cmocka_unit_test(unwhitening_is_the_transpose_of_whitening)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
