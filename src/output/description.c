#include "output/description.h"

#include <errno.h>
#include <jansson.h>
#include <math.h>
#include <string.h>

#include "files/text.h"

static bool is_among(const char *word, const char *const *words) {
    while (*words && strcmp(word, *words) != 0)
        words++;
    return *words != NULL;
}

static bool check_keys(json_t *root, Error *err) {
    static const char *const keys[] = {
        "format",       "model",       "symmetry",     "constants",
        "law",          "hardening",   "strain",       "exponent",
        "small_strain", "stress_unit", "strain_range", "simulated",
        "comment",      NULL};
    const json_t *format = json_object_get(root, "format");
    if (!json_is_object(root))
        return fail(
            err,
            "expected an object in braces, with \"model\" and \"constants\"");
    if (json_object_get(root, "steps"))
        return fail(err, "this is a result, not a material: give the "
                         "material.json beside it");
    if (format && json_number_value(format) != 1)
        return fail(err, "\"format\": expected 1");
    for (void *at = json_object_iter(root); at;
         at = json_object_iter_next(root, at))
        if (!is_among(json_object_iter_key(at), keys))
            return fail(err, "\"%.40s\": there is no such key",
                        json_object_iter_key(at));
    return true;
}

/* The place of the key's value among the names; `usual` if it is absent; or -1. */
static int choice_of(const json_t *root, const char *key,
                     const char *const *names, int usual, Error *err) {
    const json_t *value = json_object_get(root, key);
    Error cause;
    if (!value && usual >= 0)
        return usual;
    const int k = text_choice(
        json_is_string(value) ? json_string_value(value) : "", names, &cause);
    if (k < 0)
        fail(err, "\"%s\": %s%s", key, value ? "" : "it is missing; ",
             cause.message);
    return k;
}

static bool read_flag(const json_t *root, const char *key, bool *flag,
                      Error *err) {
    const json_t *value = json_object_get(root, key);
    *flag = json_is_true(value);
    return !value || json_is_boolean(value) ||
           fail(err, "\"%s\": expected true or false", key);
}

static bool read_type(const json_t *root, Material *m, Error *err) {
    const char *names[16] = {NULL};
    for (size_t k = 0; type_at(k) && k < 15; k++)
        names[k] = type_name(type_at(k));
    const int model = choice_of(root, "model", names, -1, err);
    if (model < 0)
        return false;
    const MaterialType *type = type_at((size_t)model);
    const int symmetry = choice_of(root, "symmetry", symmetry_names,
                                   !type_allows(type, SYMMETRY_ISOTROPIC), err);
    if (symmetry < 0)
        return false;
    *m = material_new(type, (Symmetry)symmetry, moduli_isotropic(1, 0),
                      (Criterion){STRAIN_MAZARS, 2, 0}, NULL, 1e-3);
    return type_allows(type, m->symmetry) ||
           fail(err, "\"symmetry\": %s cannot be %s", type_name(type),
                symmetry_names[symmetry]);
}

static bool read_criterion(const json_t *root, Material *m, Error *err) {
    const json_t *exponent = json_object_get(root, "exponent");
    const Driver driver = material_driver(m);
    const bool own = strcmp(driver.name, strain_names[STRAIN_MAZARS]) != 0;
    const int kind = choice_of(
        root, "strain", own ? (const char *[]){driver.key, NULL} : strain_names,
        0, err);
    m->criterion.kind = kind > 0 ? (StrainKind)kind : STRAIN_MAZARS;
    m->criterion.exponent = exponent ? json_number_value(exponent) : 2;
    return kind >= 0 &&
           ((m->criterion.exponent >= 0.1 && m->criterion.exponent <= 20) ||
            fail(err, "\"exponent\": expected a number from 0.1 to 20"));
}

static bool check_implied(const Material *m, const char *key,
                          const json_t *value, Error *err) {
    Constant c[CONSTANTS];
    const size_t count = material_constants(m, c);
    for (size_t k = 0; k < count; k++)
        if (strcmp(key, c[k].key) == 0)
            return material_declares(m, key) || k == C_ANGLE ||
                   fabs(json_number_value(value) / c[k].value - 1) < 0.01 ||
                   fail(err,
                        "\"%s\": isotropic elasticity makes it %.6g; leave it "
                        "out",
                        key, c[k].value);
    return fail(err, "\"%.40s\": %s %s has no such constant", key,
                symmetry_names[m->symmetry], type_words(m->type));
}

