/* How a finding is told, on findings made by hand to be awkward. */
#include "tests/support/check.h"

#include <unistd.h>

#include "core/numeric.h"
#include "files/text.h"
#include "output/result.h"
#include "output/vtk.h"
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
    assert_string_equal(modulus_phrase(&d.modulus[4]).text,
                        "given as -30 degrees");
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
    const Modulus e = {
        .unit = " MPa", .value = 210345.6, .limits = {9876.54, 1e12}};
    assert_string_equal(modulus_phrase(&e).text,
                        "210346 MPa (95%: 9877 to 1e+12)");
}

static void check_phrase(const Finding *f, size_t k, const char *text) {
    const Digest d = digest_of(f);
    assert_string_equal(modulus_phrase(&d.modulus[k]).text, text);
}

/* E1 was measured, E2 was not, and the rest were given. */
static Finding coupon(Symmetry symmetry) {
    Finding f = laminate(0);
    f.material = material_new(type_linear(), symmetry, f.material.moduli,
                              f.material.criterion, NULL, 0);
    f.determined[C_E1] = true;
    memcpy(f.limits, (double[][2]){{23000, 25000}, {900, 90000}},
           sizeof(double[2][2]));
    return f;
}

TEST(a_constant_that_is_not_determined_is_not_told_as_measured) {
    Finding f = coupon(SYMMETRY_ORTHOTROPIC);
    check_phrase(&f, C_E1, "24000 MPa (95%: 23000 to 25000)");
    check_phrase(&f, C_E2, "not determined (95%: 900 to 90000 MPa)");
    check_phrase(&f, C_NU12, "given as 0.3");
    f.limits[C_E2][0] = f.limits[C_E2][1] = NAN;
    check_phrase(&f, C_E2, "not determined");
    f.method = METHOD_PLAIN;
    check_phrase(&f, C_E2, "12000 MPa");
}

TEST(an_isotropic_shear_modulus_may_be_only_assumed) {
    Finding f = coupon(SYMMETRY_ISOTROPIC);
    f.limits[C_G12][1] = 9900;
    check_phrase(&f, C_G12,
                 "not determined; assumed from isotropy to be 9231 MPa");
    f.determined[C_E1] = false;
    check_phrase(&f, C_G12, "not determined (95%: 4500 to 9900 MPa)");
    f.determined[C_G12] = true;
    check_phrase(&f, C_G12, "9231 MPa (95%: 4500 to 9900)");
}

TEST(a_rival_that_comes_near_is_told_why_it_lost) {
    Finding f = laminate(0);
    f.rivals = 3;
    f.rival[0].misfit = 3;
    f.rival[1].misfit = 5.9;
    f.rival[2].misfit = 6.1;
    assert_string_equal(entrant_outcome(&f.rival[0], &f), "yes");
    assert_string_equal(entrant_outcome(&f.rival[1], &f),
                        "no: another does better");
    assert_string_equal(entrant_outcome(&f.rival[2], &f), "no");
    f.rival[0].explains = false;
    assert_string_equal(entrant_outcome(&f.rival[1], &f), "no");
}

