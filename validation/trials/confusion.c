/* Which verdict, and which material, each kind of specimen gets. */
#include <string.h>

#include "validation/trials/trials.h"

enum { TUNED_SHAPES = 3, SHAPES = 4, NOISES = 2 };
enum { TUNED_SEEDS = 1, UNTUNED_SEEDS = 2 }; /* of each shape, at each noise */
enum {
    TUNED_RUNS = NOISES * TUNED_SHAPES * TUNED_SEEDS,
    RUNS = TUNED_RUNS + NOISES * UNTUNED_SEEDS
};
static const Geometry shapes[SHAPES] = {GEOMETRY_STRIP, GEOMETRY_NOTCHED,
                                        GEOMETRY_PANEL, GEOMETRY_CRANK};

/* The faults: t, thinned; s, scattered; i, an inclusion; b, bowing; n, blurred
   and shared noise; z, a wrong zero of the force. With F, forces are given. */
typedef struct {
    Kind kind;
    const char *faults;
} Line;

static const Line lines[] = {{KIND_ELASTIC, ""},
                             {KIND_ORTHOTROPIC, ""},
                             {KIND_STIFF_IN_SHEAR, ""},
                             {KIND_THINNED, ""},
                             {KIND_INCLUSION, ""},
                             {KIND_BOWING, ""},
                             {KIND_PLASTIC, ""},
                             {KIND_UNLOADED_PLASTIC, ""},
                             {KIND_DAMAGE, ""},
                             {KIND_THRESHOLD, ""},
                             {KIND_ORTHOTROPIC_DAMAGE, ""},
                             {KIND_SHEAR_DAMAGE, ""},
                             {KIND_ELASTIC, "sb"},
                             {KIND_ELASTIC, "tzF"},
                             {KIND_ORTHOTROPIC, "in"},
                             {KIND_PLASTIC, "ts"},
                             {KIND_PLASTIC, "szF"},
                             {KIND_UNLOADED_PLASTIC, "tbF"},
                             {KIND_DAMAGE, "ts"},
                             {KIND_DAMAGE, "sbF"},
                             {KIND_DAMAGE, "izF"},
                             {KIND_THRESHOLD, "sn"},
                             {KIND_ORTHOTROPIC_DAMAGE, "tnF"},
                             {KIND_SHEAR_DAMAGE, "si"},
                             {KIND_STEEL, "F"},
                             {KIND_ROLLED, ""},
                             {KIND_ROLLED, "F"},
                             {KIND_KINEMATIC, "F"},
                             {KIND_RECOVERING, ""},
                             {KIND_UNILATERAL, "F"},
                             {KIND_DUCTILE, "F"},
                             {KIND_PLY, "F"}};

/* All but the strip are solved on a mesh twice as fine as they are seen. */
static Trial trial_of_line(const Line *line, size_t shape) {
    Trial trial = trial_of(line->kind, shapes[shape]);
    Experiment *x = &trial.experiment;
    x->refine = shape ? 2 : 1;
    x->seed = SHAPES * (size_t)(line - lines) + shape;
    x->thinning += strchr(line->faults, 't') ? 0.12 : 0;
    x->scatter = strchr(line->faults, 's') ? 0.04 : 0;
    x->inclusion += strchr(line->faults, 'i') ? 0.5 : 0;
    trial.faults.bowing += strchr(line->faults, 'b') ? 1e-3 : 0;
    trial.faults.blur = strchr(line->faults, 'n') ? 1 : 0;
    trial.faults.shared = strchr(line->faults, 'n') ? trial.faults.noise : 0;
    trial.offset = strchr(line->faults, 'z') ? 0.03 : 0;
    trial.forces = strchr(line->faults, 'F') != NULL;
    return trial;
}

typedef struct { /* for the tuned shapes, or for the crank */
    size_t false_laws, sound;
    size_t strong, strong_found; /* D passes 0.3; and is identified */
} Totals;

static void add_up(Totals *all, const Material *truth, double reach,
                   const Judged *o) {
    const bool identified = o->verdict == VERDICT_IDENTIFIED;
    if (!material_damages(truth)) {
        all->sound++;
        all->false_laws += identified;
    } else if (material_curve(truth, CURVE_DAMAGE, reach) > 0.3) {
        all->strong++;
        all->strong_found += identified;
    }
}

/* Each shape is solved once, for both noises and all their seeds. */
static void count_line(const Line *line, bool untuned, Count count[2][NOISES],
                       Totals all[2]) {
    const size_t solved = untuned ? SHAPES : TUNED_SHAPES,
                 runs = untuned ? RUNS : TUNED_RUNS;
    Record *record[SHAPES] = {NULL};
#pragma omp parallel for schedule(dynamic)
    for (size_t shape = 0; shape < solved; shape++) {
        const Trial trial = trial_of_line(line, shape);
        record[shape] = trial_solve(&trial);
    }
#pragma omp parallel for schedule(dynamic)
    for (size_t run = 0; run < runs; run++) {
        const size_t group = run >= TUNED_RUNS, loud = run % NOISES;
        const size_t shape = group ? TUNED_SHAPES : run / NOISES / TUNED_SEEDS;
        Trial trial = trial_of_line(line, shape);
        trial.faults.noise *= loud ? 5 : 1;
        trial.faults.shared *= loud ? 5 : 1;
        const Judged o =
            judge(&trial, record[shape], RUNS * (size_t)(line - lines) + run);
#pragma omp critical
        {
            count_add(&count[group][loud], &o);
            add_up(&all[group], &trial.experiment.material,
                   record[shape]->reach, &o);
        }
    }
    for (size_t shape = 0; shape < solved; shape++)
        record_free(record[shape]);
}

static void write_line(FILE *table, const Line *line, bool untuned,
                       Totals all[2]) {
    Count count[2][NOISES] = {0};
    char crank[140] = "";
    count_line(line, untuned, count, all);
    if (untuned)
        snprintf(crank, sizeof crank, " & %s & %s",
                 count_cells(count[1][0]).text, count_cells(count[1][1]).text);
    trials_row(table, "%s & %s & %s & %s%s", kind_names[line->kind],
               line->faults, count_cells(count[0][0]).text,
               count_cells(count[0][1]).text, crank);
}

static void write_tables(Study *study, bool untuned) {
    FILE *perfect = study_table(study, "trials-confusion.tab"),
         *faulty = study_table(study, "trials-faults.tab");
    FILE *grown = study_table(study, "trials-grown.tab");
    Totals all[2] = {0};
    for (const Line *line = lines; line < lines + COUNT(lines); line++)
        write_line(line->kind >= KIND_STEEL ? grown
                   : *line->faults          ? faulty
                                            : perfect,
                   line, untuned, all);
    study_close(perfect);
    study_close(faulty);
    study_close(grown);
    trials_say(study, "confusion-seeds", "%d", TUNED_SHAPES * TUNED_SEEDS);
    trials_say(study, "false-laws", "%zu of %zu", all[0].false_laws,
               all[0].sound);
    trials_say(study, "true-laws", "%zu of %zu", all[0].strong_found,
               all[0].strong);
    if (!untuned)
        return;
    trials_say(study, "untuned-seeds", "%d", UNTUNED_SEEDS);
    trials_say(study, "untuned-false-laws", "%zu of %zu", all[1].false_laws,
               all[1].sound);
    trials_say(study, "untuned-true-laws", "%zu of %zu", all[1].strong_found,
               all[1].strong);
}

void trials_confusion(Study *study) {
    write_tables(study, false);
}

void trials_untuned(Study *study) {
    write_tables(study, true);
}
