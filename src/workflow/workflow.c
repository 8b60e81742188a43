#include "workflow/workflow.h"

#include "correlate/edge.h"
#include "correlate/mask.h"
#include "files/names.h"
#include "pictures/picture.h"
#include "workflow/order.h"

static bool check_request(const Request *request, Error *err) {
    for (size_t p = 1;
         request->law.basis == BASIS_SPLINE && p < request->law.terms; p++)
        if (request->law.scale[p] <= request->law.scale[p - 1])
            return fail(err, "the scales of a spline must increase");
    if (request->type && request->symmetry_given &&
        !type_allows(request->type, request->symmetry))
        return fail(err, "--model %s cannot be %s: leave out --symmetry",
                    type_name(request->type),
                    symmetry_names[request->symmetry]);
    return poisson_check(request->criterion.nu, err);
}

static void hold_guard(const Workflow *w, bool held) {
    if (w->guard)
        (held ? pthread_mutex_lock : pthread_mutex_unlock)(w->guard);
}

bool workflow_open(Workflow *w, const char *const *arguments, size_t count,
                   InputKind kind, const char *folder, Error *err) {
    const char *mask = kind == INPUT_PICTURES ? w->settings->mask : NULL;
    const char *other = mask ? mask : w->settings->forces.file;
    bool ok =
        check_request(&w->settings->request, err) &&
        paths_gather(&w->inputs, arguments, count, kind, other, &w->notes, err);
    w->given = w->inputs.count;
    w->named_first = count > 1 && !path_is_folder(arguments[0]);
    w->sorted = count > 0;
    for (size_t k = w->named_first; k < count; k++)
        w->sorted &= path_is_folder(arguments[k]);
    w->named_first &= w->sorted;
    hold_guard(w, true);
    ok = ok && (!mask || paths_add(&w->inputs, mask, err)) &&
         (*folder || fail(err, "the output folder has no name")) &&
         folder_open(&w->folder, folder, err);
    hold_guard(w, false);
    return ok;
}

bool workflow_commit(Workflow *w, Error *err) {
    progress_show(w->progress, "writing", 1, 1);
    const char *forces = w->settings->forces.file;
    hold_guard(w, true);
    const bool ok = (!w->notes.dropped || fail(err, "out of memory")) &&
                    (!forces || paths_add(&w->inputs, forces, err)) &&
                    (!w->held_in || paths_add(&w->inputs, w->held_in, err)) &&
                    folder_commit(&w->folder, &w->inputs, err);
    hold_guard(w, false);
    return ok;
}

void workflow_close(Workflow *w) {
    hold_guard(w, true);
    folder_close(&w->folder);
    hold_guard(w, false);
    notes_free(&w->notes);
    pool_free(&w->inputs.pool);
    pool_free(&w->fields.pool);
    pool_free(&w->names.pool);
    pool_free(&w->titles.pool);
    pool_free(&w->sources.pool);
    pool_free(&w->outline.pool);
    image_free(w->reference);
    image_free(w->mask);
    field_free(w->last);
    import_close(&w->import);
    finding_free(w->finding);
}

bool workflow_read_reference(Workflow *w, CorrelateOptions *options,
                             Error *err) {
    const char *mask = w->settings->mask;
    if (w->given == 0)
        return fail(err, "no picture was given");
    w->reference = picture_read(w->inputs.path[0], 0, err);
    w->mask = w->reference && mask ? picture_read_cut_out(mask, err) : NULL;
    *options = w->settings->correlate;
    options->mask = w->mask;
    return w->reference &&
           (!mask || (w->mask &&
                      (mask_interpret(w->mask, w->reference, &w->notes, err) ||
                       fail_in(err, mask))));
}

bool workflow_outline(Workflow *w, Error *err) {
    return !w->reference || w->outline.source != OUTLINE_NONE ||
           edge_find(w->reference, w->mask, &w->outline, err);
}

Label workflow_label(const Workflow *w) {
    return w->reference ? (Label){UNIT_PX, w->reference->simulated}
                        : (Label){w->import.unit, w->import.simulated};
}

static bool keep_field(Workflow *w, size_t number, const char *source,
                       Error *err) {
    const FileName name = numbered("field", number, w->pictures, "csv");
    const char *staged = path_join(&w->fields.pool, w->folder.stage, name.text);
    const char *placed = path_join(&w->fields.pool, w->folder.path, name.text);
    char title[sizeof err->message];
    snprintf(title, sizeof title, "picture %zu, %s", number, source);
    w->numbers[w->fields.count] = number;
    return pool_ok(&w->fields.pool, err) && paths_add(&w->titles, title, err) &&
           paths_add(&w->sources, source, err) &&
           csv_field(&w->folder, name.text, w->last, workflow_label(w), err) &&
           paths_add(&w->fields, staged, err) &&
           paths_add(&w->names, placed, err);
}

