#include "tests/support/check.h"

#include <omp.h>

#include "core/inverse.h"
#include "core/noise.h"
#include "core/smoother.h"
#include "fit/band.h"
#include "verdict/rank.h"
#include "mechanics/rotation.h"

static VirtualTest small(Shape shape) {
    return virtual_remesh(virtual_test(shape), 32);
}

static Series *noisy_run(const VirtualTest *test, double sigma) {
    Series *exact = fields_of(test), *noisy = with_noise(exact, sigma, 11);
    series_free(exact);
    return noisy;
}

TEST(the_noise_is_estimated_and_filtered_on_a_masked_grid) {
    const VirtualTest test = virtual_test(SHAPE_PLATE);
    Series *exact = fields_of(&test), *noisy = with_noise(exact, 7e-6, 1);
    const Grid *grid = exact->grid;
    double lambda[2], *in[] = {noisy->u[5], exact->u[5]},
                      *out[] = {noisy->u[0], noisy->u[1]};
    Smoother smoother;
    Error err;
    assert_near(noise_level(grid, noisy->u[5], 1, noisy->u[0]) / 7e-6, 1, 0.08);
    assert_ok(smoother_open(&smoother, grid, NULL, NULL, &err) &&
                  smoother_choose(&smoother, 1, in, 2, lambda, out, &err),
              err);
    assert_below(rms_difference(out[0], exact->u[5], 2 * grid->nodes),
                 7e-6 / 2);
    assert_near(lambda[1], 0, 0);
    assert_memory_equal(out[1], exact->u[5], 2 * grid->nodes * sizeof(double));
    smoother_close(&smoother);
    series_free(exact);
    series_free(noisy);
}

TEST(the_filter_keeps_quadratics_and_does_not_cross_a_slit) {
    static const char *const slit[] = {"#####.#####", "#####.#####",
                                       "#####.#####", "#####.#####"};
    Grid *grid = grid_drawn(slit, COUNT(slit), 1);
    double u[120], smooth[120], x[2];
    Smoother smoother;
    Error err;
    for (size_t i = 0; i < 120; i++) {
        grid_position(grid, i / 2, x);
        smooth[i] = u[i] = (x[0] > 5.8 ? 9 : 0) + 0.3 * x[0] * x[1] -
                           0.2 * x[i % 2] * x[i % 2];
    }
    assert_ok(smoother_open(&smoother, grid, NULL, NULL, &err), err);
    Factor *L = smoother_factor(&smoother, 1, 1e3, &err);
    factor_solve_many(L, smooth, 2);
    assert_below(rms_difference(u, smooth, 120), 1e-9);
    assert_ok(inverse_diagonal(L, smoother.analysis, smooth, &err), err);
    for (size_t i = 0; i < 60; i++) { /* the quick diagonal, against a solve */
        double column[60] = {0};
        column[i] = 1;
        factor_solve(L, column);
        assert_near(smooth[i], column[i], 1e-10);
    }
    factor_free(L);
    smoother_close(&smoother);
    grid_free(grid);
}

TEST(the_band_is_the_usual_interval_away_from_bounds) {
    const Quadratic chi2 = {.size = 2, .A = {{{4e4, 1e4}, {1e4, 3e4}}}};
    Bounds bounds = bounds_positive(2, SUM_FREE);
    double limits[2];
    bounds.lower[0] = bounds.lower[1] = -0.5;
    band_limits(&chi2, &bounds, (double[]){1, 0}, limits);
    assert_near(limits[1], 1.96 * sqrt(3e4 / 11e8), 1e-5);
    assert_near(limits[0], -limits[1], 1e-5);
    bounds.lower[0] = -0.002;
    band_limits(&chi2, &bounds, (double[]){1, 0}, limits);
    assert_near(limits[0], -0.002, 1e-5);
}

TEST(the_law_and_nu_are_found_together_with_a_band) {
    const VirtualTest test = small(SHAPE_PLATE);
    Series *series = noisy_run(&test, 1e-6);
    Finding *f = find(series, METHOD_ROBUST, request_default());
    assert_int_equal(f->verdict.kind, VERDICT_IDENTIFIED);
    assert_below(law_error(&f->law, &test.law, f->range[1]), 0.02);
    assert_near(f->criterion.nu, test.criterion.nu, 0.01);
    assert_between(f->criterion.nu, f->nu_limits[0], f->nu_limits[1]);
    assert_between(f->band_width, 1e-3, 0.05);
    for (const CurvePoint *p = f->curve; p < f->curve + CURVE_POINTS; p++)
        assert_between(p->value, p->lower, p->upper);
    finding_free(f);
    series_free(series);
}

TEST(a_spline_finds_a_threshold_and_says_how) {
    VirtualTest test = small(SHAPE_PLATE);
    test.law = virtual_threshold_law(&test);
    Series *series = noisy_run(&test, 1e-6);
    Notes notes = {0};
    Error err;
    Finding *f = identify(series, METHOD_ROBUST,
                          given(test.criterion, (Law){.basis = BASIS_SPLINE}),
                          &notes, &err);
    assert_ok(f, err);
    assert_below(law_error(&f->law, &test.law, f->range[1]), 0.05);
    assert_below(law_damage(&f->law, 0.6 * test.law.scale[0]), 0.005);
    assert_int_equal(notes.count, 0);
    assert_says(notes.remark[0], "least damage");
    notes_free(&notes);
    finding_free(f);
    series_free(series);
}

