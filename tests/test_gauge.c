/* The gauge, on homogeneous fields whose readings are known by hand. */
#include "tests/support/check.h"

#include "materials/extension.h"
#include "materials/stock.h"
#include "verdict/gauge.h"
#include "verdict/identify.h"

enum { STEPS = 4, WIDE = 8, LONG = 24, CELLS = WIDE * LONG };
static const double thickness = 2, side = 1.5, area = WIDE * 1.5 * 2;

typedef struct {
    Finding f;
    Request request;
    Dataset x;
    Series *series;
    StepState states[STEPS];
    double strain[STEPS][CELLS][3];
} Bar;

static Material sheet(Symmetry symmetry, Moduli moduli) {
    return material_new(type_linear(), symmetry, moduli,
                        request_default().criterion, NULL, 0);
}

static Material resin(double e, double nu) {
    return sheet(SYMMETRY_ISOTROPIC, moduli_isotropic(e, nu));
}

/* It lies along y, and three of its rows lack `notch` cells at each side. */
static Bar *bar_new(Material material, size_t notch) {
    Bar *bar = calloc(1, sizeof *bar);
    bool present[CELLS];
    Error err = {"out of memory"};
    assert_ok(bar, err);
    for (size_t c = 0; c < CELLS; c++)
        present[c] =
            c / WIDE / 3 != 4 || (c % WIDE >= notch && c % WIDE < WIDE - notch);
    bar->series =
        series_new(grid_new((Lattice){WIDE, LONG, 0, 0, side}, present, &err),
                   STEPS, &err);
    assert_ok(bar->series, err);
    bar->f = (Finding){
        .end = STEPS, .material = material, .forces = 1, .states = bar->states};
    bar->f.material.small_strain = true;
    bar->request.setup = (Setup){.thickness = thickness, .millimetres = 1};
    bar->x = (Dataset){.request = &bar->request,
                       .tuning = tuning_standard(),
                       .direction = {1},
                       .newtons = {thickness * side}};
    return bar;
}

static void bar_free(Bar *bar) {
    series_free(bar->series);
    pool_free(&bar->f.pool);
    free(bar);
}

static void load(Bar *bar, size_t t, double stress, const double strain[3]) {
    const Grid *grid = bar->series->grid;
    for (size_t node = 0; node < grid->nodes; node++) {
        double x[2];
        grid_position(grid, node, x);
        bar->series->u[t][2 * node] = strain[XX] * x[0] + strain[XY] * x[1];
        bar->series->u[t][2 * node + 1] = strain[YY] * x[1];
    }
    for (size_t e = 0; e < CELLS; e++)
        memcpy(bar->strain[t][e], strain, sizeof(double[3]));
    bar->states[t] =
        (StepState){.strain = bar->strain[t], .force = {stress * area}};
}

/* A ramp to a strain of `top`, with a false zero as a share of the peak. */
static void pull(Bar *bar, double e, double nu, double top, double zero) {
    for (size_t t = 0; t < STEPS; t++) {
        const double strain = top * (double)(t + 1) / STEPS;
        load(bar, t, e * (strain + zero * top),
             (double[]){-nu * strain, strain, 0});
    }
}

static const Gauge *gauge_of(Bar *bar) {
    Error err;
    bar->f.verdict = verdict_say(VERDICT_NO_DAMAGE, "Rest.", "Made by hand.");
    assert_ok(rim_measure(&bar->x.rim[0], bar->series->grid, 1,
                          &bar->request.setup, &bar->f.pool, &err) &&
                  gauge_record(&bar->f, &bar->x, bar->series, &err),
              err);
    return bar->f.gauge;
}

static bool stands(Bar *bar) {
    gauge_of(bar);
    return bar->f.verdict.kind == VERDICT_NO_DAMAGE;
}

