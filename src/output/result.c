#include "output/result.h"

#include <math.h>
#include <string.h>

#include "files/text.h"
#include "output/card.h"
#include "output/description.h"
#include "verdict/prediction.h"

json_t *json_text(const char *text) {
    if (!text)
        return json_null();
    Pool pool = {0};
    const char *valid = utf8_repaired(&pool, text);
    json_t *string = valid ? json_string(valid) : NULL;
    pool_free(&pool);
    return string;
}

json_t *json_number(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *put(json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) == 0)
        return object;
    json_decref(object);
    return NULL;
}

static json_t *append(json_t *array, json_t *value) {
    if (json_array_append_new(array, value) == 0)
        return array;
    json_decref(array);
    return NULL;
}

static json_t *json_numbers(const double *values, size_t count) {
    json_t *array = json_array();
    for (size_t k = 0; k < count; k++)
        array = append(array, json_number(values[k]));
    return array;
}

static json_t *json_texts(char *const *texts, size_t count) {
    json_t *array = json_array();
    for (size_t k = 0; k < count; k++)
        array = append(array, json_text(texts[k]));
    return array;
}

bool json_write(Folder *folder, const char *name, json_t *object,
                const Notes *notes, Error *err) {
    json_t *said =
        json_pack("{so so}", "warnings", json_texts(notes->text, notes->count),
                  "notes", json_texts(notes->remark, notes->remarks));
    json_t *whole =
        json_pack("{si ss}", "format", 1, "version", DIMI_VERSION_TEXT);
    const bool made = json_object_update(whole, object) == 0 &&
                      json_object_update(whole, said) == 0;
    FILE *file = made || fail(err, "out of memory")
                     ? folder_begin(folder, name, err)
                     : NULL;
    const bool dumped =
        file &&
        json_dumpf(whole, file, JSON_INDENT(2) | JSON_REAL_PRECISION(15)) ==
            0 &&
        fputc('\n', file) != EOF;
    json_decref(said);
    json_decref(whole);
    json_decref(object);
    return file && folder_end(folder, file, err) &&
           (dumped || fail(err, "out of memory"));
}

static json_t *json_rivals(const Finding *f) {
    json_t *rivals = json_array();
    for (const Entrant *e = f->rival; e < f->rival + f->rivals; e++)
        rivals = append(
            rivals, json_pack("{ss ss so sb}", "model", type_name(e->type),
                              "symmetry", symmetry_names[e->symmetry], "misfit",
                              json_number(e->misfit), "explains", e->explains));
    return rivals;
}

static json_t *json_moduli(const Digest *d, bool limits) {
    json_t *moduli = json_object();
    for (const Modulus *m = d->modulus; m < d->modulus + MODULI; m++)
        moduli =
            put(moduli, m->key,
                limits ? json_numbers(m->limits, 2) : json_number(m->value));
    return moduli;
}

static json_t *json_constants(const Digest *d) {
    json_t *constants = json_object();
    for (const Modulus *m = d->modulus; m < d->modulus + d->constants; m++)
        constants = put(
            constants, m->key,
            json_pack("{so so so sb}", "value", json_number(m->value), "lower",
                      json_number(m->limits[0]), "upper",
                      json_number(m->limits[1]), "determined", m->determined));
    return constants;
}

static json_t *json_force(const double force[2], size_t components) {
    return components == 1 ? json_number(*force) : json_numbers(force, 2);
}

static json_t *json_step(const Account *account, size_t t) {
    const Finding *f = account->finding;
    json_t *step =
        json_pack("{so so so sb}", "file", json_text(account->files[t]), "rho",
                  json_number(f->steps[t].rho), "rho_elastic",
                  json_number(f->steps[t].rho_elastic), "fitted",
                  t >= f->first && t < f->end);
    if (f->prediction && f->prediction->beyond)
        step = put(step, "beyond_range", json_number(f->prediction->beyond[t]));
    if (!f->forces)
        return step;
    step = put(step, "force", json_force(f->states[t].force, f->forces));
    return put(step, "force_computed",
               json_force(f->states[t].force_computed, f->forces));
}

