/* The order of a folder, from names as laboratories give them. */
#include "tests/support/check.h"

#include "files/names.h"

#define NAMES(...)                                                             \
    (const char *[]) {                                                         \
        __VA_ARGS__, NULL                                                      \
    }

static size_t count_of(const char *const *names) {
    size_t count = 0;
    while (names[count])
        count++;
    return count;
}

/* From every rotation the names come to this order, with so many warnings. */
static void expect_order(size_t warnings, const char *const *names) {
    const size_t count = count_of(names);
    const char *sorted[16];
    for (size_t turn = 0; turn < count; turn++) {
        Notes notes = {0};
        for (size_t k = 0; k < count; k++)
            sorted[k] = names[(count - k + turn) % count];
        names_sort(sorted, count, &notes);
        names_review(names, count, &notes);
        for (size_t k = 0; k < count; k++)
            assert_string_equal(sorted[k], names[k]);
        assert_int_equal(notes.count, warnings);
        notes_free(&notes);
    }
}

TEST(numbers_sort_by_value) {
    expect_order(0, NAMES("t_0s.png", "t_0.25s.png", "t_0.5s.png", "t_1s.png",
                          "t_10s.png"));
    expect_order(0, NAMES("0.5kN.csv", "1.0kN.csv", "1.25kN.csv", "1.5kN.csv"));
    expect_order(
        0, NAMES("F0.tif", "F0,05.tif", "F0,125.tif", "F0,5.tif", "F1.00.tif"));
    expect_order(0, NAMES("d_0p25.tif", "d_0p5.tif", "d_1.tif"));
    expect_order(0, NAMES("F_0.tif", "F_-2.5.tif", "F_-10.tif"));
    expect_order(0, NAMES("img.tif", "img (2).tif", "IMG (10).tif"));
    expect_order(0,
                 NAMES("20240131235959123456.tif", "20240131235959123457.tif"));
}

TEST(dates_and_counters_are_not_decimals) {
    expect_order(0, NAMES("2024.1.9.tif", "2024.1.11.tif", "2024.12.1.tif"));
    expect_order(
        1, NAMES("test1.1.tif", "test1.2.tif", "test1.10.tif", "test1.11.tif"));
}

TEST(even_steps_are_a_counter) {
    expect_order(1, NAMES("T1.1.csv", "T1.6.csv", "T1.11.csv", "T1.16.csv"));
    expect_order(0, NAMES("T1.1.csv", "T1.25.csv", "T1.5.csv", "T1.75.csv"));
}

TEST(units_are_converted) {
    expect_order(0, NAMES("a_0.csv", "a_500N.csv", "a_1kN.csv", "a_1.25KN.csv",
                          "a_1500_N.csv", "a_1p6 kN.csv", "a_1MN.csv"));
    expect_order(0, NAMES("ref7.tif", "250ms.tif", "1s.tif", "45s.tif",
                          "1m.tif", "1min30s.tif", "100sec.tif", "1h.tif"));
    expect_order(0, NAMES("d50um.png", "d0.1mm.png", "d200\u00b5m.png",
                          "d900mm.png", "d1m.png"));
    expect_order(0, NAMES("1_max.tif", "1_min.tif", "2_max.tif", "2_min.tif"));
}

TEST(a_second_reading_is_offered_only_if_it_differs) {
    const char *other[3];
    Mark mark;
    assert_true(names_read_otherwise(NAMES("ref.tif", "T1.25.tif", "T1.5.tif"),
                                     3, other, &mark));
    assert_int_equal(mark, MARK_DECIMAL);
    assert_string_equal(other[1], "T1.5.tif");
    assert_false(
        names_read_otherwise(NAMES("0.25s.tif", "0.5s.tif"), 2, other, &mark));
    assert_false(
        names_read_otherwise(NAMES("1.10.tif", "1.11.tif"), 2, other, &mark));
}

TEST(the_reference_goes_first) {
    expect_order(0, NAMES("ref.tif", "def_1.tif", "def_2.tif", "def_10.tif"));
    expect_order(0, NAMES("Sample14 Reference.tif", "Sample 14 L5 Amp0.1.tif"));
    expect_order(0,
                 NAMES("Wave_Reference_Noisy.tif", "Wave_Deformed_Noisy.tif"));
    expect_order(0, NAMES("plateRef0.bmp", "plateDef1.bmp"));
    expect_order(0, NAMES("ref_undeformed.png", "ref_loaded.png"));
    expect_order(0, NAMES("ref/a.png", "ref/preform.png", "ref/refit.png"));
}

TEST(a_shell_s_order_earns_a_warning) {
    const char *const *lists[] = {NAMES("t_0.5s.png", "t_0s.png"),
                                  NAMES("def.tif", "ref.tif")};
    for (size_t k = 0; k < COUNT(lists); k++) {
        Notes notes = {0};
        names_review(lists[k], 2, &notes);
        assert_int_equal(notes.count, 1);
        assert_says(notes.text[0], "out of order");
        notes_free(&notes);
    }
}

static bool one_camera(const char *const *names) {
    return names_of_one_camera(names, count_of(names), &(Error){{0}});
}

TEST(two_cameras_are_noticed) {
    assert_false(one_camera(
        NAMES("a-0000_0.tif", "a-0000_1.tif", "a-0001_0.tif", "a-0001_1.tif")));
    assert_false(one_camera(
        NAMES("Left1.bmp", "Left2.bmp", "Right1.bmp", "Right2.bmp")));
    assert_false(one_camera(
        NAMES("cam1_0.png", "cam1_5.png", "cam2_0.png", "cam2_5.png")));
    assert_true(one_camera(
        NAMES("a-0000_0.tif", "a-0001_0.tif", "a-0002_0.tif", "a-0003_0.tif")));
    assert_true(one_camera(NAMES("img_0.tif", "img_1.tif")));
    assert_true(
        one_camera(NAMES("t_1.0.tif", "t_1.5.tif", "t_2.0.tif", "t_2.5.tif")));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_sort_by_value),
        cmocka_unit_test(dates_and_counters_are_not_decimals),
        cmocka_unit_test(even_steps_are_a_counter),
        cmocka_unit_test(units_are_converted),
        cmocka_unit_test(a_second_reading_is_offered_only_if_it_differs),
        cmocka_unit_test(the_reference_goes_first),
        cmocka_unit_test(a_shell_s_order_earns_a_warning),
        cmocka_unit_test(two_cameras_are_noticed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