TEST(the_gauge_is_force_over_area_and_mean_strain) {
    Bar *bar = bar_new(resin(9000, 0.3), 0);
    pull(bar, 9000, 0.3, 0.004, 0);
    const Gauge *g = gauge_of(bar);
    assert_true(g->uniform && g->peak == 3);
    assert_near(g->length, LONG * side, 1e-9);
    assert_near(g->measured[1].stress, 18, 1e-9);
    assert_near(g->measured[1].strain, 0.002, 1e-12);
    assert_near(reading_poisson(g->measured[1]), 0.3, 1e-9);
    assert_near(gauge_fitted(g, 1).stress, 18, 1e-6);
    bar->request.setup.width = 15;
    assert_near(gauge_of(bar)->measured[1].stress, 18 * 12 / 15.0, 1e-9);
    bar_free(bar);
}

TEST(compression_is_negative_however_it_was_logged) {
    Bar *bar = bar_new(resin(9000, 0.3), 0);
    pull(bar, -9000, 0.3, -0.004, 0);
    bar->x.newtons[0] *= -1;
    assert_true(stands(bar));
    assert_near(bar->f.gauge->measured[3].stress, -36, 1e-9);
    bar_free(bar);
}

TEST(lost_elements_and_lost_steps_are_passed_over) {
    Bar *bar = bar_new(resin(9000, 0.3), 0);
    bool lost[STEPS][CELLS] = {{true}};
    pull(bar, 9000, 0.3, 0.004, 0);
    memset(lost[3], true, sizeof lost[3]);
    bar->series->lost = (bool *[]){lost[0], lost[1], lost[2], lost[3]};
    bar->series->u[0][1] = 99;
    assert_true(stands(bar));
    const Gauge *g = bar->f.gauge;
    assert_near(g->measured[0].strain, 0.001, 1e-12);
    assert_true(isnan(g->measured[3].strain) && g->peak == 2);
    bar_free(bar);
}

TEST(a_sheet_is_pulled_along_the_force_and_not_along_its_axis) {
    const Moduli m = {24000, 12000, 4500, 0.3, M_PI / 3};
    const double cc = 0.75, ss = 0.25; /* 30 degrees from y */
    const double e = 1 / (cc * cc / m.e1 + ss * ss / m.e2 +
                          cc * ss * (1 / m.g12 - 2 * m.nu12 / m.e1));
    Bar *bar = bar_new(sheet(SYMMETRY_ORTHOTROPIC, m), 0);
    pull(bar, e, 0.4, 0.004, 0);
    assert_near(gauge_fitted(gauge_of(bar), 3).stress, e * 0.004, 1e-6);
    bar_free(bar);
}

TEST(at_finite_strain_the_material_is_given_in_nominal_terms) {
    Bar *bar = bar_new(resin(9000, 0.3), 0);
    bar->f.material.small_strain = false;
    pull(bar, 9000, 0.3, 0.2, 0);
    const GaugeReading fitted = gauge_fitted(gauge_of(bar), 3);
    assert_near(fitted.stress, 9000 * log(1.2) / 1.2, 1e-6);
    assert_near(fitted.transverse, pow(1.2, -0.3) - 1, 1e-9);
    bar_free(bar);
}

TEST(unloading_is_followed) {
    static const double path[STEPS] = {0.004, 0.012, 0.01, 0.008};
    for (size_t k = 0; type_at(k); k++) {
        if (!type_is_first(type_at(k), SYMMETRY_ISOTROPIC))
            continue;
        const Material m = stock_material(type_at(k), SYMMETRY_ISOTROPIC, 0);
        Bar *bar = bar_new(m, 0);
        for (size_t t = 0; t < STEPS; t++)
            load(bar, t, 1, (double[]){0, path[t], 0});
        const Gauge *g = gauge_of(bar);
        const double top = gauge_fitted(g, 1).stress;
        const double slope =
            material_has(&m, CURVE_HARDENING) ? m.moduli.e1 : top / 0.012;
        assert_near(gauge_fitted(g, 3).stress, top - slope * 0.004, 1e-4);
        bar_free(bar);
    }
}

