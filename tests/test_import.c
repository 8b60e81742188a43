/* From tables to a series: screening, resampling, frames and conventions. */
#include "tests/support/check.h"

#include <stdio.h>

#include "fields/import.h"

enum { STEPS = 5, SIDE = 40, HOLE = 6 };
typedef void Motion(const double x[2], double u[2]);

static Pool pool;
static Table tables[STEPS];
static Import import;
static Notes notes;
static Error err;
static gsl_rng *draws;

static int start(void **state __attribute__((unused))) {
    pool = (Pool){0};
    draws = random_new(&pool, 3);
    return 0;
}

static int finish(void **state __attribute__((unused))) {
    import_close(&import);
    notes_free(&notes);
    pool_free(&pool);
    return 0;
}

static void uniform(const double x[2], double u[2]) {
    u[0] = 0.3 - 3e-4 * x[0];
    u[1] = -0.2 + 1e-3 * x[1];
}

/* Kirsch's plate with a hole at the origin, pulled along x, with nu = 0.3. */
static void kirsch(const double x[2], double u[2]) {
    const double r = hypot(x[0], x[1]) / HOLE, t = atan2(x[1], x[0]);
    const double kappa = 2.7 / 1.3, size = 1e-3 * HOLE * 1.3 / 4;
    u[0] = size * (r * (kappa + 1) * cos(t) +
                   2 / r * ((kappa + 1) * cos(t) + cos(3 * t)) -
                   2 / pow(r, 3) * cos(3 * t));
    u[1] = size * (r * (kappa - 3) * sin(t) +
                   2 / r * ((1 - kappa) * sin(t) + sin(3 * t)) -
                   2 / pow(r, 3) * sin(3 * t));
}

typedef struct {
    Motion *motion;
    double level, noise, dx, jitter; /* a level or dx of 0 means 1 */
    bool holed;
} Recipe;

/* Table t, on a square about the origin; its jitter is the same in each step. */
static Table *make(size_t t, Recipe r) {
    const double dx = r.dx > 0 ? r.dx : 1, level = r.level != 0 ? r.level : 1;
    gsl_rng *places = random_new(&pool, 9);
    Table *table = &tables[t];
    *table = (Table){.name = "table", .point = POOL_NEW(&pool, 4000, Point)};
    for (int j = 0; j <= SIDE; j++)
        for (int i = 0; i * dx <= SIDE; i++) {
            Point p = {.x = {i * dx - SIDE / 2.0, j - SIDE / 2.0},
                       .id = i + 100 * j};
            p.x[0] += i % SIDE ? r.jitter * (gsl_rng_uniform(places) - 0.5) : 0;
            p.x[1] += j % SIDE ? r.jitter * (gsl_rng_uniform(places) - 0.5) : 0;
            if (r.holed && hypot(p.x[0], p.x[1]) < HOLE)
                continue;
            r.motion(p.x, p.u);
            for (size_t alpha = 0; alpha < 2; alpha++)
                p.u[alpha] = level * p.u[alpha] + random_normal(draws, r.noise);
            table->point[table->count++] = p;
        }
    return table;
}

static Point *point_at(const Table *table, int x, int y) {
    return &table->point[x + SIDE / 2 + (SIDE + 1) * (y + SIDE / 2)];
}

static bool try_import(size_t count, TableOptions options) {
    import_close(&import);
    notes_free(&notes);
    return import_tables(tables, count, &options, &import, &notes, &err);
}

static const Series *run(size_t count, TableOptions options) {
    assert_ok(try_import(count, options), err);
    return import.series;
}

static void expect_warning(const char *part) {
    assert_int_equal(notes.count, 1);
    assert_says(notes.text[0], part);
}

static void expect_silence(void) {
    assert_string_equal(notes.count ? notes.text[0] : "", "");
}

/* The rms error of a component at step t. */
static double error_of(size_t t, Motion *motion, double level) {
    const Series *s = import.series;
    double x[2], u[2], sum = 0;
    for (size_t i = 0; i < 2 * s->grid->nodes; i++) {
        grid_position(s->grid, i / 2, x);
        motion(x, u);
        sum += pow(s->u[t][i] - level * u[i % 2], 2);
    }
    return sqrt(sum / 2 / (double)s->grid->nodes);
}

static double outline_area(void) {
    const Outline *o = &import.outline;
    double dots = 0;
    for (size_t k = 0; k < o->nx * o->ny; k++)
        dots += o->inside[k];
    return dots * o->pitch * o->pitch;
}

