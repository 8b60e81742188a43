/* Steps at which the specimen is in pieces are left out, and no others. */
#include "tests/support/check.h"

#include "fields/import.h"

enum { MOST = 8, WIDE = 24, LONG = 48 };
static const double NOISE = 2e-4, STRAIN = 1.5e-3; /* at a load of 1 */

typedef enum { CLEAN, LOST, WILD, BRIDGED, LIPS } Lips;

typedef struct {
    double load;
    double gap, slip, turn; /* of the far half; it turns about one edge */
    double band;            /* the half-width of a smooth one; or 0 */
    Lips lips;
    bool half_gone;
} Step;

typedef struct {
    double slant, jitter;
    double crack;  /* its length, if it does not cross the strip */
    double hole;   /* its radius */
    double masked; /* the half-width of a band with no points */
    bool lying;    /* x and y are exchanged */
    bool still;    /* the near half is a background */
    bool incremental;
} Specimen;

static Pool pool;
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

static void move(Point *p, const Specimen *s, const Step *step, double across) {
    const double x = p->x[0], y = p->x[1] - LONG / 2.0, a = step->turn;
    double share = step->band > 0          ? (1 + tanh(across / step->band)) / 2
                   : step->lips == BRIDGED ? fmax(0, fmin(1, 0.5 + across / 3))
                                           : across > 0;
    share *= s->crack > 0 ? sqrt(fmax(1 - x / s->crack, 0)) : 1;
    const double strain = s->still && across < 0 ? 0 : STRAIN * step->load;
    p->u[0] = -0.3 * strain * x +
              share * (step->slip + x * (cos(a) - 1) - y * sin(a));
    p->u[1] =
        strain * p->x[1] + share * (step->gap + x * sin(a) + y * (cos(a) - 1));
    const bool lip = fabs(across) < 1.2;
    for (size_t alpha = 0; alpha < 2; alpha++)
        p->u[alpha] +=
            random_normal(draws, lip && step->lips == WILD ? 2 : NOISE);
    if ((lip && step->lips == LOST) || (step->half_gone && across > 0))
        p->u[0] = NAN;
}

static Table make(const Specimen *s, const Step *step) {
    gsl_rng *places = random_new(&pool, 9);
    Table table = {.point =
                       POOL_NEW(&pool, (size_t)(WIDE + 1) * (LONG + 1), Point)};
    for (int j = 0; j <= LONG; j++)
        for (int i = 0; i <= WIDE; i++) {
            Point p = {.x = {i + s->jitter * (gsl_rng_uniform(places) - 0.5),
                             j + s->jitter * (gsl_rng_uniform(places) - 0.5)}};
            const double x = p.x[0] - WIDE / 2.0, y = p.x[1] - LONG / 2.0 - 0.4;
            const double across = y * cos(s->slant) - x * sin(s->slant);
            move(&p, s, step, across);
            if (s->lying)
                p = (Point){.x = {p.x[1], p.x[0]},
                            .u = {isnan(p.u[0]) ? NAN : p.u[1], p.u[0]}};
            if (hypot(x, y) >= s->hole && fabs(across) >= s->masked)
                table.point[table.count++] = p;
        }
    return table;
}

/* Imports three rising loads and then these steps; returns how many are kept. */
static size_t kept_of(Specimen s, Step each, const Step *last, size_t count) {
    static const char *const names[MOST] = {"a", "b", "c", "d", "e", "f", "g"};
    Table tables[MOST];
    for (size_t t = 0; t < 3 + count; t++) {
        const double load = (double)t + 1;
        const Step rising = {load, each.gap * load, .band = each.band};
        tables[t] = make(&s, t < 3 ? &rising : &last[t - 3]);
        tables[t].name = names[t];
    }
    for (size_t t = 2 + count; s.incremental && t > 0; t--)
        for (size_t k = 0; k < 2 * tables->count; k++)
            tables[t].point[k / 2].u[k % 2] -=
                tables[t - 1].point[k / 2].u[k % 2];
    import_close(&import);
    notes_free(&notes);
    assert_ok(import_tables(tables, 3 + count,
                            &(TableOptions){.incremental = s.incremental,
                                            .whole_will_do = true},
                            &import, &notes, &err),
              err);
    assert_int_equal(notes.skips, import.skipped);
    return count - import.skipped;
}

static const Specimen specimens[] = {{.slant = 0},
                                     {.lying = true},
                                     {.slant = 0.5},
                                     {.slant = -M_PI / 4, .lying = true},
                                     {.hole = 5},
                                     {.jitter = 0.6},
                                     {.jitter = 0.6, .slant = 0.3, .hole = 4}};

