/* Force files: their dialects, and how their rows find their steps. */
#include "tests/support/check.h"

#include <stdio.h>

#include "files/text.h"
#include "tests/support/logs.h"

#define LBF 4.4482216152605

static const Shot three[] = {
    {"pics/img_1.png", 1}, {"pics/img_2.png", 2}, {"pics/img_3.png", 3}};
static const Schedule pictures = {"pics/img_0.png", 3, 3, three};
static const ForceOptions plain = {0};

/* The steps carry these multiples of `unit`. */
static void expect(const char *text, ForceOptions options, Schedule schedule,
                   double unit, const double *multiple) {
    if (!match(text, options, schedule))
        error_locate(&err, text), assert_ok(false, err);
    for (size_t t = 0; t < schedule.steps; t++)
        if (!(fabs(loads.force[t][0] / (unit * multiple[t]) - 1) < 1e-9)) {
            error_set(&err, "%s: step %zu has %g", text, t, loads.force[t][0]);
            assert_ok(false, err);
        }
}

static void refuse(const char *text, ForceOptions options, Schedule schedule,
                   const char *cause, const char *cure) {
    if (match(text, options, schedule))
        check_failed(text, __FILE__, __LINE__);
    assert_says(err.message, cause);
    assert_says(err.message, cure);
    assert_null(strchr(err.message, '\n'));
}

static const double rising[] = {250.5, 500, 1250.25};

TEST(dialects_give_the_same_forces) {
    static const struct {
        const char *text;
        double unit;
    } files[] = {
        {"force [N]\n250.5\n500\n1250.25\n", 1},
        {"# simulated\nforce [N]\n0\n250.5\n500\n1250.25", 1},
        {"force [N]\n10\n260.5\n510\n1260.25\n\n\n", 1},
        {"Axial force (kN)\n0,2505\n0,5\n1,25025\n", 1},
        {"Kraft in N\n250,5\n500\n1.250,25\n", 1},
        {"force [N];;\n250,5;;\n500;;\n1 250,25;;\n;;\n", 1},
        {"step,Force_N\n1,250.5\n2,500\n3,\"1,250.25\"\n", 1},
        {"Time,AxialLoad/lbf\n1,250.5\n2,500\n3,1250.25\n", LBF},
        {"t (s)  F (kip)\n1  250.5\n2  500\n3  1250.25\n", 1000 * LBF},
        {"# time force[mN]\n1 250.5\n2 500\n3 1250.25\n", 1e-3},
        {"force [MN]\n250.5\n500\n1250.25\n", 1e6},
        {"Load\nkgf\n250.5\n500\n1250.25\n", 9.80665},
        {"force\n250.5 N\n0.5 kN\n1250.25N\n", 1},
        {"Load cell,100,kN\nForce unit: daN\n\nstep,force\n1,250.5\n2,500\n"
         "3,1250.25\n",
         10},
        {"Load [V];Load [N];Max load [N];Load rate [N/s];Mass [kg]\n"
         "1;250.5;9;9;9\n2;500;9;9;9\n3;1250.25;9;9;9\n",
         1},
        {"Results\n,Load at Break,Modulus\n,(N),(MPa)\n1,\"77.0\",\"3.0\"\n\n"
         "Time,Load\n(s),(N)\n\"1\",\"250.5\"\n\"2\",\"500\"\n"
         "\"3\",\"1250.25\"\n",
         1},
        {"MTS793|MPT|ENU|1|2|.|/|:|1|0|0|A\n\n"
         "Data Acquisition\t\tTime:\t2.5\tSec\n"
         "Time\tAxial Command\tAxial Force\nSec\tlbf\tlbf\n1\t9\t250.5\n\n"
         "Data Acquisition\tTime:\t3.5\tSec\n"
         "Time\tAxial Command\tAxial Force\nSec\tlbf\tlbf\n2\t9\t500\n\n"
         "Data Acquisition\t\tTime:\t4.5\tSec\n"
         "Time\tAxial Force\tAxial Command\nSec\tlbf\tlbf\n3\t1250.25\t9\n",
         LBF},
        {"force [N]\n250.5\n# paused\n500\nforce [kN]\n1.25025\nEnd of test\n",
         1}};
    for (size_t k = 0; k < COUNT(files); k++) {
        expect(files[k].text, plain, pictures, files[k].unit, rising);
        assert_int_equal(loads.components, 1);
        assert_int_equal(notes.count, 0);
    }
}

