/* The model of the noise, long series, and the limits. All data are simulated. */
#include "tests/support/check.h"

#include "fit/dataset.h"
#include "core/envelope.h"
#include "validation/support/coverage.h"

static Record *measured(const Trial *trial, unsigned long seed) {
    Error err;
    Record *record = trial_solve(trial);
    assert_ok(faults_add(record, trial->faults, seed, &err), err);
    return record;
}

TEST(the_colour_and_the_shared_part_of_the_noise_are_found) {
    static const double blurs[] = {0, 0.7, 1.2};
    for (size_t k = 0; k < 2 * COUNT(blurs); k++) {
        Trial trial = trial_of(KIND_DAMAGE, GEOMETRY_STRIP);
        const double blur = trial.faults.blur = blurs[k / 2];
        const double shared = trial.faults.shared = k % 2 ? 3e-4 : 0;
        Record *record = measured(&trial, k);
        NoiseModel noise;
        Error err;
        assert_ok(noise_estimate(&noise, record->series, &record->pool, &err),
                  err);
        assert_near(sqrt(noise.own[3]), 2e-4, 3e-5);
        assert_near(sqrt(noise.shared), shared, 1e-4);
        assert_near(noise.acf.correlation[1],
                    blur ? exp(-0.25 / (blur * blur)) : 0, 0.05);
        record_free(record);
    }
}

TEST(an_envelope_solves_and_skips_a_dependent_row) {
    static const size_t first[] = {0, 0, 1, 0};
    static const double S[4][4] = {{4}, {2, 5}, {0, 1, 3}, {6, 7, 1, 13}};
    const double x[4] = {0.7, -1.3, 2.1,
                         0}; /* the last row is the sum of two */
    double b[4] = {0};
    Pool pool = {0};
    const Envelope L = envelope_new(&pool, 4, first);
    assert_false(pool.failed);
    for (size_t i = 0; i < 4; i++)
        for (size_t j = 0; j < 4; j++) {
            b[i] += (i < j ? S[j][i] : S[i][j]) * x[j];
            if (j >= first[i] && j <= i)
                L.row[i][j - first[i]] = S[i][j];
        }
    envelope_factor(&L);
    envelope_forward(&L, b);
    envelope_backward(&L, b);
    for (size_t i = 0; i < 4; i++)
        assert_near(b[i], x[i], 1e-12);
    pool_free(&pool);
}

TEST(a_long_series_is_condensed_and_every_turn_is_kept) {
    enum { FRAMES = 300 };
    double levels[FRAMES];
    Span spans[FRAMES];
    Trial trial = trial_of(KIND_DAMAGE, GEOMETRY_STRIP);
    Error err;
    for (size_t t = 0; t < FRAMES; t++) /* it turns at frames 99 and 159 */
        levels[t] = (double)(t < 100   ? t + 1
                             : t < 160 ? 199 - t
                                       : t - 119) /
                    180;
    trial.experiment.levels = levels;
    trial.experiment.steps = FRAMES;
    trial.experiment.cells = 30;
    Record *record = measured(&trial, 1);
    const size_t count =
        stages_divide(record->series, (Loads){0}, 0, FRAMES, spans, &err);
    size_t turns = 0;
    assert_between((double)count, MOST_STAGES * 0.75, MOST_STAGES * 1.5);
    for (size_t s = 0; s < count; s++) {
        assert_int_equal(spans[s].first, s ? spans[s - 1].end : 0);
        if (spans[s].turns)
            assert_int_equal(spans[s].first,
                             ((const size_t[]){99, 159, 299, 0})[turns++]);
    }
    assert_int_equal(turns, 3);
    Finding *f = find(record->series, METHOD_ROBUST, isotropic_damage());
    assert_int_equal(f->verdict.kind, VERDICT_IDENTIFIED);
    assert_below(law_error(&f->law,
                           &trial.experiment.material.law[CURVE_DAMAGE],
                           f->range[1]),
                 0.01);
    for (size_t e = 0; e < record->series->grid->elements; e++)
        assert_above(f->steps[159].damage[e], f->steps[99].damage[e]);
    finding_free(f);
    record_free(record);
}

