#include "output/description.h"

#include <math.h>

static void put_constants(FILE *file, const Material *m) {
    Constant c[CONSTANTS];
    const size_t count = material_constants(m, c);
    fputs("  \"constants\": {", file);
    for (size_t k = 0; k < count; k++)
        if (material_declares(m, c[k].key))
            fprintf(file, "%s\"%s\": %.10g", k ? ", " : "", c[k].key,
                    c[k].value *
                        (c[k].kind == CONSTANT_ANGLE ? 180 / M_PI : 1));
    fputs("}", file);
}

static void put_points(FILE *file, const Material *m, CurveKind kind) {
    const Law *law = &m->law[kind];
    fputc('[', file);
    for (size_t k = 0; k <= law->terms; k++) {
        const double x = k ? law->scale[k - 1] : 0;
        fprintf(file, "%s[%.10g, %.10g]",
                k == 0  ? "\n    "
                : k % 2 ? ", "
                        : ",\n    ",
                x, material_curve(m, kind, x));
    }
    fputc(']', file);
}

static void put_exponentials(FILE *file, const Law *law) {
    for (size_t list = 0; list < 2; list++) {
        fputs(list ? "],\n    \"amplitudes\": [" : "{\n    \"scales\": [",
              file);
        for (size_t k = 0, listed = 0; k < law->terms; k++)
            if (law->amplitude[k] != 0 || (listed == 0 && k + 1 == law->terms))
                fprintf(file, "%s%.10g", listed++ ? ", " : "",
                        list ? law->amplitude[k] : law->scale[k]);
    }
    fputs("]}", file);
}

static void put_curves(FILE *file, const Material *m) {
    if (material_has(m, CURVE_HARDENING)) {
        fputs(",\n  \"hardening\": ", file);
        put_points(file, m, CURVE_HARDENING);
    }
    if (!material_has(m, CURVE_DAMAGE))
        return;
    fputs(",\n  \"law\": ", file);
    if (m->law[CURVE_DAMAGE].basis == BASIS_SPLINE)
        put_points(file, m, CURVE_DAMAGE);
    else
        put_exponentials(file, &m->law[CURVE_DAMAGE]);
}

bool description_write(Folder *folder, const char *name, const Description *d,
                       const char *doubts, Error *err) {
    const Material *m = &d->material;
    FILE *file = folder_begin(folder, name, err);
    if (!file)
        return false;
    fprintf(
        file,
        "{\n  \"format\": 1,\n  \"model\": \"%s\",\n  \"symmetry\": \"%s\",\n",
        type_name(m->type), symmetry_names[m->symmetry]);
    put_constants(file, m);
    put_curves(file, m);
    fprintf(file,
            ",\n  \"strain\": \"%s\",\n  \"exponent\": %g,\n  "
            "\"small_strain\": %s,\n  \"stress_unit\": %s",
            material_driver(m).key, m->criterion.exponent,
            m->small_strain ? "true" : "false", d->in_mpa ? "\"MPa\"" : "null");
    if (d->range[1] > 0)
        fprintf(file, ",\n  \"strain_range\": [%.10g, %.10g]", d->range[0],
                d->range[1]);
    if (doubts && *doubts)
        fprintf(file, ",\n  \"comment\": \"Not determined by the test: %s.\"",
                doubts);
    fprintf(file, ",\n  \"simulated\": %s\n}\n",
            d->simulated ? "true" : "false");
    return folder_end(folder, file, err);
}