TEST(wild_vectors_make_holes_in_their_own_step) {
    make(0, (Recipe){uniform, .noise = 1e-4});
    const Table *table = make(1, (Recipe){uniform, 2, .noise = 1e-4});
    point_at(table, 5, 5)->u[0] += 4e-3;
    point_at(table, -20, 3)->u[1] -= 8e-3;
    point_at(table, 20, 20)->u[1] = 1e6;
    for (int k = 0; k < 9; k++)
        point_at(table, -8 + k % 3, -8 + k / 3)->u[0] += 0.5;
    assert_int_equal(run(2, (TableOptions){0})->grid->elements,
                     1600 - 4 - 2 - 1 - 16);
    expect_warning("12 wild vectors");
    assert_int_equal(import.whole->grid->elements, 1600);
    assert_null(memchr(import.whole->lost[0], true, 1600));
}

TEST(an_unmasked_hole_of_false_vectors_is_a_hole) {
    const Table *table =
        make(0, (Recipe){uniform, .noise = 1e-4, .jitter = 0.3});
    for (Point *p = table->point; p < table->point + table->count; p++)
        for (size_t alpha = 0; alpha < 2 && hypot(p->x[0], p->x[1]) < HOLE;
             alpha++)
            p->u[alpha] += random_normal(draws, 1);
    run(1, (TableOptions){0});
    assert_below(error_of(0, uniform, 1), 1e-4);
    assert_false(outline_holds(&import.outline, (double[]){0, 0}));
}

static double slant, band; /* of the next two */

static void slip(const double x[2], double u[2]) {
    const double across = x[1] * cos(slant) - x[0] * sin(slant) + 0.3;
    const double part = fmax(-1, fmin(1, across / band));
    u[0] = 0.3 + 0.1 * part * cos(slant);
    u[1] = 0.2 + 0.1 * part * sin(slant);
}

static void crack(const double x[2], double u[2]) {
    const double r = hypot(x[0] - 0.4, x[1] - 0.3);
    const double t = remainder(atan2(x[1] - 0.3, x[0] - 0.4) - slant, 2 * M_PI);
    const double a = 0.02 * sqrt(r) * (2.08 - cos(t));
    u[0] = a * cos(t / 2 + slant);
    u[1] = a * sin(t / 2 + slant);
}

TEST(cracks_and_bands_survive_the_screen) {
    for (int k = 0; k < 72; k++) {
        slant = (k - k % 6) * M_PI / 144 * 0.93;
        band = k % 3 ? 1e-9 : 0.8;
        make(0, (Recipe){k % 3 == 1 ? crack : slip, .noise = k % 2 * 1e-4});
        tables->native = true;
        assert_int_equal(run(1, (TableOptions){.ours = true})->grid->elements,
                         1600);
    }
}

static void clamped(const double x[2], double u[2]) {
    u[1] = 1e-3 * (x[1] + SIDE / 2.0);
    u[0] = -3e-4 * x[0] * (1 - exp(-u[1] / 5e-3));
}

static void rounded(const double x[2], double u[2]) {
    u[0] = 1e-3 * round(-0.06 * x[0]);
    u[1] = 1e-3 * round(0.2 * x[1]);
}

TEST(zeros_are_lost_unless_the_field_explains_them) {
    const Table *table = make(0, (Recipe){uniform, .noise = 1e-4});
    for (int k = 0; k < 100 + SIDE + 1; k++) {
        Point *p = k < 100 ? point_at(table, k % 10, k / 10)
                           : point_at(table, k - 120, -20);
        p->u[0] = p->u[1] = 0;
    }
    assert_int_equal(run(1, (TableOptions){0})->grid->elements,
                     1600 - 121 - 40);
    expect_silence();
    make(0, (Recipe){.motion = clamped});
    assert_int_equal(run(1, (TableOptions){0})->grid->elements, 1600);
    make(0, (Recipe){.motion = rounded})->native = true;
    assert_int_equal(run(1, (TableOptions){0})->grid->elements, 1600);
}

TEST(a_stray_position_does_not_break_the_lattice) {
    static const double places[][2] = {
        {3.37, 4}, {3.5, 4.5}, {9999, 9999}, {22.3, 0}, {3, -1e20}};
    for (size_t k = 0; k < COUNT(places); k++) {
        for (size_t t = 0; t < 2; t++)
            memcpy(point_at(
                       make(t, (Recipe){uniform, (double)t + 1, .noise = 1e-5}),
                       3, 4)
                       ->x,
                   places[k], sizeof *places);
        assert_int_equal(run(2, (TableOptions){0})->grid->elements, 1596);
        assert_false(import.resampled);
        expect_warning("Stray");
    }
}

TEST(resampling_neither_amplifies_noise_nor_invents_strain) {
    static const double ratios[] = {0.5,  0.67, 0.8, 0.9,  0.97, 0.99,
                                    1.01, 1.03, 1.1, 1.33, 1.5,  2};
    for (size_t k = 0; k < COUNT(ratios); k++) {
        make(0, (Recipe){uniform, .dx = ratios[k]});
        run(1, (TableOptions){0});
        assert_true(import.resampled && !import.scattered);
        assert_below(error_of(0, uniform, 1), 1e-12);
        make(0, (Recipe){uniform, .noise = 1e-4, .dx = ratios[k]});
        const Grid *grid = run(1, (TableOptions){0})->grid;
        assert_below(error_of(0, uniform, 1), 1e-4);
        assert_int_equal(grid->elements, grid->lattice.nx * grid->lattice.ny);
    }
}

