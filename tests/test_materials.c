/* The materials, and the virtual tests of them, against closed forms. */
#include "tests/support/check.h"

#include "lab/faults.h"
#include "materials/stock.h"
#include "output/card.h"

static const Criterion mazars = {STRAIN_MAZARS, 2, 0};
static const double E = 70e3, nu = 0.33, Y0 = 150, H = 4000;

/* A metal whose flow stress is Y0 + hardening p, over several ramps. */
static Material metal(double hardening) {
    const double h = hardening / E;
    const Law ramps = {
        BASIS_SPLINE, 3, {0.001, 0.003, 1}, {0.001 * h, 0.002 * h, 0.997 * h}};
    return material_new(&plastic_type, SYMMETRY_ISOTROPIC,
                        moduli_isotropic(E, nu), mazars, &ramps, Y0 / E);
}

static Material stock(const MaterialType *type) {
    return stock_material(type,
                          type == &shear_damage_type ? SYMMETRY_ORTHOTROPIC
                                                     : SYMMETRY_ISOTROPIC,
                          0.7);
}

static Response strained(const Material *m, State *point, double xx, double yy,
                         double xy) {
    Response response;
    m->respond(m, (double[]){xx, yy, xy}, point, &response);
    return response;
}

static Experiment small(Geometry geometry, Material material, size_t cells) {
    Experiment x = experiment_standard(geometry, material);
    x.cells = cells;
    x.material.small_strain = true;
    return x;
}

static Record *run(const Experiment *x) {
    Error err;
    Record *record = experiment_run(x, (Progress){0}, &err);
    assert_ok(record, err);
    return record;
}

/* The stresses of the bar, whose section is 20 mm2, at three strains. */
static void pull_bar(Material material, const double strain[3],
                     double stress[3]) {
    Experiment x = small(GEOMETRY_BAR, material, 4);
    const double levels[] = {1, strain[1] / strain[0], strain[2] / strain[0]};
    x.load = strain[0];
    x.levels = levels;
    x.steps = 3;
    Record *record = run(&x);
    for (size_t t = 0; t < 3; t++)
        stress[t] = record->force[t][1] / 20;
    record_free(record);
}

static double worst_difference(const Record *a, size_t s, const Record *b,
                               size_t t) {
    double worst = 0;
    for (size_t i = 0; i < 2 * a->series->grid->nodes; i++)
        worst = fmax(worst, fabs(a->series->u[s][i] - b->series->u[t][i]));
    return worst;
}

TEST(a_bar_has_the_off_axis_modulus) {
    for (int k = 0; k < 7; k++) {
        const double angle = 0.5 * k - 0.4;
        const Material m =
            stock_material(&elastic_type, SYMMETRY_ORTHOTROPIC, angle);
        const double c2 = pow(sin(angle), 2),
                     s2 = 1 - c2; /* the bar is along y */
        const double compliance = c2 * c2 / 24e3 + s2 * s2 / 12e3 +
                                  c2 * s2 * (1 / 4.5e3 - 2 * 0.3 / 24e3);
        double stress[3];
        pull_bar(m, (double[]){2e-3, 2e-3, -1e-3}, stress);
        assert_near(stress[1] * compliance, 2e-3, 1e-10);
        assert_near(stress[2] * compliance, -1e-3, 1e-10);
    }
}

TEST(exchanging_the_axes_keeps_the_stiffness) {
    const Moduli given = {9e3, 21e3, 3.3e3, 0.12, 2.9};
    const Moduli named = moduli_canonical(given);
    double a[3][3], b[3][3];
    moduli_stiffness(given, a);
    moduli_stiffness(named, b);
    for (size_t k = 0; k < 9; k++)
        assert_near(a[k / 3][k % 3], b[k / 3][k % 3], 1e-9);
    assert_near(named.e1, 21e3, 0);
    assert_near(named.angle, 2.9 - M_PI_2, 1e-14);
}

TEST(a_damaged_bar_unloads_along_its_secant) {
    const double strain[] = {0.007, 0.002, 0.011},
                 most[] = {0.007, 0.007, 0.011};
    double stress[3];
    pull_bar(stock(&damage_type), strain, stress);
    for (size_t t = 0; t < 3; t++)
        assert_near(stress[t],
                    12e3 * strain[t] * (0.4 + 0.6 * exp(-most[t] / 0.008)),
                    1e-4);
}

