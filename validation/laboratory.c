/* The figures of the virtual tests, and of the materials that they load. */
#include <math.h>
#include <stdlib.h>

#include "core/numeric.h"
#include "lab/experiment.h"
#include "lab/photograph.h"
#include "materials/stock.h"
#include "validation/support/cases.h"

static const MaterialType *const softening[] = {
    &damage_type, &shear_damage_type, &plastic_type};

static Record *record_of(const Experiment *x) {
    Error err;
    Record *record = experiment_run(x, (Progress){0}, &err);
    study_require(record, &err);
    return record;
}

static Material standard(const MaterialType *type) {
    return stock_material(type,
                          type == &shear_damage_type ? SYMMETRY_ORTHOTROPIC
                                                     : SYMMETRY_ISOTROPIC,
                          M_PI_4);
}

/* A patch of the cruciform, about its flawed fillet, at rest and at step 1. */
static void paint(Study *study, const Series *series) {
    enum { START = 180, END = 260 };
    const Camera camera = {END, END, standard_camera.paint,
                           standard_camera.noise};
    Error err;
    Image *f = photograph_step(camera, series, 0, 0, &err);
    Image *g = photograph_step(camera, series, 1, 0, &err);
    study_require(f && g, &err);
    FILE *out = study_plot_data(study, "paint.dat");
    double motion = 0;
    for (size_t j = START; j < END; j++)
        for (size_t i = START; i < END; i++) {
            const size_t node =
                grid_node(series->grid, (i - 32) / 8, (j - 32) / 8);
            if (node != GRID_NONE)
                motion = fmax(motion, hypot(series->u[0][2 * node],
                                            series->u[0][2 * node + 1]));
            fprintf(out, "%zu %zu %g %g\n", i, j, f->pixel[i + END * j],
                    g->pixel[i + END * j]);
        }
    study_close(out);
    study_number(study, "paint-motion", motion, 1);
    image_free(f);
    image_free(g);
}

static void specimen(Study *study, Shape shape) {
    const VirtualTest test = virtual_test(shape);
    Series *series = fields_of(&test);
    const size_t n = series->grid->elements;
    double *strain = study_alloc(2 * n, sizeof *strain), *sorted = strain + n;
    for (size_t k = 0; k < 2; k++)
        history_advance(series->grid, test.criterion,
                        series->u[series->steps - 1], NULL, strain + k * n);
    const double middle = median(sorted, n);
    for (size_t e = 0; e < n; e++)
        strain[e] /= middle;
    char name[48];
    snprintf(name, sizeof name, "specimen-%s.dat", shape_names[shape]);
    plot_elements(study, name, "strain", series->grid,
                  (const double *[]){strain}, 1);
    snprintf(name, sizeof name, "spread-%s", shape_names[shape]);
    study_number(study, name, quantile(sorted, n, 0.99) / middle, 2);
    if (shape == SHAPE_CRUCIFORM)
        paint(study, series);
    free(strain);
    series_free(series);
}

/* The bar's strain, stress and contraction, from the corner at its far end. */
static void read_bar(const Record *record, size_t t, double reading[3]) {
    const Grid *grid = record->series->grid;
    const double *far = record->series->u[t] + 2 * (grid->nodes - 1);
    const double *near = far - 2 * grid->lattice.nx;
    reading[0] = far[1] / (grid->lattice.h * (double)grid->lattice.ny / 2);
    reading[1] = record->force[t][1] / 20;
    reading[2] = (near[0] - far[0]) / 10 / reading[0];
}

static void off_axis(Study *study) {
    FILE *out = study_plot_data(study, "offaxis.dat");
    double least = INFINITY, reading[3];
    for (int degrees = 0; degrees <= 90; degrees++) {
        Experiment x = experiment_standard(
            GEOMETRY_BAR, stock_material(&elastic_type, SYMMETRY_ORTHOTROPIC,
                                         (90 - degrees) * M_PI / 180));
        x.cells = 4;
        x.steps = 1;
        Record *record = record_of(&x);
        read_bar(record, 0, reading);
        least = fmin(least, reading[1] / reading[0] / 1e3);
        fprintf(out, "%d %g %g\n", degrees, reading[1] / reading[0] / 1e3,
                reading[2]);
        record_free(record);
    }
    study_close(out);
    study_number(study, "least-modulus", least, 3);
}