static bool read_constants(json_t *constants, Material *m, Error *err) {
    if (!json_is_object(constants))
        return fail(err, "\"constants\": expected names and numbers in braces, "
                         "such as {\"e1\": 70000, \"nu12\": 0.3}");
    for (const char *const *key = constant_names; *key; key++) {
        const json_t *value = json_object_get(constants, *key);
        const bool angle = strcmp(*key, "angle") == 0;
        if (!value && !angle && material_declares(m, *key))
            return fail(err, "\"%s\": it is missing from the constants", *key);
        if (value && !json_is_number(value))
            return fail(err, "\"%s\": expected a plain number", *key);
        if ((value || angle) &&
            !material_fix(m, *key, json_number_value(value), err))
            return false;
    }
    for (void *at = json_object_iter(constants); at;
         at = json_object_iter_next(constants, at))
        if (!check_implied(m, json_object_iter_key(at),
                           json_object_iter_value(at), err))
            return false;
    return material_update(m) ||
           fail(err,
                "\"nu12\": with these moduli the material is unstable; nu12 "
                "squared must be well below e1/e2, and g12 below 20 e2");
}

/* Ramps through the points, in a unit; the value at zero is given apart. */
static bool read_points(const json_t *points, const char *key, double unit,
                        Law *law, double *first, Error *err) {
    double last[2] = {0, 0};
    *law = (Law){.basis = BASIS_SPLINE};
    if (json_array_size(points) == 0)
        return fail(err,
                    "\"%s\": %sexpected points, such as [[0, %s], [0.01, %s]]",
                    key, points ? "" : "it is missing; ",
                    *key == 'l' ? "0" : "150", *key == 'l' ? "0.4" : "300");
    *first = 0;
    for (size_t k = 0; k < json_array_size(points); k++) {
        const json_t *p = json_array_get(points, k);
        const double x = json_number_value(json_array_get(p, 0)),
                     y = json_number_value(json_array_get(p, 1)) / unit;
        if (json_array_size(p) != 2 || !json_is_number(json_array_get(p, 0)) ||
            !json_is_number(json_array_get(p, 1)))
            return fail(err, "\"%s\": point %zu is not a pair of numbers", key,
                        k + 1);
        if (x < 0 || x > 10 || (k > 0 && x <= last[0]))
            return fail(err,
                        "\"%s\": the strains must increase, from 0 to at most "
                        "10, and that of point %zu does not",
                        key, k + 1);
        if (x > 0 && law->terms == LAW_MAX_TERMS)
            return fail(
                err,
                "\"%s\": there may be at most %d points after the one at zero",
                key, LAW_MAX_TERMS);
        *first = x == 0 ? y : *first;
        if (x > 0) {
            law->scale[law->terms] = x;
            law->amplitude[law->terms++] = y - last[1];
        }
        last[0] = x;
        last[1] = y;
    }
    return true;
}

static bool read_exponentials(const json_t *object, Law *law, Error *err) {
    const json_t *scales = json_object_get(object, "scales"),
                 *amplitudes = json_object_get(object, "amplitudes");
    *law = (Law){.basis = BASIS_EXPONENTIAL, .terms = json_array_size(scales)};
    if (law->terms == 0 || law->terms > LAW_MAX_TERMS ||
        json_array_size(amplitudes) != law->terms ||
        json_object_size(object) != 2)
        return fail(err,
                    "\"law\": expected \"scales\" and as many \"amplitudes\", "
                    "from 1 to %d",
                    LAW_MAX_TERMS);
    for (size_t k = 0; k < law->terms; k++) {
        law->scale[k] = json_number_value(json_array_get(scales, k));
        law->amplitude[k] = json_number_value(json_array_get(amplitudes, k));
        if (!(law->scale[k] > 0) ||
            !json_is_number(json_array_get(amplitudes, k)))
            return fail(err, "\"law\": the scales must be positive numbers, "
                             "and the amplitudes numbers");
    }
    return true;
}

static bool never_falls(const Law *law, const char *key, Error *err) {
    for (size_t k = 0; k < law->terms; k++)
        if (law->amplitude[k] < -1e-9)
            return fail(
                err, "\"%s\": it must never fall, and does so at the strain %g",
                key, law->scale[k]);
    return true;
}

