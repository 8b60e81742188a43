#include "output/digest.h"

#include <math.h>
#include <stdio.h>

#include "verdict/prediction.h"

bool entrant_is_reported(const Entrant *entrant, const Finding *f) {
    return entrant->type == f->material.type &&
           entrant->symmetry == f->material.symmetry;
}

const char *entrant_outcome(const Entrant *entrant, const Finding *f) {
    bool any = false;
    double least = INFINITY;
    for (const Entrant *e = f->rival; e < f->rival + f->rivals; e++) {
        any |= e->explains;
        least = fmin(least, e->misfit);
    }
    if (entrant->explains)
        return "yes";
    return any && entrant->misfit < 2 * least ? "no: another does better"
                                              : "no";
}

static bool explains_without_damage(const Finding *f) {
    bool explains = false;
    for (const Entrant *e = f->rival; e < f->rival + f->rivals; e++)
        explains |= e->explains && entrant_is_reported(e, f);
    return explains && !material_damages(&f->material);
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

static Modulus modulus_of(const Finding *f, Constant c, size_t k) {
    static const char *const symbols[SYMMETRIES][2][C_ANGLE] = {
        {{NULL, NULL, NULL, "nu"}, {"E", NULL, "G", "nu"}},
        {{NULL, "E2/E1", "G12/E1", "nu12"}, {"E1", "E2", "G12", "nu12"}}};
    const char *const *symbol =
        symbols[!material_is_isotropic_in_stiffness(&f->material)]
               [f->forces > 0];
    const char *stress = f->forces ? " MPa" : k < MODULI ? "" : " times E1";
    const char *const unit[] = {[CONSTANT_MODULUS] = stress,
                                [CONSTANT_RATIO] = "",
                                [CONSTANT_NUMBER] = "",
                                [CONSTANT_ANGLE] = " degrees"};
    const double scale = c.kind == CONSTANT_ANGLE ? 180 / M_PI : 1;
    return (Modulus){
        .key = c.key,
        .symbol = k < C_ANGLE ? symbol[k] : c.key,
        .unit = unit[c.kind],
        .value = scale * c.value,
        .limits = {scale * f->limits[k][0], scale * f->limits[k][1]}};
}

static bool has_width(const Modulus *m) {
    return m->limits[1] - m->limits[0] > 1e-8 * fabs(m->value);
}

static Origin origin_of(const Finding *f, const Modulus *m) {
    if (m->determined || f->method != METHOD_ROBUST)
        return ORIGIN_FOUND;
    return has_width(m) || isnan(m->limits[1] - m->limits[0]) ? ORIGIN_GUESS
                                                              : ORIGIN_GIVEN;
}

static void list_moduli(Digest *d, const Finding *f) {
    Constant c[CONSTANTS];
    Modulus *m = d->modulus;
    d->constants = material_constants(&f->material, c);
    for (size_t k = 0; k < d->constants; k++) {
        m[k] = k == C_ANGLE ? angle_of(f) : modulus_of(f, c[k], k);
        m[k].determined = f->determined[k];
        m[k].origin = origin_of(f, &m[k]);
    }
    if (material_is_isotropic_in_stiffness(&f->material) && !f->prediction &&
        m[C_G12].origin != ORIGIN_FOUND && m[C_E1].origin != ORIGIN_GUESS &&
        m[C_NU12].origin != ORIGIN_GUESS)
        m[C_G12].origin = ORIGIN_ISOTROPY;
}

Digest digest_of(const Finding *f) {
    const bool hardens = material_has(&f->material, CURVE_HARDENING);
    Digest d = {.stress_unit = f->forces ? "MPa" : NULL,
                .curve = {{"law", "strain,damage,lower,upper", f->curve},
                          {"hardening", "plastic_strain,stress,lower,upper",
                           hardens ? f->hardening : NULL},
                          {"stress-strain", "strain,stress,lower,upper",
                           f->stress_strain}}};
    if (f->prediction)
        snprintf(d.headline, sizeof d.headline, "The material %s this test",
                 f->prediction->explains ? "explains" : "does not explain");
    else
        choose_headline(&d, f);
    for (size_t k = 0; f->prediction && k < CURVES; k++)
        d.curve[k].points = NULL;
    list_moduli(&d, f);
    return d;
}

static int figures(double value) {
    return fabs(value) >= 9999.5 && fabs(value) < 1e7 ? 7 : 4;
}

static double rounded(double value) {
    return figures(value) > 4 ? round(value) : value;
}

Phrase modulus_phrase(const Modulus *m) {
    const double *limits = m->limits;
    char value[32], range[56] = "";
    Phrase phrase;
    snprintf(value, sizeof value, "%.*g%s", figures(m->value),
             rounded(m->value), m->unit);
    if (has_width(m))
        snprintf(range, sizeof range, " (95%%: %.*g to %.*g%s)",
                 figures(limits[0]), rounded(limits[0]), figures(limits[1]),
                 rounded(limits[1]), m->origin == ORIGIN_GUESS ? m->unit : "");
    const char *const parts[][2] = {
        [ORIGIN_FOUND] = {value, range},
        [ORIGIN_GIVEN] = {"given as ", value},
        [ORIGIN_ISOTROPY] = {"not determined; assumed from isotropy to be ",
                             value},
        [ORIGIN_GUESS] = {"not determined", range}};
    snprintf(phrase.text, sizeof phrase.text, "%s%s", parts[m->origin][0],
             parts[m->origin][1]);
    return phrase;
}