TEST(shear_damage_softens_only_the_shear) {
    const Material m =
        stock_material(&shear_damage_type, SYMMETRY_ORTHOTROPIC, 0);
    const double G = 4.5e3 * (0.4 + 0.6 * exp(-0.02 / 0.012));
    State point = {0};
    assert_near(strained(&m, &point, 0, 0, -0.02).stress[2], -0.02 * G, 1e-10);
    const Response r = strained(&m, &point, 0.03, -0.3 * 0.03, 0.005);
    assert_near(r.stress[0], 24e3 * 0.03, 1e-9);
    assert_near(r.stress[1], 0, 1e-9);
    assert_near(r.stress[2], 0.005 * G, 1e-10);
}

/* At 45 degrees the shear stress on the fibres is half the bar's. */
TEST(a_bar_at_45_degrees_suffers_shear_damage) {
    const double gamma = 0.015;
    const double sigma = 2 * gamma * 4.5e3 * (0.4 + 0.6 * exp(-gamma / 0.012));
    const double eps = gamma / 2 + sigma / 4 * ((1 - 0.6) / 24e3 + 1 / 12e3);
    double stress[3];
    pull_bar(stock_material(&shear_damage_type, SYMMETRY_ORTHOTROPIC, M_PI_4),
             (double[]){eps, eps / 3, -eps}, stress);
    assert_near(stress[0], sigma, 1e-4);
    assert_near(stress[1], sigma / 3, 1e-4);
    assert_near(stress[2], -sigma, 1e-4);
}

TEST(a_metal_bar_hardens_unloads_and_yields_in_reverse) {
    for (int k = 0; k < 2; k++) {
        const double hardening = k * H;
        const double tangent = E * hardening / (E + hardening);
        const double peak = Y0 + tangent * (0.008 - Y0 / E);
        const double reverse = 0.008 - 2 * peak / E;
        double stress[3];
        pull_bar(metal(hardening), (double[]){0.008, 0.005, -0.002}, stress);
        assert_near(stress[0], peak, 1e-2);
        assert_near(stress[1], peak - 0.003 * E, 1e-2);
        assert_near(stress[2], -peak - tangent * (reverse + 0.002), 1e-2);
    }
}

TEST(a_metal_yields_in_biaxial_tension_and_in_shear) {
    const Material m = metal(H);
    const double p = 0.0045, Y = Y0 + H * p, root = sqrt(3.0);
    const double eps = Y * (1 - nu) / E + p / 2;
    State point = {0};
    assert_near(strained(&m, &point, eps, eps, 0).stress[1], Y, 1e-8);
    assert_near(point.variable[S_FLOW], p, 1e-13);
    assert_near(strained(&m, &point, p / 2, p / 2, 0).stress[0], 0, 1e-8);
    point = (State){0};
    const double gamma = Y / root / m.moduli.g12 + root * p;
    assert_near(strained(&m, &point, 0, 0, gamma).stress[2], Y / root, 1e-8);
    assert_near(point.variable[S_PLASTIC + 2], root * p, 1e-13);
    assert_near(material_curve(&m, CURVE_HARDENING, p), Y, 1e-9);
}

TEST(the_tangent_of_a_yielding_point_is_that_of_its_curve) {
    const Material m = metal(H);
    const Stiffness C =
        material_tangent(&m, (double[]){0, 0, 0.02}, &(State){0});
    assert_near(C.entry[2][2], 1 / (1 / m.moduli.g12 + 3 / H), 0.1);
}

TEST(the_stock_curve_follows_its_exponential) {
    const Law law = stock_curve(0.003, 0.012, 0.55);
    for (int k = 0; k < 2000; k++) {
        const double x = 1e-4 * k;
        assert_near(law_damage(&law, x),
                    0.55 * (1 - exp(-fmax(x - 0.003, 0) / 0.012)), 0.55e-3);
    }
}