static bool read_hardening(const json_t *points, Material *m, Error *err) {
    Law law;
    double yield = 0;
    if (!read_points(points, "hardening", m->moduli.e1, &law, &yield, err) ||
        !never_falls(&law, "hardening", err))
        return false;
    if (!material_fix(m, "yield", yield * m->moduli.e1, err))
        return fail(err,
                    "\"hardening\": it must start at a plastic strain of 0, "
                    "with a yield stress between a millionth of e1 and e1");
    material_set_curve(m, CURVE_HARDENING, &law);
    return true;
}

static bool read_law(const json_t *value, Description *d, Error *err) {
    Law law;
    double first = 0;
    if (!(json_is_object(value)
              ? read_exponentials(value, &law, err)
              : read_points(value, "law", 1, &law, &first, err)) ||
        (material_damages(&d->material) && !never_falls(&law, "law", err)))
        return false;
    if (first != 0)
        return fail(err, "\"law\": it must be 0 at a strain of 0");
    for (size_t k = 0; k < law.terms; k++) {
        const double top = d->range[1] > 0 ? d->range[1] : INFINITY;
        const double strain = fmin(
            law.basis == BASIS_SPLINE ? law.scale[k] : 10 * law.scale[k], top);
        if (law_damage(&law, strain) > 1)
            return fail(
                err,
                "\"law\": it must not pass 1, and is %.3g at the strain %g",
                law_damage(&law, strain), strain);
    }
    material_set_curve(&d->material, CURVE_DAMAGE, &law);
    return true;
}

static bool read_curves(const json_t *root, Description *d, Error *err) {
    static const char *const keys[] = {
        [CURVE_DAMAGE] = "law", [CURVE_HARDENING] = "hardening"};
    Material *m = &d->material;
    for (CurveKind kind = 0; kind < CURVE_KINDS; kind++)
        if (!material_has(m, kind) && json_object_get(root, keys[kind]))
            return fail(err, "\"%s\": the model %s has none", keys[kind],
                        type_name(m->type));
    return (!material_has(m, CURVE_DAMAGE) ||
            read_law(json_object_get(root, "law"), d, err)) &&
           (!material_has(m, CURVE_HARDENING) ||
            read_hardening(json_object_get(root, "hardening"), m, err));
}

static bool read_labels(const json_t *root, Description *d, Error *err) {
    const json_t *range = json_object_get(root, "strain_range");
    d->in_mpa = !json_is_null(json_object_get(root, "stress_unit"));
    for (size_t k = 0; k < 2; k++)
        d->range[k] = json_number_value(json_array_get(range, k));
    if (range && (json_array_size(range) != 2 || d->range[0] < 0 ||
                  d->range[1] <= 0 || d->range[1] < d->range[0]))
        return fail(
            err, "\"strain_range\": expected two strains, the smaller first");
    return (!d->in_mpa ||
            choice_of(root, "stress_unit", (const char *[]){"MPa", NULL}, 0,
                      err) == 0) &&
           read_flag(root, "small_strain", &d->material.small_strain, err) &&
           read_flag(root, "simulated", &d->simulated, err);
}

bool description_parse(Description *d, const char *text, Error *err) {
    json_error_t syntax;
    errno = 0;
    json_t *root = json_loads(
        text, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &syntax);
    Material *m = &d->material;
    if (!root) {
        fail(err, "line %d is not JSON: %.*s", syntax.line,
             (int)strcspn(syntax.text, "\n"), syntax.text);
        error_heed_errno(err);
        return false;
    }
    const bool ok =
        check_keys(root, err) && read_type(root, m, err) &&
        read_criterion(root, m, err) && read_labels(root, d, err) &&
        read_constants(json_object_get(root, "constants"), m, err) &&
        read_curves(root, d, err) && material_update(m);
    json_decref(root);
    for (char *c = err->message; !ok && *c; c++)
        if ((unsigned char)*c < ' ')
            *c = '?';
    return ok;
}

bool description_read(Description *d, const char *path, Error *err) {
    Pool pool = {0};
    const char *text = text_read(&pool, path, err);
    const bool ok = text && description_parse(d, text, err);
    pool_free(&pool);
    return ok || fail_in(err, path);
}
