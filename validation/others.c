/* The robust method on data that other people made, run as a user would. */
#include <glob.h>
#include <math.h>
#include <string.h>

#include "materials/extension.h"
#include "workflow/pipeline.h"
#include "validation/support/cases.h"
#include "validation/support/maps.h"

typedef struct {
    const char *key, *inputs, *mask, *forces, *thickness, *pixel_size;
    bool pictures;
    size_t along; /* the direction of the load */
    const char *credit;
} Source;

static const Source sources[] = {
    {"orthotropic", "orthotropic-hole/*.bmp", NULL,
     "orthotropic-hole/forces.csv", "1", "0.025", true, 1, "B. Chen, FEMU-DIC"},
    {"plastic", "plastic-plate/fields/*.csv", NULL, "plastic-plate/forces.csv",
     "1", NULL, false, 1, "Flaschel, Kumar and De Lorenzis, EUCLID"},
    {"steel", "steel-hole/field.csv", NULL, "steel-hole/forces.csv", "3.05",
     NULL, false, 0, "Troeger, Hartmann, Anton and Wessels"},
    {"laminate", "open-hole/oht_cfrp_*.tiff", "open-hole/mask.png", NULL, NULL,
     NULL, true, 1, "sample 12 of the SEM DIC Challenge"}};

static void set(Settings *settings, const char *name, const char *value) {
    Error err;
    study_require(
        !value || option_apply(option_named(name, FOR_CORRELATE | FOR_IDENTIFY),
                               settings, value, &err),
        &err);
}

static void set_file(Settings *settings, const char *name, const char *file) {
    char path[4096];
    if (file && study_data_path(path, sizeof path, file))
        set(settings, name, path);
}

static void say(Study *study, const Source *source, const char *what,
                int decimals, const double value[3]) {
    char key[64];
    snprintf(key, sizeof key, "%s-%s", source->key, what);
    study_text(study, key, "$%.*f$", decimals, value[0]);
    snprintf(key, sizeof key, "%s-%s-limits", source->key, what);
    study_text(study, key, "$%.*f$ to $%.*f$", decimals, value[1], decimals,
               value[2]);
}

static void say_finding(Study *study, const Source *source, const Finding *f) {
    const Moduli m = f->material.moduli;
    const double(*l)[2] = f->limits;
    const double unit = f->forces ? 1e-3 : 1, degree = 180 / M_PI;
    const int decimals = unit * m.e1 > 100 ? 0 : 2;
    char key[64];
    say(study, source, "e1", decimals,
        (double[]){unit * m.e1, unit * l[C_E1][0], unit * l[C_E1][1]});
    say(study, source, "e2", decimals,
        (double[]){unit * m.e2, unit * l[C_E2][0], unit * l[C_E2][1]});
    say(study, source, "g12", decimals,
        (double[]){unit * m.g12, unit * l[C_G12][0], unit * l[C_G12][1]});
    say(study, source, "nu", 3, (double[]){m.nu12, l[C_NU12][0], l[C_NU12][1]});
    say(study, source, "angle", 1,
        (double[]){degree * m.angle, degree * l[C_ANGLE][0],
                   degree * l[C_ANGLE][1]});
    if (material_has(&f->material, CURVE_HARDENING))
        say(study, source, "yield", 0,
            (double[]){f->hardening->value, f->hardening->lower,
                       f->hardening->upper});
    snprintf(key, sizeof key, "%s-uneven", source->key);
    study_text(study, key, "%.0f\\%%", 100 * f->unevenness);
    snprintf(key, sizeof key, "%s-verdict", source->key);
    study_text(study, key, "%s", verdict_names[f->verdict.kind]);
    snprintf(key, sizeof key, "%s-material", source->key);
    study_text(study, key, "%s",
               material_words(f->material.type, f->material.symmetry).text);
}

static FILE *open_curve(const Study *study, const Source *source,
                        const char *file, const char *columns) {
    FILE *out = study_plot_data(study, file);
    fprintf(out, "# %s; from the data of %s\n", columns, source->credit);
    return out;
}

static void plot_flow(const Study *study, const Source *source,
                      const Finding *f) {
    FILE *out = open_curve(study, source, "others-flow.dat",
                           "plastic strain in thousandths; flow stress, lower "
                           "and upper, MPa");
    for (size_t k = 0; k < CURVE_POINTS; k += 10) {
        const CurvePoint *p = &f->hardening[k];
        fprintf(out, "%.2f %.1f %.1f %.1f\n", 1e3 * p->strain, p->value,
                p->lower, p->upper);
    }
    study_close(out);
}