TEST(scattered_points_give_an_exact_solution_and_its_outline) {
    make(0, (Recipe){kirsch, .jitter = 0.6, .holed = true});
    const double h = run(1, (TableOptions){0})->grid->lattice.h;
    assert_true(import.scattered);
    expect_silence();
    assert_below(error_of(0, kirsch, 1),
                 2e-3 * 1e-3 * h); /* of an element's stretch */
    assert_near(outline_area() / (1600 - M_PI * pow(HOLE + 0.35, 2)), 1, 0.005);
    make(0, (Recipe){uniform, .jitter = 0.6});
    point_at(tables, 3, 4)->u[0] = NAN;
    point_at(tables, 20, 4)->u[0] = 7;
    run(1, (TableOptions){0});
    assert_near(outline_area(), 1600, 2);
}

TEST(resampling_does_not_reach_across_a_notch) {
    slant = 0;
    band = 1e-9;
    const Table *table = make(0, (Recipe){slip, .jitter = 0.2});
    for (int x = -20; x <= 20; x++)
        point_at(table, x, 0)->u[0] = NAN;
    run(1, (TableOptions){0});
    assert_below(error_of(0, slip, 1), 1e-12);
}

static void rotate(double v[3], size_t axis, double angle) {
    const double a = v[(axis + 1) % 3], b = v[(axis + 2) % 3];
    v[(axis + 1) % 3] = a * cos(angle) - b * sin(angle);
    v[(axis + 2) % 3] = a * sin(angle) + b * cos(angle);
}

TEST(a_stereo_export_is_turned_into_its_plane) {
    static const double angles[] = {0.35, -0.6, M_PI / 2};
    for (size_t k = 0; k < 2 * COUNT(angles); k++) {
        Table *table = make(0, (Recipe){.motion = uniform});
        for (Point *p = table->point; p < table->point + table->count; p++) {
            double now[3] = {p->x[0] + p->u[0] - 0.3, p->x[1] + p->u[1] + 0.2,
                             0};
            rotate(now, 0, 0.05); /* the specimen tilts under load */
            for (size_t i = 0; i < 3; i++)
                p->u[i] = now[i] - p->x[i] + (double[]){0.3, -0.2, 1}[i];
            rotate(p->x, k % 2, angles[k / 2]);
            rotate(p->u, k % 2, angles[k / 2]);
            p->x[2] += 400;
        }
        table->has_z = table->has_w = true;
        const Series *s = run(1, (TableOptions){0});
        assert_int_equal(s->grid->elements, 1600);
        assert_near(s->u[0][2] - s->u[0][0], -3e-4, 1e-9);
        assert_near(s->u[0][2 * (SIDE + 1) + 1] - s->u[0][1], 1e-3, 1e-9);
        expect_silence();
    }
    Table *table = make(0, (Recipe){.motion = uniform});
    for (Point *p = table->point; p < table->point + table->count; p++)
        p->x[2] = p->x[0] * p->x[0] / 100;
    table->has_z = true;
    run(1, (TableOptions){0});
    expect_warning("not flat");
}

static void make_positions(const double *levels, size_t count) {
    for (size_t t = 0; t < count; t++) {
        Table *table =
            make(t, (Recipe){uniform, levels[t] + 1e-30, .noise = 0});
        for (Point *p = table->point; p < table->point + table->count; p++)
            *p = (Point){.x = {p->x[0] + p->u[0], p->x[1] + p->u[1]},
                         .id = p->id};
        table->by_id = true;
    }
}

TEST(positions_are_followed_by_their_ids) {
    make_positions((double[]){0, 1, 2}, 3);
    *point_at(&tables[1], 3, 4) = tables[1].point[--tables[1].count];
    point_at(&tables[2], 9, 9)->id = -5;
    assert_int_equal(run(3, (TableOptions){0})->grid->elements, 1600 - 8);
    assert_true(import.has_reference && import.source[1] == 2);
    assert_below(error_of(1, uniform, 2), 1e-12);
    expect_silence();
    make_positions((double[]){1, 2, 3, 0}, 4);
    run(4, (TableOptions){0});
    expect_warning("not the unloaded reference");
    make_positions((double[]){1, 2}, 2);
    tables[0].load = 300;
    tables[1].load = 600;
    run(2, (TableOptions){0});
    expect_warning("looks loaded");
    make_positions((double[]){1, 1}, 2);
    assert_false(try_import(2, (TableOptions){0}));
    assert_says(err.message, "no point moves");
}

