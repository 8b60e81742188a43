#include "workflow/loads.h"

#include <string.h>
#include <sys/stat.h>

#include "files/text.h"
#include "logs/matching.h"
#include "pictures/picture.h"

static const char *needs_thickness(const ForceOptions *f) {
    return f->file                      ? "--forces"
           : f->column                  ? "--force-column"
           : f->unit                    ? "--force-unit"
           : f->interval > 0            ? "--times"
           : f->time_column             ? "--time-column"
           : f->axis != FORCE_AXIS_AUTO ? "--force-axis"
           : f->shear                   ? "--shear"
           : f->width > 0               ? "--width"
           : f->span[0] > 0             ? "--span"
                                        : NULL;
}

static bool check_options(const Settings *s, bool pictures, Error *err) {
    const ForceOptions *f = &s->forces;
    if (f->thickness == 0)
        return !needs_thickness(f) ||
               fail(err,
                    "%s needs the specimen's thickness%s: give --thickness MM",
                    needs_thickness(f), f->file ? "" : ", and forces");
    if (s->method != METHOD_ROBUST)
        return fail(err, "the published methods take no forces: leave out "
                         "--method, or --forces and --thickness");
    if (!f->file && (pictures || f->interval > 0))
        return fail(err, "%s needs a file of forces: give --forces FILE",
                    pictures ? "with pictures, --thickness" : "--times");
    return !f->time_column || f->interval > 0 ||
           fail(err, "--time-column needs the times of the pictures: give "
                     "--times T0,DT");
}

static bool check_loads(const ForceOptions *f, const Loads *loads, size_t steps,
                        Error *err) {
    if (f->span[0] > 0 && (loads->components == 2 || f->shear))
        return fail(err, "--span is for a single force, without --shear");
    if (loads->components == 2 && (f->shear || f->axis != FORCE_AXIS_AUTO))
        return fail(err,
                    "%s is for a single force, and there are two: choose "
                    "one with --force-column",
                    f->shear ? "--shear" : "--force-axis");
    for (size_t t = 0; t < steps; t++)
        if (loads->force[t][0] != 0 || loads->force[t][1] != 0)
            return true;
    return fail(err,
                "the force never differs from the reference's: %schoose "
                "another with --force-column",
                loads->trace ? "check --times, or " : "");
}

static bool find_scale(Unit unit, double pixel_size, double *millimetres,
                       Error *err) {
    *millimetres =
        units[unit].millimetres > 0 ? units[unit].millimetres : pixel_size;
    return *millimetres > 0 ||
           fail(err,
                unit == UNIT_PX
                    ? "forces need lengths in millimetres, not pixels: "
                      "give --pixel-size MM"
                    : "forces need a unit of length, and the fields state "
                      "none: give its millimetres as --pixel-size, 1 for mm");
}

static bool from_file(const ForceOptions *f, const Schedule *schedule,
                      Pool *pool, Loads *loads, Notes *notes, Error *err) {
    Pool scratch = {0};
    ForceLog log;
    const char *text = text_read(&scratch, f->file, err);
    const bool ok =
        text && log_parse(text, f, &scratch, &log, notes, err) &&
        (!schedule || (log_match(&log, schedule, f, pool, loads, notes, err) &&
                       check_loads(f, loads, schedule->steps, err)));
    pool_free(&scratch);
    return ok || fail_in(err, f->file);
}

static bool from_field(const ForceOptions *f, const char *path, double force[2],
                       Loads *loads, Notes *notes, Error *err) {
    Pool scratch = {0};
    ForceLog log;
    const char *text = text_read(&scratch, path, err);
    const bool ok =
        text && log_of_field(text, f, &scratch, &log, notes, err) &&
        (loads->components == 0 || loads->components == log.components ||
         fail(err,
              "it gives %zu forces where the tables before give %zu: "
              "choose with --force-column",
              log.components, loads->components));
    if (ok) {
        memcpy(force, log.row->force, sizeof log.row->force);
        loads->components = log.components;
    }
    pool_free(&scratch);
    return ok || fail_in(err, path);
}

