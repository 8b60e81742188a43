/* A material found on the notched strip, held against the panel. */
#include <math.h>

#include "validation/support/specimens.h"
#include "verdict/prediction.h"

static void hold(Study *study, const char *name, const Material *m, double top,
                 Request request, const Record *panel, FILE *out) {
    char key[40];
    request.held = m;
    request.held_to = top;
    Finding *f = find(panel->series, METHOD_ROBUST, request);
    for (size_t t = 0; t < panel->series->steps; t++)
        fprintf(out, "%zu %g %g\n", t + 1, f->states[t].force[0] / 1e3,
                f->states[t].force_computed[0] / 1e3);
    fputs("\n\n", out);
    snprintf(key, sizeof key, "%s-answer", name);
    study_text(study, key, "%s",
               f->prediction->explains ? "explains" : "does not explain");
    snprintf(key, sizeof key, "%s-force", name);
    study_number(study, key, 100 * f->prediction->forces, 2);
    snprintf(key, sizeof key, "%s-misfit", name);
    study_number(study, key, f->prediction->misfit, 2);
    finding_free(f);
}

int main(int argc, char **argv) {
    Study study = study_begin("prediction", argc, argv);
    Trial first = trial_of(KIND_DAMAGE, GEOMETRY_NOTCHED),
          second = trial_of(KIND_DAMAGE, GEOMETRY_PANEL);
    Request request = request_default();
    Error err;
    first.forces = true;
    Record *notched = trial_solve(&first), *panel = trial_solve(&second);
    Finding *f = trial_find(&first, notched, 1);
    Material stiff = f->material;
    stiff.parameter[P_MODULUS].value += log(1.25);
    material_update(&stiff);
    study_require(faults_add(panel, second.faults, 2, &err), &err);
    request.setup = trial_setup(&second, panel);
    FILE *out = study_plot_data(&study, "prediction.dat");
    hold(&study, "found", &f->material, f->range[1], request, panel, out);
    hold(&study, "stiff", &stiff, f->range[1], request, panel, out);
    study_close(out);
    finding_free(f);
    record_free(notched);
    record_free(panel);
    return study_end(&study);
}
