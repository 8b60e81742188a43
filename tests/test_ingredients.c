/* Finite strain, and each ingredient of a material, against closed forms. */
#include "tests/support/check.h"

#include "balance/stress.h"
#include "lab/experiment.h"
#include "materials/extension.h"
#include "materials/stock.h"

static const Criterion mazars = {STRAIN_MAZARS, 2, 0};
static const double E = 200e3, nu = 0.3, Y0 = 250, H = 900;

static Material metal(const MaterialType *type, Symmetry symmetry,
                      double angle) {
    return example_metal(type, symmetry, angle, moduli_isotropic(E, nu), Y0,
                         &(Law){BASIS_SPLINE, 1, {1}, {H / E}});
}

/* The modes of a stretch along x and y, followed by a rotation. */
static Modes stretched(double along_x, double along_y, double turn) {
    const double c = cos(turn), s = sin(turn);
    return (Modes){{c * along_x - 1, c * along_y - 1, s * (along_x - along_y),
                    s * (along_x + along_y)}};
}

typedef struct {
    State state;
    double strain[3];
} Bar;

/* Takes a point to a strain along x, with no other stress; returns that stress. */
static double pull(const Material *m, Bar *bar, double strain) {
    State state;
    Response r;
    bar->strain[XX] = strain;
    for (size_t round = 0; round < 200; round++) {
        state = bar->state;
        m->respond(m, bar->strain, &state, &r);
        const Stiffness C = round < 20
                                ? m->elastic
                                : material_tangent(m, bar->strain, &bar->state);
        const double *p = C.entry[YY], *q = C.entry[XY],
                     d = p[YY] * q[XY] - p[XY] * q[YY];
        bar->strain[YY] -= (q[XY] * r.stress[YY] - p[XY] * r.stress[XY]) / d;
        bar->strain[XY] -= (p[YY] * r.stress[XY] - q[YY] * r.stress[YY]) / d;
    }
    assert_below(hypot(r.stress[YY], r.stress[XY]), 1e-6);
    bar->state = state;
    return r.stress[XX];
}

static Response strained(const Material *m, State *point, double xx, double yy,
                         double xy) {
    Response response;
    m->respond(m, (double[]){xx, yy, xy}, point, &response);
    return response;
}

TEST(henckys_strain_is_the_logarithm_of_a_stretch_however_it_turns) {
    static const double stretches[][2] = {
        {1.0003, 0.9999}, {1.02, 0.97}, {1.6, 0.8}, {1.3, 1.3}};
    for (size_t k = 0; k < 3 * COUNT(stretches); k++) {
        const double *l = stretches[k / 3];
        Stretch s;
        hencky_strain(stretched(l[0], l[1], 0.7 * (double)(k % 3)).mode, &s);
        assert_near(s.strain[XX], log(l[0]), 1e-14);
        assert_near(s.strain[YY], log(l[1]), 1e-14);
        assert_near(s.strain[XY], 0, 1e-14);
    }
}

TEST(a_simple_shear_has_its_known_strain) {
    const double gamma = 0.8, size = asinh(gamma / 2),
                 root = sqrt(4 + gamma * gamma);
    Stretch s;
    hencky_strain((double[]){0, 0, gamma, -gamma}, &s);
    assert_near(s.strain[YY], size * gamma / root, 1e-14);
    assert_near(s.strain[XX], -size * gamma / root, 1e-14);
    assert_near(s.strain[XY], 4 * size / root, 1e-14);
}

TEST(piolas_stress_does_the_work_of_the_conjugate_one) {
    const double T[3] = {310, -120, 75}, nudge = 1e-6;
    for (size_t k = 0; k < 2UL * GRADIENTS; k++) {
        const double size = k < GRADIENTS ? 1 : 0.01;
        double mode[] = {0.3 * size, -0.1 * size, 0.25 * size, 0.4},
               P[GRADIENTS], work[2];
        Stretch s;
        hencky_strain(mode, &s);
        hencky_piola(&s, T, P);
        for (size_t side = 0; side < 2; side++) {
            mode[k % GRADIENTS] += side ? 2 * nudge : -nudge;
            hencky_strain(mode, &s);
            work[side] = dot(T, s.strain, 3);
        }
        assert_near(P[k % GRADIENTS], (work[1] - work[0]) / (2 * nudge), 1e-6);
    }
}

