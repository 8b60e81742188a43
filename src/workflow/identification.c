#include "workflow/workflow.h"

#include <string.h>

#include "output/vtk.h"
#include "report/report.h"
#include "verdict/lag.h"
#include "workflow/loads.h"

static bool set_up(Workflow *w, Setup *setup, Error *err) {
    const ForceOptions *forces = &w->settings->forces;
    *setup = (Setup){.thickness = forces->thickness,
                     .width = forces->width,
                     .span = {forces->span[0], forces->span[1]},
                     .axis_given = forces->axis != FORCE_AXIS_AUTO,
                     .axis = forces->axis == FORCE_AXIS_Y,
                     .shear = forces->shear};
    if (!workflow_forces(w, &w->inputs.pool, &setup->loads, &setup->millimetres,
                         err) ||
        (setup->loads.components && !workflow_outline(w, err)))
        return false;
    const Outline *outline = w->reference ? &w->outline : &w->import.outline;
    setup->outline = outline->source == OUTLINE_NONE ? NULL : outline;
    return true;
}

/* A constant that only an orthotropic material has asks for one. */
static bool follow_fixed(Request *request, Method method, Error *err) {
    if (request->fixes > 0 && method != METHOD_ROBUST)
        return fail(err, "the published methods can fix only nu: leave out "
                         "--method or --fix");
    for (const Fixed *f = request->fixed; f < request->fixed + request->fixes;
         f++) {
        const bool ratio = *f->key == 'r', turned = ratio ||
                                                    strcmp(f->key, "e2") == 0 ||
                                                    strcmp(f->key, "g12") == 0;
        if (!ratio && request->setup.loads.components == 0)
            return fail(err,
                        "--fix %s needs the forces, without which stresses "
                        "have no scale",
                        f->key);
        if (turned && request->symmetry_given &&
            request->symmetry == SYMMETRY_ISOTROPIC)
            return fail(
                err,
                "--fix %s is for an orthotropic material: leave out --symmetry",
                f->key);
        request->symmetry_given |= turned;
        request->symmetry = turned ? SYMMETRY_ORTHOTROPIC : request->symmetry;
    }
    return true;
}

static void say_what_is_unused(Workflow *w, const Request *request) {
    import_say_cut(&w->import, &w->notes);
    if (request->setup.loads.components || request->type ||
        request->symmetry_given || request->angle_given)
        notes_add(&w->notes, "The published methods use neither forces nor "
                             "--model, --symmetry and --angle.");
}

bool workflow_identify(Workflow *w, Error *err) {
    const Paths *names = w->reference ? &w->names : &w->inputs;
    Request request = w->settings->request;
    request.progress = w->progress;
    w->keeps_lost = w->settings->method == METHOD_ROBUST;
    if (!workflow_import(w, err) || !set_up(w, &request.setup, err) ||
        !follow_fixed(&request, w->settings->method, err))
        return false;
    const Series *series =
        w->keeps_lost && w->import.whole ? w->import.whole : w->import.series;
    const char **files = POOL_NEW(&w->inputs.pool, series->steps, const char *);
    if (!pool_ok(&w->inputs.pool, err))
        return false;
    for (size_t t = 0; t < series->steps; t++)
        files[t] = names->path[w->import.source[t]];
    request.held = w->held_in ? &w->held.material : NULL;
    request.held_to = w->held.range[1];
    request.in_pixels = workflow_label(w).unit == UNIT_PX;
    request.doubtful = w->import.doubtful;
    request.backwards = w->backwards;
    if (!w->keeps_lost)
        say_what_is_unused(w, &request);
    w->finding = identify(series, w->settings->method, request, &w->notes, err);
    if (!w->finding ||
        !lag_review(w->finding, series, &request, &w->notes, err))
        return fail_in(err, w->reference ? w->inputs.path[0] : files[0]);
    const Account account = {w->finding,        series,    files,
                             workflow_label(w), &w->notes, w->command};
    return (!w->settings->report ||
            report_write(&w->folder, &account, w->reference, &w->notes, err)) &&
           result_write(&w->folder, &account, err) &&
           vtk_write(&w->folder, &account, err);
}