/* The steel bar as a gauge would read it: force over area, over the mean strain
   on each side, from two diameters of the hole's centre to near the end. */
static void plot_sides(Study *study, const Source *source, const Grid *grid,
                       const StepState *state) {
    const double area = 20.05 * 3.05, hole = 40, near = 16, far = 38; /* mm */
    const Lattice *l = &grid->lattice;
    double sum[2] = {0, 0}, count[2] = {0, 0};
    FILE *out = open_curve(study, source, "others-sections.dat",
                           "x, mm; mean strain of the section, in thousandths");
    for (size_t i = 0; i < l->nx; i++) {
        const double x = l->x0 + l->h * ((double)i + 0.5);
        double strain = 0, elements = 0;
        for (size_t j = 0; j < l->ny; j++) {
            const size_t e = grid_element(grid, i, j);
            if (e != GRID_NONE && !isnan(state->strain[e][0])) {
                strain += 1e3 * state->strain[e][0];
                elements++;
            }
        }
        if (fabs(x - hole) > far)
            continue;
        fprintf(out, "%.2f %.3f\n", x, strain / elements);
        if (fabs(x - hole) > near) {
            sum[x > hole] += strain;
            count[x > hole] += elements;
        }
    }
    for (size_t side = 0; side < 2; side++) {
        const double mean = sum[side] / count[side], sign = side ? 1 : -1;
        fprintf(out, "\n\n%.2f %.3f\n%.2f %.3f\n", hole + sign * near, mean,
                hole + sign * far, mean);
        study_text(study, side ? "steel-right" : "steel-left", "$%.0f$",
                   state->force[0] / area / mean);
    }
    study_close(out);
}

static void plot_finding(Study *study, const Source *source,
                         const Workflow *w) {
    const Series *series = w->import.whole ? w->import.whole : w->import.series;
    const StepState *last = &w->finding->states[series->steps - 1];
    char file[64], header[160];
    snprintf(file, sizeof file, "others-%s.dat", source->key);
    snprintf(header, sizeof header,
             "Strain along the load, in thousandths; from the data of %s",
             source->credit);
    plot_map(study, file, header,
             (Map){series->grid, false, *last->strain + source->along, 3, 1e3});
    if (strcmp(source->key, "plastic") == 0)
        plot_flow(study, source, w->finding);
    if (strcmp(source->key, "steel") == 0)
        plot_sides(study, source, series->grid, last);
}

static void run(Study *study, const Source *source, FILE *table) {
    char pattern[4096], folder[4096];
    Settings settings = settings_default();
    Workflow w = {.settings = &settings};
    glob_t found;
    Error err;
    settings.report = false;
    set_file(&settings, "mask", source->mask);
    set_file(&settings, "forces", source->forces);
    set(&settings, "thickness", source->thickness);
    set(&settings, "pixel-size", source->pixel_size);
    study_data_path(pattern, sizeof pattern, source->inputs);
    snprintf(folder, sizeof folder, "%s/others-%s", study->build, source->key);
    study_require(glob(pattern, 0, NULL, &found) == 0,
                  &(Error){"the data are incomplete"});
    study_require((source->pictures ? pictures_to_law : fields_to_law)(
                      &w, (const char *const *)found.gl_pathv, found.gl_pathc,
                      folder, &err),
                  &err);
    say_finding(study, source, w.finding);
    plot_finding(study, source, &w);
    fprintf(table, "%c%s", source->key[0] - 'a' + 'A', source->key + 1);
    for (const Entrant *e = w.finding->rival;
         e < w.finding->rival + w.finding->rivals; e++)
        if (type_is_first(e->type, e->symmetry))
            fprintf(table, e->explains ? " & \\textbf{%.1f}" : " & %.1f",
                    e->misfit);
    fputs("\\\\\n", table);
    globfree(&found);
    workflow_close(&w);
    pool_free(&settings.pool);
}

int main(int argc, char **argv) {
    study_needs("orthotropic-hole");
    study_needs("plastic-plate");
    study_needs("steel-hole");
    study_needs("open-hole");
    Study study = study_begin("others", argc, argv);
    FILE *table = study_table(&study, "others.tab");
    for (size_t k = 0; k < COUNT(sources); k++)
        run(&study, &sources[k], table);
    study_close(table);
    return study_end(&study);
}
