/* Specimens that are uneven, and rigs that are not true. */
#include "tests/support/check.h"

#include "validation/support/coverage.h"

static Judged identified(Trial trial, unsigned long seed) {
    Judged outcome;
    judge_seeds(&trial, seed, 1, &outcome);
    return outcome;
}

/* One specimen, with its forces and then without. */
static void identify_twice(Trial trial, Judged o[2]) {
    trial.experiment.seed = 1;
    Record *record = trial_solve(&trial);
#pragma omp parallel for
    for (size_t k = 0; k < 2; k++) {
        Trial own = trial;
        own.forces = k == 0;
        o[k] = judge(&own, record, 1);
    }
    record_free(record);
}

static void assert_unevenness_found(const Judged *o) {
    assert_between(o->unevenness / o->true_unevenness, 0.5, 2);
}

TEST(a_plain_woven_coupon_gives_its_modulus_and_claims_no_more) {
    for (unsigned long seed = 1; seed <= 2; seed++) {
        const Judged o = identified(trial_of_coupon(weave()), seed);
        assert_true(o.established);
        assert_int_equal(o.verdict, VERDICT_NO_DAMAGE);
        assert_below(o.axial_error, 0.03);
        assert_below(o.nu_error, 0.02);
        assert_false(o.missed[0]);
        assert_false(o.missed[1]);
    }
}

TEST(a_coupon_survives_an_idle_modulus_and_a_false_start) {
    static const unsigned long seeds[] = {50000, 50011, 50107, 50114};
    for (size_t k = 0; k < COUNT(seeds); k++) {
        const Judged o = identified(trial_of_coupon(weave()), seeds[k]);
        assert_true(o.established);
        assert_false(o.missed[0]);
    }
}

TEST(a_metal_is_not_lost_between_its_modulus_and_its_yield) {
    const Judged o = identified(trial_of_uneven(alloy(), 0, 0.04, true), 60006);
    assert_true(o.typed);
    assert_int_equal(o.verdict, VERDICT_NO_DAMAGE);
}

TEST(the_force_of_a_plain_bar_is_its_curve_and_no_fault) {
    for (size_t damages = 0; damages < 2; damages++) {
        Trial trial =
            trial_of(damages ? KIND_DAMAGE : KIND_PLASTIC, GEOMETRY_BAR);
        trial.forces = true;
        const Judged o = identified(trial, 0);
        assert_true(o.established);
        assert_true(o.typed);
        assert_below(o.damage_error, 0.03);
    }
}

static void assert_metal(Trial trial) {
    Judged o[2];
    identify_twice(trial, o);
    assert_true(o[0].typed);
    assert_int_equal(o[0].verdict, VERDICT_NO_DAMAGE);
    assert_int_not_equal(o[1].verdict, VERDICT_IDENTIFIED);
    assert_unevenness_found(&o[0]);
}

TEST(a_thinned_metal_is_plastic) {
    assert_metal(trial_of_uneven(alloy(), 0.12, 0, true));
}

TEST(a_scattered_metal_is_plastic) {
    assert_metal(trial_of_uneven(alloy(), 0, 0.04, true));
}

TEST(a_metal_with_a_thin_waist_is_plastic) {
    assert_metal(trial_of_thin_waist(true));
}

TEST(a_metal_that_bows_keeps_its_curve_within_the_limits) {
    Trial trial = trial_of(KIND_UNLOADED_PLASTIC, GEOMETRY_STRIP);
    Judged o;
    trial.faults.bowing = 1e-3;
    trial.forces = true;
    judge_seeds(&trial, 1, 1, &o);
    assert_true(o.score.right);
    assert_above(o.score.held[HELD_CURVE], 0.9);
    assert_below(o.score.error, 0.1);
}

static void assert_law(Trial trial) {
    Judged o[2];
    identify_twice(trial, o);
    for (size_t k = 0; k < 2; k++) {
        assert_int_equal(o[k].verdict, VERDICT_IDENTIFIED);
        assert_true(o[k].typed);
        assert_below(o[k].damage_error, k == 0 ? 0.03 : 0.05);
    }
    assert_unevenness_found(&o[0]);
}

TEST(a_thinned_resin_gives_its_law) {
    assert_law(trial_of_uneven(resin(), 0.12, 0, true));
}

TEST(a_scattered_resin_gives_its_law) {
    assert_law(trial_of_uneven(resin(), 0, 0.04, true));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(
            a_plain_woven_coupon_gives_its_modulus_and_claims_no_more),
        long_test(a_coupon_survives_an_idle_modulus_and_a_false_start),
        long_test(a_metal_is_not_lost_between_its_modulus_and_its_yield),
        cmocka_unit_test(the_force_of_a_plain_bar_is_its_curve_and_no_fault),
        long_test(a_thinned_metal_is_plastic),
        long_test(a_scattered_metal_is_plastic),
        long_test(a_metal_with_a_thin_waist_is_plastic),
        long_test(a_metal_that_bows_keeps_its_curve_within_the_limits),
        long_test(a_thinned_resin_gives_its_law),
        cmocka_unit_test(a_scattered_resin_gives_its_law)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
