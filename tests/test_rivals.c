/* The rivals and the verdict, on simulated specimens. */
#include "tests/support/check.h"

#include "validation/support/coverage.h"

static Trial coarse(Kind kind, Geometry geometry) {
    Trial trial = trial_of(kind, geometry);
    trial.experiment.cells = trial.experiment.cells * 3 / 4;
    trial.experiment.steps = 6;
    return trial;
}

static Finding *solve_and_find(const Trial *trial) {
    Record *record = trial_solve(trial);
    Finding *f = trial_find(trial, record, 5);
    record_free(record);
    return f;
}

static void expect(const Finding *f, VerdictKind kind, const MaterialType *type,
                   Symmetry symmetry) {
    assert_string_equal(verdict_names[f->verdict.kind], verdict_names[kind]);
    assert_string_equal(type_name(f->material.type), type_name(type));
    assert_int_equal(f->material.symmetry, symmetry);
}

TEST(each_material_is_named_and_measured) {
    static const Kind kinds[] = {
        KIND_ORTHOTROPIC, KIND_STIFF_IN_SHEAR,     KIND_PLASTIC,
        KIND_THRESHOLD,   KIND_ORTHOTROPIC_DAMAGE, KIND_SHEAR_DAMAGE};
    for (size_t k = 0; k < COUNT(kinds); k++) {
        const Trial trial = coarse(kinds[k], GEOMETRY_STRIP);
        const Material *truth = &trial.experiment.material;
        const bool damages = material_has(truth, CURVE_DAMAGE);
        Finding *f = solve_and_find(&trial);
        expect(f, damages ? VERDICT_IDENTIFIED : VERDICT_NO_DAMAGE, truth->type,
               truth->symmetry);
        assert_below(law_error(&f->law,
                               damages ? &truth->law[CURVE_DAMAGE] : &(Law){0},
                               f->range[1]),
                     0.03);
        assert_near(f->material.moduli.g12 * truth->moduli.e1 /
                        truth->moduli.g12,
                    1, 0.05);
        if (truth->moduli.e1 > truth->moduli.e2)
            assert_near(f->material.moduli.angle, truth->moduli.angle,
                        M_PI / 180);
        assert_int_equal(f->law.basis == BASIS_SPLINE,
                         kinds[k] == KIND_THRESHOLD);
        assert_int_equal(f->rivals, 6);
        finding_free(f);
    }
}

TEST(uneven_stiffness_is_found_and_is_no_damage) {
    for (size_t k = 0; k < 4; k++) {
        Trial trial =
            coarse(k / 2 ? KIND_INCLUSION : KIND_THINNED, GEOMETRY_STRIP);
        trial.forces = k % 2;
        Finding *f = solve_and_find(&trial);
        assert_int_equal(f->verdict.kind, VERDICT_NO_DAMAGE);
        assert_says(f->verdict.reason, "uneven by");
        assert_between(f->unevenness, 0.015, 0.08);
        assert_near(f->curve[CURVE_POINTS - 1].value, 0, 0);
        finding_free(f);
    }
}

static bool warns_of(const Series *series, Method method, Request request,
                     const char *words, VerdictKind *kind) {
    Notes notes = {0};
    Error err;
    Finding *f = identify(series, method, request, &notes, &err);
    bool found = false;
    assert_ok(f, err);
    for (size_t k = 0; k < notes.count; k++)
        found |= strstr(notes.text[k], words) != NULL;
    *kind = f->verdict.kind;
    notes_free(&notes);
    finding_free(f);
    return found;
}

TEST(the_published_methods_get_the_cheap_guards) {
    Trial trial = coarse(KIND_THINNED, GEOMETRY_STRIP);
    trial.experiment.material.small_strain = true;
    Record *record = trial_solve(&trial);
    VerdictKind kind;
    assert_true(warns_of(record->series, METHOD_RECONDITIONED,
                         request_default(), "No rival", &kind));
    assert_int_equal(kind, VERDICT_NO_DAMAGE);
    record_free(record);
}

