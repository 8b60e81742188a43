/* Other people's measurements; skipped where DIMI_DATA is absent. */
#include "tests/support/check.h"

#include "core/q4.h"
#include "fields/import.h"
#include "pictures/picture.h"
#include "validation/support/public.h"

static char folder[4096], path[4096];

static void expect_shifts(const char *name, const char *reference,
                          const char *pattern, size_t count) {
    Fields fields;
    Error err;
    double bias, scatter, ratio;
    data_path(folder, sizeof folder, name);
    assert_ok(public_measure(folder, reference, pattern,
                             (CorrelateOptions){.element = 16}, &fields, &err),
              err);
    assert_int_equal(fields.count, count);
    assert_int_equal(fields.field[count - 1]->grid->elements, 31 * 31);
    public_shift_errors(&fields, &bias, &scatter, &ratio);
    assert_below(bias, 0.002);
    assert_below(scatter, 0.017);
    assert_near(ratio, 1, 0.25);
    public_free(&fields);
}

TEST(rigid_shifts) {
    expect_shifts("shifts", "Sample3 Reference.tif", "Sample3-*.tif", 11);
}

TEST(changing_contrast) {
    expect_shifts("contrast", "Sample5 Reference.tif", "Sample5-*.tif", 2);
}

TEST(a_chirp_with_and_without_regularisation) {
    data_path(folder, sizeof folder, "sinusoid");
    for (size_t k = 0; k < 2; k++) {
        Fields fields;
        Error err;
        assert_ok(
            public_measure(folder, "Sample14 Reference.tif", "*L5*.tif",
                           (CorrelateOptions){.element = 16, .find_cutoff = k},
                           &fields, &err),
            err);
        assert_below(public_sinusoid_error(folder, fields.field[0]),
                     k ? 0.03 : 0.052);
        public_free(&fields);
    }
}

TEST(the_open_hole_agrees_with_dice_and_supports_no_law) {
    Error err;
    data_path(folder, sizeof folder, "open-hole");
    data_path(path, sizeof path, "open-hole/mask.png");
    Image *mask = picture_read(path, 0, &err);
    data_path(path, sizeof path, "exports/dice/DICe_solution_11.txt");
    for (size_t masked = 0; masked < 2; masked++) {
        Fields fields;
        double rms[2];
        assert_ok(
            public_measure(
                folder, "oht_cfrp_00.tiff", "oht_cfrp_*.tiff",
                (CorrelateOptions){.element = 16, .mask = masked ? mask : NULL},
                &fields, &err),
            err);
        assert_above(
            (double)public_against_dice(path, fields.field[10], rms, &err),
            220);
        assert_below(fmax(rms[0], rms[1]), 0.035);
        Series *series = series_join(fields.field, fields.count, &err);
        for (Method method = METHOD_ROBUST; method <= METHOD_PLAIN; method++) {
            Request request = request_default();
            request.in_pixels = true;
            Finding *f = find(series, method, request);
            assert_int_equal(f->verdict.kind, VERDICT_UNDETERMINED);
            if (method == METHOD_ROBUST) {
                assert_string_equal(type_name(f->material.type), "elastic");
                assert_int_equal(f->material.symmetry, SYMMETRY_ORTHOTROPIC);
                assert_near(f->material.moduli.angle * 180 / M_PI, 90, 5);
            }
            finding_free(f);
        }
        series_free(series);
        public_free(&fields);
    }
    image_free(mask);
}

static Import import_export(const char *name) {
    Import import;
    Error err;
    data_path(path, sizeof path, name);
    assert_ok(import_files((const char *[]){path}, 1, &(TableOptions){0},
                           &import, NULL, &err),
              err);
    return import;
}

/* A value near one point of each file; resampling may move it by `slack`. */
TEST(every_export_is_read_with_no_option) {
    static const struct {
        const char *name;
        Unit unit;
        double side, x[2], ux, slack;
    } files[] = {
        {"exports/dice/DICe_solution_11.txt",
         UNIT_NONE,
         35,
         {61, 936},
         -0.19848,
         1e-12},
        {"exports/opencorr.csv", UNIT_NONE, 16, {38, 38}, -0.416, 0.02},
        {"exports/matchid-2d.csv", UNIT_MM, 0.5, {8.925, 14.15}, 6.93e-3, 3e-4},
        {"exports/davis.csv", UNIT_MM, 0.13433, {0.5, 0}, -0.775, 0.006},
        {"exports/davis-8.txt", UNIT_PX, 24, {30, 20}, 53.8, 0.4}};
    for (size_t k = 0; k < COUNT(files); k++) {
        Import import = import_export(files[k].name);
        const Grid *grid = import.series->grid;
        double local[2], u[2];
        const size_t e = grid_locate(grid, files[k].x, local);
        assert_int_equal(import.unit, files[k].unit);
        assert_near(grid->lattice.h, files[k].side, 1e-5);
        assert_true(e != GRID_NONE);
        q4_displacement(grid, import.series->u[0], e, local[0], local[1], u);
        assert_near(u[0], files[k].ux, files[k].slack);
        if (k == 1) /* the hole, which only its low correlation marks */
            assert_true(grid_locate(grid, (double[]){140, 465}, local) ==
                        GRID_NONE);
        import_close(&import);
    }
}

TEST(a_scattered_elastic_plate_gives_its_ratio_and_no_law) {
    Import import = import_export("exports/elastic-plate-scattered.csv");
    Finding *f = find(import.series, METHOD_ROBUST, request_default());
    assert_near(f->criterion.nu, 0.3, 0.02);
    assert_int_equal(f->verdict.kind, VERDICT_NO_DAMAGE);
    finding_free(f);
    import_close(&import);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rigid_shifts),
        cmocka_unit_test(changing_contrast),
        cmocka_unit_test(a_chirp_with_and_without_regularisation),
        cmocka_unit_test(the_open_hole_agrees_with_dice_and_supports_no_law),
        cmocka_unit_test(every_export_is_read_with_no_option),
        cmocka_unit_test(a_scattered_elastic_plate_gives_its_ratio_and_no_law)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
