/* Logs as machines really write them: no force goes to the wrong step. */
#include "tests/support/check.h"

#include <iconv.h>
#include <stdio.h>

#include "files/text.h"
#include "tests/support/logs.h"

static const Shot each[] = {
    {"step-1.csv", 1}, {"step-2.csv", 2}, {"step-3.csv", 3}};
static const Shot tenth[] = {
    {"t3-0010_0.csv", 1}, {"t3-0020_0.csv", 2}, {"t3-0030_0.csv", 3}};
static const Schedule steps = {NULL, 3, 3, each}, tenths = {NULL, 3, 3, tenth};
static const ForceOptions plain = {0}, seconds = {.interval = 1};

/* The steps carry once, twice, three times ... the first force. */
static void expect(const char *text, ForceOptions options, Schedule schedule,
                   double first) {
    if (!match(text, options, schedule))
        error_locate(&err, text), assert_ok(false, err);
    for (size_t t = 0; t < schedule.steps; t++)
        if (!(fabs(loads.force[t][0] / (first * (double)(t + 1)) - 1) < 1e-9)) {
            error_set(&err, "step %zu has %g: %s", t, loads.force[t][0], text);
            assert_ok(false, err);
        }
}

static void refuse(const char *text, ForceOptions options, Schedule schedule,
                   const char *cause) {
    if (match(text, options, schedule))
        check_failed(text, __FILE__, __LINE__);
    assert_says(err.message, cause);
}

/* Four pictures a second, and 10 N a picture. */
static const char *ramp(const char *heading, int first, int last, int offset) {
    static char text[20000];
    char *end = text + sprintf(text, "time [s],%s,force [N]\n", heading);
    for (int k = first; k <= last; k++)
        end += sprintf(end, "%g,%d,%d\n", k / 4.0, k + offset, 10 * k);
    return text;
}

TEST(a_thinned_series_is_matched_by_its_numbers) {
    static const char *const headings[] = {
        "picture number", "Frame",    "Image",       "Bild",
        "Bildnummer",     "Bild-Nr.", "picture no.", "FrameIndex",
        "frame_id",       "Image #",  "Frame [-]"};
    const Schedule pictures = {"t3-0000_0.tif", 3, 3, tenth};
    for (size_t k = 0; k < COUNT(headings); k++) {
        const char *text = ramp(headings[k], 0, 99, 0);
        expect(text, plain, pictures, 100);
        expect(text, plain, tenths, 100);
        assert_remark("10 to 30");
        assert_int_equal(notes.count, 0);
        expect(text, (ForceOptions){.interval = 0.25}, tenths, 100);
        assert_warning("--times was not used");
        expect(text, (ForceOptions){.interval = 2.5}, tenths, 100);
    }
    expect(ramp("Frame", 1, 99, 0), plain, tenths, 100);
    refuse(ramp("Frame", 0, 25, 0), plain, tenths, "no row has 30");
    refuse(ramp("Frame position", 0, 99, 0), plain, tenths, "100 rows");
}

TEST(a_number_may_be_held_or_stand_only_at_its_trigger) {
    expect("F [N],Frame\n0,0\n3,0\n5,10\n7,10\n10,20\n12,20\n15,30\n", plain,
           tenths, 5);
    assert_remark("first appears");
    expect("F [N],Frame\n-1,\n0,0\n3,\n5,10\n7,\n10,20\n12,\n15,30\n", plain,
           tenths, 5);
    refuse("F [N],Frame\n0,0\n5,10\n6,20\n7,30\n0,0\n4,10\n", plain, tenths,
           "two forces");
}

TEST(a_bare_counter_is_believed_only_if_it_ends_with_the_pictures) {
    const ForceOptions camera = {.interval = 0.25};
    expect(ramp("Count", 0, 34, 0), plain, tenths, 100);
    assert_warning("taken to count the pictures");
    expect(ramp("Index", 0, 30, 0), camera, tenths, 100);
    refuse(ramp("Index", 0, 400, 0), plain, tenths, "ambiguous");
    refuse(ramp("Index", 0, 400, 0), plain, steps, "ambiguous");
    expect(ramp("Index", 0, 400, 0), (ForceOptions){.interval = 20}, tenths,
           800);
    expect(ramp("Index", 0, 34, 0), (ForceOptions){.interval = 2}, tenths, 80);
    expect("Count,File,F [N]\n0,a.tif,0\n10,b.tif,1\n20,c.tif,2\n30,d.tif,3\n"
           "90,e.tif,9\n",
           plain, tenths, 1);
}