static void bars(const Study *study) {
    FILE *out = study_plot_data(study, "softening.dat");
    for (size_t k = 0; k < COUNT(softening); k++) {
        Experiment x =
            experiment_standard(GEOMETRY_BAR, standard(softening[k]));
        x.cells = 4;
        x.load = 0.012;
        x.steps = x.increments = 120;
        x.unloading = 20;
        Record *record = record_of(&x);
        double reading[3];
        read_bar(record, 0, reading);
        const double modulus = reading[1] / reading[0];
        for (size_t t = 0; t < x.steps; t++) {
            read_bar(record, t, reading);
            fprintf(out, "%g %g %g\n", reading[0], reading[1] / modulus,
                    reading[2]);
        }
        fputs("\n\n", out);
        record_free(record);
    }
    study_close(out);
}

/* The strip in 400 steps: interpolated, and with every one solved. */
static void film(Study *study, const MaterialType *type, FILE *out) {
    Experiment x = experiment_standard(GEOMETRY_STRIP, standard(type));
    x.cells = 20;
    x.steps = 400;
    x.unloading = 100;
    Record *quick = record_of(&x);
    x.increments = x.steps;
    Record *slow = record_of(&x);
    double worst = 0;
    for (size_t t = 0; t < x.steps; t++) {
        const double error =
            1e3 * rms_difference(quick->series->u[t], slow->series->u[t],
                                 2 * quick->series->grid->nodes);
        worst = fmax(worst, error);
        fprintf(out, "%g %g %g\n", 32 * x.load * quick->level[t],
                quick->force[t][1] / 1e3, error);
    }
    fputs("\n\n", out);
    char key[48];
    snprintf(key, sizeof key, "film-%s", type_name(type));
    study_number(study, key, worst, 1);
    snprintf(key, sizeof key, "iterations-%s", type_name(type));
    study_text(study, key, "%zu", quick->iterations);
    record_free(quick);
    record_free(slow);
}

/* How far the standard mesh of the elastic strip is from one twice as fine. */
static void mesh_error(Study *study) {
    Experiment x = experiment_standard(GEOMETRY_STRIP, standard(&elastic_type));
    x.steps = 1;
    Record *own = record_of(&x);
    x.refine = 2;
    Record *finer = record_of(&x);
    const Grid *grid = finer->series->grid;
    double sum = 0;
    for (size_t i = 0; i < 2 * grid->nodes; i++) {
        const size_t same = own->series->grid->node_at[grid->site[i / 2]];
        if (same != GRID_NONE)
            sum += pow(finer->series->u[0][i] -
                           own->series->u[0][2 * same + i % 2],
                       2);
    }
    study_number(study, "mesh-error",
                 1e3 * sqrt(sum / (2 * (double)grid->nodes)), 1);
    record_free(own);
    record_free(finer);
}

/* The loss of secant stiffness that gives the same rising curve. */
static Law secant_of(const Material *m, double top) {
    CurvePoint curve[CURVE_POINTS];
    Law law = {.basis = BASIS_SPLINE, .terms = 25};
    curve_of_stress(curve, m, top, NULL);
    for (size_t k = 0; k < law.terms; k++) {
        const CurvePoint *p = &curve[8 * (k + 1)];
        law.scale[k] = p->strain;
        law.amplitude[k] = 1 - p->value / (m->moduli.e1 * p->strain) -
                           law_damage(&law, p->strain);
    }
    return law;
}

/* The hardening that gives the same rising curve, with no damage. */
static Law hardening_of(const Material *m, double top) {
    CurvePoint curve[CURVE_POINTS];
    Law law = {.basis = BASIS_SPLINE};
    curve_of_stress(curve, m, top, NULL);
    for (size_t k = 8; k < CURVE_POINTS; k += 8) {
        const double elastic = curve[k].value / m->moduli.e1;
        const double plastic = curve[k].strain - elastic;
        if (elastic <= m->yield)
            continue;
        law.scale[law.terms] = plastic;
        law.amplitude[law.terms] =
            elastic - m->yield - law_damage(&law, plastic);
        law.terms++;
    }
    return law;
}

/* Returns the damage at the end. */
static double cycle_bar(const Material *m, double top, FILE *out) {
    static const double turns[] = {0.4, 0, 0.7, 0, 1, 0};
    const double nu = m->moduli.nu12;
    double strain[3] = {0};
    State state = {0};
    fputs("0 0\n", out);
    for (size_t leg = 0; leg < COUNT(turns); leg++) {
        const double step = leg % 2 ? -top / 200 : top / 200;
        for (double stress = 1;
             leg % 2 ? stress > 1e-6 : strain[XX] < top * turns[leg];) {
            State next = state;
            Response r;
            strain[XX] += step;
            strain[YY] -= nu * step;
            for (size_t round = 0; round < 60; round++) {
                next = state;
                m->respond(m, strain, &next, &r);
                strain[YY] -= r.stress[YY] / m->elastic.entry[YY][YY];
            }
            state = next;
            stress = r.stress[XX];
            fprintf(out, "%g %g\n", strain[XX], stress);
        }
    }
    fputs("\n\n", out);
    return state_read(&state).damage;
}

