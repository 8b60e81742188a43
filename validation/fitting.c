/* The parts of the robust method, one figure each. All data are simulated. */
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

#include "materials/extension.h"
#include "core/noise.h"
#include "fit/dataset.h"
#include "balance/sections.h"
#include "validation/support/specimens.h"

static Record *measured(const Trial *trial) {
    Error err;
    Record *record = trial_solve(trial);
    study_require(faults_add(record, trial->faults, 1, &err), &err);
    return record;
}

/* The roughness of three noises at each lag, and that of the model fitted. */
static void colours(Study *study) {
    static const double blurs[] = {0, 0.6, 1};
    FILE *out = study_plot_data(study, "colour.dat");
    for (size_t k = 0; k < COUNT(blurs); k++) {
        Trial trial = trial_of(KIND_ELASTIC, GEOMETRY_STRIP);
        trial.faults.blur = blurs[k];
        Record *record = measured(&trial);
        const Series *series = record->series;
        double *work = study_alloc(2 * series->grid->nodes, sizeof *work);
        NoiseModel noise;
        Error err;
        study_require(noise_estimate(&noise, series, &record->pool, &err),
                      &err);
        for (size_t lag = 1; lag <= LAGS; lag++)
            fprintf(out, "%zu %g %g\n", lag,
                    noise_level(series->grid, series->u[0], lag, work) /
                        trial.faults.noise,
                    sqrt(noise.own[0] *
                         autocorrelation_roughness(&noise.acf, lag)) /
                        trial.faults.noise);
        fputs("\n\n", out);
        if (k + 1 == COUNT(blurs)) {
            study_number(study, "blur-rough",
                         sqrt(autocorrelation_roughness(&noise.acf, 1)), 2);
            study_number(study, "blur-long",
                         autocorrelation_spectrum(&noise.acf, 0), 2);
        }
        free(work);
        record_free(record);
    }
    study_close(out);
}

static void stages(Study *study) {
    enum { FRAMES = 200 };
    double levels[FRAMES];
    Span spans[FRAMES];
    Trial trial = trial_of(KIND_DAMAGE, GEOMETRY_STRIP);
    Error err;
    for (size_t t = 0; t < FRAMES; t++) {
        const double x = (double)t + 1;
        levels[t] = (x < 70 ? x : x < 110 ? 140 - x : fmin(x - 80, 100)) / 100;
    }
    trial.experiment.levels = levels;
    trial.experiment.steps = FRAMES;
    Record *record = measured(&trial);
    const size_t count =
        stages_divide(record->series, (Loads){0}, 0, FRAMES, spans, &err);
    FILE *out = study_plot_data(study, "stages.dat");
    for (size_t s = 0; s < count; s++) {
        double mean = 0;
        for (size_t t = spans[s].first; t < spans[s].end; t++)
            mean += levels[t] / (double)(spans[s].end - spans[s].first);
        fprintf(out, "%zu %zu %g %d\n", spans[s].first, spans[s].end, mean,
                spans[s].turns);
    }
    fputs("\n\n", out);
    for (size_t t = 0; t < FRAMES; t++)
        fprintf(out, "%g %g\n", (double)t + 0.5, levels[t]);
    study_close(out);
    study_text(study, "frames", "%d", FRAMES);
    study_text(study, "stages", "%zu", count);
    record_free(record);
}

/* The force in each section of an elastic strip whose grid misses its edges. */
static void rim(Study *study) {
    Trial trial = trial_of(KIND_ELASTIC, GEOMETRY_STRIP);
    trial.experiment.refine = 2;
    trial.experiment.inset = 1;
    trial.experiment.steps = 1;
    Record *record = trial_solve(&trial);
    const Grid *grid = record->series->grid;
    const double *u = record->series->u[0], h = grid->lattice.h;
    const Setup setup = {.outline = &record->outline};
    Rim rim;
    Error err;
    study_require(rim_measure(&rim, grid, 1, &setup, &record->pool, &err),
                  &err);
    FILE *out = study_plot_data(study, "rim.dat");
    for (size_t line = 0; line < rim.lines; line++) {
        const double unit = trial.experiment.material.moduli.e1 * h *
                            trial.experiment.thickness / record->force[0][1];
        double bare = 0, covered = 0;
        for (size_t b = 0; b < rim.across; b++) {
            const size_t e = rim_element(&rim, line, b);
            if (e == GRID_NONE)
                continue;
            const double stress =
                stress_of(strain_at(grid, u, e, 0, 0), 0,
                          trial.experiment.material.moduli.nu12)
                    .yy;
            bare += unit * stress;
            covered += unit * stress * rim.cover[line * rim.across + b];
        }
        fprintf(out, "%g %g %g %g\n",
                grid->lattice.y0 + h * ((double)line + 0.5), bare, covered,
                rim.section[line].doubt / rim.section[line].width);
    }
    study_close(out);
    record_free(record);
}