static json_t *with_test(json_t *result, const Account *account) {
    json_t *steps = json_array();
    for (size_t t = 0; t < account->series->steps; t++)
        steps = append(steps, json_step(account, t));
    result = put(result, "steps", steps);
    result = put(result, "noise", json_number(account->finding->noise));
    result = put(result, "unit", json_string(units[account->label.unit].name));
    result = put(result, "simulated", json_boolean(account->label.simulated));
    return put(result, "command", json_text(account->command));
}

static json_t *json_prediction(const Account *account) {
    const Finding *f = account->finding;
    const Prediction *p = f->prediction;
    return with_test(
        json_pack("{sb ss ss ss ss so so so so so so sb}", "explains",
                  p->explains, "reason", f->verdict.reason, "advice",
                  f->verdict.advice, "model", type_name(f->material.type),
                  "symmetry", symmetry_names[f->material.symmetry], "misfit",
                  json_number(p->misfit), "field_error", json_number(p->fields),
                  "force_error", json_number(p->forces), "stress_ratio",
                  json_number(p->scale), "unevenness",
                  json_number(f->unevenness), "strain_range",
                  json_numbers(f->range, 2), "unloaded", f->unloaded),
        account);
}

static json_t *json_result(const Account *account, const Digest *d) {
    const Finding *f = account->finding;
    json_t *result =
        json_pack("{ss ss ss ss}", "verdict", verdict_names[f->verdict.kind],
                  "reason", f->verdict.reason, "advice", f->verdict.advice,
                  "method", method_names[f->method]);
    result = put(result, "model", json_string(type_name(f->material.type)));
    result = put(result, "symmetry",
                 json_string(symmetry_names[f->material.symmetry]));
    result = put(result, "established", json_boolean(d->established));
    result = put(result, "stress_unit", json_text(d->stress_unit));
    result = put(result, "moduli", json_moduli(d, false));
    result =
        put(result, "moduli_range",
            f->method == METHOD_ROBUST ? json_moduli(d, true) : json_null());
    result = put(result, "constants", json_constants(d));
    result = put(result, "unloaded",
                 f->method == METHOD_ROBUST ? json_boolean(f->unloaded)
                                            : json_null());
    result = put(result, "unevenness", json_number(f->unevenness));
    result = put(result, "rivals", json_rivals(f));
    result =
        put(result, "strain", json_string(material_driver(&f->material).key));
    result =
        put(result, "small_strain", json_boolean(f->material.small_strain));
    result = put(result, "exponent", json_number(f->criterion.exponent));
    result = put(result, "basis", json_string(basis_names[f->law.basis]));
    result = put(result, "nu", json_number(f->criterion.nu));
    result = put(result, "nu_range",
                 isnan(f->nu_limits[0]) ? json_null()
                                        : json_numbers(f->nu_limits, 2));
    result = put(result, "scales", json_numbers(f->law.scale, f->law.terms));
    result =
        put(result, "amplitudes", json_numbers(f->law.amplitude, f->law.terms));
    return with_test(put(result, "strain_range", json_numbers(f->range, 2)),
                     account);
}

static bool write_curve(Folder *folder, const Curve *curve, Error *err) {
    FileName name;
    snprintf(name.text, sizeof name.text, "%s.csv", curve->name);
    FILE *file = csv_begin(folder, name.text, (Label){0}, curve->header, err);
    for (size_t k = 0; file && k < CURVE_POINTS; k++) {
        const CurvePoint p = curve->points[k];
        csv_row(file, (double[]){p.strain, p.value, p.lower, p.upper}, 4, 12);
    }
    return file && folder_end(folder, file, err);
}

