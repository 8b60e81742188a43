/* The promises of dimi.h. The installed library is tested by test_install.sh. */
#include "tests/support/check.h"

#include <omp.h>
#include <sys/wait.h>
#include <unistd.h>

#include "dimi.h"
#include "output/result.h"

static bool works_after_a_fork(const char *field, const dimi_options *options,
                               const char *folder) {
    int status = 1;
    const pid_t child = fork();
    if (child == 0) {
        alarm(300); /* a child that hangs must not outlive the suite */
        _exit(dimi_identify(&field, 1, options, folder, NULL) == NULL);
    }
    return waitpid(child, &status, 0) == child && status == 0;
}

TEST(a_field_is_identified_through_the_public_header) {
    const VirtualTest test = virtual_remesh(virtual_test(SHAPE_PLATE), 16);
    char home[] = "/tmp/dimi-test-XXXXXX";
    const int threads = omp_get_max_threads();
    Series *series = fields_of(&test);
    Folder scratch;
    Error err;
    dimi_error error;
    assert_non_null(mkdtemp(home));
    assert_ok(folder_open(&scratch, home, &err) &&
                  csv_field(&scratch, "f.csv",
                            &(Field){.grid = series->grid, .u = series->u[5]},
                            (Label){0}, &err),
              err);
    const char *field = path_join(&scratch.pool, scratch.stage, "f.csv");
    dimi_options *options = dimi_options_new();
    assert_int_equal(dimi_options_set(options, "scales", "2e-3", NULL), 0);
    assert_int_equal(dimi_options_set(options, "scales", "2e-3,x", NULL), -1);
    assert_int_equal(dimi_options_set(options, "threads", "5", NULL), 0);
    assert_int_equal(dimi_options_set(options, "no-report", NULL, NULL), 0);
    dimi_result *result =
        dimi_identify(&field, 1, options, scratch.stage, &error);
    assert_ok(result, error);
    assert_string_equal(dimi_verdict(result), "identified");
    assert_near(dimi_poisson_ratio(result), test.criterion.nu, 1e-3);
    assert_near(dimi_damage(result, 3e-3), law_damage(&test.law, 3e-3), 1e-3);
    assert_int_equal(dimi_skipped(result), 0);
    assert_int_equal(omp_get_max_threads(), threads);
    assert_true(works_after_a_fork(field, options, scratch.stage));
    dimi_result_free(result);
    dimi_options_free(options);
    series_free(series);
    folder_close(&scratch);
    assert_int_equal(rmdir(home), 0);
}

static void write_fields(Folder *folder, const Series *series, Error *err) {
    for (size_t t = 0; t < series->steps; t++)
        assert_ok(csv_field(folder, numbered("field", t + 1, 9, "csv").text,
                            &(Field){.grid = series->grid, .u = series->u[t]},
                            (Label){0}, err),
                  *err);
}

static void check_the_material(const dimi_result *result, double nu) {
    double lower, upper, row[4];
    assert_string_equal(dimi_model(result), "damage");
    assert_string_equal(dimi_symmetry(result), "isotropic");
    assert_true(dimi_established(result));
    assert_null(dimi_stress_unit(result));
    assert_near(dimi_modulus(result, "e1", NULL, NULL), 1, 1e-12);
    const double found = dimi_modulus(result, "nu12", &lower, &upper);
    assert_near(found, nu, 5e-3);
    assert_between(found, lower, upper);
    assert_true(isnan(dimi_modulus(result, "e3", &lower, NULL)) &&
                isnan(lower));
    assert_int_equal(dimi_curve(result, "law", 200, row), 0);
    assert_near(row[1], dimi_damage(result, row[0]), 1e-12);
    assert_between(row[1], row[2], row[3]);
    assert_int_equal(dimi_curve(result, "stress-strain", 50, row), 0);
    assert_near(row[1], row[0] * (1 - dimi_damage(result, row[0])), 1e-9);
    assert_int_equal(dimi_curve(result, "law", 201, row), -1);
    assert_int_equal(dimi_curve(result, "hardening", 0, row), -1);
    assert_int_equal(dimi_curve(result, "gauge", 0, row), -1);
    assert_int_equal(dimi_curve(result, NULL, 0, row), -1);
}

