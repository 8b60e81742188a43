#include "tests/support/check.h"

#include "egm/contrast.h"
#include "egm/gap.h"
#include "egm/poisson.h"
#include "egm/reconditioned.h"
#include "mechanics/forward.h"

enum { MOST = 600 };
static const char *const bracket[] = {
    "##############..", "################", "################",
    "######...#######", "######...#######", "################",
    "################", "################", "...#############",
    "...#############", "...#############"};
static const Criterion mazars = {STRAIN_MAZARS, 2, 0.23};

typedef struct {
    Grid *grid;
    Solid solid;
    double d[MOST], u[MOST], work[MOST];
} Plate;

/* A stiff and a soft inclusion, or a contrast that is linear in space. */
static void stretch(Plate *p, bool inclusions) {
    Error err;
    double x[2];
    p->grid = grid_drawn(bracket, COUNT(bracket), 0.5);
    assert_ok(
        solid_open(&p->solid, p->grid, p->grid->interior, mazars.nu, &err),
        err);
    for (size_t e = 0; e < p->grid->elements; e++) {
        grid_centre(p->grid, e, x);
        p->d[e] = !inclusions ? 1 + 0.1 * x[0] - 0.05 * x[1]
                  : hypot(x[0] - 1.5, x[1] - 0.5) < 0.8 ? 3
                  : hypot(x[0] - 6, x[1] - 3) < 0.9     ? 0.2
                                                        : 1;
    }
    for (size_t node = 0; node < p->grid->nodes; node++) {
        grid_position(p->grid, node, x);
        p->u[2 * node] = 1e-3 * x[0] + 5e-5 * x[1] * x[1];
        p->u[2 * node + 1] = 6e-4 * x[1];
    }
    Factor *K = solid_factor(&p->solid, p->d, &err);
    solid_relax(&p->solid, K, p->d, p->u, p->work);
    factor_free(K);
}

static void release(Plate *p) {
    solid_close(&p->solid);
    grid_free(p->grid);
}

TEST(eq10_eq11_eq12_vanish_for_the_true_contrast_only) {
    Plate p;
    stretch(&p, true);
    cs_di *L = gap_matrix(&p.solid, p.u), *A = gap_normal_matrix(L);
    const size_t n = 2 * p.grid->nodes;
    for (size_t wrong = 0; wrong < 2; wrong++) {
        double Ld[MOST] = {0}, Ad[MOST] = {0};
        p.d[40] += 0.3 * (double)wrong;
        cs_di_gaxpy(L, p.d, Ld);
        cs_di_gaxpy(A, p.d, Ad);
        const double gap = gap_energy(&p.solid, p.u, p.d, p.work);
        assert_between(gap, wrong ? 1e-9 : 0, wrong ? 1 : 1e-30);
        assert_near(rms_difference(Ld, p.work, n), 0, 1e-17);
        assert_near(dot(p.d, Ad, p.grid->elements), gap, 1e-18);
    }
    cs_di_spfree(L);
    cs_di_spfree(A);
    release(&p);
}

static void expect_contrast(Plate *p, ContrastOptions options, double unit) {
    double d[MOST];
    Error err;
    assert_ok(contrast_find(&p->solid, p->u, &options, d, &err), err);
    for (size_t e = 0; e < p->grid->elements; e++)
        assert_near(d[e], p->d[e] / unit, 1e-7);
}

static double mean_contrast(const Plate *p) {
    double sum = 0;
    for (size_t e = 0; e < p->grid->elements; e++)
        sum += p->d[e];
    return sum / (double)p->grid->elements;
}

TEST(eq13_recovers_a_stiff_and_a_soft_inclusion) {
    Plate p;
    stretch(&p, true);
    expect_contrast(&p, (ContrastOptions){.by_mean = true, .coarsening = 1},
                    mean_contrast(&p));
    expect_contrast(&p,
                    (ContrastOptions){.has_point = true,
                                      .point = {1.5, 0.5},
                                      .coarsening = 1},
                    3);
    release(&p);
}

TEST(a_coarser_mesh_recovers_a_smooth_contrast) {
    Plate p;
    stretch(&p, false);
    for (size_t k = 2; k <= 5; k++)
        expect_contrast(&p, (ContrastOptions){.by_mean = true, .coarsening = k},
                        mean_contrast(&p));
    release(&p);
}

TEST(a_uniform_strain_leaves_the_contrast_open) {
    Plate p;
    Error err;
    stretch(&p, false);
    for (size_t node = 0; node < p.grid->nodes; node++)
        grid_position(p.grid, node, p.u + 2 * node);
    assert_false(contrast_find(&p.solid, p.u,
                               &(ContrastOptions){.coarsening = 1}, p.d, &err));
    assert_says(err.message, "does not determine");
    release(&p);
}

