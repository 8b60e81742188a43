#include "cli/arguments.h"
#include "cli/simulation.h"
#include "lab/photograph.h"
#include "pictures/picture.h"

static bool write_picture(Workflow *w, const char *name, Image *image,
                          Error *err) {
    FILE *file = image ? folder_begin(&w->folder, name, err) : NULL;
    if (file)
        picture_write(file, image);
    image_free(image);
    return file && folder_end(&w->folder, file, err);
}

static bool write_pictures(Workflow *w, const Simulation *s, Error *err) {
    const Series *series = (s->fine ? s->fine : s->record)->series;
    bool ok = write_picture(w, "mask.pgm",
                            photograph_mask(s->camera, series->grid, err), err);
    for (size_t t = 0; ok && t <= series->steps; t++) {
        ok = write_picture(w, numbered("image", t, series->steps, "pgm").text,
                           photograph_step(s->camera, series, t,
                                           w->settings->simulate.seed, err),
                           err);
        progress_show(w->progress, "exposing", t, series->steps);
    }
    return ok;
}

static bool write_fields(Workflow *w, const Simulation *s, Error *err) {
    const Series *series = s->record->series;
    bool ok = true;
    for (size_t t = 0; ok && t < series->steps; t++)
        ok = csv_field(&w->folder,
                       numbered("field", t + 1, series->steps, "csv").text,
                       &(Field){.grid = series->grid, .u = series->u[t]},
                       (Label){s->unit, true}, err);
    return ok;
}

static bool write_forces(Workflow *w, const Simulation *s, Error *err) {
    const bool both = s->geometry == GEOMETRY_CRUCIFORM;
    const size_t first = !both && s->geometry != GEOMETRY_SHEAR;
    FILE *file = csv_begin(&w->folder, "forces.csv", (Label){UNIT_NONE, true},
                           both ? "force x [N],force y [N]" : "force [N]", err);
    for (size_t t = 0; file && t < s->record->series->steps; t++)
        csv_row(file, s->record->force[t] + first, both ? 2 : 1, 9);
    return file && folder_end(&w->folder, file, err);
}

static void summarise(const Simulation *s, FILE *summary) {
    const Material *m = &s->material;
    fprintf(summary, "Simulated %s: %zu steps on %zu elements, with nu = %g",
            geometry_names[s->geometry], s->record->series->steps,
            s->record->series->grid->elements, m->moduli.nu12);
    if (!material_driver(m).in_shear && !material_has(m, CURVE_HARDENING))
        fprintf(summary, " and the %s strain", strain_names[m->criterion.kind]);
    fprintf(summary, ".\nIts material is %s %s, with E1 = %g MPa.\n",
            symmetry_names[m->symmetry], type_words(m->type), m->moduli.e1);
}

static bool advise(const Simulation *s, const char *folder,
                   const SimulateOptions *o, FILE *summary, Error *err) {
    const bool images = o->images, small_strain = o->small_strain;
    Pool pool = {0};
    char *words[] = {"", images ? "run" : "identify", pool_text(&pool, folder),
                     "--forces", path_join(&pool, folder, "forces.csv")};
    const char *line = pool.failed ? NULL : arguments_quoted(5, words, &pool);
    const bool ok = line || fail(err, "out of memory");
    if (ok)
        fprintf(summary, "To identify it with its forces:\n  %s --thickness %g",
                line, s->thickness);
    if (s->pixel_size > 0)
        fprintf(summary, " --pixel-size %g", s->pixel_size);
    const Drawing *d = geometry_drawing(s->geometry);
    if (d->span[0] > 0)
        fprintf(summary,
                d->span[1] > 0 ? " --width %g --span %g,%g"
                               : " --width %g --span %g",
                d->height, d->span[0], d->span[1]);
    if (small_strain)
        fputs(" --small-strain", summary);
    if (s->material.criterion.kind != STRAIN_MAZARS)
        fprintf(summary, " --strain %s",
                strain_names[s->material.criterion.kind]);
    fprintf(summary, "%s%s -o result\n",
            s->geometry == GEOMETRY_SHEAR ? " --shear" : "",
            s->geometry == GEOMETRY_CRUCIFORM ? " --force-column 1,2" : "");
    pool_free(&pool);
    return ok;
}

static bool add_noise(Record *record, const SimulateOptions *o, Error *err) {
    Faults faults = o->faults;
    const bool white = faults.blur == 0;
    faults.noise = white ? 0 : o->noise;
    return (!white ||
            virtual_corrupt(record->series, o->noise, o->seed, err)) &&
           faults_add_noise(record, faults, o->seed ^ 0x80000000, err);
}

static bool work(Workflow *w, const Arguments *a, FILE *summary, Error *err) {
    const SimulateOptions *o = &w->settings->simulate;
    Simulation s = {0};
    w->held_in = o->file; /* which must not be written over */
    bool ok = workflow_open(w, NULL, 0, INPUT_TABLES, a->folder, err) &&
              simulation_run(&s, a->operand[0], o, w->progress, err);
    if (ok) {
        summarise(&s, summary);
        faults_move(s.record, o->faults);
        if (s.fine)
            faults_move(s.fine, o->faults);
        ok = truth_write(w, &s, err);
        simulation_remark(s.geometry, o, &w->notes); /* not in truth.json */
        ok = ok && (!o->images || write_pictures(w, &s, err)) &&
             add_noise(s.record, o, err) && write_fields(w, &s, err) &&
             write_forces(w, &s, err) &&
             advise(&s, a->folder, o, summary, err) && workflow_commit(w, err);
    }
    simulation_close(&s);
    return ok;
}

const Command simulate_command = {
    "simulate",
    "CASE",
    "A virtual test: strip, notched, panel, waisted, straight, crank, beam, "
    "beam-4, compression, cruciform, plate, tension or shear.\n\n"
    "The last five cases of simulate are the classic tests. Each becomes\n"
    "another specimen, with its own size, material and loading, if given\n"
    "--refine, --material, --model, --symmetry, --angle, --law swift,\n"
    "--levels, --finite-strain, --thinning, --inclusion, --scatter,\n"
    "--stiffening or --lean",
    FOR_SIMULATE,
    1,
    work};
