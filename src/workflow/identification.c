#include "workflow/workflow.h"

#include "output/vtk.h"
#include "report/report.h"
#include "workflow/loads.h"

static bool set_up(Workflow *w, Setup *setup, Error *err) {
    const ForceOptions *forces = &w->settings->forces;
    *setup = (Setup){.thickness = forces->thickness,
                     .width = forces->width,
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
    if (!workflow_import(w, err) || !set_up(w, &request.setup, err))
        return false;
    const Series *series =
        w->keeps_lost && w->import.whole ? w->import.whole : w->import.series;
    const char **files = POOL_NEW(&w->inputs.pool, series->steps, const char *);
    if (!pool_ok(&w->inputs.pool, err))
        return false;
    for (size_t t = 0; t < series->steps; t++)
        files[t] = names->path[w->import.source[t]];
    request.in_pixels = workflow_label(w).unit == UNIT_PX;
    request.doubtful = w->import.doubtful;
    if (!w->keeps_lost)
        say_what_is_unused(w, &request);
    w->finding = identify(series, w->settings->method, request, &w->notes, err);
    if (!w->finding)
        return fail_in(err, w->reference ? w->inputs.path[0] : files[0]);
    const Account account = {w->finding,        series,    files,
                             workflow_label(w), &w->notes, w->command};
    return (!w->settings->report ||
            report_write(&w->folder, &account, w->reference, &w->notes, err)) &&
           result_write(&w->folder, &account, err) &&
           vtk_write(&w->folder, &account, err);
}