static void check_the_rivals(const dimi_result *result) {
    const char *symmetry;
    double misfit;
    int explains;
    size_t count = 0;
    assert_string_equal(dimi_rival(result, 0, &symmetry, &misfit, &explains),
                        "elastic");
    assert_string_equal(symmetry, "isotropic");
    assert_above(misfit, 2);
    assert_false(explains);
    while (dimi_rival(result, count, NULL, NULL, NULL))
        count++;
    assert_int_equal(count, 6);
}

TEST(the_material_and_its_rivals_are_told) {
    const VirtualTest test = virtual_remesh(virtual_test(SHAPE_PLATE), 20);
    char home[] = "/tmp/dimi-test-XXXXXX";
    Series *series = fields_of(&test);
    Folder scratch;
    Error err;
    dimi_error error;
    assert_non_null(mkdtemp(home));
    assert_ok(folder_open(&scratch, home, &err), err);
    write_fields(&scratch, series, &err);
    dimi_options *options = dimi_options_new();
    assert_int_equal(dimi_options_set(options, "basis", "spline", NULL), 0);
    dimi_result *result =
        dimi_identify(&scratch.stage, 1, options, scratch.stage, &error);
    dimi_options_free(options);
    assert_ok(result, error);
    check_the_material(result, test.criterion.nu);
    check_the_rivals(result);
    assert_says(dimi_note(result, 0), "small strain");
    assert_says(dimi_note(result, 1), "up to a factor");
    assert_null(dimi_note(result, 99));
    dimi_result_free(result);
    series_free(series);
    folder_close(&scratch);
    assert_int_equal(rmdir(home), 0);
}

/* A plain bar of 9 GPa, 8 by 20 mm and 2 mm thick, in three steps. */
static void write_bar(Folder *folder, Error *err) {
    Series *series =
        series_new(grid_new((Lattice){8, 20, 0, 0, 1}, NULL, err), 3, err);
    assert_ok(series, *err);
    for (size_t t = 0; t < 3; t++)
        for (size_t node = 0; node < series->grid->nodes; node++) {
            double *u = series->u[t] + 2 * node;
            grid_position(series->grid, node, u);
            u[0] *= -0.0003 * (double)(t + 1);
            u[1] *= 0.001 * (double)(t + 1);
        }
    write_fields(folder, series, err);
    series_free(series);
    FILE *log = folder_begin(folder, "forces.csv", err);
    assert_ok(log && fputs("force [N]\n0\n144\n288\n432\n", log) >= 0 &&
                  folder_end(folder, log, err),
              *err);
}

static void check_against_the_file(const dimi_result *result,
                                   const char *path) {
    json_t *file = json_load_file(path, 0, NULL), *constant;
    const json_t *unevenness = json_object_get(file, "unevenness");
    const char *name;
    assert_non_null(unevenness);
    json_object_foreach(json_object_get(file, "constants"), name, constant)
        assert_int_equal(dimi_determined(result, name),
                         json_is_true(json_object_get(constant, "determined")));
    assert_false(dimi_determined(result, "e3") ||
                 dimi_determined(result, NULL));
    if (json_is_null(unevenness))
        assert_true(isnan(dimi_unevenness(result)));
    else
        assert_near(dimi_unevenness(result), json_number_value(unevenness),
                    1e-9);
    json_decref(file);
}