TEST(numbers_that_are_not_the_camera_s_are_not_trusted) {
    const Shot fields[] = {{"field-01.csv", 1}, {"field-02.csv", 2}};
    const Shot loaded[] = {{"10N.csv", 1}, {"20N.csv", 2}};
    const char *text = ramp("Frame", 0, 30, 0);
    refuse(text, plain, steps, "ambiguous");
    refuse(text, plain, (Schedule){NULL, 2, 2, fields}, "31 rows");
    refuse(text, plain, (Schedule){NULL, 2, 2, loaded}, "31 rows");
    expect(text, (ForceOptions){.interval = 2.5}, steps, 100);
    assert_warning("--times was used");
    expect(ramp("Frame", 0, 3, 1), plain, steps, 10);
    expect(ramp("Frame", 0, 4, 1), (ForceOptions){.interval = 0.25}, steps, 10);
    expect(ramp("Frame", 0, 40, 1), (ForceOptions){.interval = 2.5}, tenths,
           100);
    assert_ok(match(ramp("Frame", 0, 40, 1), plain, tenths), err);
    assert_warning("one picture early");
}

TEST(the_reference_of_a_late_series_is_at_the_given_time) {
    const Shot late[] = {{"s-11.csv", 1}, {"s-12.csv", 2}};
    expect(ramp("Frame", 0, 40, 0),
           (ForceOptions){.start = 2.5, .interval = 0.25},
           (Schedule){NULL, 2, 2, late}, 10);
}

TEST(times_are_told_and_skips_are_warned_of) {
    const Shot gap[] = {{"a1.csv", 1}, {"a2.csv", 2}, {"a4.csv", 3}};
    const char *text = ramp("travel", 0, 99, 0);
    expect(text, seconds, steps, 40);
    assert_remark("the reference at 0 s, and the steps at 1, 2, 3 s");
    assert_int_equal(notes.count, 0);
    expect(text, (ForceOptions){.interval = 0.25}, tenths, 10);
    assert_warning("--times 0,2.5");
    expect(text, seconds, (Schedule){NULL, 3, 3, gap}, 40);
    assert_warning("first at a4.csv");
}

TEST(a_force_is_read_on_its_own_clock) {
    static const char *const files[][2] = {
        {"A,,,B,\nTime,Force,,Time,Force\ns,N,,s,N\n0,0,,0,0\n8,7,,4,40\n",
         "5"},
        {"Time,Force,Time,Force\ns,N,s,N\n0,0,0,0\n8,7,4,40\n", "4"},
        {"Force,Time,Force,Time\nN,s,N,s\n0,0,0,0\n7,8,40,4\n", "3"},
        {"Force,Time,Force,Time\nN,s,N,s\n0,0,0,0\n40,4,7,8\n", "1"},
        {"Time,Force,Force,Time\ns,N,N,s\n0,0,0,0\n8,7,40,4\n", "3"},
        {"t A,t B,F A,F B\ns,s,N,N\n0,0,0,0\n8,4,7,40\n", "F B"},
        {"t [s],F [N],t,F [N]\n0,0,0,0\n8,7,4,40\n", "4"},
        {"t [s],F [N],t [ms],F [N]\n0,0,0,0\n8,7,4000,40\n", "4"},
        {"t,P,t,P\n0,0,0,0\n8,7,4,40\n", "4"},
        {"P,t,P,t\n0,0,0,0\n7,8,40,4\n", "3"},
        {"t,F,Total time,t,F,Total time\n0,0,0,0,0,0\n8,7,9,4,40,9\n", "5"},
        {"t,F1,F2,Total time\n0,0,0,0\n4,7,40,9\n", "3"},
        {"t,F,t,F\n0,0,0,0\n8,7,1,10\n,,4,40\n", "4"},
        {"t,F,t,F\n0,0,0,0\n8,7,1,10\nmax,7,4,40\n", "4"},
        {"t,F,t,F\n0,0,0,0\n8,7,4,40\n9,8,,", "4"}};
    for (size_t k = 0; k < COUNT(files); k++) {
        expect(
            files[k][0],
            (ForceOptions){.column = files[k][1], .unit = "N", .interval = 1},
            steps, 10);
        assert_int_equal(notes.count, 0);
    }
    expect("F [N],F [N]\n1,10\n2,20\n3,30\n4,\n5,\n",
           (ForceOptions){.column = "2"}, steps, 10);
}

