/* A real test: the open-hole laminate of the DIC Challenge. */
#include <stdlib.h>

#include "pictures/picture.h"
#include "validation/support/cases.h"
#include "validation/support/maps.h"
#include "validation/support/public.h"

#define CREDIT "; from sample 12 of the SEM DIC Challenge"

static Series *measure(Study *study) {
    char folder[4096], path[4096];
    double rms[2];
    Fields fields;
    Error err;
    study_data_path(folder, sizeof folder, "open-hole");
    study_data_path(path, sizeof path, "open-hole/mask.png");
    Image *mask = picture_read(path, 0, &err);
    study_require(
        mask && public_measure(folder, "oht_cfrp_00.tiff", "oht_cfrp_*.tiff",
                               (CorrelateOptions){.element = 16, .mask = mask},
                               &fields, &err),
        &err);
    study_data_path(path, sizeof path, "exports/dice/DICe_solution_11.txt");
    const size_t points =
        public_against_dice(path, fields.field[fields.count - 1], rms, &err);
    Series *series =
        points ? series_join(fields.field, fields.count, &err) : NULL;
    study_require(series, &err);
    study_text(study, "points", "%zu", points);
    study_number(study, "dice-x", rms[0], 2);
    study_number(study, "dice-y", rms[1], 2);
    public_free(&fields);
    image_free(mask);
    return series;
}

static void maps(const Study *study, const Grid *grid, const double *measured,
                 const double *elastic) {
    double *left = study_alloc(2 * grid->nodes, sizeof *left);
    for (size_t i = 0; i < 2 * grid->nodes; i++)
        left[i] = measured[i] - elastic[i];
    plot_map(study, "openhole-uy.dat", "u_y, px" CREDIT,
             (Map){grid, true, measured + 1, 2, 1});
    plot_map(study, "openhole-left-x.dat",
             "u_x less the elastic one, px" CREDIT,
             (Map){grid, true, left, 2, 1});
    plot_map(study, "openhole-left-y.dat",
             "u_y less the elastic one, px" CREDIT,
             (Map){grid, true, left + 1, 2, 1});
    free(left);
}

static void identify_as_published(Study *study, const Series *series) {
    const size_t last = series->steps - 1;
    Estimate e = estimate_new(series, (Criterion){STRAIN_MAZARS, 2, 0.3},
                              experiment_trials, 0);
    study_list(study, "amplitudes", e.law.amplitude, e.law.terms, 2);
    study_number(study, "rho", e.steps[last].rho, 2);
    study_number(study, "rho-elastic", e.steps[last].rho_elastic, 2);
    FILE *out = study_plot_data(study, "openhole-rho.dat");
    fputs("# step reconditioned no-damage" CREDIT "\n", out);
    for (size_t t = 0; t <= last; t++)
        fprintf(out, "%zu %.4f %.4f\n", t + 1, e.steps[t].rho,
                e.steps[t].rho_elastic);
    study_close(out);
    maps(study, series->grid, series->u[last], e.steps[last].elastic);
    estimate_free(&e);
}

int main(int argc, char **argv) {
    study_needs("open-hole");
    study_needs("exports/dice");
    Study study = study_begin("openhole", argc, argv);
    Series *series = measure(&study);
    identify_as_published(&study, series);
    series_free(series);
    return study_end(&study);
}
