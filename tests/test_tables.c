#include "tests/support/check.h"

#include <iconv.h>
#include <unistd.h>

#include "core/q4.h"
#include "output/csv.h"
#include "fields/import.h"

enum { ROOM = 1 << 21 };
static char text[2][ROOM];
static Notes notes;
static Error err;

static void truth(double x, double y, double level, double u[2]) {
    u[0] = level * (0.25 + x / 64 + y / 128);
    u[1] = level * (-0.5 - x / 256 + y / 32);
}

static Series *read_texts(size_t count, size_t size, TableOptions options) {
    Pool pool = {0};
    Table tables[2] = {{.name = "first"}, {.name = "second"}};
    Import import = {0};
    bool ok = true;
    notes_free(&notes);
    for (size_t t = 0; ok && t < count; t++)
        ok = table_parse(text[t], size ? size : strlen(text[t]), &options,
                         &pool, &tables[t], &notes, &err);
    if (ok)
        import_tables(tables, count, &options, &import, &notes, &err);
    pool_free(&pool);
    Series *series = import.series;
    import.series = NULL;
    import_close(&import);
    return series;
}

static void expect_note(const char *part) {
    bool found = false;
    for (size_t k = 0; k < notes.count; k++)
        found |= strstr(notes.text[k], part) != NULL;
    for (size_t k = 0; k < notes.remarks; k++)
        found |= strstr(notes.remark[k], part) != NULL;
    assert_true(found);
}

/* Every node has the true value; returns the number of elements. */
static size_t expect_truth(Series *series, double tolerance) {
    assert_ok(series, err);
    for (size_t k = 0; k < series->steps * series->grid->nodes; k++) {
        const size_t t = k / series->grid->nodes,
                     node = k % series->grid->nodes;
        double x[2], u[2];
        grid_position(series->grid, node, x);
        truth(x[0], x[1], (double)t + 1, u);
        assert_near(series->u[t][2 * node], u[0], tolerance);
        assert_near(series->u[t][2 * node + 1], u[1], tolerance);
    }
    const size_t elements = series->grid->elements;
    series_free(series);
    return elements;
}

/* 7 x 5 points in a shuffled order; that at (4, 4) is replaced by `lost`. */
static void write_table(const char *head, const char *row, const char *lost,
                        const char *foot) {
    char *out = stpcpy(text[0], head);
    for (int k = 0; k < 35; k++) {
        const int i = k * 11 % 35 % 7, j = k * 11 % 35 / 7;
        double u[2];
        truth(2 * i, 2 * j, 1, u);
        out += lost && i == 2 && j == 2
                   ? sprintf(out, "%s", lost)
                   : sprintf(out, row, 2.0 * i, 2.0 * j, u[0], u[1]);
    }
    stpcpy(out, foot);
}