/* A masked, oblong specimen, pulled unevenly, with an unloading at step 3. */
static Series *load_bracket(Law law) {
    static const double levels[] = {0.3, 0.7, 0.25, 1};
    static double u[MOST], history[MOST], d[MOST];
    bool free[MOST];
    Error err;
    Series *series = series_new(grid_drawn(bracket, COUNT(bracket), 0.5),
                                COUNT(levels), &err);
    const Grid *grid = series->grid;
    Specimen s = {.criterion = mazars,
                  .law = law,
                  .u = memset(u, 0, sizeof u),
                  .history = memset(history, 0, sizeof history),
                  .d = d};
    for (size_t node = 0; node < grid->nodes; node++)
        free[node] = grid->site[node] % 17 % 16 != 0;
    law_contrast(&law, history, grid->elements, d);
    assert_ok(solid_open(&s.solid, grid, free, mazars.nu, &err), err);
    for (size_t t = 0; t < COUNT(levels); t++) {
        for (size_t i = 0; i < 2 * grid->nodes; i++)
            if (grid->site[i / 2] % 17 == 16)
                u[i] = levels[t] * (i % 2 ? 1e-3 : 2.4e-3);
        assert_ok(forward_converged(&s, &err), err);
        memcpy(series->u[t], u, 2 * grid->nodes * sizeof *u);
    }
    solid_close(&s.solid);
    return series;
}

static const Law true_law = {BASIS_EXPONENTIAL, 1, {1e-3}, {1}};
static const Law other_trials = {
    BASIS_EXPONENTIAL, 3, {4e-4, 1.6e-3, 5e-3}, {0.2, 0.3, 0.1}};

static void expect_sharp(const Series *series, Criterion criterion,
                         bool small_strain) {
    Request request = given(criterion, true_trials);
    request.small_strain = small_strain;
    for (Method method = METHOD_ROBUST; method <= METHOD_PLAIN; method++) {
        Finding *f = find(series, method, request);
        for (size_t p = 0; p < 3; p++)
            assert_near(f->law.amplitude[p], p == 1, 1e-6);
        assert_below(f->steps[series->steps - 1].rho, 1e-7);
        finding_free(f);
    }
}

TEST(eq27_finds_the_true_scale_on_converged_fields) {
    const VirtualTest test = converged_compression();
    Series *series = fields_of(&test);
    expect_sharp(series, test.criterion, false);
    series_free(series);
}

TEST(and_on_a_masked_oblong_grid_with_an_unloading) {
    Series *series = load_bracket(true_law);
    expect_sharp(series, mazars, true);
    Request request = given(mazars, true_trials);
    request.first = 2; /* the unloaded step alone still knows its history */
    request.end = 3;
    Finding *f = find(series, METHOD_RECONDITIONED, request);
    assert_near(f->law.amplitude[1], 1, 1e-6);
    finding_free(f);
    series_free(series);
}

TEST(eq26_eq29_eq30_eq31_equal_their_direct_sums) {
    Series *series = load_bracket(true_law);
    const Grid *grid = series->grid;
    Problem problem;
    Factor *S = open_problem(&problem, series, mazars);
    double d[MOST], f[MOST], back[MOST], work[2 * MOST], sum[3] = {0};
    for (size_t t = 0; t < series->steps; t++) {
        law_contrast(&other_trials, problem_history(&problem, t),
                     grid->elements, d);
        sum[0] += gap_energy(&problem.solid, series->u[t], d, f);
        memcpy(work, f, sizeof f);
        factor_solve(S, work);
        solid_forces(&problem.solid, NULL, work, back);
        assert_near(rms_difference(back, f, 2 * grid->nodes), 0, 1e-17);
        sum[1] += dot(work, work, 2 * grid->nodes);
        for (size_t e = 0; e < grid->elements; e++)
            d[e] = 1 - d[e];
        sum[2] += displacement_gap(&problem, S, t, d, work);
    }
    for (size_t k = 0; k < 3; k++) {
        Quadratic E;
        Error err;
        assert_ok(
            gap_quadratic(&problem, &other_trials, k ? S : NULL, &E, &err),
            err);
        assert_near(quadratic_value(&E, other_trials.amplitude) / sum[k], 1,
                    1e-9);
    }
    close_problem(&problem, S);
    series_free(series);
}