static void expect_verdict(Series *series, Method method, VerdictKind kind) {
    Finding *f = find(series, method, request_default());
    assert_string_equal(verdict_names[f->verdict.kind], verdict_names[kind]);
    assert_above((double)strlen(f->verdict.reason), 20);
    if (method == METHOD_ROBUST && kind != VERDICT_IDENTIFIED &&
        kind != VERDICT_MODEL_MISFIT)
        assert_near(f->curve[CURVE_POINTS - 1].value, 0, 0);
    finding_free(f);
}

TEST(nothing_is_identified_where_there_is_nothing_to_find) {
    VirtualTest undamaged = small(SHAPE_PLATE);
    const VirtualTest uniform = small(SHAPE_TENSION),
                      damaged = small(SHAPE_PLATE);
    undamaged.law.terms = 0;
    Series *series[] = {noisy_run(&undamaged, 0),  noisy_run(&undamaged, 2e-6),
                        noisy_run(&uniform, 0),    noisy_run(&uniform, 2e-6),
                        noisy_run(&damaged, 1e-3), noisy_run(&damaged, 0)};
    for (size_t t = 0; t < 6; t++) /* a specimen at rest */
        memset(series[5]->u[t], 0, 2 * series[5]->grid->nodes * sizeof(double));
    for (size_t k = 0; k < COUNT(series); k++) {
        for (Method method = METHOD_ROBUST; method <= METHOD_PLAIN; method++)
            expect_verdict(series[k], method,
                           k < 2 ? VERDICT_NO_DAMAGE : VERDICT_UNDETERMINED);
        series_free(series[k]);
    }
}

TEST(a_rotation_changes_rho_but_neither_law_nor_verdict) {
    const VirtualTest test = small(SHAPE_PLATE);
    for (size_t bent = 0; bent < 2; bent++) {
        Series *series = noisy_run(&test, 1e-6);
        const Grid *grid = series->grid;
        for (size_t k = 0; bent && k < 6 * grid->nodes;
             k++) { /* no law does this */
            double x[2];
            grid_position(grid, k % grid->nodes, x);
            series->u[k / grid->nodes][2 * (k % grid->nodes)] +=
                1e-4 * sin(9 * x[1]);
        }
        Finding *still = find(series, METHOD_ROBUST, request_default());
        for (size_t t = 0; t < 6; t++)
            turn_back(grid, 0.015 * (double)(t + 1), series->u[t]);
        Finding *turned = find(series, METHOD_ROBUST, request_default());
        assert_int_equal(still->verdict.kind,
                         bent ? VERDICT_MODEL_MISFIT : VERDICT_IDENTIFIED);
        assert_int_equal(turned->verdict.kind, still->verdict.kind);
        assert_below(turned->steps[5].rho, still->steps[5].rho / 10);
        assert_below(law_error(&still->law, &turned->law, still->range[1]),
                     bent ? 0.05 : 1e-3);
        finding_free(still);
        finding_free(turned);
        series_free(series);
    }
}

TEST(the_ranking_separates_strains_only_when_it_can) {
    const VirtualTest test = virtual_remesh(converged_compression(), 24);
    for (size_t loud = 0; loud < 2; loud++) {
        Series *series = noisy_run(&test, loud ? 5e-5 : 1e-7);
        Ranked ranking[RANK_CANDIDATES];
        Error err;
        assert_ok(rank_strains(series, given(test.criterion, (Law){0}), ranking,
                               &err),
                  err);
        assert_int_equal(ranking[1].excess < 1, loud);
        assert_true(loud || (ranking[0].criterion.kind == STRAIN_MAZARS &&
                             ranking[0].criterion.exponent == 2));
        series_free(series);
    }
}

TEST(the_number_of_threads_changes_no_bit) {
    const VirtualTest test = small(SHAPE_PLATE);
    Series *series = noisy_run(&test, 3e-6);
    const int before = omp_get_max_threads();
    omp_set_num_threads(1);
    Finding *one = find(series, METHOD_ROBUST, request_default());
    omp_set_num_threads(3);
    Finding *three = find(series, METHOD_ROBUST, request_default());
    omp_set_num_threads(before);
    assert_memory_equal(one->curve, three->curve, sizeof one->curve);
    finding_free(one);
    finding_free(three);
    series_free(series);
}

TEST(the_papers_case_needs_no_option) {
    const VirtualTest test = virtual_test(SHAPE_COMPRESSION);
    Series *exact = fields_of(&test), *noisy = with_noise(exact, 1e-5, 3);
    Finding *f = find(noisy, METHOD_ROBUST, request_default());
    assert_int_equal(f->verdict.kind, VERDICT_IDENTIFIED);
    assert_int_equal(f->material.symmetry, SYMMETRY_ISOTROPIC);
    assert_near(f->material.moduli.nu12, test.criterion.nu, 0.03);
    finding_free(f);
    series_free(noisy);
    series_free(exact);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_case_needs_no_option),
        cmocka_unit_test(the_noise_is_estimated_and_filtered_on_a_masked_grid),
        cmocka_unit_test(the_filter_keeps_quadratics_and_does_not_cross_a_slit),
        cmocka_unit_test(the_band_is_the_usual_interval_away_from_bounds),
        cmocka_unit_test(the_law_and_nu_are_found_together_with_a_band),
        cmocka_unit_test(a_spline_finds_a_threshold_and_says_how),
        long_test(nothing_is_identified_where_there_is_nothing_to_find),
        cmocka_unit_test(a_rotation_changes_rho_but_neither_law_nor_verdict),
        cmocka_unit_test(the_ranking_separates_strains_only_when_it_can),
        cmocka_unit_test(the_number_of_threads_changes_no_bit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