static void cycles(Study *study) {
    const double top = 0.015;
    const Material both =
        stock_material(&plastic_damage_type, SYMMETRY_ISOTROPIC, 0);
    const Law secant = secant_of(&both, top),
              hardening = hardening_of(&both, top);
    const Material flow =
        material_new(&plastic_type, SYMMETRY_ISOTROPIC, both.moduli,
                     both.criterion, &hardening, both.yield);
    const Material damage =
        material_new(&damage_type, SYMMETRY_ISOTROPIC, both.moduli,
                     both.criterion, &secant, 0);
    const Material neither =
        material_new(&nonlinear_elastic_type, SYMMETRY_ISOTROPIC, both.moduli,
                     both.criterion, &secant, 0);
    FILE *out = study_plot_data(study, "cycles.dat");
    cycle_bar(&flow, top, out);
    study_number(study, "cycled-secant", cycle_bar(&damage, top, out), 2);
    study_number(study, "cycled-damage", cycle_bar(&both, top, out), 2);
    cycle_bar(&neither, top, out);
    study_close(out);
}

/* The material, as thin boxes: left, right, bottom and top. */
static void draw_material(Geometry geometry, FILE *out) {
    const Drawing *d = geometry_drawing(geometry);
    const double pitch = 0.1;
    const size_t nx = (size_t)round(d->width / pitch),
                 ny = (size_t)round(d->height / pitch);
    for (size_t j = 0; j < ny; j++)
        for (size_t i = 0, start = 0; i <= nx; i++) {
            const double x = (double)i * pitch, y = (double)j * pitch;
            if (i < nx && geometry_holds(geometry, (double[]){x + pitch / 2,
                                                              y + pitch / 2}))
                continue;
            if (i > start)
                fprintf(out, "%g %g %g %g\n", (double)start * pitch, x, y,
                        y + pitch);
            start = i + 1;
        }
}

/* Each run of held nodes along one end: its two x, its y, and its motion along y. */
static void draw_grips(Geometry geometry, bool far, FILE *out) {
    const Drawing *d = geometry_drawing(geometry);
    const double h = d->width / (double)d->cells;
    const Lattice l = {d->cells, (size_t)round(d->height / h), 0, 0, h};
    const double inside = far ? d->height - h / 2 : h / 2;
    double way = 0;
    for (size_t i = 0, start = 0; i <= l.nx + 1; i++) {
        const double x = (double)i * h;
        bool held[2] = {false, false}, weighed[2];
        double motion[2];
        if (i <= l.nx &&
            (geometry_holds(geometry, (double[]){x - h / 2, inside}) ||
             geometry_holds(geometry, (double[]){x + h / 2, inside})))
            geometry_grip(geometry, &l, i + (far ? l.ny * (l.nx + 1) : 0), held,
                          weighed, motion);
        if (held[1]) {
            way = motion[1];
            continue;
        }
        if (i > start)
            fprintf(out, "%g %g %g %g\n", (double)start * h, x - h,
                    far ? d->height : 0, way);
        start = i + 1;
    }
}

static void draw(const Study *study, Geometry geometry) {
    char name[48];
    snprintf(name, sizeof name, "drawing-%s.dat", geometry_names[geometry]);
    FILE *out = study_plot_data(study, name);
    draw_material(geometry, out);
    fputs("\n\n", out);
    draw_grips(geometry, false, out);
    draw_grips(geometry, true, out);
    study_close(out);
}

int main(int argc, char **argv) {
    Study study = study_begin("laboratory", argc, argv);
    for (Shape shape = SHAPE_COMPRESSION; shape <= SHAPE_SHEAR; shape++)
        if (shape != SHAPE_TENSION)
            specimen(&study, shape);
    for (Geometry geometry = GEOMETRY_STRIP; geometry < GEOMETRIES; geometry++)
        draw(&study, geometry);
    off_axis(&study);
    bars(&study);
    cycles(&study);
    FILE *out = study_plot_data(&study, "film.dat");
    for (size_t k = 0; k < COUNT(softening); k++)
        film(&study, softening[k], out);
    study_close(out);
    mesh_error(&study);
    return study_end(&study);
}
