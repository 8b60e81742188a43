#include "dimi.h"

#include <locale.h>
#include <math.h>
#include <omp.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/parallel.h"
#include "verdict/prediction.h"
#include "workflow/pipeline.h"

struct dimi_options {
    Settings settings;
};

struct dimi_result {
    Finding *finding;
    Digest digest;
    Notes notes;
};

typedef struct {
    locale_t ours, theirs;
} Loan;

static Loan borrow(void) {
    Loan loan = {newlocale(LC_ALL_MASK, "C", NULL), NULL};
    loan.theirs = uselocale(loan.ours);
    return loan;
}

static void give_back(Loan loan, bool ok, const Error *err, dimi_error *error) {
    uselocale(loan.theirs);
    if (loan.ours)
        freelocale(loan.ours);
    if (error)
        snprintf(error->message, sizeof error->message, "%s",
                 ok ? "" : err->message);
}

const char *dimi_version(void) {
    return DIMI_VERSION_TEXT;
}

dimi_options *dimi_options_new(void) {
    dimi_options *fresh = malloc(sizeof *fresh);
    if (fresh)
        fresh->settings = settings_default();
    return fresh;
}

void dimi_options_free(dimi_options *options) {
    if (options)
        pool_free(&options->settings.pool);
    free(options);
}

int dimi_options_set(dimi_options *options, const char *name, const char *value,
                     dimi_error *error) {
    const Loan loan = borrow();
    const Option *option =
        name ? option_named(name, FOR_CORRELATE | FOR_IDENTIFY) : NULL;
    Error err;
    const bool ok =
        (options || fail(&err, "the options are NULL")) &&
        (option || fail(&err, "there is no option \"%s\"", name ? name : "")) &&
        option_apply(option, &options->settings, value, &err);
    give_back(loan, ok, &err, error);
    return ok ? 0 : -1;
}

typedef struct {
    InputKind kind;
    const char *material; /* to predict with; or NULL */
    const char *const *inputs;
    size_t count;
    const char *folder;
    dimi_error *error;
    Settings settings;
} Call;

static void *answer(void *context) {
    const Call *call = context;
    const Loan loan = borrow();
    Workflow w = {.settings = &call->settings};
    Error err;
    parallel_start(call->settings.threads);
    dimi_result *result = calloc(1, sizeof *result);
    const bool ok =
        (result || fail(&err, "out of memory")) &&
        ((call->inputs && call->folder) ||
         fail(&err, "the inputs or the folder are NULL")) &&
        (call->material
             ? material_to_prediction(&w, call->material, call->inputs,
                                      call->count, call->folder, &err)
             : (call->kind == INPUT_PICTURES ? pictures_to_law : fields_to_law)(
                   &w, call->inputs, call->count, call->folder, &err));
    if (ok) {
        *result = (dimi_result){w.finding, digest_of(w.finding), w.notes};
        w.finding = NULL;
        w.notes = (Notes){0};
    } else {
        free(result);
        result = NULL;
    }
    workflow_close(&w);
    give_back(loan, ok, &err, call->error);
    return result;
}

static dimi_result *perform(InputKind kind, const char *material,
                            const char *const *inputs, size_t count,
                            const dimi_options *options, const char *folder,
                            dimi_error *error) {
    Call call = {kind,
                 material,
                 inputs,
                 count,
                 folder,
                 error,
                 options ? options->settings : settings_default()};
    const int usual = omp_get_max_threads();
    pthread_t own;
    void *result = NULL;
    if (call.settings.threads == 0)
        call.settings.threads = omp_in_parallel() ? 1 : (size_t)usual;
    if (pthread_create(&own, NULL, answer, &call) == 0) {
        pthread_join(own, &result);
    } else {
        call.settings.threads = 1;
        result = answer(&call);
        omp_set_num_threads(usual);
    }
    return result;
}

dimi_result *dimi_run(const char *const *pictures, size_t count,
                      const dimi_options *options, const char *folder,
                      dimi_error *error) {
    return perform(INPUT_PICTURES, NULL, pictures, count, options, folder,
                   error);
}

dimi_result *dimi_identify(const char *const *fields, size_t count,
                           const dimi_options *options, const char *folder,
                           dimi_error *error) {
    return perform(INPUT_TABLES, NULL, fields, count, options, folder, error);
}

dimi_result *dimi_predict(const char *material, const char *const *inputs,
                          size_t count, const dimi_options *options,
                          const char *folder, dimi_error *error) {
    return perform(INPUT_TABLES, material, material ? inputs : NULL, count,
                   options, folder, error);
}

int dimi_explains(const dimi_result *result) {
    return result->finding->prediction && result->finding->prediction->explains;
}

void dimi_result_free(dimi_result *result) {
    if (!result)
        return;
    finding_free(result->finding);
    notes_free(&result->notes);
    free(result);
}

const char *dimi_verdict(const dimi_result *result) {
    return result->finding->prediction
               ? NULL
               : verdict_names[result->finding->verdict.kind];
}

const char *dimi_reason(const dimi_result *result) {
    return result->finding->verdict.reason;
}

double dimi_damage(const dimi_result *result, double strain) {
    return law_damage(&result->finding->law, strain);
}

