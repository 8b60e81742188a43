/* Forces, sections and the rim, on simulated specimens. */
#include "tests/support/check.h"

#include "validation/support/coverage.h"

typedef struct {
    Trial trial;
    Record *record;
    Request request;
    Notes notes;
} Bench;

/* The true type is asked for, which spares the rivals. */
static Bench bench_of(Trial trial) {
    const Geometry geometry = trial.experiment.geometry;
    Bench b = {trial, trial_solve(&trial), request_default(), {0}};
    Error err;
    assert_ok(faults_add(b.record, trial.faults, 9, &err), err);
    b.request.setup = trial_setup(&trial, b.record);
    b.request.type = trial.experiment.material.type;
    b.request.symmetry = trial.experiment.material.symmetry;
    b.request.symmetry_given = true;
    assert_int_equal(b.request.setup.shear, geometry == GEOMETRY_SHEAR);
    return b;
}

static Finding *bench_find(Bench *b) {
    Error err;
    notes_free(&b->notes);
    Finding *f =
        identify(b->record->series, METHOD_ROBUST, b->request, &b->notes, &err);
    assert_ok(f, err);
    return f;
}

static double modulus_ratio(Bench *b) {
    Finding *f = bench_find(b);
    const double ratio =
        f->material.moduli.e1 / b->trial.experiment.material.moduli.e1;
    finding_free(f);
    return ratio;
}

static bool any_says(char *const *texts, size_t count, const char *words) {
    bool found = false;
    for (size_t k = 0; k < count; k++)
        found |= strstr(texts[k], words) != NULL;
    return found;
}

static void bench_free(Bench *b) {
    notes_free(&b->notes);
    record_free(b->record);
}

TEST(every_kind_of_loading_gives_the_modulus_and_the_curve) {
    static const struct {
        Kind kind;
        Geometry geometry;
    } cases[] = {{KIND_THRESHOLD, GEOMETRY_STRIP},
                 {KIND_UNLOADED_PLASTIC, GEOMETRY_STRIP},
                 {KIND_DAMAGE, GEOMETRY_COMPRESSION},
                 {KIND_DAMAGE, GEOMETRY_BAR},
                 {KIND_DAMAGE, GEOMETRY_CRUCIFORM},
                 {KIND_SHEAR_DAMAGE, GEOMETRY_SHEAR}};
    for (size_t k = 0; k < COUNT(cases); k++) {
        Bench b = bench_of(trial_of(cases[k].kind, cases[k].geometry));
        Finding *f = bench_find(&b);
        const Score s = score_of(f, &b.trial.experiment.material,
                                 b.record->series->grid->elements);
        const StepState *high = &f->states[5];
        assert_true(s.right);
        assert_below(s.modulus_error, 0.02);
        assert_below(s.error, 0.03);
        for (size_t force = 0; force < f->forces; force++)
            assert_near(high->force_computed[force] / high->force[force], 1,
                        0.03);
        finding_free(f);
        bench_free(&b);
    }
}

static Series *transposed(const Series *series) {
    const Grid *grid = series->grid;
    const Lattice l = grid->lattice;
    bool *present = calloc(l.nx * l.ny, sizeof *present);
    Error err;
    assert_non_null(present);
    for (size_t e = 0; e < grid->elements; e++)
        present[grid->cell[e] / l.nx + l.ny * (grid->cell[e] % l.nx)] = true;
    Series *other =
        series_new(grid_new((Lattice){l.ny, l.nx, 0, 0, l.h}, present, &err),
                   series->steps, &err);
    free(present);
    assert_ok(other, err);
    for (size_t k = 0; k < 2 * grid->nodes * series->steps; k++) {
        const size_t t = k / (2 * grid->nodes), i = k % (2 * grid->nodes);
        const size_t site = grid->site[i / 2];
        other->u[t][2 * grid_node(other->grid, site / (l.nx + 1),
                                  site % (l.nx + 1)) +
                    1 - i % 2] = series->u[t][i];
    }
    return other;
}

TEST(the_axis_is_found_and_an_opposite_sign_is_turned) {
    Bench b = bench_of(trial_of(KIND_ELASTIC, GEOMETRY_STRIP));
    Series *along_x = transposed(b.record->series);
    series_free(b.record->series);
    b.record->series = along_x;
    for (size_t t = 0; t < along_x->steps; t++)
        b.record->force[t][0] *= -1;
    assert_near(modulus_ratio(&b), 1, 0.01);
    assert_true(any_says(b.notes.remark, b.notes.remarks, "along x"));
    assert_true(any_says(b.notes.remark, b.notes.remarks, "was turned"));
    bench_free(&b);
}

TEST(a_false_zero_of_the_force_is_warned_of_and_makes_no_law) {
    Bench b = bench_of(trial_of(KIND_ELASTIC, GEOMETRY_STRIP));
    const size_t steps = b.record->series->steps;
    const double zero = 0.05 * b.record->force[steps - 1][0];
    for (size_t t = 0; t < steps; t++)
        b.record->force[t][0] += zero;
    assert_near(modulus_ratio(&b), 1, 0.01);
    assert_true(any_says(b.notes.text, b.notes.count, "error of their zero"));
    b.request.type = NULL;
    Finding *f = bench_find(&b);
    assert_int_not_equal(f->verdict.kind, VERDICT_IDENTIFIED);
    finding_free(f);
    bench_free(&b);
}