TEST(a_table_without_data_is_skipped) {
    for (size_t t = 0; t < 5; t++)
        make(t, (Recipe){uniform, (double)t + 1, .noise = 0});
    tables[1].count = 0;
    tables[2].count = 3;
    for (size_t k = 0; k < tables[3].count; k++)
        tables[3].point[k].u[0] = tables[3].point[k].u[1] = 0;
    assert_int_equal(run(5, (TableOptions){0})->steps, 2);
    assert_true(import.skipped == 3 && notes.skips == 3 &&
                import.source[1] == 4);
    assert_below(error_of(1, uniform, 5), 1e-12);
    tables[1].count = 0;
    assert_false(try_import(2, (TableOptions){.incremental = true}));
}

TEST(a_wrong_axis_is_named_with_its_option) {
    static const char *const said[] = {NULL, "against y", "X,Y,V,U.",
                                       "and give --flip-v"};
    for (size_t k = 0; k < 8; k++) {
        const Table *table = make(
            0, (Recipe){kirsch, k < 4 ? 1 : -1, .noise = 5e-5, .holed = true});
        for (Point *p = table->point; p < table->point + table->count; p++) {
            const double u = p->u[0], v = k % 2 ? -p->u[1] : p->u[1];
            p->u[0] = k % 4 < 2 ? u : v;
            p->u[1] = k % 4 < 2 ? v : u;
        }
        run(1, (TableOptions){0});
        assert_int_equal(import.doubtful, k % 4 > 0);
        if (k % 4)
            expect_warning(said[k % 4]);
    }
}

TEST(a_strip_that_widens_is_remarked_on) {
    for (int flip = 0; flip < 2; flip++) {
        Table *table = make(0, (Recipe){uniform, .noise = 1e-4});
        for (Point *p = table->point; p < table->point + table->count; p++) {
            p->u[0] = fabs(p->x[0]) > 7 ? NAN : p->u[0];
            p->u[1] *= 1 - 2 * flip;
        }
        run(1, (TableOptions){0});
        assert_int_equal(notes.count, flip);
    }
    expect_warning("--flip-v");
}

TEST(honest_load_histories_raise_no_doubt) {
    static const double levels[][4] = {
        {1, 2, 3, 4},   {-1, -2, -3, -4}, {2, 4, 2, 0.01},
        {1, -1, 1, -1}, {7, 8, 9, 10},    {1e-3, 2e-3, 3e-3, 4e-3}};
    for (size_t k = 0; k < 4 * COUNT(levels); k++) {
        for (size_t t = 0; t < 4; t++)
            make(t, (Recipe){k % 2 ? kirsch : uniform, levels[k / 4][t],
                             k % 4 < 2 ? 0 : 3e-4, .holed = true});
        run(4, (TableOptions){0});
        expect_silence();
    }
}

static void make_increments(double noise, double growth) {
    for (size_t t = 0; t < 4; t++)
        make(t, (Recipe){kirsch, pow((double)t + 1, growth), noise,
                         .holed = true});
    for (size_t t = 3; t > 0; t--)
        for (size_t k = 0; k < 2 * tables->count; k++)
            tables[t].point[k / 2].u[k % 2] -=
                tables[t - 1].point[k / 2].u[k % 2];
}

TEST(increments_are_noticed_and_can_be_added_up) {
    make_increments(1e-4, 2);
    run(4, (TableOptions){0});
    expect_warning("--incremental");
    make_increments(0, 1);
    run(4, (TableOptions){0});
    expect_warning("--incremental");
    make_increments(0, 1);
    tables[1].point[0].u[0] = NAN;
    run(4, (TableOptions){.incremental = true});
    expect_silence();
    assert_below(error_of(3, kirsch, 4), 1e-12);
    assert_true(!import.whole->lost[0][0] && import.whole->lost[3][0]);
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, start, finish)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(wild_vectors_make_holes_in_their_own_step),
        CASE(an_unmasked_hole_of_false_vectors_is_a_hole),
        CASE(cracks_and_bands_survive_the_screen),
        CASE(zeros_are_lost_unless_the_field_explains_them),
        CASE(a_stray_position_does_not_break_the_lattice),
        CASE(resampling_neither_amplifies_noise_nor_invents_strain),
        CASE(scattered_points_give_an_exact_solution_and_its_outline),
        CASE(resampling_does_not_reach_across_a_notch),
        CASE(a_stereo_export_is_turned_into_its_plane),
        CASE(positions_are_followed_by_their_ids),
        CASE(a_table_without_data_is_skipped),
        CASE(a_wrong_axis_is_named_with_its_option),
        CASE(a_strip_that_widens_is_remarked_on),
        CASE(honest_load_histories_raise_no_doubt),
        CASE(increments_are_noticed_and_can_be_added_up)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
