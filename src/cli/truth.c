#include <math.h>

#include "cli/simulation.h"
#include "output/card.h"

static bool write_curve(Folder *folder, const Simulation *s, CurveKind kind,
                        Error *err) {
    enum { INTERVALS = 200 };
    const bool hardens = kind == CURVE_HARDENING;
    FILE *file = csv_begin(folder,
                           hardens ? "true-hardening.csv"
                           : material_recovers(&s->material) ? "true-secant.csv"
                                                             : "true-law.csv",
                           (Label){UNIT_NONE, hardens},
                           hardens ? "plastic_strain,stress,lower,upper"
                           : material_recovers(&s->material)
                               ? "strain,loss,lower,upper"
                               : "strain,damage,lower,upper",
                           err);
    for (size_t k = 0; file && k <= INTERVALS; k++) {
        const double x = s->record->reach * (double)k / INTERVALS;
        csv_row(file,
                (double[]){x, material_curve(&s->material, kind, x), NAN, NAN},
                4, 12);
    }
    return file && folder_end(folder, file, err);
}

static json_t *further_constants(const Material *m) {
    Constant list[CONSTANTS];
    json_t *constants = json_object();
    const size_t count = material_constants(m, list);
    for (size_t k = MODULI; k < count; k++)
        json_object_set_new(constants, list[k].key, json_number(list[k].value));
    return constants;
}

bool truth_write(Workflow *w, const Simulation *s, Error *err) {
    const Material *m = &s->material;
    const Moduli c = moduli_canonical(m->moduli);
    json_t *truth = json_pack(
        "{sb ss ss ss ss s{sf sf sf sf sf} ss sf so}", "simulated", true,
        "case", geometry_names[s->geometry], "model", type_name(m->type),
        "symmetry", symmetry_names[m->symmetry], "strain",
        material_driver(m).key, "moduli", "e1", c.e1, "e2", c.e2, "g12", c.g12,
        "nu12", c.nu12, "angle", c.angle * 180 / M_PI, "stress_unit", "MPa",
        "thickness", s->thickness, "pixel_size",
        json_number(s->pixel_size > 0 ? s->pixel_size : NAN));
    const bool hardens = material_has(m, CURVE_HARDENING);
    json_object_set_new(truth, "small_strain", json_boolean(m->small_strain));
    json_object_set_new(truth, "constants", further_constants(m));
    return json_write(&w->folder, "truth.json", truth, &w->notes, err) &&
           description_write(&w->folder, "true-material.json",
                             &(Description){*m, true, true, {0}}, NULL, err) &&
           (!hardens || write_curve(&w->folder, s, CURVE_HARDENING, err)) &&
           ((hardens && !material_damages(m)) ||
            write_curve(&w->folder, s, CURVE_DAMAGE, err)) &&
           (!card_describes(m) ||
            card_write(&w->folder, "true-material", m, true, "", err));
}