TEST(a_drawn_bar_carries_its_true_stress_on_a_thinner_section) {
    Experiment x = experiment_drawn(
        GEOMETRY_BAR, metal(&plastic_type, SYMMETRY_ISOTROPIC, 0));
    Error err;
    x.cells = 4;
    x.load = 0.3;
    Record *record = experiment_run(&x, (Progress){0}, &err);
    assert_ok(record, err);
    const double stress = (Y0 + H * log(1.3)) / (1 + H / E);
    assert_near(record->force[x.steps - 1][1], 20 * stress / 1.3, 0.05);
    record_free(record);
}

TEST(a_rolled_sheet_has_its_ratios_and_its_yield_stresses) {
    const double r[] = {1.9, 1.4, 2.3};
    const double strength[] = {
        1, sqrt(2 * r[2] * (1 + r[0]) / ((r[0] + r[2]) * (1 + r[1]))),
        sqrt(r[2] * (1 + r[0]) / (r[0] * (1 + r[2])))};
    for (size_t k = 0; k < 3; k++) {
        const Material m =
            metal(&plastic_type, SYMMETRY_ORTHOTROPIC, M_PI_4 * (double)k);
        Bar bar = {0};
        const double stress = pull(&m, &bar, 0.05);
        const double along = 0.05 - stress / E,
                     across = bar.strain[YY] + nu * stress / E;
        assert_near(across / (-along - across), r[k], 1e-8);
        assert_near(stress, strength[k] * (Y0 + H * strength[k] * along), 1e-6);
    }
}

TEST(pragers_back_stress_brings_the_reverse_yield_forward) {
    const double c = 12e3;
    Material m = metal(&plastic_type, SYMMETRY_ISOTROPIC, 0);
    Bar bar = {0};
    assert_true(material_add_kinematic(&m, c / E));
    const double p = (E * 0.01 - Y0) / (E + H + c), Y = Y0 + H * p;
    assert_near(pull(&m, &bar, 0.01), Y + c * p, 1e-6);
    const double yields = 0.01 - 2 * Y / E, slope = E * (H + c) / (E + H + c);
    assert_near(pull(&m, &bar, yields), c * p - Y, 1e-6);
    assert_near(pull(&m, &bar, yields - 0.004), c * p - Y - 0.004 * slope,
                1e-6);
}

TEST(a_ductile_bar_unloads_along_its_damaged_slope) {
    const Material m =
        stock_material(&plastic_damage_type, SYMMETRY_ISOTROPIC, 0);
    const double p = (9e3 * 0.012 - 25) / (9e3 + 3500),
                 D = 0.4 * (1 - exp(-p / 0.006));
    Bar bar = {0};
    assert_near(pull(&m, &bar, 0.012), (1 - D) * (25 + 3500 * p), 1e-6);
    assert_near(pull(&m, &bar, 0.008), (1 - D) * 9e3 * (0.008 - p), 1e-6);
    assert_near(state_read(&bar.state).damage, D, 1e-9);
}

TEST(a_ply_flows_and_is_damaged_in_shear_alone) {
    const double G = 4200, gamma = 0.03, D = 0.55 * (1 - exp(-gamma / 0.02));
    const Material stock =
        stock_material(&plastic_shear_damage_type, SYMMETRY_ORTHOTROPIC, 0);
    const double p = (G * gamma - 55e3 * stock.yield) / (G + H),
                 fibre = 55e3 / (1 - 0.05 * 0.05);
    Material m = stock;
    State point = {0};
    material_set_curve(&m, CURVE_HARDENING,
                       &(Law){BASIS_SPLINE, 1, {1}, {H / 55e3}});
    const Response r = strained(&m, &point, 0.01, 0, gamma);
    assert_near(r.stress[XY], (1 - D) * G * (gamma - p), 1e-8);
    assert_near(r.stress[XX], fibre * 0.01, 1e-8);
    assert_near(strained(&m, &point, 0, 0, p).stress[XY], 0, 1e-8);
    m = stock_material(&plastic_shear_damage_type, SYMMETRY_ORTHOTROPIC,
                       M_PI_4);
    material_set_curve(&m, CURVE_HARDENING,
                       &(Law){BASIS_SPLINE, 1, {1}, {H / 55e3}});
    assert_near(strained(&m, &(State){0}, gamma / 2, -gamma / 2, 0).stress[XX],
                r.stress[XY], 1e-8);
}