TEST(the_two_solvers_agree_on_damage) {
    for (Shape shape = SHAPE_CRUCIFORM; shape <= SHAPE_SHEAR; shape++) {
        if (shape == SHAPE_TENSION)
            continue; /* the bars differ in shape */
        VirtualTest test = virtual_test(shape);
        const double width = geometry_drawing((Geometry)shape)->width;
        test.lattice = (Lattice){16, 16, 0, 0, width / 16};
        test.flaw = 0;
        Experiment x =
            small((Geometry)shape,
                  material_new(&damage_type, SYMMETRY_ISOTROPIC,
                               moduli_isotropic(E, test.criterion.nu),
                               test.criterion, &test.law, 0),
                  16);
        x.load = test.load;
        x.steps = test.steps;
        x.unloading = 1;
        Error err;
        Record *ours = run(&x);
        Record *theirs = record_of_virtual(test, 1, 2 * E, (Progress){0}, &err);
        assert_ok(theirs, err);
        for (size_t t = 0; t < x.steps; t++) {
            assert_below(worst_difference(ours, t, theirs, t), 1e-6);
            assert_near(ours->force[t][0], theirs->force[t][0], 0.05);
            assert_near(ours->force[t][1], theirs->force[t][1], 0.05);
        }
        record_free(ours);
        record_free(theirs);
    }
}

/* To a twentieth of the usual noise, with a small share of the work. */
TEST(interpolated_steps_match_solved_ones) {
    Experiment x = small(GEOMETRY_STRIP, stock(&damage_type), 10);
    x.steps = 400;
    x.unloading = 100;
    Record *quick = run(&x);
    x.increments = 1000;
    Record *slow = run(&x);
    for (size_t t = 0; t < x.steps; t++) {
        assert_below(worst_difference(quick, t, slow, t), 1e-5);
        assert_near(quick->force[t][1], slow->force[t][1], 1.5);
    }
    assert_true(3 * quick->iterations < slow->iterations);
    record_free(quick);
    record_free(slow);
}

TEST(a_refined_test_samples_the_finer_one) {
    Experiment x = small(GEOMETRY_PANEL, stock(&elastic_type), 48);
    x.steps = 1;
    Record *fine = run(&x);
    x.cells = 16;
    x.refine = 3;
    x.inset = 1;
    Record *coarse = run(&x);
    const Grid *grid = coarse->series->grid;
    assert_int_equal(grid->lattice.nx, 15);
    assert_near(coarse->force[0][1], fine->force[0][1], 0);
    for (size_t node = 0; node < grid->nodes; node++) {
        double X[2];
        grid_position(grid, node, X);
        const size_t same = grid_node(fine->series->grid, lround(1.5 * X[0]),
                                      lround(1.5 * X[1]));
        assert_near(coarse->series->u[0][2 * node],
                    fine->series->u[0][2 * same], 0);
    }
    assert_true(outline_holds(&coarse->outline, (double[]){0.1, 23.9}));
    assert_false(outline_holds(&coarse->outline, (double[]){15.5, 15}));
    assert_true(outline_holds(&coarse->outline, (double[]){15.5, 10.5}));
    record_free(fine);
    record_free(coarse);
}

/* To first order the force changes by the mean change of the thickness. */
TEST(thinning_and_an_inclusion_change_the_force) {
    Experiment x = small(GEOMETRY_BAR, stock(&elastic_type), 20);
    x.steps = 1;
    x.thinning = 0.01;
    Record *thinned = run(&x);
    x.thinning = 0;
    x.inclusion = 0.01;
    Record *stiffened = run(&x);
    assert_near(thinned->force[0][1] / 2400 - 1,
                -0.01 * M_PI * 25 * erf(1) / 320, 3e-5);
    assert_near(stiffened->force[0][1] / 2400 - 1, 0.01 * M_PI * 4 / 320, 3e-5);
    record_free(thinned);
    record_free(stiffened);
}

TEST(a_record_keeps_the_thickness_that_scatters) {
    Experiment x = experiment_standard(GEOMETRY_STRAIGHT, stock(&elastic_type));
    x.steps = 1;
    x.refine = 2;
    x.inset = 1;
    x.clearance = 4;
    x.scatter = 0.05;
    Record *record = run(&x);
    const Grid *grid = record->series->grid;
    double mean = 0, variance = 0, together = 0;
    for (size_t e = 0; e < grid->elements; e++) {
        const double excess = record->thickness[e] - 1,
                     n = (double)grid->elements;
        double(*u)[2] = (double(*)[2])record->series->u[0];
        const double strain =
            (u[grid->corner[e][2]][1] - u[grid->corner[e][0]][1]) /
            grid->lattice.h;
        mean += excess / n;
        variance += excess * excess / n;
        together += excess * (strain / x.load - 1) / n;
    }
    assert_near(grid->lattice.y0, 4.5 * 24 / 17, 1e-12);
    assert_near(mean, 0, 0.015);
    assert_near(sqrt(variance), 0.05, 0.01);
    assert_between(together / variance, -1,
                   -0.3); /* thick places stretch less */
    record_free(record);
}