static bool write_gauge(Folder *folder, const Gauge *g, Error *err) {
    FILE *file = csv_begin(folder, "gauge.csv", (Label){0},
                           "step,force,stress,strain,transverse_strain", err);
    for (size_t t = 0; file && t < g->steps; t++) {
        const GaugeReading r = g->measured[t];
        csv_row(file,
                (double[]){(double)t + 1, r.stress * g->area, r.stress,
                           r.strain, r.transverse},
                5, 12);
    }
    return file && folder_end(folder, file, err);
}

static bool write_damage(Folder *folder, const Account *account, size_t t,
                         Error *err) {
    const Finding *f = account->finding;
    const Series *series = account->series;
    return csv_elements(
        folder, numbered("damage", t + 1, series->steps, "csv").text,
        account->label, "x,y,damage,strain", series->grid,
        account_lost(account, t),
        (const double *[]){f->steps[t].damage,
                           f->history + t * series->grid->elements},
        2, err);
}

typedef struct {
    char text[1200 + 80 * CONSTANTS];
} Comment;

static void add_line(Comment *c, const char *name, const char *words) {
    const size_t used = strlen(c->text);
    snprintf(c->text + used, sizeof c->text - used, "\n%s %s", name, words);
}

static void own_up(Comment *c, const Digest *d, bool isotropic) {
    for (size_t k = 0; k < d->constants; k++) {
        const Modulus *m = &d->modulus[k];
        if (m->origin == ORIGIN_FOUND)
            continue;
        if (isotropic && (k == C_E2 || k == C_G12))
            add_line(c, k == C_E2 ? "E2" : "G12",
                     "is not determined by the test: isotropy is assumed.");
        else if (m->symbol)
            add_line(c, m->symbol,
                     m->origin == ORIGIN_GIVEN
                         ? "was given, and not determined by the test."
                         : "is not determined by the test: its value here is a "
                           "guess.");
    }
}

static bool write_card(Folder *folder, const Account *account, const Digest *d,
                       Error *err) {
    const Finding *f = account->finding;
    Comment comment;
    if (!f->forces || !card_describes(&f->material) ||
        f->verdict.kind == VERDICT_MODEL_MISFIT)
        return true;
    snprintf(comment.text, sizeof comment.text, "%sVerdict: %s. %s %s%s",
             d->established
                 ? ""
                 : "CAUTION: the test has not established this material. ",
             verdict_names[f->verdict.kind], f->verdict.reason,
             f->verdict.advice,
             account->notes->count ? " See the warnings in result.json." : "");
    own_up(&comment, d, material_is_isotropic_in_stiffness(&f->material));
    return card_write(folder, "material", &f->material,
                      account->label.simulated, comment.text, err);
}

static bool write_material(Folder *folder, const Account *account,
                           const Digest *d, Error *err) {
    const Finding *f = account->finding;
    char doubts[12 * CONSTANTS] = "";
    for (const Modulus *m = d->modulus; m < d->modulus + d->constants; m++)
        if (m->origin == ORIGIN_GUESS &&
            material_declares(&f->material, m->key))
            snprintf(doubts + strlen(doubts), sizeof doubts - strlen(doubts),
                     "%s%s", *doubts ? ", " : "", m->key);
    return !d->established ||
           description_write(folder, "material.json",
                             &(Description){f->material,
                                            f->forces > 0,
                                            account->label.simulated,
                                            {f->range[0], f->range[1]}},
                             doubts, err);
}

bool result_write(Folder *folder, const Account *account, Error *err) {
    const Digest d = digest_of(account->finding);
    const Gauge *gauge = account->finding->gauge;
    const bool held = account->finding->prediction != NULL;
    bool ok = (held || (write_card(folder, account, &d, err) &&
                        write_material(folder, account, &d, err))) &&
              (!gauge || write_gauge(folder, gauge, err));
    for (size_t k = 0; ok && k < CURVES; k++)
        ok = !d.curve[k].points || write_curve(folder, &d.curve[k], err);
    for (size_t t = 0; ok && t < account->series->steps; t++)
        ok = write_damage(folder, account, t, err);
    return ok && json_write(folder, "result.json",
                            held ? json_prediction(account)
                                 : json_result(account, &d),
                            account->notes, err);
}
