/* Materials that grow from the first rivals, and what unloading decides. */
#include "tests/support/check.h"

#include "validation/support/coverage.h"

static Trial coarse(Kind kind, Geometry geometry) {
    Trial trial = trial_of(kind, geometry);
    trial.experiment.cells = 24;
    trial.forces = true;
    return trial;
}

static Finding *find_in(const Trial *trial, Score *score) {
    Record *record = trial_solve(trial);
    Finding *f = trial_find(trial, record, 5);
    *score = score_of(f, &trial->experiment.material,
                      record->series->grid->elements);
    record_free(record);
    return f;
}

static Finding *find_rightly(Trial trial, double most_error) {
    Score score;
    Finding *f = find_in(&trial, &score);
    assert_string_equal(type_name(f->material.type),
                        type_name(trial.experiment.material.type));
    assert_true(score.right);
    assert_below(score.error, most_error);
    assert_below(f->rivals, 12);
    return f;
}

static void assert_constants(const Finding *f, const Material *truth,
                             double share) {
    Constant found[CONSTANTS], right[CONSTANTS];
    const size_t count = material_constants(truth, right);
    assert_int_equal(material_constants(&f->material, found), count);
    for (size_t k = MODULI; k < count; k++) {
        assert_near(found[k].value / right[k].value, 1, share);
        assert_true(f->determined[k]);
    }
}

static Trial rising(Kind kind) {
    Trial trial = coarse(kind, GEOMETRY_NOTCHED);
    trial.experiment.levels = NULL;
    trial.experiment.steps = 10;
    return trial;
}

TEST(a_drawn_steel_gives_its_true_flow_curve) {
    Trial trial = coarse(KIND_STEEL, GEOMETRY_WAISTED);
    trial.experiment.load = 0.05;
    Finding *f = find_rightly(trial, 0.03);
    assert_above(f->range[1], 0.15);
    assert_false(f->unloaded);
    assert_says(f->verdict.reason, "never unloaded");
    finding_free(f);
}

TEST(a_rolled_sheet_gives_its_ratios) {
    Trial trial = coarse(KIND_ROLLED, GEOMETRY_NOTCHED);
    trial.angle_given = true;
    Finding *f = find_rightly(trial, 0.1);
    assert_constants(f, &trial.experiment.material, 0.1);
    finding_free(f);
}

TEST(pragers_modulus_is_kept_only_after_a_reversal) {
    Trial trial = coarse(KIND_KINEMATIC, GEOMETRY_NOTCHED);
    Score score;
    Finding *f = find_rightly(trial, 0.05);
    assert_constants(f, &trial.experiment.material, 0.15);
    finding_free(f);
    trial = rising(KIND_KINEMATIC);
    f = find_in(&trial, &score);
    assert_string_equal(type_name(f->material.type), "plastic");
    assert_near(f->material.kinematic, 0, 0);
    finding_free(f);
}

TEST(cycles_tell_damage_from_flow_and_cracks_that_close) {
    static const Kind kinds[] = {KIND_DUCTILE, KIND_PLY, KIND_UNILATERAL};
    for (size_t k = 0; k < COUNT(kinds); k++) {
        Finding *f = find_rightly(coarse(kinds[k], GEOMETRY_NOTCHED), 0.04);
        assert_true(f->unloaded);
        finding_free(f);
    }
}

TEST(a_material_with_no_memory_gets_no_law) {
    for (size_t forces = 0; forces < 2; forces++) {
        Trial trial = coarse(KIND_RECOVERING, GEOMETRY_NOTCHED);
        trial.forces = forces;
        Finding *f = find_rightly(trial, 0.05);
        assert_near(law_damage(&f->law, f->range[1]), 0, 0);
        assert_near(f->steps[f->end - 1].damage[0], 0, 0);
        finding_free(f);
    }
}

