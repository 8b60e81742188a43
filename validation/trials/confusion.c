/* Which verdict, and which material, each kind of specimen gets. */
#include <math.h>

#include "validation/trials/trials.h"

enum { SEEDS = 20, SHAPES = 3, VERDICTS = 4 };

typedef struct {
    size_t verdicts[VERDICTS], named; /* with its true material */
    size_t strong, strong_found;      /* D passes 0.3; and is identified */
    size_t refused, passed; /* by the limit: its own material; any material */
} Count;

static void count_one(Count *count, const Finding *f, const Material *truth) {
    const bool strong = material_has(truth, CURVE_DAMAGE) &&
                        material_curve(truth, CURVE_DAMAGE, f->range[2]) > 0.3;
    double least = INFINITY;
    for (const Entrant *e = f->rival; e < f->rival + f->rivals; e++) {
        least = fmin(least, e->misfit);
        count->refused += e->type == truth->type &&
                          e->symmetry == truth->symmetry &&
                          e->misfit > misfit_limit;
    }
    count->passed += least <= misfit_limit;
    count->verdicts[f->verdict.kind]++;
    count->named += f->material.type == truth->type &&
                    f->material.symmetry == truth->symmetry;
    count->strong += strong;
    count->strong_found += strong && f->verdict.kind == VERDICT_IDENTIFIED;
}

/* The last two shapes are solved on a mesh twice as fine as they are seen. */
static Count count_seeds(Kind kind, size_t shape) {
    static const Geometry shapes[SHAPES] = {GEOMETRY_STRIP, GEOMETRY_NOTCHED,
                                            GEOMETRY_PANEL};
    Trial trial = trial_of(kind, shapes[shape]);
    trial.experiment.refine = shape ? 2 : 1;
    Record *record = trial_solve(&trial);
    Count count = {0};
#pragma omp parallel for schedule(dynamic)
    for (size_t seed = 0; seed < SEEDS; seed++) {
        Finding *f =
            trial_find(&trial, record, seed + SEEDS * (kind + KINDS * shape));
#pragma omp critical
        count_one(&count, f, &trial.experiment.material);
        finding_free(f);
    }
    record_free(record);
    return count;
}

typedef struct {
    size_t false_laws, sound, strong, strong_found;
    size_t refused, described, passed, undescribed;
} Totals;

static void add_up(Totals *all, Kind kind, const Count *count) {
    const bool described = kind < KIND_THINNED || kind > KIND_BOWING;
    if (kind < KIND_DAMAGE) {
        all->false_laws += count->verdicts[VERDICT_IDENTIFIED];
        all->sound += SEEDS;
    }
    all->strong += count->strong;
    all->strong_found += count->strong_found;
    *(described ? &all->described : &all->undescribed) += SEEDS;
    all->refused += described ? count->refused : 0;
    all->passed += described ? 0 : count->passed;
}

static void say_share(Study *study, const char *key, size_t part,
                      size_t whole) {
    study_text(study, key, "%zu of %zu", part, whole);
    printf("%s: %zu of %zu\n", key, part, whole);
}

void trials_confusion(Study *study) {
    FILE *table = study_table(study, "trials-confusion.tab");
    Totals all = {0};
    for (Kind kind = KIND_ELASTIC; kind < KIND_SIGMOID; kind++) {
        char cells[SHAPES][60];
        for (size_t shape = 0; shape < SHAPES; shape++) {
            const Count c = count_seeds(kind, shape);
            snprintf(cells[shape], sizeof cells[shape],
                     "%zu & %zu & %zu & %zu & %zu", c.verdicts[0],
                     c.verdicts[1], c.verdicts[2], c.verdicts[3], c.named);
            add_up(&all, kind, &c);
        }
        trials_row(table, "%s & %s & %s & %s", kind_names[kind], cells[0],
                   cells[1], cells[2]);
    }
    study_close(table);
    study_text(study, "confusion-seeds", "%d", SEEDS);
    say_share(study, "false-laws", all.false_laws, all.sound);
    say_share(study, "true-laws", all.strong_found, all.strong);
    say_share(study, "limit-refuses", all.refused, all.described);
    say_share(study, "limit-passes", all.passed, all.undescribed);
}
