#include "session.h"

#include "io/picture.h"
#include "io/vtk.h"
#include "report/report.h"

static bool check_request(const Request *request, Error *err) {
    for (size_t p = 1;
         request->law.basis == BASIS_SPLINE && p < request->law.terms; p++)
        if (request->law.scale[p] <= request->law.scale[p - 1])
            return fail(err, "the scales of a spline must increase");
    return poisson_check(request->criterion.nu, err);
}

bool session_open(Session *s, const char *const *arguments, size_t count,
                  InputKind kind, const char *folder, Error *err) {
    const char *mask = kind == INPUT_PICTURES ? s->settings->mask : NULL;
    const bool ok =
        check_request(&s->settings->request, err) &&
        paths_gather(&s->inputs, arguments, count, kind, mask, &s->notes, err);
    s->given = s->inputs.count;
    return ok && (!mask || paths_add(&s->inputs, mask, err)) &&
           (*folder || fail(err, "the output folder has no name")) &&
           folder_open(&s->folder, folder, err);
}

bool session_commit(Session *s, Error *err) {
    progress_show(s->progress, "writing", 1, 1);
    return folder_commit(&s->folder, &s->inputs, err);
}

void session_close(Session *s) {
    folder_close(&s->folder);
    notes_free(&s->notes);
    pool_free(&s->inputs.pool);
    pool_free(&s->fields.pool);
    pool_free(&s->names.pool);
    image_free(s->reference);
    image_free(s->mask);
    field_free(s->last);
    series_free(s->import.series);
    finding_free(s->finding);
}

bool session_read_reference(Session *s, CorrelateOptions *options, Error *err) {
    const char *mask = s->settings->mask;
    if (s->given == 0)
        return fail(err, "no picture was given");
    s->reference = picture_read(s->inputs.path[0], 0, err);
    s->mask = s->reference && mask ? picture_read(mask, 0, err) : NULL;
    *options = s->settings->correlate;
    options->mask = s->mask;
    return s->reference && (s->mask || !mask);
}

Label session_label(const Session *s) {
    return s->reference ? (Label){UNIT_PX, s->reference->simulated}
                        : (Label){s->import.unit, s->import.simulated};
}

static bool keep_field(Session *s, size_t number, Error *err) {
    const FileName name = numbered("field", number, s->pictures, "csv");
    const char *staged = path_join(&s->fields.pool, s->folder.stage, name.text);
    const char *placed = path_join(&s->fields.pool, s->folder.path, name.text);
    return pool_ok(&s->fields.pool, err) &&
           csv_field(&s->folder, name.text, s->last, session_label(s), err) &&
           paths_add(&s->fields, staged, err) &&
           paths_add(&s->names, placed, err);
}

static bool measure_page(Session *s, Correlator *correlator, const char *path,
                         size_t page, Error *err) {
    const size_t number = s->fields.count + s->skipped + 1;
    Measurement m;
    Image *picture = picture_read(path, page, err);
    if (!picture)
        return false;
    const Outcome outcome = correlator_measure(correlator, picture, &m, err);
    image_free(picture);
    progress_show(s->progress, "correlating", number, s->pictures);
    if (outcome == UNMATCHED) {
        s->skipped++;
        notes_add(&s->notes, "Skipped picture %zu, %s: %s.", number, path,
                  err->message);
    }
    if (outcome != MEASURED)
        return fail_in(err, path) || outcome == UNMATCHED;
    const size_t all = correlator_grid(correlator)->elements;
    if (m.field->grid->elements < all)
        notes_add(&s->notes, "Elements that left the picture or did not match "
                             "it, as at a crack, were flagged and left "
                             "out of the fields.");
    if (s->settings->correlate.find_cutoff)
        notes_add(&s->notes, "Cross-validation chose a cut-off of %.0f px.",
                  m.cutoff);
    field_free(s->last);
    s->last = m.field;
    return keep_field(s, number, err);
}

static Correlator *prepare(Session *s, size_t *pages, Error *err) {
    CorrelateOptions options;
    for (size_t k = 0; k < s->given; k++) {
        pages[k] = picture_pages(s->inputs.path[k], err);
        if (pages[k] == 0)
            return NULL;
        s->pictures += pages[k] - (k == 0);
    }
    if ((s->pictures == 0 &&
         !fail(
             err,
             "correlation needs a reference and at least one more picture")) ||
        !session_read_reference(s, &options, err))
        return NULL;
    Correlator *correlator =
        correlator_new(s->reference, &options, &s->notes, err);
    if (!correlator)
        fail_in(err, s->mask ? s->settings->mask : s->inputs.path[0]);
    return correlator;
}

bool session_correlate(Session *s, Error *err) {
    size_t *pages = POOL_NEW(&s->inputs.pool, s->given, size_t);
    Correlator *correlator =
        pool_ok(&s->inputs.pool, err) ? prepare(s, pages, err) : NULL;
    bool ok = correlator != NULL;
    for (size_t k = 0; ok && k < s->given; k++)
        for (size_t page = k == 0; ok && page < pages[k]; page++)
            ok = measure_page(s, correlator, s->inputs.path[k], page, err);
    correlator_free(correlator);
    return ok &&
           s->fields.count > 0; /* or else err tells of the last picture */
}

bool session_import(Session *s, Error *err) {
    const Paths *fields = s->reference ? &s->fields : &s->inputs;
    const TableOptions ours = {0};
    return import_files(fields->path, fields->count,
                        s->reference ? &ours : &s->settings->tables, &s->import,
                        &s->notes, err);
}

bool session_import_one(Session *s, Error *err) {
    return (s->given == 1 ||
            fail(err, "the folder holds %zu fields: name one of them",
                 s->given)) &&
           session_import(s, err);
}

bool session_identify(Session *s, Error *err) {
    const Paths *names = s->reference ? &s->names : &s->inputs;
    Request request = s->settings->request;
    request.progress = s->progress;
    if (!session_import(s, err))
        return false;
    s->finding = identify(s->import.series, s->settings->method, request,
                          &s->notes, err);
    if (!s->finding)
        return fail_in(err, s->reference ? s->inputs.path[0] : names->path[0]);
    const Account account = {s->finding,       s->import.series, names->path,
                             session_label(s), &s->notes,        s->command};
    return (!s->settings->report ||
            report_write(&s->folder, &account, s->reference, &s->notes, err)) &&
           result_write(&s->folder, &account, err) &&
           vtk_write(&s->folder, &account, err);
}