static bool measure_page(Workflow *w, Correlator *correlator, const Page *page,
                         Error *err) {
    const char *path = page->path;
    const size_t number = w->fields.count + w->skipped + 1;
    Measurement m;
    Image *picture = picture_read_page(page, err);
    if (!picture)
        return false;
    const Outcome outcome = correlator_measure(correlator, picture, &m, err);
    image_free(picture);
    progress_show(w->progress, "correlating", number, w->pictures);
    if (outcome == UNMATCHED) {
        w->skipped++;
        notes_skip(&w->notes, "Skipped picture %zu, %s: %s.", number, path,
                   err->message);
    }
    if (outcome != MEASURED)
        return fail_in(err, path) || outcome == UNMATCHED;
    if (m.mismatched > 0)
        notes_add(&w->notes, "Elements that did not match the picture, as at a "
                             "crack, were flagged and left out of the fields.");
    if (m.field->grid->elements + m.mismatched <
        correlator_grid(correlator)->elements)
        notes_remark(&w->notes, "Elements that left the picture, or lay under "
                                "a glint, were left out of the fields.");
    if (w->settings->correlate.find_cutoff)
        notes_remark(&w->notes, "Cross-validation chose a cut-off of %.0f px.",
                     m.cutoff);
    rest_add(&w->rest, m.field);
    field_free(w->last);
    w->last = m.field;
    return keep_field(w, number, path, err);
}

static Correlator *prepare(Workflow *w, Pages *pages, Error *err) {
    CorrelateOptions options;
    if (!picture_list(w->inputs.path, w->given, pages, &w->notes, err))
        return NULL;
    w->pictures = pages->count > 0 ? pages->count - 1 : 0;
    if (w->pictures == 0) {
        fail(err,
             "correlation needs a reference and at least one more picture");
        return NULL;
    }
    w->numbers = POOL_NEW(&w->sources.pool, w->pictures, size_t);
    if (!pool_ok(&w->sources.pool, err) ||
        !workflow_read_reference(w, &options, err))
        return NULL;
    Correlator *correlator =
        correlator_new(w->reference, &options, &w->notes, err);
    if (!correlator)
        fail_in(err, w->mask ? w->settings->mask : w->inputs.path[0]);
    return correlator;
}

static bool measure_all(Workflow *w, Error *err) {
    Pages pages = {0};
    Correlator *correlator = prepare(w, &pages, err);
    bool ok = correlator != NULL;
    for (size_t k = 1; ok && k < pages.count; k++)
        ok = measure_page(w, correlator, &pages.page[k], err);
    pool_free(&pages.pool);
    correlator_free(correlator);
    if (ok)
        rest_review(&w->rest, w->inputs.path[0], &w->notes);
    return ok &&
           w->fields.count > 0; /* or else err tells of the last picture */
}

static bool read_fields(Workflow *w, Error *err) {
    const Paths *fields = w->reference ? &w->fields : &w->inputs;
    TableOptions options =
        w->reference ? (TableOptions){.ours = true, .pictures = w->titles.path}
                     : w->settings->tables;
    options.whole_will_do = w->keeps_lost;
    const bool ok =
        import_files(fields->path, w->reference ? fields->count : w->given,
                     &options, &w->import, &w->notes, err);
    w->skipped += w->import.skipped;
    return ok;
}

static void forget_import(Workflow *w, const Notes *before) {
    w->skipped -= w->import.skipped;
    import_close(&w->import);
    notes_rewind(&w->notes, before);
}

static bool obey(Workflow *w, const Ruling *ruling, const Notes *before,
                 Error *err) {
    if (ruling->changed)
        forget_import(w, before);
    return !ruling->changed || read_fields(w, err);
}

bool workflow_import(Workflow *w, Error *err) {
    const bool open = !w->reference && order_is_open(w);
    Ruling reading = {0}, direction;
    if (open)
        notes_withdraw(&w->notes, NAMES_DOUBT);
    const Notes before = w->notes;
    if (!read_fields(w, err) ||
        (open && !order_choose_reading(w, &reading, err)) ||
        !obey(w, &reading, &before, err) ||
        !order_check_direction(w, &direction, err) ||
        !obey(w, &direction, &before, err))
        return false;
    order_say(&reading, &w->notes);
    order_say(&direction, &w->notes);
    w->backwards = direction.backwards;
    return true;
}

bool workflow_import_one(Workflow *w, Error *err) {
    return (w->given == 1 ||
            fail(err, "the folder holds %zu fields: name one of them",
                 w->given)) &&
           workflow_import(w, err);
}

static bool forget_pictures(Workflow *w, Error *err) {
    const char *folder = pool_text(&w->inputs.pool, w->folder.path);
    image_free(w->reference);
    image_free(w->mask);
    w->reference = w->mask = NULL;
    w->fields.count = w->names.count = w->titles.count = w->sources.count = 0;
    w->skipped = 0;
    w->rest = (RestCheck){0};
    if (!pool_ok(&w->inputs.pool, err))
        return false;
    hold_guard(w, true);
    folder_close(&w->folder);
    const bool ok = folder_open(&w->folder, folder, err);
    hold_guard(w, false);
    return ok;
}

bool workflow_correlate(Workflow *w, Error *err) {
    Ruling reading;
    if (!order_is_open(w))
        return measure_all(w, err);
    notes_withdraw(&w->notes, NAMES_DOUBT);
    const Notes unmeasured = w->notes;
    if (!measure_all(w, err))
        return false;
    const Notes measured = w->notes;
    w->keeps_lost = true;
    if (!read_fields(w, err) || !order_choose_reading(w, &reading, err))
        return false;
    forget_import(w, reading.changed ? &unmeasured : &measured);
    order_say(&reading, &w->notes);
    return !reading.changed || (forget_pictures(w, err) && measure_all(w, err));
}
