/* Beams, and a reference that was taken under load. */
#include "tests/support/check.h"

#include "validation/support/coverage.h"

static Trial bent(Kind kind, Geometry geometry) {
    Trial trial = trial_of(kind, geometry);
    trial.experiment.cells = 50;
    trial.experiment.refine = 2;
    trial.experiment.inset = 1;
    trial.experiment.levels = NULL;
    trial.experiment.steps = kind == KIND_ELASTIC ? 3 : 8;
    trial.width = 20;
    trial.no_outline = true;
    return trial;
}

static Record *measured(const Trial *trial) {
    Record *record = trial_solve(trial);
    Error err;
    assert_ok(faults_add(record, trial->faults, 2, &err), err);
    return record;
}

static Finding *found(const Series *series, Setup setup, Notes *notes) {
    Request request = request_default();
    Error err;
    request.setup = setup;
    Finding *f = identify(series, METHOD_ROBUST, request, notes, &err);
    assert_ok(f, err);
    return f;
}

static bool is_said(char *const *lines, size_t count, const char *words) {
    for (size_t k = 0; k < count; k++)
        if (strstr(lines[k], words))
            return true;
    return false;
}

/* With x and y exchanged, and without its first `lost` lines. */
static Series *stood_up(const Series *series, size_t lost) {
    const Lattice l = series->grid->lattice;
    Error err;
    Series *other =
        series_new(grid_new((Lattice){l.ny, l.nx - lost, l.y0,
                                      l.x0 + l.h * (double)lost, l.h},
                            NULL, &err),
                   series->steps, &err);
    assert_ok(other, err);
    for (size_t k = 0; k < 2 * other->grid->nodes * series->steps; k++) {
        const size_t t = k % series->steps, i = k / series->steps,
                     site = other->grid->site[i / 2];
        other->u[t][i] =
            series->u[t][2 * grid_node(series->grid, site / (l.ny + 1) + lost,
                                       site % (l.ny + 1)) +
                         1 - i % 2];
    }
    return other;
}

TEST(three_and_four_point_bending_give_the_modulus_along_either_axis) {
    for (Geometry geometry = GEOMETRY_BEAM; geometry <= GEOMETRY_BEAM_4;
         geometry++) {
        const Trial trial = bent(KIND_ELASTIC, geometry);
        Record *record = measured(&trial);
        const Setup setup = trial_setup(&trial, record);
        Series *upright = stood_up(record->series, 12);
        for (size_t k = 0; k < 2; k++) {
            Finding *f = found(k ? upright : record->series, setup, NULL);
            assert_true(material_is_linear(&f->material));
            assert_near(f->material.moduli.e1 / 12e3, 1, 0.03);
            assert_near(f->states[2].force_computed[0] / f->states[2].force[0],
                        1, 0.01);
            finding_free(f);
        }
        series_free(upright);
        record_free(record);
    }
}

TEST(a_beam_without_its_span_gets_no_modulus_and_is_told_why) {
    const Trial trial = bent(KIND_ELASTIC, GEOMETRY_BEAM_4);
    Record *record = measured(&trial);
    Setup setup = trial_setup(&trial, record);
    Notes notes = {0};
    setup.span[0] = setup.span[1] = 0;
    Finding *f = found(record->series, setup, &notes);
    assert_int_equal(f->forces, 0);
    assert_true(is_said(notes.text, notes.count, "--span"));
    notes_free(&notes);
    finding_free(f);
    record_free(record);
}

TEST(a_beam_shows_cracks_that_close) {
    Trial trial = bent(KIND_UNILATERAL, GEOMETRY_BEAM);
    Judged o;
    trial.forces = true;
    judge_seeds(&trial, 1, 1, &o);
    assert_true(o.score.right);
    assert_below(o.damage_error, 0.05);
    assert_below(o.score.modulus_error, 0.05);
}

/* The first step becomes the reference; or it is dropped, and its force is a false zero. */
static Finding *found_from_the_first_step(Kind kind, double level, bool loaded,
                                          Score *score, Notes *notes) {
    const double levels[] = {level, level + 0.05, level + 0.12, 0.45,
                             0.55,  0.7,          0.85,         1};
    Trial trial = trial_of(kind, GEOMETRY_NOTCHED);
    trial.experiment.cells = 28;
    trial.experiment.levels = levels;
    trial.faults.noise = 5e-5;
    Record *record = measured(&trial);
    Setup setup = trial_setup(&trial, record);
    const Series later = steps_of(record->series, 1, COUNT(levels) - 1);
    setup.loads.reference[0] = setup.loads.force++[0][0];
    for (size_t t = 0; loaded && t < later.steps; t++) {
        setup.loads.force[t][0] -= setup.loads.reference[0];
        for (size_t i = 0; i < 2 * later.grid->nodes; i++)
            later.u[t][i] -= record->series->u[0][i];
    }
    Finding *f = found(&later, setup, notes);
    *score = score_of(f, &trial.experiment.material, later.grid->elements);
    record_free(record);
    return f;
}

TEST(a_loaded_reference_is_told_from_a_false_zero) {
    for (size_t k = 0; k < 4; k++) {
        const bool loaded = k % 2;
        Notes notes = {0};
        Score score;
        Finding *f = found_from_the_first_step(
            k < 2 ? KIND_PLASTIC : KIND_THRESHOLD, k < 2 ? 0.06 : 0.12, loaded,
            &score, &notes);
        const char *words = loaded ? "under its" : "the load cell's zero";
        assert_true(is_said(notes.remark, notes.remarks, words) ||
                    (k == 3 && is_said(notes.text, notes.count, words)));
        assert_true(score.right);
        assert_below(score.error, 0.04);
        notes_free(&notes);
        finding_free(f);
    }
}

TEST(a_reference_under_a_large_load_is_warned_of) {
    Notes notes = {0};
    Score score;
    finding_free(
        found_from_the_first_step(KIND_DAMAGE, 0.25, true, &score, &notes));
    assert_true(is_said(notes.text, notes.count, "too much to recover"));
    notes_free(&notes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            three_and_four_point_bending_give_the_modulus_along_either_axis),
        cmocka_unit_test(
            a_beam_without_its_span_gets_no_modulus_and_is_told_why),
        cmocka_unit_test(a_beam_shows_cracks_that_close),
        long_test(a_loaded_reference_is_told_from_a_false_zero),
        cmocka_unit_test(a_reference_under_a_large_load_is_warned_of)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