/* Every map is white noise, which does not compress. */
static void fill_with_noise(Finding *f, Series *series, const char **files) {
    const size_t n = series->grid->elements, count = 3 * series->grid->nodes;
    double *noise = POOL_NEW(&f->pool, count + 1, double);
    gsl_rng *random = random_new(&f->pool, 1);
    f->end = series->steps;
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
    f.material.type = &damage_type;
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

/* Writes every file of a finding, and reads one back. */
static const char *written(Finding *f, const char *name) {
    char home[] = "/tmp/dimi-test-XXXXXX";
    const char *files[1];
    Notes notes = {0};
    Folder folder;
    Error err;
    size_t size;
    Series *series =
        series_new(grid_new((Lattice){2, 2, 0, 0, 1}, NULL, &err), 1, &err);
    assert_ok(series && mkdtemp(home) && folder_open(&folder, home, &err), err);
    fill_with_noise(f, series, files);
    const Account account = {f, series, files, {0}, &notes, NULL};
    assert_ok(report_write(&folder, &account, NULL, &notes, &err) &&
                  result_write(&folder, &account, &err) &&
                  vtk_write(&folder, &account, &err),
              err);
    FILE *file = fopen(path_join(&f->pool, folder.stage, name), "r");
    assert_non_null(file);
    const char *text = stream_read(&f->pool, file, &size, &err);
    fclose(file);
    notes_free(&notes);
    series_free(series);
    folder_close(&folder);
    assert_int_equal(rmdir(home), 0);
    assert_ok(text, err);
    return text;
}

TEST(the_result_says_which_constants_are_determined) {
    Finding f = coupon(SYMMETRY_ORTHOTROPIC);
    int settled[2];
    double value, lower, upper, unevenness;
    f.unevenness = 0.03;
    json_t *result = json_loads(written(&f, "result.json"), 0, NULL);
    assert_int_equal(json_unpack(result, "{s{s{sb} s{sF sF sF sb}} sF}",
                                 "constants", "e1", "determined", &settled[0],
                                 "e2", "value", &value, "lower", &lower,
                                 "upper", &upper, "determined", &settled[1],
                                 "unevenness", &unevenness),
                     0);
    assert_true(settled[0] && !settled[1] && lower == 900 && upper == 90000);
    assert_near(value, 12000, 1e-6);
    assert_near(unevenness, 0.03, 1e-12);
    json_decref(result);
    f.unevenness = NAN;
    assert_says(written(&f, "result.json"), "\"unevenness\": null");
    pool_free(&f.pool);
}

TEST(a_card_names_what_was_not_determined) {
    Finding f = coupon(SYMMETRY_ORTHOTROPIC),
            plain = coupon(SYMMETRY_ISOTROPIC);
    const char *card = written(&f, "material.inp");
    assert_says(card, "\n** E2 is not determined");
    assert_says(card, "\n** nu12 was given");
    assert_null(strstr(card, "** E1"));
    for (const char *line = card; *line; line += strcspn(line, "\n") + 1)
        assert_true(strcspn(line, "\n") <= 80);
    assert_says(
        written(&plain, "material.inp"),
        "\n** G12 is not determined by the test: isotropy is assumed.\n");
    pool_free(&f.pool);
    pool_free(&plain.pool);
}

TEST(unevenness_is_mapped_unless_it_is_slight) {
    Finding f = laminate(10);
    double stiffness[] = {0.96, 1, 1.02, 1.02};
    f.unevenness = NAN;
    assert_null(strstr(written(&f, "report.html"), "Unevenness"));
    assert_null(strstr(written(&f, "step-01.vtu"), "stiffness"));
    f.stiffness = stiffness;
    f.unevenness = 0.024;
    const char *page = written(&f, "report.html");
    assert_says(page, "<span>-4</span><span>0</span><span>4</span>");
    assert_says(page, "a deviation of 2.4%");
    assert_says(written(&f, "step-01.vtu"), "Name=\"stiffness\"");
    f.unevenness = 0.004;
    page = written(&f, "report.html");
    assert_says(page, "The specimen is even");
    assert_null(strstr(page, "about nominal"));
    pool_free(&f.pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_angle_that_was_found_is_within_a_half_turn),
        cmocka_unit_test(
            only_a_material_that_the_verdict_accepts_is_established),
        cmocka_unit_test(a_modulus_of_steel_is_no_power_of_ten),
        cmocka_unit_test(
            a_constant_that_is_not_determined_is_not_told_as_measured),
        cmocka_unit_test(an_isotropic_shear_modulus_may_be_only_assumed),
        cmocka_unit_test(a_rival_that_comes_near_is_told_why_it_lost),
        cmocka_unit_test(the_result_says_which_constants_are_determined),
        cmocka_unit_test(a_card_names_what_was_not_determined),
        cmocka_unit_test(unevenness_is_mapped_unless_it_is_slight),
        cmocka_unit_test(a_report_stays_under_ten_megabytes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