TEST(odd_headers_and_footers_give_the_same_forces) {
    static const char *const files[] = {
        "1,Time,Force\n,(s),(N)\n\"\",\"0\",\"0\"\n\"\",\"4\",\"40\"\n",
        ",Load at Break\n,(N)\n1,4\n2,4\n3,4\n\n1,t,F\n,(s),(N)\n,0,0\n,4,40\n",
        "Zeit\tKraft\t4711\ns\tkN\tmm\n0\t0\t0,1\n4\t0,04\t0,1\n",
        "Zeit\t4711\ns\tN\n0\t0\n4\t40\n",
        "4711\tt\tF\nmm\ts\tN\n1\t0\t0\n4711\tt\tF\nmm\ts\tN\n1\t4\t40\n",
        "Time,Force,Strain\ns,N,1\n0,0,0\n4,40,0\n",
        "Zeit;Kraft Sollwert;Kraft\ns;N;N\n0;0;0\n4;44;40\n",
        "Zeit;Sollkraft;Istkraft\ns;N;N\n0;0;0\n4;44;40\n",
        "Zeit;Istwert;Sollwert\ns;N;N\n0;0;0\n4;40;44\n",
        "Time,Force Set Point,Force\ns,N,N\n0,0,0\n4,44,40\n",
        ",t,F\n,(s),(N)\n,0,0\n,4,40\n\nResults\n,F at strength\n,(N)\n1,4\n",
        "t [s],Ch1 [N]\n0,0\n4,40\n\nForce at break [N],t [s]\n40,4\n",
        "t [s],Force [N]\n0,0\n4,40\n\nspecimen,Force [N]\n1,40\n",
        "t [s],F [N]\n0,0\n4,40\n\nSpecimen,t [s],F [N]\n1,2,20\n",
        ",t [s],F [N]\n,0,0\n,4,40\n\nMean,2,20\nStd,1,9\n",
        "n,Load [N]\n1,5\n2,5\n3,5\n\nt [s],F [N]\n0,0\n4,40\n",
        "t [s],F [N],event\n0,0,\n1,10,load\n2,20,5\n4,40,\n",
        "Time [s],Elapsed,F [N]\n,0,0\n,4,40\n",
        "Time [s],,F [N],Hold [s]\n0,,0,7\n4,,40,7\n",
        "sample,time [s],force [N]\n0,,0\n1,0,0\n1,4,40\n",
        "time,force\n0 s,0 N\n4000 ms,40 N\n",
        "\"time; total [s]\",force [N]\n0,0\n4,40\n",
        "time [s],force [N]\nNaN,0\n0,0\n4,40\n",
        "time [s],force [N]\n----,----\n0,0\n----,----\n4,40\n"};
    for (size_t k = 0; k < COUNT(files); k++)
        expect(files[k], seconds, steps, 10);
    expect("t,4711,4712\ns,N,N\n0,0,0\n4,7,40\n",
           (ForceOptions){.column = "4712", .interval = 1}, steps, 10);
}

TEST(a_lost_force_or_a_lone_set_point_does_not_pass_in_silence) {
    refuse("force [N]\n#REF!\n10\n20\n30\n", plain, steps, "line 2");
    refuse("force [N]\n5\n#REF!\n20\n30\n", plain, steps, "line 3");
    expect("Kraft Sollwert [N]\n10\n20\n30\n", plain, steps, 10);
    assert_warning("set point");
}

TEST(names_may_be_in_any_column) {
    const Shot right[] = {{"s2_0.csv", 1}, {"s4_0.csv", 2}};
    expect("n,left,right,force [N]\n0,s0_1.tif,s0_0.tif,1\n"
           "1,s2_1.tif,s2_0.tif,11\n2,s3_1.tif,s3_0.tif,5\n"
           "3,s4_1.tif,s4_0.tif,21\n",
           plain, (Schedule){NULL, 2, 2, right}, 10);
    assert_remark("names of files");
}

TEST(an_option_names_the_clock) {
    ForceOptions o = {.column = "2", .unit = "N", .interval = 1};
    refuse("0,0\n4.5,45\n", o, steps, "--time-column");
    o.time_column = "1";
    expect("0,0\n4,40\n", o, steps, 10);
    expect("0 0\n4 40\n", o, steps, 10);
    o.time_column = "uhr";
    expect("t [s],F [N],Uhr [ms]\n0,0,0\n9,40,4000\n", o, steps, 10);
    refuse("t [s],F [N]\n0,0\n4,40\n", o, steps, "--time-column uhr");
}

TEST(the_note_names_the_columns_of_each_block) {
    expect("Time\tForce\tTravel\ns\tN\tmm\n0\t0\t7\n\n"
           "Travel\tTime\tForce\nmm\ts\tkN\n7\t4\t0.04\n",
           seconds, steps, 10);
    assert_remark("\"Force\" (column 2, N)");
    assert_remark("\"Time\" (column 1, s)");
    assert_remark("line 5 has another order, with the force in column 3");
}