TEST(dialects_and_vendors_give_the_same_field) {
    static const char *const forms[][3] = {
        {"x,y,ux,uy\n", "%g,%g,%.9g,%.9g\n", ""},
        {"\xef\xbb\xbfX;Y;UX;UY;\r\n", "%g;%g;%.9g;%.9g;\r\n", ";;;;\r\n"},
        {"sep=,\rTest 7\r\r x , y , ux , uy\r", " %g , %g , %.9g , %.9g\r\r",
         "Total,,3,4\r"},
        {"# x [mm]  y [mm]  u [mm]  v [mm]\n", "  %g   %g\t%.9e  %.9E\n",
         "\x1a"},
        {"x\ty\tu\tv\nmm\tmm\tmm\tmm\n", "%g\t%g\t%+.9f\t%.9f\n",
         "End of data"},
        {"\"x\",\"y\",\"u\",\"v\",\"exx\",\"sigma\"\n",
         "%g,%g,%.9g,%.9g,0.1,0.02\n", ""},
        {"\"x_c\",\"y_c\",\"u_c\",\"v_c\",\"x\",\"y\",\"u\",\"v\"\n",
         "%g,%g,%.9g,%.9g,9,9,9,9\n", ""},
        {"\"X\",\"Y\",\"Z\",\"u\",\"v\",\"U\",\"V\",\"x\",\"y\"\n",
         "%g,%g,0,9,9,%.9g,%.9g,9,9\n", ""},
        {"X[Pixels];Y[Pixels];U[Pixels];V[Pixels];R;Sigma\n",
         "%g;%g;%.9g;%.9g;0.99;0.01\n", ""},
        {"Coordinates.Image X [Pixel],Coordinates.Image Y "
         "[Pixel],Displacements.Horizontal Displacement U [Pixel],"
         "Displacements.Vertical Displacement V [Pixel]\n",
         "%g,%g,%.9g,%.9g\n", ""},
        {"# stage 3\n#  ID; x_undef [mm]; y_undef [mm]; z_undef [mm]; u [mm]; "
         "v [mm]; w [mm]\n",
         "1; %g; %g; 0; %.9g; %.9g; 0\n", ""},
        {"Stage;5\nUnit;mm\n\nid;x;y;z;displacement_x;displacement_y\n",
         "1;%g;%g;0;%.9g;%.9g\n", ""},
        {"#DaVis 8.4.0 2D-vector 2 5 7 \"\" \"pixel\" \"\" \"pixel\" "
         "\"displacement\" \"pixel\"\n",
         "%g\t%g\t%.9g\t%.9g\n", ""},
        {"x,y,u,ux,uy,v,vx,vy\n", "%g,%g,%.9g,9,9,%.9g,9,9\n", ""},
        {"x,y,r1t2 ZNCC,ref_x,ref_y,ref_z,u,v,w\n",
         "9,9,0.99,%g,%g,400,%.9g,%.9g,0\n", ""},
        {"Coordinates.Image X [Pixel];Coordinates.Image Y [Pixel];coor.X "
         "[mm];coor.Y [mm];coor.Z [mm];disp.Horizontal Displacement U "
         "[mm];disp.Vertical Displacement V [mm];disp.Out-Of-Plane: W [mm]\n",
         "9;9;%g;%g;3;%.9g;%.9g;1\n", ""},
        {"x_pic;y_pic;x;y;z;u;v;w\n", "9;9;%g;%g;;%.9g;%.9g;\n", ""},
        {"x_def;y_def;x_ref;y_ref;dx;dy\n", "9;9;%g;%g;%.9g;%.9g\n", ""},
        {"subset_x,subset_y,displacement_u,displacement_v\n",
         "%g,%g,%.9g,%.9g\n", ""},
        {"\"subset_x\",\"subset_y\",\"disp_u\",\"disp_v\",\"disp_mag\",\n",
         "%g,%g,%.9g,%.9g,9\n", ""},
        {"subset_x,subset_y,disp_u,disp_v,stereo_x_mm,stereo_y_mm,stereo_z_mm,"
         "stereo_disp_u_px,stereo_disp_v_px,stereo_disp_u_mm,stereo_disp_v_mm,"
         "stereo_disp_w_mm\n",
         "9,9,9,9,%g,%g,400,9,9,%.9g,%.9g,0\n", ""},
        {"#  index ;  x_undf ;  y_undf ;  z_undf ;  ux ;  uy ;  uz ;  eps_x \n",
         "  1.000000;  %g;  %g;  0.0;  %.9g;  %.9g;  0.0;  0.33\n", ""},
        {"# calibration_volume_length : 213.7\n####\n# SIGNALS:\n"
         "# force : value_element : 14985.6\n"
         "# displacement : value_element : -9.1\n#\n"
         "#ID,ID; x_undf [mm]; y_undf [mm]; z_undf [mm]; u [mm]; v [mm]; "
         "w [mm]; epsx [%]; epsxy [1]\n",
         "0; %g; %g; 0; %.9g; %.9g; 0; 0.1; 0.2\n", ""},
        {"x [mm];y [mm];u [\xb5m];v [\xb5m];angle [\xb0]\n",
         "%g;%g;%.9fe3;%.9fe3;1\n", ""}};
    for (size_t k = 0; k < 2 * COUNT(forms); k++) {
        const char *const *form = forms[k / 2];
        write_table(form[0], form[1], NULL, form[2]);
        if (k % 2 && strchr(form[1], ','))
            continue;
        for (char *c = text[0] + strlen(form[0]);
             k % 2 && (c = strchr(c, '.'));)
            *c = ',';
        assert_int_equal(
            expect_truth(read_texts(1, 0, (TableOptions){0}), 1e-12), 24);
        if (k / 2 != 0 && k / 2 != 2) /* our own names go without saying */
            expect_note("Took x from");
    }
}