void dimi_strain_range(const dimi_result *result, double *low, double *high) {
    *low = result->finding->range[0];
    *high = result->finding->range[1];
}

double dimi_poisson_ratio(const dimi_result *result) {
    return result->finding->criterion.nu;
}

size_t dimi_skipped(const dimi_result *result) {
    return result->notes.skips;
}

const char *dimi_warning(const dimi_result *result, size_t index) {
    return index < result->notes.count ? result->notes.text[index] : NULL;
}

const char *dimi_note(const dimi_result *result, size_t index) {
    return index < result->notes.remarks ? result->notes.remark[index] : NULL;
}

const char *dimi_model(const dimi_result *result) {
    return type_name(result->finding->material.type);
}

const char *dimi_symmetry(const dimi_result *result) {
    return symmetry_names[result->finding->material.symmetry];
}

int dimi_established(const dimi_result *result) {
    return result->digest.established;
}

const char *dimi_stress_unit(const dimi_result *result) {
    return result->digest.stress_unit;
}

static Modulus constant_named(const Digest *d, const char *name) {
    for (size_t k = 0; name && k < d->constants; k++)
        if (strcmp(d->modulus[k].key, name) == 0)
            return d->modulus[k];
    return (Modulus){.value = NAN, .limits = {NAN, NAN}};
}

double dimi_modulus(const dimi_result *result, const char *name, double *lower,
                    double *upper) {
    const Modulus found = constant_named(&result->digest, name);
    if (lower)
        *lower = found.limits[0];
    if (upper)
        *upper = found.limits[1];
    return found.value;
}

int dimi_determined(const dimi_result *result, const char *name) {
    return constant_named(&result->digest, name).determined;
}

int dimi_unloaded(const dimi_result *result) {
    return result->finding->unloaded;
}

double dimi_unevenness(const dimi_result *result) {
    return result->finding->unevenness;
}

static bool point_of(const dimi_result *result, const char *name, size_t index,
                     CurvePoint *p) {
    const Gauge *g = result->finding->gauge;
    if (g && strcmp(name, "gauge") == 0 && index < g->steps) {
        *p = (CurvePoint){g->measured[index].strain, g->measured[index].stress,
                          NAN, NAN};
        return true;
    }
    for (const Curve *c = result->digest.curve;
         c < result->digest.curve + CURVES; c++)
        if (c->points && strcmp(c->name, name) == 0 && index < CURVE_POINTS) {
            *p = c->points[index];
            return true;
        }
    return false;
}

int dimi_curve(const dimi_result *result, const char *name, size_t index,
               double row[4]) {
    CurvePoint p;
    if (!name || !point_of(result, name, index, &p))
        return -1;
    if (row)
        memcpy(row, (double[]){p.strain, p.value, p.lower, p.upper},
               4 * sizeof *row);
    return 0;
}

const char *dimi_rival(const dimi_result *result, size_t index,
                       const char **symmetry, double *misfit, int *explains) {
    if (index >= result->finding->rivals)
        return NULL;
    const Entrant *rival = &result->finding->rival[index];
    if (symmetry)
        *symmetry = symmetry_names[rival->symmetry];
    if (misfit)
        *misfit = rival->misfit;
    if (explains)
        *explains = rival->explains;
    return type_name(rival->type);
}

struct dimi_material {
    Description description;
};

dimi_material *dimi_material_load(const char *path, dimi_error *error) {
    const Loan loan = borrow();
    dimi_material *m = malloc(sizeof *m);
    Error err;
    const bool ok = (m || fail(&err, "out of memory")) &&
                    (path || fail(&err, "the path is NULL")) &&
                    description_read(&m->description, path, &err);
    give_back(loan, ok, &err, error);
    if (ok)
        return m;
    free(m);
    return NULL;
}

void dimi_material_free(dimi_material *material) {
    free(material);
}

size_t dimi_material_state_size(const dimi_material *material) {
    return material_is_linear(&material->description.material) ? 0 : STATE_SIZE;
}

static State state_of(const dimi_material *material, const double *numbers) {
    State state = {0};
    if (dimi_material_state_size(material) > 0)
        memcpy(&state, numbers, sizeof state);
    return state;
}

void dimi_material_respond(const dimi_material *material,
                           const double strain[3], double *state,
                           double stress[3], double tangent[9]) {
    const Material *m = &material->description.material;
    State own = state_of(material, state);
    Response response;
    if (tangent) {
        const Stiffness C = material_tangent(m, strain, &own);
        memcpy(tangent, C.entry, sizeof C.entry);
    }
    m->respond(m, strain, &own, &response);
    memcpy(stress, response.stress, sizeof response.stress);
    if (dimi_material_state_size(material) > 0)
        memcpy(state, &own, sizeof own);
}

void dimi_material_read(const dimi_material *material, const double *state,
                        double *damage, double *plastic_strain) {
    const State own = state_of(material, state);
    const Internals internal = state_read(&own);
    if (damage)
        *damage = material_damages(&material->description.material)
                      ? internal.damage
                      : 0;
    if (plastic_strain)
        *plastic_strain = internal.history[CURVE_HARDENING];
}