TEST(one_load_a_bound_and_large_strains_are_warned_of) {
    Trial trial = coarse(KIND_DAMAGE, GEOMETRY_STRIP);
    Record *record = trial_solve(&trial);
    Series *series = record->series;
    Request last = isotropic_damage();
    VerdictKind kind;
    last.first = series->steps - 1;
    assert_true(warns_of(series, METHOD_ROBUST, last, "one level", &kind));
    assert_false(
        warns_of(series, METHOD_ROBUST, isotropic_damage(), "", &kind));
    assert_int_equal(kind, VERDICT_IDENTIFIED);
    series->grid->lattice.h /= 10;
    Request small = isotropic_damage();
    small.small_strain = true;
    assert_true(warns_of(series, METHOD_ROBUST, small, "small", &kind));
    assert_int_equal(kind, VERDICT_UNDETERMINED);
    assert_true(warns_of(series, METHOD_ROBUST, isotropic_damage(), "same unit",
                         &kind));
    record_free(record);
    for (size_t end = 0; end < 2; end++) {
        trial.experiment.material.parameter[P_POISSON].value =
            end ? 0.499 : -0.92;
        material_update(&trial.experiment.material);
        record = trial_solve(&trial);
        assert_true(warns_of(record->series, METHOD_ROBUST, isotropic_damage(),
                             end ? "upper bound" : "lower bound", &kind));
        assert_int_not_equal(kind, VERDICT_IDENTIFIED);
        record_free(record);
    }
}

typedef void Spoiler(const double x[2], size_t t, double u[2]);

static void stand_still(const double x[2], size_t t, double u[2]) {
    (void)t;
    for (size_t k = 0; x[0] < 2.5 && k < 2; k++)
        u[k] = 0;
}

static void open_a_crack(const double x[2], size_t t, double u[2]) {
    u[1] += t > 3 && x[1] > 25.1 ? 0.03 * (double)(t - 3) : 0;
}

static void open_a_crack_at_once(const double x[2], size_t t, double u[2]) {
    open_a_crack(x, t + 3, u);
}

static void stand_still_and_warp(const double x[2], size_t t, double u[2]) {
    u[0] += 0.02 * sin(x[1] + (double)t);
    stand_still(x, t, u);
}

static Finding *find_spoilt(Spoiler *spoil) {
    const Trial trial = coarse(KIND_ELASTIC, GEOMETRY_STRIP);
    Record *record = trial_solve(&trial);
    const Grid *grid = record->series->grid;
    for (size_t i = 0; i < record->series->steps * grid->nodes; i++) {
        const size_t t = i / grid->nodes, node = i % grid->nodes;
        double x[2];
        grid_position(grid, node, x);
        spoil(x, t, record->series->u[t] + 2 * node);
    }
    Finding *f = trial_find(&trial, record, 3);
    record_free(record);
    return f;
}

TEST(a_cause_is_named_only_if_it_explains_the_misfit) {
    Spoiler *const spoilers[] = {stand_still, open_a_crack_at_once,
                                 stand_still_and_warp};
    static const char *const words[] = {"background", "crack", "the likeliest"};
    for (size_t k = 0; k < COUNT(spoilers); k++) {
        Finding *f = find_spoilt(spoilers[k]);
        assert_int_equal(f->verdict.kind, VERDICT_MODEL_MISFIT);
        assert_says(f->verdict.reason, words[k]);
        finding_free(f);
    }
}

TEST(a_late_crack_ends_the_fit_at_the_step_before) {
    Finding *f = find_spoilt(open_a_crack);
    assert_int_equal(f->end, 4);
    assert_true(material_is_linear(&f->material));
    assert_int_not_equal(f->verdict.kind, VERDICT_MODEL_MISFIT);
    finding_free(f);
}

TEST(a_bowing_is_allowed_for_and_named) {
    Trial trial = coarse(KIND_BOWING, GEOMETRY_STRIP);
    trial.forces = true;
    Finding *f = solve_and_find(&trial);
    expect(f, VERDICT_NO_DAMAGE, &elastic_type, SYMMETRY_ISOTROPIC);
    assert_says(f->verdict.reason, "out of plane");
    assert_near(f->material.moduli.e1, 12e3, 240);
    finding_free(f);
}