TEST(wide_encodings_with_and_without_a_mark) {
    static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE",
                                            "UTF-32", "UTF-32BE"};
    for (size_t k = 0; k < COUNT(encodings); k++) {
        write_table("Pr\xc3\xbc"
                    "fung\r\nx\ty\tu\tv\r\n",
                    "%g\t%g\t%.9g\t%.9g\r\n", NULL, "");
        char *in = memcpy(text[1], text[0], ROOM), *out = text[0];
        size_t left = strlen(in), room = ROOM;
        iconv_t converter = iconv_open(encodings[k], "UTF-8");
        assert_int_equal(iconv(converter, &in, &left, &out, &room), 0);
        iconv_close(converter);
        assert_int_equal(
            expect_truth(read_texts(1, ROOM - room, (TableOptions){0}), 1e-12),
            24);
    }
}

TEST(numbers_as_people_write_them) {
    static const struct {
        const char *text;
        char mark;
        double value;
    } numbers[] = {{"1,024.5", '.', 1024.5}, {"1.024,5", ',', 1024.5},
                   {"1 024,5", ',', 1024.5}, {"1'024", '.', 1024},
                   {"1,024", '.', 1024},     {"1,024", ',', 1.024},
                   {"2.5D-03", '.', 2.5e-3}, {"-,5", ',', -0.5}};
    double value;
    for (size_t k = 0; k < COUNT(numbers); k++) {
        assert_true(
            cell_number((Cell){numbers[k].text, strlen(numbers[k].text)},
                        numbers[k].mark, &value));
        assert_near(value, numbers[k].value, 0);
    }
    assert_false(cell_number((Cell){"1,5", 3}, '.', &value));
    assert_false(cell_number((Cell){"12 kg", 5}, '.', &value));
}

TEST(two_decimal_marks_are_read_if_no_cell_is_in_doubt) {
    write_table("x;y;u;v\n", "%g;%g;%.9g;%.9g\n", "4;4;0,34375;-0,390625\n",
                "");
    assert_int_equal(expect_truth(read_texts(1, 0, (TableOptions){0}), 1e-12),
                     24);
}

TEST(lost_points_become_holes) {
    static const char *const lost[] = {"",
                                       "4,4,NaN,nan,0,1\n",
                                       "4,4,,,,\n",
                                       "4,4\n",
                                       "4,4,0,0,-1,1\n",
                                       "4,4,7,7,0,0.6\n",
                                       "4,4,#N/A,#N/A,0,1\n",
                                       ",,,,0,1\n",
                                       "4,4,inf,1,0,1\n"};
    for (size_t k = 0; k < COUNT(lost); k++) {
        write_table("x,y,u,v,sigma,ZNCC\n", "%g,%g,%.9g,%.9g,0.01,0.99\n",
                    lost[k], "");
        assert_int_equal(
            expect_truth(read_texts(1, 0, (TableOptions){0}), 1e-12), 20);
    }
}

TEST(subsets_that_did_not_converge_become_holes) {
    static const char *const lost[] = {"4,4,0.34,-0.39,0,0.99\n",
                                       "4,4,0.34,-0.39,1,0.6\n"};
    for (size_t k = 0; k < COUNT(lost); k++) {
        write_table("subset_x,subset_y,disp_u,disp_v,converged,cost_zncc\n",
                    "%g,%g,%.9g,%.9g,1,0.99\n", lost[k], "");
        assert_int_equal(
            expect_truth(read_texts(1, 0, (TableOptions){0}), 1e-12), 20);
    }
}

TEST(stresses_are_not_taken_for_uncertainties) {
    write_table("x_undf;y_undf;ux;uy;s_x;s_y;s_xy\n",
                "%g;%g;%.9g;%.9g;0.5;0.5;0.1\n", NULL, "");
    Series *series = read_texts(1, 0, (TableOptions){0});
    assert_ok(series, err);
    assert_null(series->sigma);
    expect_truth(series, 1e-12);
}