TEST(halves_are_left_out_however_they_part) {
    static const Step breaks[] = {
        {0, .gap = 0.8},   {0, .gap = 0.06},  {0, .gap = 9, .slip = 2},
        {0, .slip = 0.5},  {0, .turn = 0.05}, {0, .gap = 1, .turn = 0.3},
        {2.7, .gap = 0.8}, /* a metal springs back */
        {4, .gap = 5}};    /* and may flow first */
    size_t missed = 0;
    for (size_t s = 0; s < COUNT(specimens); s++)
        for (size_t k = 0; k < LIPS * COUNT(breaks); k++) {
            Step step = breaks[k / LIPS];
            step.lips = (Lips)(k % LIPS);
            if (kept_of(specimens[s], (Step){0}, &step, 1) > 0) {
                print_error("specimen %zu, break %zu, lips %zu\n", s, k / LIPS,
                            k % LIPS);
                missed++;
            }
        }
    assert_int_equal(missed, 0);
}

TEST(a_broken_step_leaves_no_trace) {
    kept_of((Specimen){0}, (Step){0}, &(Step){0, 0.8, .lips = WILD}, 1);
    assert_int_equal(notes.count, 1);
    assert_says(notes.skip[0], "table d: the specimen is in pieces");
    assert_null(import.whole);
    assert_int_equal(import.series->steps, 3);
    assert_int_equal(import.series->grid->elements, WIDE * LONG);
}

TEST(what_follows_a_break_goes_unless_it_is_loaded) {
    const Step after[] = {{0, .gap = 0.5},
                          {0, .gap = 2, .lips = LOST},
                          {0, .half_gone = true},
                          {.load = 0}},
               glitch[] = {{0, .gap = 0.5}, {.load = 5}};
    assert_int_equal(kept_of((Specimen){0}, (Step){0}, after, 4), 0);
    assert_int_equal(kept_of((Specimen){0}, (Step){0}, glitch, 2), 1);
    assert_int_equal(import.source[3], 4);
    assert_int_equal(
        kept_of((Specimen){.incremental = true}, (Step){0}, glitch, 2), 0);
}

TEST(a_whole_specimen_keeps_its_steps) {
    static const struct {
        Step each, last;
    } tests[] = {
        {{.gap = 0}, {.load = 0}},       /* unloaded */
        {{.gap = 0}, {.load = -4}},      /* pushed */
        {{.gap = 0}, {4, .lips = LOST}}, /* under a glint */
        {{.gap = 0}, {0, .lips = LOST}},
        {{.gap = 0}, {3.2, 0.3, .band = 1.5}},             /* a sudden band */
        {{.gap = 0.02, .band = 1}, {3.1, 0.4, .band = 1}}, /* one that runs */
        {{.gap = 0.05, .band = 2}, {2.5, 0.4, .band = 2}}, /* past the peak */
        {{.gap = 0.1, .band = 0.7},
         {0, 0.28, .band = 0.7}},        /* a residual one */
        {{.gap = 0.3}, {4, .gap = 1.5}}, /* a soft joint */
        {{.gap = 0.3}, {0, .gap = 0.8}}};
    size_t lost = 0;
    for (size_t s = 0; s < COUNT(specimens); s++)
        for (size_t k = 0; k < COUNT(tests); k++)
            if (kept_of(specimens[s], tests[k].each, &tests[k].last, 1) == 0) {
                print_error("specimen %zu, test %zu\n", s, k);
                lost++;
            }
    assert_int_equal(lost, 0);
}

TEST(a_part_crack_two_fields_and_a_background_are_no_break) {
    const Step parted = {2, .gap = 3};
    assert_int_equal(
        kept_of((Specimen){.crack = 14}, (Step){0}, &(Step){2, .gap = 0.5}, 1),
        1);
    assert_int_equal(kept_of((Specimen){.masked = 2}, (Step){0}, &parted, 1),
                     1);
    assert_int_equal(kept_of((Specimen){.still = true}, (Step){0}, &parted, 1),
                     1);
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, start, finish)

int main(void) {
    const struct CMUnitTest tests[] = {
        long_test(halves_are_left_out_however_they_part, start, finish),
        CASE(a_broken_step_leaves_no_trace),
        CASE(what_follows_a_break_goes_unless_it_is_loaded),
        CASE(a_whole_specimen_keeps_its_steps),
        CASE(a_part_crack_two_fields_and_a_background_are_no_break)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