TEST(where_damage_and_yielding_tie_the_advice_is_to_unload) {
    Trial trial = coarse(KIND_THRESHOLD, GEOMETRY_NOTCHED);
    trial.faults.noise = 7e-4;
    Finding *f = solve_and_find(&trial);
    assert_int_equal(f->verdict.kind, VERDICT_UNDETERMINED);
    assert_says(f->verdict.advice, "Unload once");
    finding_free(f);
    trial.experiment.unloading = 2;
    f = solve_and_find(&trial);
    expect(f, VERDICT_IDENTIFIED, &damage_type, SYMMETRY_ISOTROPIC);
    finding_free(f);
}

TEST(a_metal_in_heavy_noise_gets_no_damage_law) {
    Trial trial = trial_of(KIND_PLASTIC, GEOMETRY_STRIP);
    trial.faults.noise = 2e-3;
    Record *record = trial_solve(&trial);
    for (unsigned long seed = 0; seed < 4; seed++) {
        Finding *f = trial_find(&trial, record, seed);
        assert_int_not_equal(f->verdict.kind, VERDICT_IDENTIFIED);
        finding_free(f);
    }
    record_free(record);
}

TEST(a_law_whose_scales_are_given_is_reported_even_in_a_tie) {
    const VirtualTest test = virtual_test(SHAPE_COMPRESSION);
    Series *exact = fields_of(&test), *noisy = with_noise(exact, 1e-4, 1);
    Finding *f =
        find(noisy, METHOD_ROBUST, given(test.criterion, paper_trials));
    expect(f, VERDICT_UNDETERMINED, &damage_type, SYMMETRY_ISOTROPIC);
    assert_says(f->verdict.reason, "equally well");
    assert_below(law_error(&f->law, &test.law, f->range[1]), 0.06);
    finding_free(f);
    series_free(noisy);
    series_free(exact);
}

TEST(a_model_that_is_asked_for_must_still_explain) {
    const Trial trial = coarse(KIND_DAMAGE, GEOMETRY_STRIP);
    Record *record = trial_solve(&trial);
    Request request = request_default();
    request.type = &elastic_type;
    request.symmetry_given = request.angle_given = true;
    request.symmetry = SYMMETRY_ORTHOTROPIC;
    request.angle = 0.25;
    Finding *f = find(record->series, METHOD_ROBUST, request);
    expect(f, VERDICT_MODEL_MISFIT, &elastic_type, SYMMETRY_ORTHOTROPIC);
    assert_near(f->material.moduli.angle, 0.25, 0);
    finding_free(f);
    record_free(record);
}

TEST(a_plain_bar_without_forces_is_undetermined_whatever_its_noise) {
    const Trial trial = coarse(KIND_DAMAGE, GEOMETRY_BAR);
    Record *record = trial_solve(&trial);
    for (size_t seed = 1; seed <= 4; seed++) {
        Finding *f = trial_find(&trial, record, seed);
        assert_string_equal(verdict_names[f->verdict.kind], "undetermined");
        finding_free(f);
    }
    record_free(record);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        long_test(each_material_is_named_and_measured),
        long_test(uneven_stiffness_is_found_and_is_no_damage),
        cmocka_unit_test(the_published_methods_get_the_cheap_guards),
        cmocka_unit_test(one_load_a_bound_and_large_strains_are_warned_of),
        long_test(
            a_plain_bar_without_forces_is_undetermined_whatever_its_noise),
        long_test(a_cause_is_named_only_if_it_explains_the_misfit),
        cmocka_unit_test(a_late_crack_ends_the_fit_at_the_step_before),
        cmocka_unit_test(a_bowing_is_allowed_for_and_named),
        cmocka_unit_test(where_damage_and_yielding_tie_the_advice_is_to_unload),
        long_test(a_metal_in_heavy_noise_gets_no_damage_law),
        cmocka_unit_test(
            a_law_whose_scales_are_given_is_reported_even_in_a_tie),
        cmocka_unit_test(a_model_that_is_asked_for_must_still_explain)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