TEST(what_is_ambiguous_or_broken_is_refused_with_its_cause) {
    static const char *const cases[][5] = {
        {"", "%g,%g,%g,%g\n", NULL, "", "--columns"},
        {"x,y,ux,w\n", "%g,%g,%g,%g\n", NULL, "", "lacks one of the columns"},
        {"x [px],y [px],u [mm],v [mm]\n", "%g,%g,%g,%g\n", NULL, "",
         "mix pixels"},
        {"x,y,u_c,v_c\n", "%g,%g,%g,%g\n", NULL, "", "mix pixels"},
        {"x,y,u [m/s],v [m/s]\n", "%g,%g,%g,%g\n", NULL, "", "not a length"},
        {"x,y,u,v,ux,uy\n", "%g,%g,%g,%g,1,1\n", NULL, "",
         "\"ux\" (5), \"uy\" (6) and \"x\" (1), \"y\" (2), \"u\" (3)"},
        {"x,y,u,uy\n", "%g,%g,%g,%g\n", NULL, "", "lacks one of the columns"},
        {"", "NaN;NaN;%g;%g;%g;%g;1;2;3;4\n", NULL, "", "matrix"},
        {"# Units: length:furlong\nx,y,u,v\n", "%g,%g,%g,%g\n", NULL, "",
         "not a length"},
        {"id,x,y,a,b\n", "%3$.9f,%1$g,%2$g,1,1\n", NULL, "", "id"},
        {"x,y,u,v,u\n", "%g,%g,%g,%g,1\n", NULL, "", "equally good"},
        {"x,y,u,v\n", "%g,%g,%g,%g\n", "4,4,0,5,0,25\n", "", "decimal commas"},
        {"x;y;u;v\n", "%g;%g;%g;%g\n", "4;4;0,5;1,250\n", "",
         "may group thousands"},
        {"x,y,u,v\n", "%g mm,%g mm,%g,%g\n", NULL, "",
         "\"0 mm\" is not a number"},
        {"x,y,u,v\n", "%g,%g,%g,%g\n", "4,4,oops,1\n", "",
         "\"oops\" is not a number"},
        {"x,y,u,v\n", "%g,%g,%g,%g\n", NULL, "2,2,9,9\n", "two displacements"},
        {"x,y,u,v\n", "%g,%g,%g,%g\n", NULL, "14,2,0.", "truncated in line 37"},
        {"x,y,u,v\n", "", NULL, "", "no rows"},
        {"x,y,u,v\n", "%g,0,1,1\n", NULL, "", "no interior node"}};
    for (size_t k = 0; k < COUNT(cases); k++) {
        write_table(cases[k][0], cases[k][1], cases[k][2], cases[k][3]);
        assert_null(read_texts(1, 0, (TableOptions){0}));
        assert_says(err.message, cases[k][4]);
    }
}

TEST(a_preamble_gives_its_unit_and_its_load) {
    static const struct {
        const char *preamble;
        Unit unit;
        double load;
    } cases[] = {{"# Units: force:N length:um\nforce\n568.8\n", UNIT_UM, 568.8},
                 {"Unit;mm\nLoad [kN];2.5\n", UNIT_MM, 2.5},
                 {"All units in mm\n# Force: 12 N\n", UNIT_MM, 12},
                 {"# unit: in\n", UNIT_IN, 0},
                 {"Length unit = m\n", UNIT_M, 0},
                 {"# Units: force:N\nGauge length;50\n", UNIT_NONE, 0},
                 {"Subset unit: px\n", UNIT_NONE, 0}};
    for (size_t k = 0; k < COUNT(cases); k++) {
        Pool pool = {0};
        Table table = {0};
        const int size =
            sprintf(text[0], "%sid;x;y;z\n7;1;2;3\n", cases[k].preamble);
        assert_ok(table_parse(text[0], (size_t)size, &(TableOptions){0}, &pool,
                              &table, NULL, &err),
                  err);
        assert_int_equal(table.unit, cases[k].unit);
        assert_near(table.load, cases[k].load, 0);
        assert_true(table.by_id && table.point->id == 7 &&
                    table.point->x[2] == 3);
        pool_free(&pool);
    }
}

TEST(options_settle_what_the_file_does_not) {
    write_table("x,y,u,v\n", "%g,%g,%.9g,-%.9g\n", NULL, "");
    for (char *c = text[0]; (c = strstr(c, "--"));)
        memset(c, ' ', 2);
    assert_int_equal(
        expect_truth(read_texts(1, 0, (TableOptions){.flip_v = true}), 1e-12),
        24);
    write_table("", "9 %g %g %.9g %.9g\n", NULL, "");
    assert_int_equal(
        expect_truth(read_texts(1, 0, (TableOptions){.columns = "2,3,4,5"}),
                     1e-12),
        24);
    write_table("east,north,a,b,u,v\n", "%g,%g,%.9g,%.9g,9,9\n", NULL, "");
    assert_int_equal(
        expect_truth(
            read_texts(1, 0, (TableOptions){.columns = "East,north,a,4"}),
            1e-12),
        24);
    write_table("x [px],y [px],u [mm],v [mm]\n", "%g,%g,%.9fe-1,%.9fe-1\n",
                NULL, "");
    assert_int_equal(
        expect_truth(read_texts(1, 0, (TableOptions){.pixel_size = 0.1}),
                     1e-12),
        24);
}