TEST(blocks_of_other_channels_are_left_out_with_a_warning) {
    expect(
        "t,force [N]\n1,250.5\nt,heat\n1,20\nt,force [N]\n2,500\n3,1250.25\n",
        plain, pictures, 1, rising);
    assert_warning("line 4");
}

TEST(options_settle_what_the_file_does_not) {
    const char *two = "a,Load 1 [N],\"Load, upper [N]\"\n1,7,250.5\n2,8,500\n"
                      "3,9,1250.25\n";
    refuse(two, plain, pictures, "columns 2", "--force-column");
    for (size_t k = 0; k < 3; k++)
        expect(two,
               (ForceOptions){.column = (const char *[]){"3", "load, upper",
                                                         "Load, upper [N]"}[k]},
               pictures, 1, rising);
    assert_remark("\"Load, upper [N]\" (column 3, N)");
    const ForceOptions kilo = {.unit = "kN"};
    expect("force\n250.5\n500\n1250.25\n", kilo, pictures, 1e3, rising);
    expect("250.5\n500\n1250.25\n", kilo, pictures, 1e3, rising);
    expect("1;250,5\n2;500\n3;1250,25\n",
           (ForceOptions){.column = "2", .unit = "N"}, pictures, 1, rising);
    expect("Force [V]\n250.5\n500\n1250.25\n", kilo, pictures, 1e3, rising);
    assert_warning("headed \"V\"");
}

TEST(two_forces_are_put_in_the_order_x_y) {
    static const char *const files[][2] = {
        {"force x [N],force y [N]\n1,4\n2,5\n3,6\n"},
        {"Fy;Fx\nN;N\n4;1\n5;2\n6;3\n"},
        {"X-Load (N)\tY-Load (kN)\n1\t0.004\n2\t0.005\n3\t0.006\n"},
        {"ForceX_N,ForceY_N\n-1,2\n0,6\n1,7\n2,8\n"},
        {"A [N],B [N]\n4,1\n5,2\n6,3\n", "B,1"}};
    for (size_t k = 0; k < COUNT(files); k++) {
        expect(files[k][0], (ForceOptions){.column = files[k][1]}, pictures, 1,
               (double[]){1, 2, 3});
        assert_int_equal(loads.components, 2);
        assert_near(loads.force[2][1], 6, 1e-12);
    }
}

TEST(what_is_ambiguous_or_broken_is_refused_with_its_cause) {
    static const struct {
        const char *text, *cause, *cure;
        ForceOptions options;
    } files[] = {
        {"", "no numbers", "", {0}},
        {"force\n1\n2\n3\n", "no unit", "--force-unit", {0}},
        {"1\n2\n3\n", "no unit", "--force-unit", {0}},
        {"Force [V]\n1\n2\n3\n", "\"V\"", "--force-unit", {0}},
        {"force [mn]\n1\n2\n3\n", "\"mn\"", "--force-unit", {0}},
        {"force [N]\n1\n2\n3\n", "is in N", "--force-unit", {.unit = "kN"}},
        {"a,b\n1,2\n", "no column", "--force-column", {0}},
        {"a,b\n1,2\n", "no column", "--force-column c", {.column = "c"}},
        {"a,b\n1,2\n", "twice", "--force-column", {.column = "b,2"}},
        {"1,5\n2,5\n3,5\n", "no column", "", {.column = "1", .unit = "N"}},
        {"Fx [N],Fy [N],Fz [N]\n1,2,3\n", "both", "--force-column", {0}},
        {"force [N]\n1\n2\n", "2 rows of forces for 3 steps", "--times", {0}},
        {"t,F [N]\n1,1\n2,2\n3,3\n4,4\n5,5\n", "5 rows", "--times T0,DT", {0}},
        {"force [N]\n1,250\n2,500\n3,750\n", "line 2", "thousands", {0}},
        {"force [N]\n500\n1.000\n1.500\n", "line 3", "thousands", {0}},
        {"t,force [N]\n1,2,5\n", "line 2 has 3 cells", "semicolons", {0}},
        {"force [N]\nNaN\n2\n3\n", "line 2", "no force", {0}},
        {"force [N]\n1\n2O\n3\n", "line 3", "not a number", {0}},
        {"t,force [N]\n1,1\n2,\n3,3\n", "line 3", "no force", {0}},
        {"t,force [N],x\n1,10,0\n2,20,0\n3,3", "line 4", "truncated", {0}}};
    for (size_t k = 0; k < COUNT(files); k++)
        refuse(files[k].text, files[k].options, pictures, files[k].cause,
               files[k].cure);
}