TEST(cracks_close_in_compression) {
    const Material m =
        stock_material(&unilateral_damage_type, SYMMETRY_ISOTROPIC, 0);
    const double D = 0.6 * (1 - exp(-0.006 / 0.008)), G = m.moduli.g12;
    Bar bar = {0};
    assert_near(pull(&m, &bar, 0.006), (1 - D) * 12e3 * 0.006, 1e-6);
    assert_near(pull(&m, &bar, -0.003), -12e3 * 0.003, 1e-6);
    const Response r = strained(&m, &bar.state, 0, 0, 0.002);
    assert_near(r.stress[XY], (1 - D / 2) * G * 0.002, 1e-9);
    assert_near(r.stress[XX], -D / 2 * G * 0.002, 1e-9);
}

TEST(nonlinear_elasticity_forgets_and_may_stiffen) {
    for (int sign = -1; sign <= 1; sign += 2) {
        const Material m = material_new(
            &nonlinear_elastic_type, SYMMETRY_ISOTROPIC,
            moduli_isotropic(E, nu), mazars,
            &(Law){BASIS_EXPONENTIAL, 1, {0.008}, {0.4 * sign}}, 0);
        Bar bar = {0};
        pull(&m, &bar, 0.01);
        assert_near(pull(&m, &bar, 0.004),
                    (1 - 0.4 * sign * (1 - exp(-0.5))) * E * 0.004, 1e-6);
        assert_false(material_damages(&m));
    }
}

TEST(an_added_ingredient_starts_from_its_parent) {
    Material parent = metal(&plastic_type, SYMMETRY_ISOTROPIC, 0);
    const Response own = strained(&parent, &(State){0}, 0.01, -0.002, 0.004);
    Extension e;
    size_t children = 0;
    for (size_t k = 0; material_extension(&parent, k, &e); k++) {
        if (!e.material.type)
            continue;
        children++;
        assert_true(material_contains(&e.material, &parent));
        assert_false(material_contains(&parent, &e.material));
        assert_true(material_precedes(&parent, &e.material));
        assert_near(
            strained(&e.material, &(State){0}, 0.01, -0.002, 0.004).stress[XX],
            own.stress[XX], e.material.kinematic > 0 ? 5 : 1e-8);
    }
    assert_int_equal(children, 3);
}

TEST(hills_card_has_the_ratios_of_the_yield_stresses) {
    const double r0 = 1.9, r45 = 1.4, r90 = 2.3;
    Material m = metal(&plastic_type, SYMMETRY_ORTHOTROPIC, 1);
    Keywords card;
    assert_true(material_add_kinematic(&m, 0.06) &&
                material_keywords(&m, &card));
    assert_says(card.text,
                "HARDENING=COMBINED, DATA TYPE=PARAMETERS\n250, 12000, 0.\n");
    assert_says(card.text, "*CYCLIC HARDENING\n250, 0\n1150, 1\n");
    char *line = strstr(card.text, "*POTENTIAL\n1., ");
    assert_non_null(line);
    line += strlen("*POTENTIAL\n1., ");
    assert_near(strtod(line, &line), sqrt(r90 * (r0 + 1) / (r0 * (r90 + 1))),
                1e-6);
    assert_near(strtod(line + 1, &line), sqrt(r90 * (r0 + 1) / (r0 + r90)),
                1e-6);
    assert_near(strtod(line + 1, &line),
                sqrt(3 * r90 * (r0 + 1) / ((2 * r45 + 1) * (r0 + r90))), 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            henckys_strain_is_the_logarithm_of_a_stretch_however_it_turns),
        cmocka_unit_test(a_simple_shear_has_its_known_strain),
        cmocka_unit_test(piolas_stress_does_the_work_of_the_conjugate_one),
        cmocka_unit_test(
            a_drawn_bar_carries_its_true_stress_on_a_thinner_section),
        cmocka_unit_test(a_rolled_sheet_has_its_ratios_and_its_yield_stresses),
        cmocka_unit_test(pragers_back_stress_brings_the_reverse_yield_forward),
        cmocka_unit_test(a_ductile_bar_unloads_along_its_damaged_slope),
        cmocka_unit_test(a_ply_flows_and_is_damaged_in_shear_alone),
        cmocka_unit_test(cracks_close_in_compression),
        cmocka_unit_test(nonlinear_elasticity_forgets_and_may_stiffen),
        cmocka_unit_test(an_added_ingredient_starts_from_its_parent),
        cmocka_unit_test(hills_card_has_the_ratios_of_the_yield_stresses)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