typedef struct {
    double dx, dy, jitter;
    bool deformed;
} Cloud;

/* Two steps on 60 x 60, with a hole of radius 9 in the middle. */
static Series *read_cloud(Cloud c) {
    for (size_t t = 0; t < 2; t++) {
        Pool pool = {0};
        gsl_rng *random = random_new(&pool, 6);
        char *out = stpcpy(text[t], "x,y,u,v\n");
        for (int j = 0; j * c.dy <= 60; j++)
            for (int i = 0; i * c.dx <= 60; i++) {
                const double x = i * c.dx + c.jitter * gsl_rng_uniform(random),
                             y = j * c.dy + c.jitter * gsl_rng_uniform(random);
                double u[2];
                truth(x, y, (double)t + 1, u);
                if (hypot(x - 30, y - 30) > 9)
                    out += sprintf(out, "%.10g,%.10g,%.10g,%.10g\n",
                                   x + c.deformed * u[0], y + c.deformed * u[1],
                                   u[0], u[1]);
            }
        pool_free(&pool);
    }
    return read_texts(2, 0, (TableOptions){0});
}

TEST(clouds_are_resampled_without_bridging_their_hole) {
    static const Cloud clouds[] = {{1, 1.5, 0, false},
                                   {1, 1, 0.5, false},
                                   {1, 1, 4, false},
                                   {1, 1, 0.5, true},
                                   {1.5, 1.5, 0, true}};
    static const char *const said[] = {"unequally", "scattered", "scattered",
                                       "deformed ones", "deformed ones"};
    for (size_t k = 0; k < COUNT(clouds); k++) {
        Series *series = read_cloud(clouds[k]);
        assert_ok(series, err);
        const double h = series->grid->lattice.h;
        for (size_t node = 0; node < series->grid->nodes; node++) {
            double x[2];
            grid_position(series->grid, node, x);
            assert_above(hypot(x[0] - 30, x[1] - 30), 8.7);
        }
        assert_between(h * h * (double)expect_truth(series, 1e-6), 2600, 3700);
        expect_note(said[k]);
    }
}

/* Noise averaged over windows of `width` points, as overlapping subsets give. */
static Series *read_dense(int width) {
    enum { N = 100 };
    static double white[N + 16][N + 16][2];
    Pool pool = {0};
    gsl_rng *random = random_new(&pool, 2);
    char *out = stpcpy(text[0], "x,y,u,v\n");
    for (size_t k = 0; k < sizeof white / sizeof(double); k++)
        white[k / 2 / (N + 16)][k / 2 % (N + 16)][k % 2] =
            random_normal(random, 1e-3);
    for (int k = 0; k < N * N; k++) {
        const int i = k % N, j = k / N;
        double u[2];
        truth(i, j, 1, u);
        for (int q = 0; q < 2 * width * width; q++)
            u[q % 2] +=
                white[j + q / 2 / width][i + q / 2 % width][q % 2] / width;
        out += sprintf(out, "%d,%d,%.8f,%.8f\n", i, j, u[0], u[1]);
    }
    pool_free(&pool);
    return read_texts(1, 0, (TableOptions){0});
}

TEST(only_grids_with_shared_noise_are_thinned) {
    assert_int_equal(expect_truth(read_dense(1), 6e-3), 99 * 99);
    assert_int_equal(expect_truth(read_dense(8), 8e-3), 12 * 12);
    expect_note("too dense");
}

static Field *random_field(gsl_rng *random, bool measured) {
    bool present[144];
    const double h = measured ? 16 : exp(random_normal(random, 4));
    const Lattice lattice = {2 + gsl_rng_uniform_int(random, 10),
                             2 + gsl_rng_uniform_int(random, 10),
                             h * round(random_normal(random, 50)),
                             h * round(random_normal(random, 50)), h};
    for (size_t k = 0; k < 144; k++)
        present[k] = k == 0 || k + 1 == lattice.nx * lattice.ny ||
                     gsl_rng_uniform(random) < 0.8;
    Field *field = field_new(grid_new(lattice, present, &err), &err);
    const double size = h * exp(random_normal(random, 5));
    for (size_t i = 0; i < 2 * field->grid->nodes; i++)
        field->u[i] = i % 7 ? size * (2 * gsl_rng_uniform(random) - 1) : 0;
    if (measured)
        field->sigma = field->residual =
            POOL_NEW(&field->pool, 2 * field->grid->nodes, double);
    for (size_t i = 0; measured && i < 2 * field->grid->nodes; i++)
        field->sigma[i] = 0.01 * (double)(i + 1);
    return field;
}