TEST(the_gauge_and_what_is_determined_are_told) {
    char home[] = "/tmp/dimi-test-XXXXXX";
    double row[4];
    Folder scratch;
    Error err;
    dimi_error error;
    assert_ok(mkdtemp(home) && folder_open(&scratch, home, &err), err);
    write_bar(&scratch, &err);
    dimi_options *options = dimi_options_new();
    dimi_options_set(options, "forces",
                     path_join(&scratch.pool, scratch.stage, "forces.csv"),
                     NULL);
    dimi_options_set(options, "thickness", "2", NULL);
    dimi_options_set(options, "pixel-size", "1", NULL);
    dimi_result *result =
        dimi_identify(&scratch.stage, 1, options, scratch.stage, &error);
    dimi_options_free(options);
    assert_ok(result, error);
    assert_int_equal(dimi_curve(result, "gauge", 2, row), 0);
    assert_near(row[0], 0.003, 1e-9);
    assert_near(row[1], 27, 1e-9);
    assert_true(isnan(row[2]) && isnan(row[3]));
    assert_int_equal(dimi_curve(result, "gauge", 3, row), -1);
    check_against_the_file(
        result, path_join(&scratch.pool, scratch.stage, "result.json"));
    dimi_result_free(result);
    folder_close(&scratch);
    assert_int_equal(rmdir(home), 0);
}

TEST(misuse_gets_an_error_and_no_crash) {
    dimi_options *options = dimi_options_new();
    dimi_error error;
    assert_int_equal(dimi_options_set(options, "colour", "red", &error), -1);
    assert_says(error.message, "no option \"colour\"");
    assert_int_equal(dimi_options_set(options, "nu", NULL, &error), -1);
    assert_says(error.message, "needs a value");
    assert_null(dimi_identify(NULL, 0, NULL, NULL, &error));
    assert_says(error.message, "NULL");
    assert_string_equal(dimi_version(), DIMI_VERSION_TEXT);
    dimi_options_free(options);
}

TEST(a_material_is_loaded_strained_and_held_against_its_own_test) {
    const VirtualTest test = virtual_remesh(virtual_test(SHAPE_PLATE), 20);
    char home[] = "/tmp/dimi-test-XXXXXX";
    Series *series = fields_of(&test);
    Folder scratch;
    Error err;
    Folder outputs[2];
    double history[16] = {0}, stress[3], tangent[9], damage;
    dimi_error error;
    assert_non_null(mkdtemp(home));
    assert_ok(folder_open(&scratch, home, &err), err);
    write_fields(&scratch, series, &err);
    for (size_t k = 0; k < COUNT(outputs); k++)
        assert_ok(folder_open(&outputs[k], home, &err), err);
    const char *found = outputs[0].stage, *held = outputs[1].stage;
    const char *material = path_join(&scratch.pool, found, "material.json");
    dimi_options *options = dimi_options_new();
    assert_int_equal(dimi_options_set(options, "no-report", NULL, NULL), 0);
    dimi_result *first =
        dimi_identify(&scratch.stage, 1, options, found, &error);
    assert_ok(first, error);
    dimi_result *second =
        dimi_predict(material, &scratch.stage, 1, options, held, &error);
    assert_ok(second, error);
    assert_true(dimi_explains(second) && !dimi_explains(first) &&
                !dimi_unloaded(first));
    assert_null(dimi_verdict(second));
    dimi_material *m = dimi_material_load(material, &error);
    assert_ok(m, error);
    assert_true(dimi_material_state_size(m) <= COUNT(history));
    dimi_material_respond(
        m, (double[]){0.001, -0.001 * dimi_poisson_ratio(first), 0}, history,
        stress, tangent);
    dimi_material_read(m, history, &damage, NULL);
    assert_near(damage, dimi_damage(first, 0.001), 1e-8);
    assert_near(stress[0], (1 - damage) * 0.001, 1e-11);
    assert_null(dimi_material_load(found, &error));
    assert_says(error.message, found);
    dimi_material_free(m);
    dimi_result_free(first);
    dimi_result_free(second);
    dimi_options_free(options);
    series_free(series);
    folder_close(&outputs[0]);
    folder_close(&outputs[1]);
    folder_close(&scratch);
    assert_int_equal(rmdir(home), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_field_is_identified_through_the_public_header),
        cmocka_unit_test(the_material_and_its_rivals_are_told),
        cmocka_unit_test(the_gauge_and_what_is_determined_are_told),
        cmocka_unit_test(
            a_material_is_loaded_strained_and_held_against_its_own_test),
        cmocka_unit_test(misuse_gets_an_error_and_no_crash)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
