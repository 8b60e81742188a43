/* How a finding is told, on findings made by hand to be awkward. */
#include "tests/support/check.h"

#include <unistd.h>

#include "core/numeric.h"
#include "report/report.h"

static Finding laminate(double degrees) {
    const double degree = M_PI / 180;
    const Moduli m = {24000, 12000, 4500, 0.3, degrees * degree};
    Finding f = {
        .material = material_new(&elastic_type, SYMMETRY_ORTHOTROPIC, m,
                                 request_default().criterion, &(Law){0}, 0),
        .forces = 1,
        .limits = {{m.e1, m.e1},
                   {m.e2, m.e2},
                   {m.g12, m.g12},
                   {m.nu12, m.nu12},
                   {m.angle - 2 * degree, m.angle + 3 * degree}},
        .rivals = 1,
        .rival = {{&elastic_type, SYMMETRY_ORTHOTROPIC, 1, true}},
        .verdict = verdict_say(VERDICT_NO_DAMAGE, "Rest.", "Made by hand.")};
    return f;
}

TEST(an_angle_that_was_found_is_within_a_half_turn) {
    static const double cases[][2] = {
        {-1, 179}, {385, 25}, {180, 0}, {-1e-14, 0}};
    for (size_t k = 0; k < 4; k++) {
        const Finding f = laminate(cases[k][0]);
        const Modulus angle = digest_of(&f).modulus[4];
        assert_between(angle.value, fmax(cases[k][1] - 1e-9, 0),
                       cases[k][1] + 1e-9);
        assert_near(angle.limits[0], cases[k][1] - 2, 1e-9);
        assert_near(angle.limits[1], cases[k][1] + 3, 1e-9);
    }
    Finding given = laminate(-30);
    parameter_hold(&given.material.parameter[P_ANGLE],
                   given.material.moduli.angle);
    const Digest d = digest_of(&given);
    assert_string_equal(modulus_phrase(&d.modulus[4]).text, "-30 degrees");
}

static void check_headline(const Finding *f, const char *headline,
                           bool established) {
    const Digest d = digest_of(f);
    assert_string_equal(d.headline, headline);
    assert_int_equal(d.established, established);
}

TEST(only_a_material_that_the_verdict_accepts_is_established) {
    Finding f = laminate(10);
    check_headline(&f, "Orthotropic elasticity, with no damage", true);
    f.verdict.kind = VERDICT_UNDETERMINED;
    check_headline(
        &f, "Orthotropic elasticity fits, but damage is not ruled out", false);
    f.verdict.kind = VERDICT_MODEL_MISFIT;
    check_headline(&f, "No law explains the data", false);
    f.verdict.kind = VERDICT_NO_DAMAGE;
    f.material.type = f.rival[0].type = &damage_type;
    check_headline(&f, "No damage, and no material established", false);
    f.verdict.kind = VERDICT_UNDETERMINED;
    check_headline(&f, "The data do not settle the material", false);
    f.verdict.kind = VERDICT_IDENTIFIED;
    check_headline(&f, "Damage of an orthotropic sheet", true);
}

TEST(a_modulus_of_steel_is_no_power_of_ten) {
    const Modulus e = {"e1", "E", " MPa", 210345.6, {9876.54, 1e12}};
    assert_string_equal(modulus_phrase(&e).text,
                        "210346 MPa (95%: 9877 to 1e+12)");
}

/* Every map is white noise, which does not compress. */
static void fill_with_noise(Finding *f, Series *series, const char **files) {
    const size_t n = series->grid->elements, count = 3 * series->grid->nodes;
    double *noise = POOL_NEW(&f->pool, count + 1, double);
    gsl_rng *random = random_new(&f->pool, 1);
    f->end = series->steps;
    f->material.type = &damage_type;
    f->history = POOL_NEW(&f->pool, series->steps * n, double);
    f->steps = POOL_NEW(&f->pool, series->steps, StepQuality);
    f->states = POOL_NEW(&f->pool, series->steps, StepState);
    assert_false(f->pool.failed);
    for (size_t k = 0; k <= count; k++)
        noise[k] = gsl_rng_uniform(random);
    for (size_t t = 0; t < series->steps; t++) {
        files[t] = "field.csv";
        series->u[t] = f->steps[t].damage = noise;
        f->steps[t].computed = noise + 1;
        f->states[t].strain = f->states[t].stress = (double(*)[3])noise;
    }
}

static void check_size(size_t side, size_t steps) {
    char home[] = "/tmp/dimi-test-XXXXXX";
    const char *files[400];
    Finding f = laminate(10);
    Notes notes = {0};
    Folder folder;
    Error err;
    struct stat status;
    Series *series = series_new(
        grid_new((Lattice){side, side, 0, 0, 1}, NULL, &err), steps, &err);
    assert_ok(series && mkdtemp(home) && folder_open(&folder, home, &err), err);
    fill_with_noise(&f, series, files);
    const Account account = {&f, series, files, {0}, &notes, NULL};
    assert_ok(report_write(&folder, &account, NULL, &notes, &err), err);
    assert_int_equal(notes.count, 0);
    assert_int_equal(
        stat(path_join(&f.pool, folder.stage, "report.html"), &status), 0);
    assert_between((double)status.st_size, 5e6, 10e6);
    series_free(series);
    pool_free(&f.pool);
    folder_close(&folder);
    assert_int_equal(rmdir(home), 0);
}

TEST(a_report_stays_under_ten_megabytes) {
    check_size(50, 400);
    check_size(300, 12);
    check_size(700, 12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_angle_that_was_found_is_within_a_half_turn),
        cmocka_unit_test(
            only_a_material_that_the_verdict_accepts_is_established),
        cmocka_unit_test(a_modulus_of_steel_is_no_power_of_ten),
        cmocka_unit_test(a_report_stays_under_ten_megabytes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