TEST(a_row_too_many_or_too_few_is_suspected) {
    assert_ok(match("force [N]\n10\n20\n30\n40\n", plain, pictures), err);
    assert_warning("25% of the largest");
    assert_ok(match("force [N]\n0\n20\n30\n", plain, pictures), err);
    assert_warning("a row is missing");
}

static const char named[] = "File;Force [N]\n"
                            "C:\\a b\\IMG_0.tiff;1\n"
                            "C:\\a b\\IMG_3.tiff;1251.25\n"
                            "C:\\a b\\IMG_10.tiff;77\n"
                            "File;Force [N]\n"
                            "C:\\a b\\IMG_1.tiff;251.5\n"
                            "C:\\a b\\IMG_2.tiff;501\n";

TEST(rows_are_matched_by_name) {
    expect(named, plain, pictures, 1, rising);
    assert_remark("force, 1 N, was subtracted");
    expect(named, plain, (Schedule){"img_1.bmp", 1, 1, three + 2}, 1,
           (double[]){999.75});
    const Shot tables[] = {{"d/img_1.tiff.csv", 1}, {"d/IMG_2.dat", 2}};
    expect(named, plain, (Schedule){NULL, 2, 2, tables}, 1, rising);
    expect("image,force [N]\nimg_2,500\nimg_1,250.5\n", plain,
           (Schedule){NULL, 2, 2, tables}, 1, rising);
    const Shot stranger[] = {three[0], {"img_4.png", 2}};
    refuse(named, plain, (Schedule){NULL, 2, 2, stranger}, "no row names",
           "img_4.png");
    refuse("file,F [N]\na/img_1.tif,1\nb/img_1.tif,2\n", plain, pictures,
           "lines 2 and 3", "two forces");
}

TEST(names_that_tell_nothing_give_way_to_the_order) {
    const char *text = "file,F [N]\ns.tif,0\ns.tif,250.5\ns.tif,500\n";
    const Shot pages[] = {{"s.tif", 1}, {"s.tif", 2}};
    expect(text, plain, (Schedule){"s.tif", 2, 2, pages}, 1, rising);
    assert_warning("taken in order");
    refuse(named, plain, (Schedule){"s.tif", 2, 2, pages}, "5 rows",
           "its names");
}

TEST(a_skipped_picture_takes_its_force_with_it) {
    const double ends[] = {250.5, 1250.25};
    const Shot left[] = {three[0], three[2]};
    const Shot fields[] = {{"o/field-01.csv", 1}, {"o/field-03.csv", 2}};
    const Schedule both[] = {{"img_0.png", 3, 2, left}, {NULL, 2, 2, fields}};
    for (size_t k = 0; k < 2; k++) {
        expect("force [N]\n250.5\n500\n1250.25\n", plain, both[k], 1, ends);
        expect("force [N]\n0\n250.5\n500\n1250.25\n", plain, both[k], 1, ends);
        expect("t,F [N]\n0,0\n1,250.5\n2,500\n3,1250.25\n4,0\n",
               (ForceOptions){.interval = 1}, both[k], 1, ends);
    }
    expect("force [N]\n250.5\n1250.25\n", plain, both[1], 1, ends);
    expect("force [N]\n0\n250.5\n1250.25\n", plain, both[1], 1, ends);
}

TEST(a_log_against_time_is_interpolated) {
    const ForceOptions times = {.start = 61, .interval = 2};
    const double ramp[] = {20, 40, 60};
    expect("Time [ms],F [N]\n60000,5\n64000,45\n64000,45\n65000,\n67000,75\n",
           times, pictures, 1, ramp);
    assert_remark("\"Time [ms]\" (column 1, ms)");
    expect("Zeit;Kraft\nmin;N\n1;0\n1,5;300\n", times, pictures, 1, ramp);
    expect("time,F [N]\n0:00:59.5,0\n0:01:09.5,100\n", times, pictures, 1,
           ramp);
    refuse("t,F [N]\n60,0\n66,1\n", times, pictures, "img_3.png at 67 s",
           "--times");
    refuse("t,F [N]\n62,0\n99,1\n", times, pictures, "the reference at 61 s",
           "from 62 to 99 s");
    refuse("t,F [N]\n0,0\n99,1\n0,0\n", times, pictures, "backwards", "line 4");
    refuse("L(t),Strain,F\nmm,S,N\n0,0,0\n99,99,1\n", times, pictures,
           "--times", "column of times");
}