TEST(a_patch_lost_late_is_kept_in_the_steps_before) {
    const Trial trial = trial_of(KIND_DAMAGE, GEOMETRY_STRIP);
    Record *record = measured(&trial, 2);
    Series *series = record->series;
    const Grid *grid = series->grid;
    const size_t rim = grid_element(grid, 11, 32);
    Error err;
    series->lost = POOL_NEW(&series->pool, 8, bool *);
    for (size_t t = 0; series->lost && t < 8; t++)
        series->lost[t] = POOL_NEW(&series->pool, grid->elements, bool);
    assert_ok(pool_ok(&series->pool, &err), err);
    for (size_t i = 4; i < 13;
         i++) /* two rows of elements, and nonsense between */
        for (size_t j = 31; j < 33; j++) {
            series->lost[7][grid_element(grid, i, j)] = true;
            series->u[7][2 * grid_node(grid, i + 1, 32) + 1] +=
                i < 12 ? 0.1 : 0;
        }
    Finding *f = find(series, METHOD_ROBUST, isotropic_damage());
    assert_int_equal(f->verdict.kind, VERDICT_IDENTIFIED);
    assert_below(law_error(&f->law,
                           &trial.experiment.material.law[CURVE_DAMAGE],
                           f->range[1]),
                 0.03);
    assert_above(f->steps[6].damage[rim], 0.3);
    assert_true(isnan(f->states[7].strain[rim][1]));
    assert_below(f->steps[7].rho, 0.01);
    finding_free(f);
    record_free(record);
}

TEST(stated_uncertainties_weigh_the_nodes) {
    const Trial trial = trial_of(KIND_DAMAGE, GEOMETRY_STRIP);
    Record *record = measured(&trial, 3);
    Series *series = record->series;
    const size_t n = 2 * series->grid->nodes;
    gsl_rng *random = random_new(&series->pool, 4);
    double *sigma = POOL_NEW(&series->pool, n, double), *stated[8];
    Error err;
    assert_ok(pool_ok(&series->pool, &err), err);
    for (size_t k = 0; k < 8 * n;
         k++) { /* the first rows are ten times noisier */
        sigma[k % n] = k % n < n / 8 ? 2e-3 : 2e-4;
        series->u[k / n][k % n] +=
            k % n < n / 8 ? random_normal(random, 2e-3) : 0;
        stated[k / n] = sigma;
    }
    Finding *blind = find(series, METHOD_ROBUST, isotropic_damage());
    series->sigma = stated;
    Finding *told = find(series, METHOD_ROBUST, isotropic_damage());
    assert_int_equal(told->verdict.kind, VERDICT_IDENTIFIED);
    assert_below(told->band_width, blind->band_width / 1.5);
    assert_below(law_error(&told->law,
                           &trial.experiment.material.law[CURVE_DAMAGE],
                           told->range[1]),
                 0.03);
    finding_free(blind);
    finding_free(told);
    record_free(record);
}

TEST(the_band_holds_the_law_under_white_blurred_and_shared_noise) {
    enum { SEEDS = 4, NOISES = 3 };
    Score scores[NOISES * SEEDS];
    size_t right;
    for (size_t k = 0; k < COUNT(scores); k++) {
        Trial trial = trial_of(KIND_DAMAGE, GEOMETRY_STRIP);
        trial.faults.blur = k / SEEDS == 1;
        trial.faults.shared = k / SEEDS == 2 ? 2e-4 : 0;
        Record *record = measured(&trial, 20 + k);
        Finding *f = find(record->series, METHOD_ROBUST, isotropic_damage());
        scores[k] = score_of(f, &trial.experiment.material,
                             record->series->grid->elements);
        finding_free(f);
        record_free(record);
    }
    assert_above(score_summary(scores, COUNT(scores), &right).held[HELD_CURVE],
                 0.8);
    assert_int_equal(right, COUNT(scores));
    assert_below(score_summary(scores, SEEDS, &right).width, 0.06);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_colour_and_the_shared_part_of_the_noise_are_found),
        cmocka_unit_test(an_envelope_solves_and_skips_a_dependent_row),
        cmocka_unit_test(a_long_series_is_condensed_and_every_turn_is_kept),
        cmocka_unit_test(a_patch_lost_late_is_kept_in_the_steps_before),
        cmocka_unit_test(stated_uncertainties_weigh_the_nodes),
        long_test(the_band_holds_the_law_under_white_blurred_and_shared_noise)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
