#include <math.h>

#include "cli/simulation.h"
#include "output/card.h"

static bool write_curve(Folder *folder, const Simulation *s, Error *err) {
    enum { INTERVALS = 200 };
    const bool hardens = material_has(&s->material, CURVE_HARDENING);
    FILE *file =
        csv_begin(folder, hardens ? "true-hardening.csv" : "true-law.csv",
                  (Label){UNIT_NONE, hardens},
                  hardens ? "plastic_strain,stress,lower,upper"
                          : "strain,damage,lower,upper",
                  err);
    for (size_t k = 0; file && k <= INTERVALS; k++) {
        const double x = s->record->reach * (double)k / INTERVALS;
        csv_row(file,
                (double[]){
                    x,
                    material_curve(&s->material,
                                   hardens ? CURVE_HARDENING : CURVE_DAMAGE, x),
                    NAN, NAN},
                4, 12);
    }
    return file && folder_end(folder, file, err);
}

bool truth_write(Workflow *w, const Simulation *s, Error *err) {
    const Material *m = &s->material;
    const Moduli c = moduli_canonical(m->moduli);
    json_t *truth = json_pack(
        "{sb ss ss ss ss s{sf sf sf sf sf} ss sf so}", "simulated", true,
        "case", geometry_names[s->geometry], "model", type_name(m->type),
        "symmetry", symmetry_names[m->symmetry], "strain",
        strain_names[m->criterion.kind], "moduli", "e1", c.e1, "e2", c.e2,
        "g12", c.g12, "nu12", c.nu12, "angle", c.angle * 180 / M_PI,
        "stress_unit", "MPa", "thickness", s->thickness, "pixel_size",
        json_number(s->pixel_size > 0 ? s->pixel_size : NAN));
    return json_write(&w->folder, "truth.json", truth, &w->notes, err) &&
           write_curve(&w->folder, s, err) &&
           (!card_describes(m) ||
            card_write(&w->folder, "true-material.inp", m, true, "", err));
}
