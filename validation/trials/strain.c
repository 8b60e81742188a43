/* How far a steel can be drawn before its flow curve goes wrong. */
#include <math.h>

#include "validation/trials/trials.h"

typedef struct {
    const char *name;
    Geometry geometry;
    double load;
} Line;

static const Line lines[] = {
    {"Plain bar", GEOMETRY_STRAIGHT, 0.1}, {"", GEOMETRY_STRAIGHT, 0.22},
    {"Notched", GEOMETRY_NOTCHED, 0.02},   {"", GEOMETRY_NOTCHED, 0.05},
    {"", GEOMETRY_NOTCHED, 0.08},          {"", GEOMETRY_NOTCHED, 0.1},
    {"Waisted", GEOMETRY_WAISTED, 0.03},   {"", GEOMETRY_WAISTED, 0.05},
    {"", GEOMETRY_WAISTED, 0.065}};

typedef struct {
    Score score;
    size_t end;
} Drawn;

static Drawn draw(const Trial *trial, const Record *record) {
    Finding *f = trial_find(trial, record, 70000);
    const Drawn o = {score_of(f, &trial->experiment.material,
                              record->series->grid->elements),
                     f->end};
    finding_free(f);
    return o;
}

/* Each is fitted with the limit on the strain lifted, and then as usual. */
void trials_strain(Study *study) {
    Drawn o[COUNT(lines)][2];
    Tuning lifted = *tuning_standard();
    lifted.large_strain = INFINITY;
#pragma omp parallel for schedule(dynamic)
    for (size_t k = 0; k < COUNT(lines); k++) {
        Trial trial = trial_of(KIND_STEEL, lines[k].geometry);
        trial.experiment.load = lines[k].load;
        trial.experiment.refine = 2;
        trial.forces = true;
        Record *record = trial_solve(&trial);
        o[k][1] = draw(&trial, record);
        trial.tuning = &lifted;
        o[k][0] = o[k][1].end < trial.experiment.steps ? draw(&trial, record)
                                                       : o[k][1];
        record_free(record);
    }
    FILE *table = study_table(study, "trials-strain.tab");
    for (size_t k = 0; k < COUNT(lines); k++)
        trials_row(
            table,
            "%s & %.2f & %zu & %.2f & %.1f & %s & %zu & %.2f & %.1f & %s",
            lines[k].name, lines[k].load, o[k][0].end, o[k][0].score.top,
            100 * o[k][0].score.error, o[k][0].score.right ? "yes" : "no",
            o[k][1].end, o[k][1].score.top, 100 * o[k][1].score.error,
            o[k][1].score.right ? "yes" : "no");
    study_close(table);
}
