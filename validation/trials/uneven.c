/* Specimens whose thickness is not what the fit is told. */
#include <math.h>

#include "validation/trials/trials.h"

enum { SEEDS = 4, FIRST_SEED = 61000 };

/* With forces and without, the specimens and their noise are the same. */
static void two_rows(FILE *table, const char *name, Trial trial, size_t index) {
    for (size_t row = 0; row < 2; row++) {
        Judged o[SEEDS];
        Count count = {0};
        double error[SEEDS], found = 0, truth = 0, worst = 0;
        trial.forces = row == 0;
        judge_seeds(&trial, FIRST_SEED + SEEDS * index, SEEDS, o);
        for (size_t k = 0; k < SEEDS; k++) {
            count_add(&count, &o[k]);
            error[k] = o[k].damage_error;
            worst = fmax(worst, error[k]);
            found += o[k].unevenness / SEEDS;
            truth += o[k].true_unevenness / SEEDS;
        }
        trials_row(table, "%s & %s & %s & %.3f & %.3f & %s & %.1f",
                   row ? "" : name, trial.forces ? "yes" : "no",
                   count_cells(count).text, median(error, SEEDS), worst,
                   tex_number(100 * found, 2).text, 100 * truth);
    }
}

void trials_uneven(Study *study) {
    const struct {
        const char *name;
        Trial trial;
    } cases[] = {{"Alloy, thinned", trial_of_uneven(alloy(), 0.12, 0, true)},
                 {"Alloy, scattered", trial_of_uneven(alloy(), 0, 0.04, true)},
                 {"Alloy, thin waist", trial_of_thin_waist(true)},
                 {"Resin, thinned", trial_of_uneven(resin(), 0.12, 0, true)},
                 {"Resin, scattered", trial_of_uneven(resin(), 0, 0.04, true)}};
    FILE *table = study_table(study, "trials-uneven.tab");
    for (size_t k = 0; k < COUNT(cases); k++)
        two_rows(table, cases[k].name, cases[k].trial, k);
    study_close(table);
    trials_say(study, "uneven-seeds", "%d", SEEDS);
}