/* No admissible point of a cloud may do better than the minimum. */
static void expect_minimum(const Quadratic *E, SumRule rule, gsl_rng *random) {
    const Bounds bounds = bounds_positive(E->size, rule);
    double c[DENSE_MAX], other[DENSE_MAX];
    Error err;
    assert_ok(quadratic_minimise(E, &bounds, c, &err), err);
    assert_between(dot(c, bounds.weight, E->size),
                   rule == SUM_EXACTLY ? 1 - 1e-12 : 0,
                   rule == SUM_FREE ? INFINITY : 1 + 1e-12);
    for (size_t p = 0; p < E->size; p++) {
        assert_above(c[p], 0);
        if (rule == SUM_FREE)
            assert_between(quadratic_force(E, c, p), -1e-9,
                           c[p] > 0 ? 1e-9 : INFINITY);
    }
    for (size_t k = 0; k < 200; k++) {
        for (size_t p = 0; p < E->size; p++)
            other[p] = fmax(c[p] + random_normal(random, 0.01), 0);
        const double sum = dot(other, bounds.weight, E->size);
        for (size_t p = 0; p < E->size && (rule == SUM_EXACTLY ||
                                           (rule == SUM_AT_MOST && sum > 1));
             p++)
            other[p] /= sum;
        assert_above(quadratic_value(E, other), quadratic_value(E, c) - 1e-10);
    }
}

TEST(eq28_holds_at_the_minimum_under_each_rule) {
    Pool pool = {0};
    gsl_rng *random = random_new(&pool, 28);
    for (size_t trial = 0; trial < 150; trial++) {
        Quadratic E = {.size = 1 + trial % 7};
        double rows[12 * 8], c[DENSE_MAX] = {0.3};
        for (size_t k = 0; k < COUNT(rows); k++)
            rows[k] = 0.4 + random_normal(random, 1);
        quadratic_add(&E, rows, 12);
        const double force = quadratic_force(&E, c, 0),
                     below = quadratic_value(&E, c);
        c[0] += 1e-6;
        assert_near((quadratic_value(&E, c) - below) / 1e-6, force, 1e-3);
        expect_minimum(&E, (SumRule)(trial % 3), random);
    }
    pool_free(&pool);
}

TEST(eq32_is_a_ratio_of_deviations) {
    Error err;
    Grid *grid = grid_new((Lattice){1, 1, 0, 0, 1}, NULL, &err);
    const double measured[] = {8, 4, 2, 4, 8, -4, 2, -4},
                 computed[] = {10, 4, 2, 4, 10, -4, 2, -4};
    assert_near(deviation(grid, measured, NULL), 5, 1e-15);
    assert_near(relative_error(grid, computed, measured), 0.2, 1e-15);
    grid_free(grid);
}

TEST(the_computed_case_of_the_paper_is_reproduced) {
    const VirtualTest test = virtual_test(SHAPE_COMPRESSION);
    const double published[] = {0, 0.487, 0.510, 0.003};
    Series *series = fields_of(&test), *noisy = with_noise(series, 1e-5, 7);
    Finding *f =
        find(series, METHOD_RECONDITIONED, given(test.criterion, paper_trials));
    for (size_t p = 0; p < 4; p++)
        assert_near(f->law.amplitude[p], published[p], 0.02);
    for (size_t t = 0; t < 6; t++)
        assert_below(f->steps[t].rho, 0.002);
    assert_above(f->steps[5].rho_elastic, 0.08);
    assert_int_equal(f->verdict.kind, VERDICT_IDENTIFIED);
    Finding *collapsed =
        find(noisy, METHOD_RECONDITIONED, given(test.criterion, paper_trials));
    Finding *robust =
        find(noisy, METHOD_ROBUST, given(test.criterion, paper_trials));
    assert_int_equal(collapsed->verdict.kind, VERDICT_UNDETERMINED);
    assert_below(law_error(&robust->law, &test.law, f->range[1]), 0.02);
    finding_free(f);
    finding_free(collapsed);
    finding_free(robust);
    series_free(series);
    series_free(noisy);
}

TEST(eq29p_is_the_stiffness_over_its_modulus) {
    const ElementMatrix line = affine_stiffness(0.37),
                        k0 = element_stiffness(0.37);
    for (size_t q = 0; q < 64; q++)
        assert_near(line.entry[q / 8][q % 8] / (1 - 0.37 * 0.37),
                    k0.entry[q / 8][q % 8], 1e-15);
}

TEST(eq30p_finds_the_ratio_of_an_elastic_plate) {
    static const double ratios[] = {0.273, -0.35, 0.45};
    for (size_t k = 0; k < COUNT(ratios); k++) {
        VirtualTest test = virtual_remesh(virtual_test(SHAPE_PLATE), 20);
        test.law.terms = 0;
        test.criterion.nu = ratios[k];
        Series *series = fields_of(&test);
        Solid solid;
        PoissonScan scan;
        Error err;
        assert_ok(
            solid_open(&solid, series->grid, series->grid->interior, 0, &err) &&
                poisson_scan(&solid, series->u[0], 4, &scan, &err),
            err);
        assert_true(scan.bracketed);
        assert_near(scan.nu, ratios[k], 1e-3);
        solid_close(&solid);
        series_free(series);
    }
}