static bool of_field(const char *top, const char *column) {
    char text[400];
    const ForceOptions options = {.column = column};
    snprintf(text, sizeof text, "%s0;0;0,5;0;7\n1;0;0,5;0;7\n", top);
    start_afresh(NULL);
    return log_of_field(text, &options, &pool, &forces, &notes, &err);
}

TEST(a_field_gives_its_own_force) {
    static const struct {
        const char *top, *column;
        double force;
    } tables[] = {
        {"x;y;u;v;Force [kN]\n", NULL, 7000},
        {"x;y;u;v;Analog 1 [N]\n", "5", 7},
        {"# Units: length:mm force:N\nforce\n311.0\nid;x;y;z;w\n", NULL, 311},
        {"Units: force:kN\nname;index;force\nStage 2;2;1,250\n\nx;y;u;v;w\n",
         NULL, 1250},
        {"# Load cell: 10 kN\n# step=3, force=1.5 kN\nx;y;u;v;w\n", NULL, 1500},
        {"Force [lbf];-2\nx;y;u;v;w\n", NULL, -2 * LBF},
        {"# Load 1 250,5 N\nx;y;u;v;w\n", NULL, 1250.5},
        {"# P: 3 N\n# Q: 4 N\nx;y;u;v;w\n", "q", 4},
        {"# Fy = 2 N\n# Fx = 3 N\nx;y;u;v;w\n", NULL, 3}};
    for (size_t k = 0; k < COUNT(tables); k++) {
        assert_ok(of_field(tables[k].top, tables[k].column), err);
        assert_near(forces.row->force[0], tables[k].force, 1e-9);
    }
    assert_near(forces.row->force[1], 2, 0);
    assert_false(of_field("# Load step: 3\nx;y;u;v;w\n", NULL));
    assert_says(err.message, "--forces");
    assert_false(of_field("# force: 3\nx;y;u;v;w\n", NULL));
    assert_says(err.message, "--force-unit");
    assert_false(of_field("force [N];y;u;v;w\n", NULL));
    assert_says(err.message, "changes from row to row");
}

static const char *public_text(const char *name) {
    static char text[1 << 16];
    char path[1024];
    size_t size;
    data_path(path, sizeof path, name);
    FILE *file = input_open(path, &err);
    assert_ok(file, err);
    const char *bytes = stream_read(&pool, file, &size, &err);
    fclose(file);
    snprintf(text, sizeof text, "%s", text_decode(&pool, bytes, size, &err));
    return text;
}

TEST(real_logs_are_read) {
    const Shot frame = {"Image_0003_0.tiff.csv", 1};
    const Schedule one = {NULL, 1, 1, &frame};
    expect(public_text("forces/matchid.csv"), plain, one, 1,
           (double[]){75.7130619223963 - 70.4518668780285});
    assert_remark("\"Force [N]\" (column 4, N)");
    expect(public_text("forces/instron.csv"), (ForceOptions){.interval = 0.05},
           one, 1, (double[]){4.319 - (4.49085 + 4.57256) / 2});
    assert_remark("\"Load\" (column 3, N)");
    expect(public_text("forces/davis.csv"),
           (ForceOptions){.start = 0.34872615, .interval = 2}, one, 1,
           (double[]){14.401 - 3.513});
    assert_remark("(column 17, kN)");
    refuse(public_text("forces/zwick.txt"), (ForceOptions){.interval = 0.1},
           one, "backwards", "line 24"); /* its numbers are random */
    assert_remark("\"Standardkraft\" (column 2, N)");
    assert_remark("zeit\" (column 1, s)");
    assert_int_equal(forces.count, 38);
    assert_near(forces.row[1].force[0], 0.989528723, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dialects_give_the_same_forces),
        cmocka_unit_test(blocks_of_other_channels_are_left_out_with_a_warning),
        cmocka_unit_test(options_settle_what_the_file_does_not),
        cmocka_unit_test(two_forces_are_put_in_the_order_x_y),
        cmocka_unit_test(what_is_ambiguous_or_broken_is_refused_with_its_cause),
        cmocka_unit_test(a_row_too_many_or_too_few_is_suspected),
        cmocka_unit_test(rows_are_matched_by_name),
        cmocka_unit_test(names_that_tell_nothing_give_way_to_the_order),
        cmocka_unit_test(a_skipped_picture_takes_its_force_with_it),
        cmocka_unit_test(a_log_against_time_is_interpolated),
        cmocka_unit_test(a_field_gives_its_own_force),
        cmocka_unit_test(real_logs_are_read)};
    return cmocka_run_group_tests(tests, NULL, start_afresh);
}
