/* How often the 95% limits hold the truth, and how wide they are. */
#include <math.h>

#include "validation/trials/trials.h"

enum { MOST_SEEDS = 200 };
typedef enum {
    BLURRED = 1,
    SHARED = 2,
    FORCES = 4,    /* from a load cell whose zero and gain are a little off */
    TRUE_CELL = 8, /* or from one that has only noise */
    PICTURES = 16,
    SCATTERED = 32, /* by 4%, anew for each seed */
    THINNED = 64    /* by 12% */
} Condition;

typedef struct {
    const char *name;
    Kind kind;
    Geometry geometry;
    size_t seeds, steps; /* with no steps, it is loaded as its material needs */
    unsigned conditions;
} Line;

static const Line usual[] = {
    {"Smooth law", KIND_DAMAGE, GEOMETRY_STRIP, 16, 8, 0},
    {"\\quad 80 steps", KIND_DAMAGE, GEOMETRY_STRIP, 4, 80, 0},
    {"\\quad 400 steps", KIND_DAMAGE, GEOMETRY_STRIP, 3, 400, 0},
    {"\\quad blurred noise", KIND_DAMAGE, GEOMETRY_STRIP, 10, 8, BLURRED},
    {"\\quad shared noise", KIND_DAMAGE, GEOMETRY_STRIP, 8, 8, SHARED},
    {"\\quad forces", KIND_DAMAGE, GEOMETRY_STRIP, 10, 8, FORCES},
    {"\\quad true load cell", KIND_DAMAGE, GEOMETRY_STRIP, 6, 8, TRUE_CELL},
    {"Threshold", KIND_THRESHOLD, GEOMETRY_STRIP, 12, 8, 0},
    {"Orthotropic, forces", KIND_ORTHOTROPIC_DAMAGE, GEOMETRY_STRIP, 6, 8,
     FORCES},
    {"Plastic, forces", KIND_UNLOADED_PLASTIC, GEOMETRY_STRIP, 10, 8, FORCES},
    {"\\quad 80 steps", KIND_UNLOADED_PLASTIC, GEOMETRY_STRIP, 3, 80, FORCES},
    {"\\quad blurred noise", KIND_UNLOADED_PLASTIC, GEOMETRY_STRIP, 6, 8,
     FORCES | BLURRED},
    {"\\quad true load cell", KIND_UNLOADED_PLASTIC, GEOMETRY_STRIP, 6, 8,
     TRUE_CELL},
    {"Cruciform, pictures", KIND_DAMAGE, GEOMETRY_CRUCIFORM, 4, 0, PICTURES},
    {"\\quad threshold", KIND_THRESHOLD, GEOMETRY_CRUCIFORM, 4, 0, PICTURES}};

static const Line uneven[] = {
    {"Smooth law, scattered", KIND_DAMAGE, GEOMETRY_STRIP, 12, 8, SCATTERED},
    {"\\quad forces", KIND_DAMAGE, GEOMETRY_STRIP, 12, 8, SCATTERED | FORCES},
    {"Smooth law, thinned", KIND_DAMAGE, GEOMETRY_STRIP, 8, 8, THINNED},
    {"\\quad forces", KIND_DAMAGE, GEOMETRY_STRIP, 8, 8, THINNED | FORCES},
    {"Plastic, scattered, forces", KIND_UNLOADED_PLASTIC, GEOMETRY_STRIP, 10, 8,
     SCATTERED | FORCES}};

static const Line ingredients[] = {
    {"Drawn steel", KIND_STEEL, GEOMETRY_STRIP, 6, 0, FORCES},
    {"Rolled sheet", KIND_ROLLED, GEOMETRY_STRIP, 6, 0, FORCES},
    {"Kinematic", KIND_KINEMATIC, GEOMETRY_STRIP, 6, 0, FORCES},
    {"Nonlinear elastic", KIND_RECOVERING, GEOMETRY_STRIP, 6, 0, FORCES},
    {"Unilateral damage", KIND_UNILATERAL, GEOMETRY_STRIP, 6, 0, FORCES},
    {"Ductile damage", KIND_DUCTILE, GEOMETRY_STRIP, 6, 0, FORCES},
    {"Ply that flows", KIND_PLY, GEOMETRY_STRIP, 6, 0, FORCES}};

static const Line awkward[] = {
    {"Panel, S-shaped law", KIND_SIGMOID, GEOMETRY_PANEL, 6, 8, 0},
    {"\\quad every fault", KIND_SIGMOID, GEOMETRY_PANEL, 6, 8,
     BLURRED | SHARED | FORCES},
    {"Panel, convex law", KIND_CONVEX, GEOMETRY_PANEL, 6, 8, 0},
    {"Early threshold", KIND_EARLY_THRESHOLD, GEOMETRY_STRIP, 6, 8, 0},
    {"Steep start", KIND_STEEP_START, GEOMETRY_STRIP, 6, 8, 0}};

static const Line held_back[] = {
    {"Waisted, logarithmic law", KIND_LOGARITHM, GEOMETRY_WAISTED, 8, 8, 0},
    {"\\quad every fault", KIND_LOGARITHM, GEOMETRY_WAISTED, 6, 8,
     BLURRED | SHARED | FORCES},
    {"Waisted, two stages", KIND_TWO_STAGES, GEOMETRY_WAISTED, 8, 8, 0},
    {"Waisted, plastic, forces", KIND_UNLOADED_PLASTIC, GEOMETRY_WAISTED, 6, 8,
     FORCES}};