/* TeX would take a per cent sign for the start of a comment. */
static void quote(Study *study, const char *key, const char *sentence) {
    char text[1000] = "";
    for (size_t n = 0; *sentence && n + 3 < sizeof text; sentence++) {
        if (*sentence == '%')
            text[n++] = '\\';
        text[n++] = *sentence;
    }
    study_text(study, key, "%s", text);
}

static void rivals(Study *study) {
    static const Kind kinds[] = {KIND_STIFF_IN_SHEAR, KIND_UNLOADED_PLASTIC,
                                 KIND_DAMAGE, KIND_THINNED};
    FILE *out = study_plot_data(study, "rivals.dat");
    for (size_t k = 0; k < COUNT(kinds); k++) {
        const Trial trial = trial_of(kinds[k], GEOMETRY_STRIP);
        Record *record = trial_solve(&trial);
        Finding *f = trial_find(&trial, record, 1);
        for (const Entrant *e = f->rival; e < f->rival + f->rivals; e++)
            if (type_is_first(e->type, e->symmetry))
                fprintf(out, "\"%s, %s\" %g %d\n", type_name(e->type),
                        symmetry_names[e->symmetry], e->misfit, e->explains);
        fputs("\n\n", out);
        if (kinds[k] == KIND_THINNED)
            quote(study, "thinned-reason", f->verdict.reason);
        finding_free(f);
        record_free(record);
    }
    study_close(out);
}

/* The stiffness of a scattered, damaged strip: as it is, and as it is found. */
static void uneven(Study *study) {
    Trial trial = trial_of(KIND_DAMAGE, GEOMETRY_NOTCHED);
    trial.experiment.scatter = 0.04;
    trial.forces = true;
    Record *record = trial_solve(&trial);
    const Grid *grid = record->series->grid;
    Finding *f = trial_find(&trial, record, 1);
    plot_elements(study, "uneven.dat", "true found", grid,
                  (const double *[]){record->thickness, f->stiffness}, 2);
    study_number(study, "uneven-true",
                 100 * gsl_stats_sd(record->thickness, 1, grid->elements), 2);
    study_number(study, "uneven-found", 100 * f->unevenness, 2);
    study_number(study, "uneven-error",
                 law_error(&f->law,
                           &trial.experiment.material.law[CURVE_DAMAGE],
                           f->range[1]),
                 2);
    finding_free(f);
    record_free(record);
}

/* Adds a bump's mean over each element, and its strain along y. */
static void add_bump(const Grid *grid, const VirtualField *f, double *w,
                     double *strain) {
    for (size_t j = 0, k = 0; j < f->box.nj; j++) {
        double left = 0;
        for (size_t i = 0; i < f->box.ni; i++, k++) {
            const size_t e = grid_element(grid, f->box.i + i, f->box.j + j);
            if (e != GRID_NONE) {
                w[e] += left + f->g[k][0] / 2;
                strain[e] += f->g[k][1];
            }
            left += f->g[k][0];
        }
    }
}

static double distance(const VirtualField *f, double i, double j) {
    return hypot((double)f->box.i + (double)f->box.ni / 2 - i,
                 (double)f->box.j + (double)f->box.nj / 2 - j);
}

/* The bump along y whose centre is nearest to a place, in cells. */
static const VirtualField *bump_near(const VirtualFields *all, double i,
                                     double j) {
    const VirtualField *best = all->field + 1;
    for (const VirtualField *f = best; f < all->field + all->count; f += 2)
        best = distance(f, i, j) < distance(best, i, j) ? f : best;
    return best;
}

/* The sum of all the bumps along y; and two of them, one beside the hole. */
static void bumps(Study *study) {
    Trial trial = trial_of(KIND_ELASTIC, GEOMETRY_STRIP);
    trial.experiment.steps = 1;
    Record *record = trial_solve(&trial);
    const Grid *grid = record->series->grid;
    const size_t n = grid->elements;
    double *map = study_alloc(4 * n, sizeof *map);
    VirtualFields all;
    Error err;
    study_require(
        virtual_lay(&all, grid, tuning_standard()->bumps, &record->pool, &err),
        &err);
    for (size_t k = 1; k < all.count; k += 2)
        add_bump(grid, all.field + k, map, map + 3 * n);
    add_bump(grid, bump_near(&all, 14, 12), map + n, map + 2 * n);
    add_bump(grid, bump_near(&all, 26, 40), map + n, map + 2 * n);
    plot_elements(study, "bumps.dat", "sum two strain", grid,
                  (const double *[]){map, map + n, map + 2 * n}, 3);
    study_text(study, "bumps", "%zu", all.count / 2);
    free(map);
    record_free(record);
}

int main(int argc, char **argv) {
    Study study = study_begin("fitting", argc, argv);
    colours(&study);
    stages(&study);
    rim(&study);
    bumps(&study);
    rivals(&study);
    uneven(&study);
    return study_end(&study);
}