TEST(any_field_survives_the_round_trip) {
    char home[] = "/tmp/dimi-test-XXXXXX";
    Pool pool = {0};
    gsl_rng *random = random_new(&pool, 1);
    assert_non_null(mkdtemp(home));
    for (size_t trial = 0; trial < 300; trial++) {
        Field *field = random_field(random, trial % 2);
        Folder folder;
        Import back;
        assert_ok(folder_open(&folder, home, &err) &&
                      csv_field(&folder, "f.csv", field, (Label){UNIT_MM, true},
                                &err),
                  err);
        assert_ok(import_files(
                      (const char *[]){path_join(&pool, folder.stage, "f.csv")},
                      1, &(TableOptions){0}, &back, NULL, &err),
                  err);
        assert_true(back.unit == UNIT_MM && back.simulated);
        assert_int_equal(back.series->grid->elements, field->grid->elements);
        assert_memory_equal(back.series->grid->cell, field->grid->cell,
                            field->grid->elements * sizeof(size_t));
        assert_near(back.series->grid->lattice.h / field->grid->lattice.h, 1,
                    1e-12);
        for (size_t i = 0; i < 2 * field->grid->nodes; i++)
            assert_near(back.series->u[0][i], field->u[i],
                        trial % 2 ? 1e-8 * fabs(field->u[i]) : 0);
        assert_int_equal(back.series->sigma != NULL, trial % 2);
        for (size_t i = 0;
             back.series->sigma && field->sigma && i < 2 * field->grid->nodes;
             i++)
            assert_near(back.series->sigma[0][i], field->sigma[i], 1e-8);
        import_close(&back);
        folder_close(&folder);
        field_free(field);
    }
    assert_int_equal(rmdir(home), 0);
    pool_free(&pool);
}

TEST(a_union_says_what_each_step_has_lost) {
    static const char *const drawn[2][4] = {{".###", ".###", ".###", ".###"},
                                            {"####", "#..#", "#..#", "####"}};
    Field *fields[2];
    for (size_t t = 0; t < 2; t++) {
        fields[t] = field_new(grid_drawn(drawn[t], 4, 2), &err);
        for (size_t i = 0; i < 2 * fields[t]->grid->nodes; i++)
            fields[t]->u[i] = (double)(3 * t + i % 2) + 0.5;
    }
    Series *whole = series_unite(fields, 2, &err),
           *copy = series_copy(whole, &err), *cut = series_shared(copy, &err);
    assert_int_equal(copy->grid->elements, 16);
    assert_int_equal(cut->grid->elements, 8);
    assert_null(cut->lost);
    for (size_t t = 0; t < 2; t++) {
        for (size_t e = 0; e < 16; e++)
            assert_int_equal(copy->lost[t][e], drawn[t][e / 4][e % 4] == '.');
        for (size_t i = 0; i < 50; i++)
            assert_near(copy->u[t][i], (double)(3 * t + i % 2) + 0.5, 1e-12);
        field_free(fields[t]);
    }
    series_free(whole);
    series_free(copy);
    series_free(cut);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dialects_and_vendors_give_the_same_field),
        cmocka_unit_test(wide_encodings_with_and_without_a_mark),
        cmocka_unit_test(numbers_as_people_write_them),
        cmocka_unit_test(two_decimal_marks_are_read_if_no_cell_is_in_doubt),
        cmocka_unit_test(lost_points_become_holes),
        cmocka_unit_test(subsets_that_did_not_converge_become_holes),
        cmocka_unit_test(stresses_are_not_taken_for_uncertainties),
        cmocka_unit_test(what_is_ambiguous_or_broken_is_refused_with_its_cause),
        cmocka_unit_test(a_preamble_gives_its_unit_and_its_load),
        cmocka_unit_test(options_settle_what_the_file_does_not),
        cmocka_unit_test(clouds_are_resampled_without_bridging_their_hole),
        cmocka_unit_test(only_grids_with_shared_noise_are_thinned),
        cmocka_unit_test(a_union_says_what_each_step_has_lost),
        cmocka_unit_test(any_field_survives_the_round_trip)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