TEST(the_noise_has_the_deviation_and_correlations_asked_for) {
    Experiment x = small(GEOMETRY_COMPRESSION, stock(&elastic_type), 60);
    x.steps = 2;
    Error err;
    Record *exact = run(&x);
    Record *noisy = faults_measure(
        exact, (Faults){.noise = 4, .shared = 3, .blur = 0.8}, 7, &err);
    assert_ok(noisy, err);
    double *const *u = noisy->series->u, sum[4] = {0};
    const size_t row = 2 * (x.cells + 1), n = 60 * row;
    for (size_t i = 0; i < n; i++) {
        sum[0] += u[0][i] * u[0][i] / (double)n;
        sum[1] += u[0][i] * u[1][i] / (double)n;
        sum[2] += u[0][i] * u[0][i + 2] / (double)n;
        sum[3] += u[0][i] * u[0][i + row] / (double)n;
    }
    assert_near(sum[0], 25, 2.5);
    assert_near(sum[1], 9, 2);
    assert_near(sum[2] / sum[0], exp(-1 / (4 * 0.8 * 0.8)), 0.04);
    assert_near(sum[3] / sum[0], exp(-1 / (4 * 0.8 * 0.8)), 0.04);
    assert_near(noisy->force[1][1], exact->force[1][1], 0);
    record_free(exact);
    record_free(noisy);
}

TEST(bowing_and_drift_move_the_edge_as_they_should) {
    Experiment x = small(GEOMETRY_STRIP, stock(&elastic_type), 10);
    x.steps = 2;
    Error err;
    Record *exact = run(&x);
    Record *bowed = faults_measure(exact, (Faults){.bowing = 1e-3}, 0, &err);
    Record *turned = faults_measure(
        exact, (Faults){.shift = {1, 2}, .turn = M_PI_2}, 0, &err);
    const size_t i = 2 * grid_node(exact->series->grid, 10, 8);
    double *const *u = exact->series->u;
    assert_near(bowed->series->u[0][i] - u[0][i], 10 * 1e-3 / 4, 1e-12);
    assert_near(bowed->series->u[1][i] - u[1][i], 10 * 1e-3, 1e-12);
    assert_near(turned->series->u[1][i], 1 - 10 - u[1][i + 1], 1e-12);
    assert_near(turned->series->u[1][i + 1], 2 + 10 + u[1][i], 1e-12);
    record_free(exact);
    record_free(bowed);
    record_free(turned);
}

TEST(what_cannot_be_done_is_refused) {
    Error err;
    Experiment x = small(GEOMETRY_STRIP, stock(&damage_type), 10);
    assert_false(card_write(NULL, "card", &x.material, true, "", &err));
    assert_says(err.message, "no keywords for damage");
    x.unloading = x.steps;
    assert_null(experiment_run(&x, (Progress){0}, &err));
    assert_says(err.message, "leave none to load");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bar_has_the_off_axis_modulus),
        cmocka_unit_test(exchanging_the_axes_keeps_the_stiffness),
        cmocka_unit_test(a_damaged_bar_unloads_along_its_secant),
        cmocka_unit_test(shear_damage_softens_only_the_shear),
        cmocka_unit_test(a_bar_at_45_degrees_suffers_shear_damage),
        cmocka_unit_test(a_metal_bar_hardens_unloads_and_yields_in_reverse),
        cmocka_unit_test(a_metal_yields_in_biaxial_tension_and_in_shear),
        cmocka_unit_test(the_tangent_of_a_yielding_point_is_that_of_its_curve),
        cmocka_unit_test(the_stock_curve_follows_its_exponential),
        cmocka_unit_test(the_two_solvers_agree_on_damage),
        cmocka_unit_test(interpolated_steps_match_solved_ones),
        cmocka_unit_test(a_refined_test_samples_the_finer_one),
        cmocka_unit_test(thinning_and_an_inclusion_change_the_force),
        cmocka_unit_test(a_record_keeps_the_thickness_that_scatters),
        cmocka_unit_test(
            the_noise_has_the_deviation_and_correlations_asked_for),
        cmocka_unit_test(bowing_and_drift_move_the_edge_as_they_should),
        cmocka_unit_test(what_cannot_be_done_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
