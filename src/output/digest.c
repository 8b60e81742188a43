#include "output/digest.h"

#include <math.h>
#include <stdio.h>

#include "verdict/contest.h"

bool entrant_is_reported(const Entrant *entrant, const Finding *f) {
    return entrant->type == f->material.type &&
           entrant->symmetry == f->material.symmetry;
}

const char *entrant_outcome(const Entrant *entrant, const Finding *f) {
    bool any = false;
    for (const Entrant *e = f->rival; e < f->rival + f->rivals; e++)
        any |= e->explains;
    if (entrant->explains)
        return "yes";
    return any && entrant->misfit <= misfit_limit ? "no: another does better"
                                                  : "no";
}

static bool explains_without_damage(const Finding *f) {
    bool explains = false;
    for (const Entrant *e = f->rival; e < f->rival + f->rivals; e++)
        explains |= e->explains && entrant_is_reported(e, f);
    return explains && !material_has(&f->material, CURVE_DAMAGE);
}

static void choose_headline(Digest *d, const Finding *f) {
    static const char *const with_material[] = {
        [VERDICT_IDENTIFIED] = "",
        [VERDICT_NO_DAMAGE] = ", with no damage",
        [VERDICT_UNDETERMINED] = " fits, but damage is not ruled out"};
    static const char *const without[] = {
        [VERDICT_NO_DAMAGE] = "no damage, and no material established",
        [VERDICT_MODEL_MISFIT] = "no law explains the data",
        [VERDICT_UNDETERMINED] = "the data do not settle the material"};
    const VerdictKind kind = f->verdict.kind;
    const Words words = material_words(f->material.type, f->material.symmetry);
    const bool named =
        kind == VERDICT_IDENTIFIED ||
        (kind != VERDICT_MODEL_MISFIT && explains_without_damage(f));
    d->established = named && kind != VERDICT_UNDETERMINED;
    snprintf(d->headline, sizeof d->headline, "%s%s", named ? words.text : "",
             (named ? with_material : without)[kind]);
    d->headline[0] = (char)(d->headline[0] - 'a' + 'A');
}

static Modulus angle_of(const Finding *f) {
    const double degree = M_PI / 180, raw = f->material.moduli.angle / degree;
    const bool found = !material_holds(&f->material, "angle");
    const double shift = found ? 180 * floor(raw / 180 + 1e-12) : 0;
    Modulus angle = {
        .key = "angle",
        .symbol = f->material.symmetry == SYMMETRY_ISOTROPIC ? NULL : "angle",
        .unit = " degrees",
        .value = found ? fmax(raw - shift, 0) : raw};
    for (size_t side = 0; side < 2; side++) {
        const double limit = f->limits[C_ANGLE][side] / degree;
        angle.limits[side] = found || isnan(limit) ? limit - shift : raw;
    }
    return angle;
}

static void list_moduli(Modulus modulus[MODULI], const Finding *f) {
    static const char *const symbols[SYMMETRIES][2][4] = {
        {{NULL, NULL, NULL, "nu"}, {"E", NULL, "G", "nu"}},
        {{NULL, "E2/E1", "G12/E1", "nu12"}, {"E1", "E2", "G12", "nu12"}}};
    const char *const *symbol = symbols[f->material.symmetry][f->forces > 0];
    const char *unit = f->forces ? " MPa" : "";
    Constant c[CONSTANTS];
    material_constants(&f->material, c);
    for (size_t k = 0; k < C_ANGLE; k++)
        modulus[k] = (Modulus){c[k].key,
                               symbol[k],
                               c[k].kind == CONSTANT_MODULUS ? unit : "",
                               c[k].value,
                               {f->limits[k][0], f->limits[k][1]}};
    modulus[4] = angle_of(f);
}

Digest digest_of(const Finding *f) {
    const bool hardens = material_has(&f->material, CURVE_HARDENING);
    Digest d = {.stress_unit = f->forces ? "MPa" : NULL,
                .curve = {{"law", "strain,damage,lower,upper", f->curve},
                          {"hardening", "plastic_strain,stress,lower,upper",
                           hardens ? f->hardening : NULL},
                          {"stress-strain", "strain,stress,lower,upper",
                           f->stress_strain}}};
    choose_headline(&d, f);
    list_moduli(d.modulus, f);
    return d;
}

static int figures(double value) {
    return fabs(value) >= 9999.5 && fabs(value) < 1e7 ? 7 : 4;
}

static double rounded(double value) {
    return figures(value) > 4 ? round(value) : value;
}

Phrase modulus_phrase(const Modulus *modulus) {
    const double *limits = modulus->limits;
    char range[64] = "";
    Phrase phrase;
    if (limits[1] - limits[0] > 1e-8 * fabs(modulus->value)) /* not held */
        snprintf(range, sizeof range, " (95%%: %.*g to %.*g)",
                 figures(limits[0]), rounded(limits[0]), figures(limits[1]),
                 rounded(limits[1]));
    snprintf(phrase.text, sizeof phrase.text, "%.*g%s%s",
             figures(modulus->value), rounded(modulus->value), modulus->unit,
             range);
    return phrase;
}
