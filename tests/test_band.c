/* The derivatives, the prior and the 95% limits, on simulated specimens. */
#include "tests/support/check.h"

#include "fit/linearise.h"
#include "fit/prior.h"
#include "fit/weights.h"
#include "validation/support/coverage.h"

static void assert_column(const Fit *fit, size_t q, const double *J,
                          double *moved) {
    const double *gap = J + fit->unknowns * fit->size, nudge = 1e-4;
    Material m = fit->material;
    Error err;
    J += q * fit->size;
    m.parameter[fit->unknown[q]].value += nudge;
    material_update(&m);
    assert_ok(gap_at(fit, &m, AT_ANCHOR, moved, &err), err);
    for (size_t i = 0; i < fit->size; i++)
        assert_near((moved[i] - gap[i]) / nudge, J[i], 1e-6);
    assert_above(dot(J, J, fit->size), 1);
}

TEST(the_quick_derivatives_are_the_finite_differences) {
    for (size_t k = 0; k < 4; k++) {
        Trial trial =
            trial_of(k / 2 ? KIND_SHEAR_DAMAGE : KIND_DAMAGE, GEOMETRY_STRIP);
        trial.experiment.cells = 20;
        trial.experiment.unloading = 2;
        Record *record = trial_solve(&trial);
        Request request = request_default();
        const Material m = stock_with_curve(
            &trial.experiment.material,
            (Law){(Basis)(k % 2), 3, {0.002, 0.004, 0.02}, {0, 0.1, 0.3}});
        Dataset x;
        Fit fit;
        Error err;
        request.end = record->series->steps;
        request.tuning = tuning_standard();
        assert_ok(faults_add(record, trial.faults, 1, &err) &&
                      dataset_open(&x, record->series, record->series, &request,
                                   NULL, &err),
                  err);
        assert_ok(fit_open(&fit, &x, &m, SIZE_MAX, FIT_PLAIN, &err) &&
                      fit_weigh(&fit, &err) && fit_linearise(&fit, &err),
                  err);
        assert_int_equal(fit.unknown[fit.unknowns - 3], CONSTANTS);
        double *J = POOL_NEW(&fit.pool, (fit.unknowns + 2) * fit.size, double);
        assert_ok(pool_ok(&fit.pool, &err) && fit_differentiate(&fit, J, &err),
                  err);
        for (size_t q = fit.unknowns - 3; q < fit.unknowns; q++)
            assert_column(&fit, q, J, J + (fit.unknowns + 1) * fit.size);
        fit_close(&fit);
        dataset_close(&x);
        record_free(record);
    }
}

/* What the prior charges a spline of twenty equal ramps with these slopes. */
static double cost_of(double (*slope)(size_t k)) {
    Law law = {.basis = BASIS_SPLINE, .terms = 20};
    Fit fit = {.x = &(Dataset){.tuning = tuning_standard()},
               .reach = {{.top = 0.01}},
               .unknowns = law.terms};
    for (size_t k = 0; k < law.terms; k++) {
        law.scale[k] = 5e-4 * (double)(k + 1);
        law.amplitude[k] = slope(k) / 50;
        fit.unknown[k] = CONSTANTS + k;
    }
    const Material damage = stock_material(&damage_type, SYMMETRY_ISOTROPIC, 0);
    fit.material = stock_with_curve(&damage, law);
    const Prior prior = prior_of(&fit);
    return prior_cost(&prior, (double[DENSE_MAX]){0});
}

static double straight(size_t k) {
    (void)k;
    return 1;
}

static double sharp(size_t k) {
    return k < 10 ? 0 : 2;
}

static double blunt(size_t k) {
    return k < 9 ? 0 : k < 11 ? 1 : 2;
}

static double stepped(size_t k) {
    return k == 10 ? 20 : 0;
}

TEST(the_prior_prefers_a_sharp_corner_to_a_blunt_one_and_resists_a_step) {
    assert_near(cost_of(straight), 0, 1e-12);
    assert_between(cost_of(sharp), 3, 5);
    assert_above(cost_of(blunt), cost_of(sharp) + 0.5);
    assert_above(cost_of(stepped), 40);
}

static Score mean_score(const Trial *trial) {
    enum { SEEDS = 6 };
    Record *record = trial_solve(trial);
    Score scores[SEEDS];
    size_t right;
    for (size_t seed = 0; seed < SEEDS; seed++) {
        Finding *f = trial_find(trial, record, seed);
        scores[seed] = score_of(f, &trial->experiment.material,
                                record->series->grid->elements);
        finding_free(f);
    }
    record_free(record);
    const Score all = score_summary(scores, SEEDS, &right);
    assert_int_equal(right, SEEDS);
    return all;
}

TEST(the_band_of_a_smooth_law_holds_it_and_is_narrow) {
    const Trial trial = trial_of(KIND_DAMAGE, GEOMETRY_STRIP);
    const Score score = mean_score(&trial);
    assert_above(score.held[HELD_CURVE], 0.8);
    assert_below(score.width, 0.06);
}

TEST(the_limits_hold_a_law_that_exponentials_only_mimic) {
    Trial trial = trial_of(KIND_SIGMOID, GEOMETRY_STRIP);
    trial.faults.blur = 1;
    trial.forces = true;
    const Score score = mean_score(&trial);
    assert_above(score.held[HELD_CURVE], 0.8);
    assert_above(score.held[HELD_MODULI], 0.8);
}

/* In uniaxial tension Mazars' strain is the strain, and without forces E is 1. */
TEST(the_bands_of_stress_and_damage_agree_when_both_bases_count) {
    const Trial trial = trial_of(KIND_EARLY_THRESHOLD, GEOMETRY_STRIP);
    Record *record = trial_solve(&trial);
    size_t both = 0;
    for (unsigned long seed = 0; seed < 4; seed++) {
        Notes notes = {0};
        Error err;
        Record *seen = faults_measure(record, trial.faults, seed, &err);
        Finding *f = identify(seen->series, METHOD_ROBUST, request_default(),
                              &notes, &err);
        assert_ok(f, err);
        for (size_t k = 0; k < notes.remarks; k++)
            both += strstr(notes.remark[k], "a little better") != NULL;
        const CurvePoint *D = &f->curve[CURVE_POINTS / 4],
                         *s = &f->stress_strain[CURVE_POINTS / 4];
        assert_near(1 - s->upper / s->strain, D->lower, 0.003);
        assert_near(1 - s->lower / s->strain, D->upper, 0.003);
        notes_free(&notes);
        finding_free(f);
        record_free(seen);
    }
    assert_true(both > 0);
    record_free(record);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_quick_derivatives_are_the_finite_differences),
        cmocka_unit_test(
            the_prior_prefers_a_sharp_corner_to_a_blunt_one_and_resists_a_step),
        long_test(the_band_of_a_smooth_law_holds_it_and_is_narrow),
        long_test(the_limits_hold_a_law_that_exponentials_only_mimic),
        long_test(the_bands_of_stress_and_damage_agree_when_both_bases_count)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
