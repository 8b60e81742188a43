/* A workflow's forces, from its options and files to a load for each step. */
#include "tests/support/check.h"

#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "workflow/loads.h"

static char home[] = "/tmp/dimi-loading-XXXXXX";
static Pool pool;
static Loads loads;
static double millimetres;
static Error err;
static size_t measured;

static FILE *create(const char *format, int k) {
    char path[64];
    snprintf(path, sizeof path, format, k);
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    return file;
}

static void write_text(const char *path, const char *text) {
    FILE *file = create(path, 0);
    fputs(text, file);
    fclose(file);
}

static void write_fields(const char *format, const char *preamble) {
    for (int t = 1; t <= 2; t++) {
        FILE *file = create(format, t);
        fprintf(file, preamble, 3 * t);
        fputs("x,y,ux,uy\n", file);
        for (int k = 0; k < 64; k++)
            fprintf(file, "%d,%d,%g,%g\n", k % 8, k / 8, 1e-3 * t * (k % 8),
                    -3e-4 * t * floor(k / 8.0));
        fclose(file);
    }
}

/* Random blocks of three pixels, moved by k; picture 2 is blank. */
static void write_picture(int k) {
    FILE *file = create("p/shot%d.pgm", k);
    fputs("P5 96 96 255\n", file);
    for (int n = 0; n < 96 * 96; n++) {
        const int i = (n % 96 + 9 - k) / 3, j = n / 96 / 3;
        const double random = fabs(fmod(4e4 * sin(13 * i + 78.2 * j), 1));
        fputc(k == 2 ? 128 : 30 + (int)(200 * random), file);
    }
    fclose(file);
}

static int make_files(void **state __attribute__((unused))) {
    if (!mkdtemp(home) || chdir(home) || mkdir("p", 0700) ||
        mkdir("cm", 0700) || mkdir("bare", 0700))
        return -1;
    for (int k = 0; k < 4; k++)
        write_picture(k);
    write_fields("cm/step%d.csv", "# unit: cm\n# force: %d kN\n");
    write_fields("bare/step%d.csv", "# %d\n");
    write_text("two.csv", "force [N]\n10\n20\n");
    write_text("xy.csv", "Fx [N],Fy [N]\n10,1\n20,2\n");
    write_text("flat.csv", "force [N]\n5\n5\n5\n");
    write_text("four.csv", "force [N]\n1\n11\n21\n31\n");
    return 0;
}

static int remove_one(const char *path, const struct stat *status, int kind,
                      struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static int remove_files(void **state __attribute__((unused))) {
    pool_free(&pool);
    return nftw(home, remove_one, 8, FTW_DEPTH | FTW_PHYS);
}

/* The options are "name=value", or "name", with blanks between. */
static bool load(const char *folder, const char *options) {
    const InputKind kind = *folder == 'p' ? INPUT_PICTURES : INPUT_TABLES;
    Settings settings = settings_default();
    Workflow w = {.settings = &settings};
    for (char *name = strtok(pool_text(&pool, options), " "); name;
         name = strtok(NULL, " ")) {
        char *value = strchr(name, '=');
        if (value)
            *value++ = '\0';
        assert_ok(
            option_apply(option_named(name, FOR_ALL), &settings, value, &err),
            err);
    }
    const bool ok = workflow_open(&w, &folder, 1, kind, "out", &err) &&
                    workflow_check_forces(&w, kind, &err) &&
                    (kind == INPUT_TABLES || workflow_correlate(&w, &err)) &&
                    workflow_import(&w, &err) &&
                    workflow_forces(&w, &pool, &loads, &millimetres, &err);
    measured = w.fields.count;
    workflow_close(&w);
    pool_free(&settings.pool);
    return ok;
}

static void expect(double first, double second, double scale) {
    assert_int_equal(loads.components, 1);
    assert_near(loads.force[0][0], first, 0);
    assert_near(loads.force[1][0], second, 0);
    assert_near(millimetres, scale, 0);
}

TEST(without_a_thickness_there_are_no_forces) {
    assert_ok(load("cm", ""), err);
    assert_int_equal(loads.components, 0);
}

TEST(fields_get_their_forces_and_their_scale) {
    assert_ok(load("cm", "thickness=2"), err);
    expect(3000, 6000, 10);
    assert_ok(load("cm", "thickness=2 forces=two.csv pixel-size=7"), err);
    expect(10, 20, 10);
    write_text("bare/loads.csv", "force [N]\n7\n8\n");
    assert_ok(load("bare", "thickness=2 forces=bare/loads.csv pixel-size=0.5"),
              err);
    expect(7, 8, 0.5);
    assert_int_equal(remove("bare/loads.csv"), 0);
}

TEST(the_force_of_a_skipped_picture_is_skipped) {
    assert_ok(load("p", "thickness=2 forces=four.csv pixel-size=0.1"), err);
    expect(10, 30, 0.1);
}

TEST(each_complaint_names_its_option_before_any_picture_is_measured) {
    static const char *const cases[][3] = {
        {"p", "forces=four.csv", "--thickness"},
        {"p", "forces=four.csv thickness=2", "--pixel-size"},
        {"p", "thickness=2 pixel-size=1", "--forces"},
        {"p", "forces=two.csv thickness=2 pixel-size=1", "2 rows"},
        {"p", "forces=none.csv thickness=2 pixel-size=1", "none.csv"},
        {"bare", "forces=two.csv thickness=2", "--pixel-size, 1 for mm"},
        {"bare", "thickness=2 pixel-size=1", "--forces"},
        {"cm", "shear", "--thickness"},
        {"cm", "width=3", "--thickness"},
        {"cm", "thickness=2 times=0,1", "--forces"},
        {"cm", "thickness=2 method=plain", "--method"},
        {"cm", "thickness=2 forces=xy.csv shear", "--shear"},
        {"cm", "thickness=2 forces=xy.csv force-axis=y", "--force-axis"},
        {"cm", "thickness=2 forces=flat.csv", "never differs"}};
    for (size_t k = 0; k < COUNT(cases); k++) {
        assert_false(load(cases[k][0], cases[k][1]));
        assert_says(err.message, cases[k][2]);
        assert_int_equal(measured, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_a_thickness_there_are_no_forces),
        cmocka_unit_test(fields_get_their_forces_and_their_scale),
        cmocka_unit_test(the_force_of_a_skipped_picture_is_skipped),
        cmocka_unit_test(
            each_complaint_names_its_option_before_any_picture_is_measured)};
    return cmocka_run_group_tests(tests, make_files, remove_files);
}