static const char *through(const char *encoding, const char *utf8) {
    static char text[400];
    char bytes[400], *in = text, *out = bytes;
    size_t left = (size_t)snprintf(text, sizeof text, "%s", utf8),
           room = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &in, &left, &out, &room), 0);
    iconv_close(converter);
    const char *decoded = text_decode(&pool, bytes, sizeof bytes - room, &err);
    assert_ok(decoded, err);
    snprintf(text, sizeof text, "%s", decoded);
    return text;
}

TEST(japanese_is_decoded_and_german_is_not_taken_for_it) {
    expect(through("CP932", "\"1 _ 1\"\n時間,最大試験力,試験力,ｽﾄﾛｰｸ\n"
                            "sec,N,N,mm\n0,9,0,0\n4,9,40,1\n"),
           seconds, steps, 10);
    assert_remark("\"試験力\" (column 3, N)");
    assert_remark("\"時間\" (column 1, s)");
    expect(through("CP932", "時間（秒）,荷重（kN）\n0,0\n4,0.04\n"), seconds,
           steps, 10);
    expect(through("CP1252", "„Über“ “A”B\nPrüfzeit;Kraft\ns;N\n0;–5\n4;35\n"),
           seconds, steps, 10);
    assert_remark("Prüfzeit");
}

static double stated(const char *top, const char *column, const char *unit) {
    char text[600];
    const ForceOptions options = {.column = column, .unit = unit};
    snprintf(text, sizeof text, "%s#  ID; x; y; u; v\n  1; 0.5; 0; 0; 0\n",
             top);
    start_afresh(NULL);
    assert_ok(log_of_field(text, &options, &pool, &forces, &notes, &err), err);
    return forces.row->force[0];
}

TEST(aramis_states_the_force_of_a_node_map) {
    const char *signals = "# SIGNALS:\n"
                          "# Kraft      : analog_input    : 151.25\n"
                          "# force      : value_element   : 149.5\n"
                          "# cycles     : value_element   : 800.0\n";
    assert_near(stated(signals, NULL, NULL), 149.5, 0);
    assert_warning("taken in N");
    assert_near(stated(signals, NULL, "kN"), 149500, 0);
    assert_near(stated(signals, "Kraft", "N"), 151.25, 0);
    assert_near(stated("# force : value_element : 1.5 kN\n", NULL, NULL), 1500,
                0);
    assert_near(stated("# force : value_element : kN : 1.5\n", NULL, NULL),
                1500, 0);
    assert_int_equal(notes.count, 0);
}

/* Either would take many minutes if its cost were quadratic. */
TEST(long_logs_are_read) {
    enum { ROWS = 200000, NAME = 16 };
    char *text = malloc(32 * (size_t)ROWS), *end = text;
    char *names = malloc(NAME * (size_t)ROWS);
    Shot *shots = malloc(ROWS * sizeof *shots);
    end += sprintf(end, "force [N]\n10\n");
    for (size_t k = 0; k < ROWS; k++)
        end += sprintf(end, "--------\n");
    sprintf(end, "20\n30\n");
    expect(text, plain, steps, 10);
    end = text + sprintf(text, "file,force [N]\n");
    for (size_t k = 0; k < ROWS; k++) {
        sprintf(names + NAME * k, "i%zu.tif", k + 1);
        end += sprintf(end, "%s,%zu\n", names + NAME * k, k + 1);
        shots[k] = (Shot){names + NAME * k, k + 1};
    }
    expect(text, plain, (Schedule){NULL, ROWS, ROWS, shots}, 1);
    free(text);
    free(names);
    free(shots);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_thinned_series_is_matched_by_its_numbers),
        cmocka_unit_test(a_number_may_be_held_or_stand_only_at_its_trigger),
        cmocka_unit_test(
            a_bare_counter_is_believed_only_if_it_ends_with_the_pictures),
        cmocka_unit_test(numbers_that_are_not_the_camera_s_are_not_trusted),
        cmocka_unit_test(the_reference_of_a_late_series_is_at_the_given_time),
        cmocka_unit_test(times_are_told_and_skips_are_warned_of),
        cmocka_unit_test(a_force_is_read_on_its_own_clock),
        cmocka_unit_test(odd_headers_and_footers_give_the_same_forces),
        cmocka_unit_test(
            a_lost_force_or_a_lone_set_point_does_not_pass_in_silence),
        cmocka_unit_test(names_may_be_in_any_column),
        cmocka_unit_test(an_option_names_the_clock),
        cmocka_unit_test(the_note_names_the_columns_of_each_block),
        cmocka_unit_test(japanese_is_decoded_and_german_is_not_taken_for_it),
        cmocka_unit_test(aramis_states_the_force_of_a_node_map),
        cmocka_unit_test(long_logs_are_read)};
    return cmocka_run_group_tests(tests, NULL, start_afresh);
}