static bool from_fields(const ForceOptions *f, const Schedule *s, Pool *pool,
                        Loads *loads, Notes *notes, Error *err) {
    double zero[2] = {0, 0};
    loads->force = pool_alloc(pool, s->steps, sizeof *loads->force);
    bool ok =
        pool_ok(pool, err) &&
        (!s->reference || from_field(f, s->reference, zero, loads, notes, err));
    for (size_t t = 0; ok && t < s->steps; t++)
        ok = from_field(f, s->shot[t].path, loads->force[t], loads, notes, err);
    if (ok)
        loads_subtract(loads, s->steps, zero, notes);
    return ok && check_loads(f, loads, s->steps, err);
}

static Schedule schedule_of(const Workflow *w, Pool *pool) {
    const Import *import = &w->import;
    const size_t steps =
        (import->whole ? import->whole : import->series)->steps;
    Shot *shot = POOL_NEW(pool, steps, Shot);
    for (size_t t = 0; shot && t < steps; t++) {
        const size_t k = import->source[t];
        shot[t] = w->reference
                      ? (Shot){w->sources.path[k], w->numbers[k]}
                      : (Shot){w->inputs.path[k], k + !import->has_reference};
    }
    return (Schedule){
        w->reference || import->has_reference ? w->inputs.path[0] : NULL,
        w->reference ? w->pictures : w->given - import->has_reference, steps,
        shot};
}

bool workflow_forces(Workflow *w, Pool *pool, Loads *loads, double *millimetres,
                     Error *err) {
    const Settings *s = w->settings;
    *loads = (Loads){0};
    *millimetres = 0;
    if (!check_options(s, w->reference != NULL, err))
        return false;
    if (s->forces.thickness == 0)
        return true;
    const Schedule schedule = schedule_of(w, pool);
    return (schedule.shot || fail(err, "out of memory")) &&
           find_scale(workflow_label(w).unit, s->tables.pixel_size, millimetres,
                      err) &&
           (s->forces.file ? from_file : from_fields)(
               &s->forces, &schedule, pool, loads, &w->notes, err);
}

static bool rehearse(const Workflow *w, Pool *pool, Error *err) {
    Pages pages = {0};
    const bool ok = picture_list(w->inputs.path, w->given, &pages, NULL, err);
    const size_t count = pages.count;
    Shot *shot = POOL_NEW(pool, count, Shot);
    for (size_t n = 0; shot && n < count; n++)
        shot[n] = (Shot){pages.page[n].path, n};
    pool_free(&pages.pool);
    if (!ok || !pool_ok(pool, err))
        return false;
    return count < 2 || /* which correlation will complain of */
           from_file(&w->settings->forces,
                     &(Schedule){shot->path, count - 1, count - 1, shot + 1},
                     pool, &(Loads){0}, NULL, err);
}

static bool set_apart(Workflow *w, const char *file, Error *err) {
    const Paths forces = {.count = 1, .path = &file};
    const size_t listed = w->inputs.count, given = w->given;
    w->inputs.count = 0;
    for (size_t k = 0; k < listed; k++)
        if (k < given && paths_hold(&forces, w->inputs.path[k]))
            w->given--;
        else
            w->inputs.path[w->inputs.count++] = w->inputs.path[k];
    return paths_add(&w->inputs, file, err);
}

bool workflow_check_forces(Workflow *w, InputKind kind, Error *err) {
    const Settings *s = w->settings;
    const bool pictures = kind == INPUT_PICTURES;
    struct stat status;
    double millimetres;
    if (!check_options(s, pictures, err) ||
        (pictures && s->forces.file &&
         !find_scale(UNIT_PX, s->tables.pixel_size, &millimetres, err)))
        return false;
    if (!s->forces.file)
        return true;
    if (!set_apart(w, s->forces.file, err))
        return false;
    if (stat(s->forces.file, &status) == 0 && S_ISFIFO(status.st_mode))
        return true;
    Pool pool = {0};
    const bool ok = pictures
                        ? rehearse(w, &pool, err)
                        : from_file(&s->forces, NULL, &pool, NULL, NULL, err);
    pool_free(&pool);
    return ok;
}