/* In another unit, translated, and mirrored in x. */
static Series *disguised(const Series *series, double unit, double shift,
                         bool mirror) {
    const Grid *grid = series->grid;
    const size_t nx = grid->lattice.nx;
    bool present[MOST] = {0};
    Error err;
    for (size_t e = 0; e < grid->elements; e++)
        present[mirror ? grid->cell[e] + nx - 1 - 2 * (grid->cell[e] % nx)
                       : grid->cell[e]] = true;
    const Lattice lattice = {nx, grid->lattice.ny, 77 * shift, 0,
                             unit * grid->lattice.h};
    Series *other =
        series_new(grid_new(lattice, present, &err), series->steps, &err);
    for (size_t node = 0; node < grid->nodes; node++) {
        const size_t i = grid->site[node] % (nx + 1);
        const size_t to = grid_node(other->grid, mirror ? nx - i : i,
                                    grid->site[node] / (nx + 1));
        for (size_t t = 0; t < series->steps; t++) {
            other->u[t][2 * to] =
                unit * series->u[t][2 * node] * (mirror ? -1 : 1) +
                shift * (double)t;
            other->u[t][2 * to + 1] = unit * series->u[t][2 * node + 1] - shift;
        }
    }
    return other;
}

TEST(the_law_ignores_units_translations_and_mirrors) {
    Series *exact = load_bracket(true_law),
           *series = with_noise(exact, 1e-6, 3);
    Series *others[] = {
        disguised(series, 2540, 0, false), disguised(series, 1e-5, 0, false),
        disguised(series, 1, 0.37, false), disguised(series, 1, 0, true)};
    for (Method method = METHOD_ROBUST; method <= METHOD_PLAIN; method++) {
        Finding *f = find(series, method, request_default());
        assert_above(law_damage(&f->law, f->range[1]), 0.3);
        for (size_t k = 0; k < COUNT(others); k++) {
            Finding *g = find(others[k], method, request_default());
            /* The robust method's strata rest on Cholesky factors, which depend
               on the order of the virtual fields. */
            const double slack =
                k == 3 && method == METHOD_ROBUST ? f->band_width / 10 : 1e-6;
            assert_below(law_error(&f->law, &g->law, f->range[1]), slack);
            assert_near(g->criterion.nu, f->criterion.nu, slack);
            assert_int_equal(g->verdict.kind, f->verdict.kind);
            finding_free(g);
        }
        finding_free(f);
    }
    for (size_t k = 0; k < COUNT(others); k++)
        series_free(others[k]);
    series_free(exact);
    series_free(series);
}

TEST(every_method_obeys_a_rule_on_the_sum) {
    Series *series = load_bracket(true_law);
    for (size_t k = 0; k < 9; k++) {
        Request request =
            given(mazars, (Law){BASIS_EXPONENTIAL, 2, {1.3e-3, 4e-3}, {0}});
        request.sum = (SumRule)(k % 3);
        Finding *f = find(series, (Method)(k / 3), request);
        const double sum = f->law.amplitude[0] + f->law.amplitude[1];
        assert_between(sum, request.sum == SUM_FREE ? 1.05 : 1 - 1e-9,
                       request.sum == SUM_FREE ? 2 : 1 + 1e-9);
        finding_free(f);
    }
    series_free(series);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(eq10_eq11_eq12_vanish_for_the_true_contrast_only),
        cmocka_unit_test(eq13_recovers_a_stiff_and_a_soft_inclusion),
        cmocka_unit_test(a_coarser_mesh_recovers_a_smooth_contrast),
        cmocka_unit_test(a_uniform_strain_leaves_the_contrast_open),
        cmocka_unit_test(eq27_finds_the_true_scale_on_converged_fields),
        cmocka_unit_test(and_on_a_masked_oblong_grid_with_an_unloading),
        cmocka_unit_test(eq26_eq29_eq30_eq31_equal_their_direct_sums),
        cmocka_unit_test(eq28_holds_at_the_minimum_under_each_rule),
        cmocka_unit_test(eq32_is_a_ratio_of_deviations),
        cmocka_unit_test(the_computed_case_of_the_paper_is_reproduced),
        cmocka_unit_test(eq29p_is_the_stiffness_over_its_modulus),
        cmocka_unit_test(eq30p_finds_the_ratio_of_an_elastic_plate),
        cmocka_unit_test(the_law_ignores_units_translations_and_mirrors),
        cmocka_unit_test(every_method_obeys_a_rule_on_the_sum)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