TEST(a_material_that_stiffens_is_nonlinear_and_elastic) {
    Trial trial = rising(KIND_RECOVERING);
    trial.experiment.material =
        stock_with_curve(&trial.experiment.material,
                         (Law){BASIS_EXPONENTIAL, 1, {0.008}, {-0.7}});
    Finding *f = find_rightly(trial, 0.05);
    assert_says(f->verdict.reason, "never unloaded");
    finding_free(f);
}

TEST(without_unloading_the_stress_is_right_and_nothing_is_ruled_out) {
    static const Kind kinds[] = {KIND_DUCTILE, KIND_PLY};
    for (size_t k = 0; k < COUNT(kinds); k++) {
        const Trial trial = rising(kinds[k]);
        CurvePoint truth[CURVE_POINTS];
        Score score;
        Finding *f = find_in(&trial, &score);
        assert_string_equal(type_name(f->material.type),
                            k ? "shear-damage" : "plastic");
        assert_false(f->unloaded);
        assert_says(f->verdict.reason, "never unloaded");
        assert_says(f->verdict.advice, "nload once");
        assert_null(strstr(f->verdict.reason, "ruled out"));
        curve_of_stress(truth, &trial.experiment.material,
                        f->stress_strain[CURVE_POINTS - 1].strain, NULL);
        for (size_t p = 20; p <= 80; p += 20)
            assert_near(f->stress_strain[p].value / truth[p].value, 1, 0.04);
        finding_free(f);
    }
}

TEST(an_unloading_while_still_elastic_decides_nothing) {
    static const double levels[] = {0.1, 0.25, 0.02, 0.3, 0.5, 0.75, 1};
    Trial trial = coarse(KIND_THRESHOLD, GEOMETRY_NOTCHED);
    Score score;
    trial.experiment.levels = levels;
    trial.experiment.steps = COUNT(levels);
    Finding *f = find_in(&trial, &score);
    assert_false(f->unloaded);
    finding_free(f);
}

TEST(a_neck_ends_the_fit_and_its_curves_at_the_step_before) {
    Trial trial = coarse(KIND_STEEL, GEOMETRY_STRAIGHT);
    Request request = request_default();
    Notes notes = {0};
    Error err;
    trial.experiment.cells = 12;
    Record *record = trial_solve(&trial);
    const Series *series = record->series;
    for (size_t node = 0; node < series->grid->nodes; node++) {
        double x[2];
        grid_position(series->grid, node, x);
        series->u[series->steps - 1][2 * node + 1] +=
            0.8 * tanh((x[1] - 70 - 0.5 * x[0]) / 1.5);
    }
    assert_ok(faults_add(record, trial.faults, 1, &err), err);
    request.setup = trial_setup(&trial, record);
    Finding *f = identify(series, METHOD_ROBUST, request, &notes, &err);
    assert_ok(f, err);
    assert_int_equal(f->end, series->steps - 1);
    assert_says(notes.text[0], "a neck or a crack");
    assert_true(
        score_of(f, &trial.experiment.material, series->grid->elements).right);
    assert_below(f->hardening[CURVE_POINTS - 1].strain, 0.15);
    notes_free(&notes);
    finding_free(f);
    record_free(record);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_drawn_steel_gives_its_true_flow_curve),
        cmocka_unit_test(a_rolled_sheet_gives_its_ratios),
        long_test(pragers_modulus_is_kept_only_after_a_reversal),
        long_test(cycles_tell_damage_from_flow_and_cracks_that_close),
        long_test(a_material_with_no_memory_gets_no_law),
        cmocka_unit_test(a_material_that_stiffens_is_nonlinear_and_elastic),
        long_test(
            without_unloading_the_stress_is_right_and_nothing_is_ruled_out),
        cmocka_unit_test(an_unloading_while_still_elastic_decides_nothing),
        cmocka_unit_test(
            a_neck_ends_the_fit_and_its_curves_at_the_step_before)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