TEST(in_shear_the_gauge_is_the_engineering_shear) {
    Bar *bar = bar_new(resin(9100, 0.3), 0);
    bar->x.direction[0] = 0;
    for (size_t t = 0; t < STEPS; t++)
        load(bar, t, 3.5 * (double)(t + 1),
             (double[]){0, 0, 0.001 * (double)(t + 1)});
    assert_true(stands(bar) && bar->f.gauge->shear && bar->f.gauge->uniform);
    assert_near(bar->f.gauge->measured[3].strain, 0.004, 1e-12);
    assert_near(gauge_fitted(bar->f.gauge, 3).stress, 14, 1e-9);
    bar_free(bar);
}

TEST(a_material_that_the_gauge_contradicts_is_not_established) {
    Bar *bar = bar_new(resin(9000, 0.3), 0);
    pull(bar, 9300, 0.25, 0.004, 0.05);
    assert_true(stands(bar));
    pull(bar, 12000, 0.3, 0.004, 0);
    assert_false(stands(bar));
    assert_int_equal(bar->f.verdict.kind, VERDICT_MODEL_MISFIT);
    assert_says(bar->f.verdict.reason, "48 MPa, and the material gives 36 MPa");
    pull(bar, 9000, 0.3, 0.004, 0.15);
    assert_false(stands(bar));
    pull(bar, 9000, 0.04, 0.004, 0);
    assert_false(stands(bar));
    assert_says(bar->f.verdict.reason,
                "0.04, and the fitted material gives 0.30");
    bar_free(bar);
}

TEST(only_the_fitted_steps_count) {
    Bar *bar = bar_new(resin(9000, 0.3), 0);
    pull(bar, 9000, 0.3, 0.004, 0);
    bar->states[3].force[0] *= 2;
    bar->f.end = 3;
    assert_true(stands(bar));
    assert_near(bar->f.gauge->measured[3].stress, 72, 1e-9);
    bar_free(bar);
}

static bool is_uniform_with(double scatter, double bending) {
    Bar *bar = bar_new(resin(9000, 0.3), 0);
    pull(bar, 12000, 0.3, 0.004, 0);
    for (size_t e = 0; e < CELLS; e++)
        bar->strain[3][e][YY] *= 1 + scatter * sin((double)(e * e)) +
                                 bending * ((double)(e % WIDE) / 3.5 - 1);
    const bool uniform = gauge_of(bar)->uniform;
    assert_int_equal(stands(bar), !uniform);
    bar_free(bar);
    return uniform;
}

TEST(noise_and_slight_bending_leave_the_strain_uniform) {
    assert_true(is_uniform_with(0.25, 0.08));
    assert_false(is_uniform_with(0, 0.4));
}

TEST(a_ligament_and_a_cruciform_are_not_held_to_the_gauge) {
    Bar *bar = bar_new(resin(9000, 0.3), 1);
    pull(bar, 12000, 0.1, 0.004, 0);
    assert_true(stands(bar));
    assert_near(bar->f.gauge->length, 3 * side, 1e-9);
    assert_near(bar->f.gauge->area, area * 6 / 8, 1e-9);
    bar_free(bar);
    bar = bar_new(resin(9000, 0.3), 0);
    pull(bar, 12000, -1, 0.004, 0);
    bar->f.forces = 2;
    assert_true(stands(bar));
    bar_free(bar);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_gauge_is_force_over_area_and_mean_strain),
        cmocka_unit_test(compression_is_negative_however_it_was_logged),
        cmocka_unit_test(lost_elements_and_lost_steps_are_passed_over),
        cmocka_unit_test(
            a_sheet_is_pulled_along_the_force_and_not_along_its_axis),
        cmocka_unit_test(
            at_finite_strain_the_material_is_given_in_nominal_terms),
        cmocka_unit_test(unloading_is_followed),
        cmocka_unit_test(in_shear_the_gauge_is_the_engineering_shear),
        cmocka_unit_test(
            a_material_that_the_gauge_contradicts_is_not_established),
        cmocka_unit_test(only_the_fitted_steps_count),
        cmocka_unit_test(noise_and_slight_bending_leave_the_strain_uniform),
        cmocka_unit_test(a_ligament_and_a_cruciform_are_not_held_to_the_gauge)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