TEST(a_force_that_lags_is_creep_or_a_log_out_of_step_and_not_a_zero) {
    Bench b = bench_of(trial_of(KIND_ELASTIC, GEOMETRY_STRIP));
    for (size_t t = 0; t < b.record->series->steps; t++)
        b.record->force[t][0] *= 1 - 0.035 * (double)t;
    b.request.type = NULL;
    Finding *f = bench_find(&b);
    assert_int_equal(f->verdict.kind, VERDICT_MODEL_MISFIT);
    assert_says(f->verdict.reason, "creep");
    assert_says(f->verdict.reason, "out of step");
    assert_false(any_says(b.notes.text, b.notes.count, "zero"));
    assert_false(f->determined[C_E1]);
    finding_free(f);
    bench_free(&b);
}

TEST(the_force_is_along_the_axis_that_stretches) {
    Trial trial = trial_of(KIND_ELASTIC, GEOMETRY_BAR);
    trial.experiment.material =
        material_new(&elastic_type, SYMMETRY_ORTHOTROPIC,
                     (Moduli){24e3, 6e3, 4e3, 1.15, M_PI_2},
                     request_default().criterion, NULL, 0);
    Bench b = bench_of(trial);
    finding_free(bench_find(&b));
    assert_true(any_says(b.notes.remark, b.notes.remarks, "along y"));
    assert_false(any_says(b.notes.remark, b.notes.remarks, "was turned"));
    bench_free(&b);
}

TEST(sections_that_disagree_by_a_quarter_establish_nothing) {
    Trial trial = trial_of(KIND_ELASTIC, GEOMETRY_BAR);
    trial.experiment.thinning = 0.45;
    Bench b = bench_of(trial);
    Finding *f = bench_find(&b);
    assert_int_not_equal(f->verdict.kind, VERDICT_IDENTIFIED);
    assert_false(f->rival[0].explains);
    assert_false(f->determined[C_E1]);
    finding_free(f);
    bench_free(&b);
}

TEST(the_rim_is_taken_from_the_outline_or_the_width_or_is_warned_of) {
    Trial trial = trial_of(KIND_ELASTIC, GEOMETRY_STRIP);
    trial.experiment.refine = 2;
    trial.experiment.inset = 1;
    trial.experiment.steps = 3;
    Bench b = bench_of(trial);
    assert_near(modulus_ratio(&b), 1, 0.005);
    assert_string_equal(b.notes.count ? b.notes.text[0] : "", "");
    b.request.setup.outline = NULL;
    assert_above(modulus_ratio(&b), 1.02);
    assert_true(any_says(b.notes.text, b.notes.count, "--width"));
    b.request.setup.width = 13;
    assert_near(modulus_ratio(&b), 1, 0.015);
    b.request.setup.width = 1.3;
    Error err;
    assert_null(
        identify(b.record->series, METHOD_ROBUST, b.request, NULL, &err));
    assert_says(err.message, "--width");
    bench_free(&b);
}

TEST(a_region_of_interest_is_not_taken_for_the_specimen_in_silence) {
    Bench b = bench_of(trial_of(KIND_ELASTIC, GEOMETRY_STRIP));
    Series *whole = b.record->series;
    const Grid *grid = whole->grid;
    const Lattice l = grid->lattice;
    Error err;
    whole->lost = POOL_NEW(&whole->pool, whole->steps, bool *);
    bool *outside = POOL_NEW(&whole->pool, grid->elements, bool);
    assert_ok(pool_ok(&whole->pool, &err), err);
    for (size_t e = 0; e < grid->elements; e++)
        outside[e] =
            grid->cell[e] % l.nx < 8 || grid->cell[e] % l.nx >= l.nx - 8;
    for (size_t t = 0; t < whole->steps; t++)
        whole->lost[t] = outside;
    b.record->series = series_shared(whole, &err);
    series_free(whole);
    assert_ok(b.record->series, err);
    Finding *f = bench_find(&b);
    assert_int_equal(f->verdict.kind, VERDICT_NO_DAMAGE);
    assert_near(f->material.moduli.nu12, 0.3, 0.02);
    assert_true(
        any_says(b.notes.text, b.notes.count, "sides of the field carry"));
    finding_free(f);
    bench_free(&b);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        long_test(every_kind_of_loading_gives_the_modulus_and_the_curve),
        cmocka_unit_test(the_axis_is_found_and_an_opposite_sign_is_turned),
        cmocka_unit_test(
            a_false_zero_of_the_force_is_warned_of_and_makes_no_law),
        cmocka_unit_test(
            a_force_that_lags_is_creep_or_a_log_out_of_step_and_not_a_zero),
        cmocka_unit_test(the_force_is_along_the_axis_that_stretches),
        cmocka_unit_test(sections_that_disagree_by_a_quarter_establish_nothing),
        cmocka_unit_test(
            the_rim_is_taken_from_the_outline_or_the_width_or_is_warned_of),
        cmocka_unit_test(
            a_region_of_interest_is_not_taken_for_the_specimen_in_silence)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