typedef struct {
    char text[16];
} Entry;

static Entry cell(const char *format, double value) {
    Entry c = {""};
    if (!isnan(value))
        snprintf(c.text, sizeof c.text, format, value);
    return c;
}

static void write_row(FILE *table, const char *name, const Score *scores,
                      size_t seeds, const Trial *trial) {
    size_t right;
    const Score s = score_summary(scores, seeds, &right);
    trials_row(table, "%s & %zu/%zu & %.0f & %.0f & %s & %.3f & %.3f & %s",
               name, right, seeds, 100 * s.held[HELD_CURVE],
               100 * s.held[HELD_NU],
               cell("%.0f", 100 * s.held[HELD_MODULI]).text, s.error, s.width,
               cell("%.4f", material_recovers(&trial->experiment.material)
                                ? NAN
                                : least_width(trial, s.top))
                   .text);
}

static Trial trial_of_line(const Line *row) {
    Trial trial = trial_of(row->kind, row->geometry);
    trial.experiment.unloading *= row->steps / 8;
    trial.experiment.steps = row->steps ? row->steps : trial.experiment.steps;
    trial.angle_given = row->kind == KIND_ROLLED;
    trial.experiment.refine = row->geometry == GEOMETRY_STRIP ? 1 : 2;
    trial.experiment.scatter = row->conditions & SCATTERED ? 0.04 : 0;
    trial.experiment.thinning = row->conditions & THINNED ? 0.12 : 0;
    trial.faults.blur = row->conditions & BLURRED ? 1 : 0;
    trial.faults.shared = row->conditions & SHARED ? trial.faults.noise : 0;
    trial.forces = row->conditions & (FORCES | TRUE_CELL);
    trial.zero = row->conditions & FORCES ? 0.005 : 0;
    trial.calibration = trial.zero / 2;
    return trial;
}

static Trial run_fields(const Line *row, size_t first_seed, Score *scores) {
    const Trial trial = trial_of_line(row);
    Judged outcomes[MOST_SEEDS];
    judge_seeds(&trial, first_seed, row->seeds, outcomes);
    for (size_t seed = 0; seed < row->seeds; seed++)
        scores[seed] = outcomes[seed].score;
    return trial;
}

/* Its bound is that of a like cruciform, with white noise of the size found. */
static Trial run_pictures(const Line *row, size_t first_seed, Score *scores) {
    VirtualTest test = virtual_test(SHAPE_CRUCIFORM);
    if (row->kind == KIND_THRESHOLD)
        test.law = virtual_threshold_law(&test);
    Series *truth = fields_of(&test);
    Trial like = trial_of(KIND_DAMAGE, GEOMETRY_CRUCIFORM);
    Request request = request_default();
    double noise[MOST_SEEDS];
    request.in_pixels = true;
    like.experiment.material = material_new(
        &damage_type, SYMMETRY_ISOTROPIC,
        moduli_isotropic(1, test.criterion.nu), test.criterion, &test.law, 0);
    like.experiment.load = test.load;
    like.experiment.steps = test.steps;
#pragma omp parallel for schedule(dynamic)
    for (size_t seed = 0; seed < row->seeds; seed++) {
        Series *measured = through_a_camera(truth, first_seed + seed);
        Finding *f = find(measured, METHOD_ROBUST, request);
        scores[seed] =
            score_of(f, &like.experiment.material, measured->grid->elements);
        noise[seed] = f->noise;
        finding_free(f);
        series_free(measured);
    }
    like.faults.noise = median(noise, row->seeds) *
                        geometry_drawing(GEOMETRY_CRUCIFORM)->width /
                        (test.lattice.h * (double)test.lattice.nx);
    series_free(truth);
    return like;
}

static double share_narrower(const Score *scores, size_t seeds, double width) {
    double count = 0;
    for (size_t seed = 0; seed < seeds; seed++)
        count += scores[seed].width <= width;
    return count / (double)seeds;
}

static void run_table(Study *study, const char *file, const Line *rows,
                      size_t count, size_t first_seed) {
    FILE *table = study_table(study, file);
    for (const Line *row = rows; row < rows + count; row++) {
        Score scores[MOST_SEEDS];
        const Trial trial =
            (row->conditions & PICTURES ? run_pictures : run_fields)(
                row, first_seed + MOST_SEEDS * (size_t)(row - rows), scores);
        write_row(table, row->name, scores, row->seeds, &trial);
        if (row == usual)
            trials_say(study, "smooth-narrow", "%.0f",
                       100 * share_narrower(scores, row->seeds, 0.06));
    }
    study_close(table);
}

void trials_intervals(Study *study) {
    run_table(study, "trials-intervals.tab", usual, COUNT(usual), 10000);
}

void trials_uneven_bands(Study *study) {
    run_table(study, "trials-uneven-bands.tab", uneven, COUNT(uneven), 40000);
}

void trials_ingredients(Study *study) {
    run_table(study, "trials-ingredients.tab", ingredients, COUNT(ingredients),
              80000);
}

void trials_awkward(Study *study) {
    run_table(study, "trials-awkward.tab", awkward, COUNT(awkward), 20000);
}

void trials_blind(Study *study) {
    run_table(study, "trials-blind.tab", held_back, COUNT(held_back), 30000);
}
