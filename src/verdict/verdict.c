#include "verdict/verdict.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *const verdict_names[] = {"identified", "no-damage", "model-misfit",
                                     "undetermined"};

Verdict verdict_say(VerdictKind kind, const char *advice, const char *format,
                    ...) {
    Verdict verdict = {.kind = kind, .advice = advice};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(verdict.reason, sizeof verdict.reason, format, arguments);
    va_end(arguments);
    if (verdict.reason[0] >= 'a' && verdict.reason[0] <= 'z')
        verdict.reason[0] = (char)(verdict.reason[0] - 'a' + 'A');
    return verdict;
}

Words material_words(const MaterialType *type, Symmetry symmetry) {
    const bool either = type_allows(type, 0) && type_allows(type, 1) &&
                        (symmetry == SYMMETRY_ORTHOTROPIC ||
                         type == type_linear() || type == type_of_paper());
    Words words;
    if (either && type != type_linear())
        snprintf(words.text, sizeof words.text, "%s of an %s sheet",
                 type_words(type), symmetry_names[symmetry]);
    else
        snprintf(words.text, sizeof words.text, "%s%s%s",
                 either ? symmetry_names[symmetry] : "", either ? " " : "",
                 type_words(type));
    return words;
}

static Words named(const Rival *rival) {
    return material_words(rival->fit.material.type,
                          rival->fit.material.symmetry);
}

static const char *more_data(const Selection *c) {
    return c->contest->x->forces ? "Load further, or lower the noise."
                                 : "Give the forces with --forces, load "
                                   "further, or lower the noise.";
}

typedef struct {
    char text[320];
} Clause;

static Clause how_well(const Rival *rival) {
    const Diagnosis *d = &rival->diagnosis;
    const Tuning *t = rival->fit.x->tuning;
    const bool uneven = d->unevenness > t->mention, bows = d->bowing > t->alike;
    const bool fields = d->misfit > t->misfit_limit,
               forces = d->forces > t->mention;
    char gap[2][64] = {"down to their noise", ""}, stiffness[64] = "";
    Clause clause;
    if (fields)
        snprintf(gap[0], sizeof gap[0], "to within %.1f%% of the stress",
                 fmax(100 * d->fields, 0.1));
    if (forces)
        snprintf(gap[1], sizeof gap[1], ", and the forces to within %.1f%%",
                 100 * d->forces);
    if (uneven)
        snprintf(stiffness, sizeof stiffness,
                 "a stiffness that is uneven by %.0f%%", 100 * d->unevenness);
    snprintf(
        clause.text, sizeof clause.text,
        "%s%s explains the fields %s%s%s%s%s%s", named(rival).text,
        rival->fit.material.kinematic > 0 ? ", with kinematic hardening," : "",
        gap[0], gap[1], uneven || bows ? ", allowing for " : "", stiffness,
        uneven && bows ? " and for " : "", bows ? "motion out of plane" : "");
    return clause;
}

static Verdict blame(const Selection *c) {
    if (c->cause == CAUSE_BACKGROUND)
        return verdict_say(
            VERDICT_MODEL_MISFIT, "Leave it out of the fields, or of the mask.",
            "A material explains the fields without "
            "a part of the mesh that stands still: that is probably "
            "background.");
    return verdict_say(VERDICT_MODEL_MISFIT,
                       "Mask the crack, or fit only the steps before it.",
                       "A material explains the fields without a thin "
                       "line near (%.4g, %.4g), where the strain gathers: that "
                       "is probably a crack.",
                       c->where[0], c->where[1]);
}

static Verdict featureless(void) {
    return verdict_say(VERDICT_UNDETERMINED,
                       "Give the forces with --forces, or use a specimen with "
                       "a hole or a notch.",
                       "The strain is too nearly uniform, for its noise, to "
                       "tell one material from another.");
}

static Verdict uneven(const Selection *c) {
    if (c->damaged)
        return verdict_say(
            VERDICT_UNDETERMINED, more_data(c),
            "Elasticity does not explain the fields, but they keep one "
            "shape as the load grows: a specimen that is uneven in some other "
            "way would "
            "explain them as well as damage.");
    return verdict_say(
        VERDICT_NO_DAMAGE,
        "Take the moduli as averages only; dimi contrast maps the stiffness.",
        "The fields keep one shape as the load grows%s, so no damage is "
        "growing. But no elastic sheet explains that shape: %s leaves %.1f "
        "times the noise, with a stiffness that is uneven by %.0f%%.",
        c->contest->x->forces ? ", in proportion to the force" : "",
        named(c->linear).text, c->linear->diagnosis.misfit,
        100 * c->linear->diagnosis.unevenness);
}

static Verdict bowed(const Selection *c) {
    return verdict_say(
        VERDICT_UNDETERMINED,
        "Give the forces with --forces; or use a telecentric lens or two "
        "cameras.",
        "%s fits best, but only with motion out of plane, and without forces "
        "the fields cannot tell how much of the strain is false.",
        named(c->reported).text);
}

static Verdict out_of_proportion(const Selection *c) {
    return verdict_say(VERDICT_MODEL_MISFIT,
                       "Check which row of the log goes with which picture, "
                       "and try another rate of loading.",
                       "The fields keep one shape, but the force is out of "
                       "proportion to them by up to "
                       "%.0f%% of its peak. The material may creep, or the log "
                       "may be out of step with the pictures.",
                       100 * c->linear->diagnosis.forces);
}

static Clause shortfall(const Rival *best) {
    const Diagnosis *d = &best->diagnosis;
    const Tuning *t = best->fit.x->tuning;
    Clause c;
    if (d->sections > t->uneven_limit)
        snprintf(
            c.text, sizeof c.text,
            "finds forces that differ by %.0f%% from one section to another",
            100 * d->sections);
    else if (d->unevenness > t->uneven_limit)
        snprintf(c.text, sizeof c.text,
                 "needs a stiffness that is uneven by %.0f%%",
                 100 * d->unevenness);
    else if (d->forces > t->discrepancy)
        snprintf(c.text, sizeof c.text,
                 "misses the force by up to %.0f%% of its peak",
                 100 * d->forces);
    else
        snprintf(c.text, sizeof c.text,
                 "leaves %.1f times the noise, or about %.0f%% of the stress",
                 d->misfit, 100 * d->fields);
    return c;
}

static Verdict unexplained(const Selection *c) {
    const Rival *best = c->contest->best;
    if (c->one_shape && c->contest->x->forces && !c->uneven)
        return out_of_proportion(c);
    return verdict_say(VERDICT_MODEL_MISFIT,
                       "Look at the residual maps. The material may be none of "
                       "those tried, or "
                       "may be one of them only in the earlier steps.",
                       "No material explains the data: the likeliest, %s, %s.",
                       named(best).text, shortfall(best).text);
}

static const char unload[] =
    "Unload once or twice, by half of the load: damage returns to zero strain, "
    "and yielding does not.";

static Verdict tie(const Selection *c) {
    return verdict_say(
        VERDICT_UNDETERMINED,
        !material_is_linear(&c->sound->fit.material) && !c->contest->x->unloaded
            ? unload
        : material_recovers(&c->sound->fit.material)
            ? "Unload further, with more pictures on the way down."
            : more_data(c),
        "%s and %s explain the fields equally well, so damage is neither shown "
        "nor ruled out.",
        named(c->damaged).text, named(c->sound).text);
}

static Verdict yielding(const Selection *c) {
    const bool unloaded = c->contest->x->unloaded;
    return verdict_say(
        VERDICT_NO_DAMAGE,
        unloaded ? "Use the hardening curve, not a damage law." : unload,
        "The specimen yields: %s. %s", how_well(c->sound).text,
        unloaded ? "It unloads, and no damage is needed for that."
                 : "But it was never unloaded, so the hardening curve may hide "
                   "damage.");
}

static Verdict recovering(const Selection *c) {
    const bool unloaded = c->contest->x->unloaded;
    return verdict_say(VERDICT_NO_DAMAGE,
                       unloaded ? "Use the curve of stress, not a damage law."
                                : unload,
                       "%s. %s", how_well(c->sound).text,
                       unloaded ? "It unloads along the curve by which it was "
                                  "loaded, so it is not damaged."
                                : "But it was never unloaded, so the curve may "
                                  "hide damage or permanent strain.");
}

static Verdict without_damage(const Selection *c) {
    const Rival *sound = c->sound;
    if (!rival_is_sane(sound))
        return verdict_say(
            VERDICT_MODEL_MISFIT,
            "Check the units and the directions of the axes.",
            "Only %s explains the fields, and only with %s on a bound.",
            named(sound).text, material_bound(&sound->fit.material)->name);
    if (!material_is_linear(&sound->fit.material))
        return material_recovers(&sound->fit.material) ? recovering(c)
                                                       : yielding(c);
    if (c->hidden <= c->contest->x->tuning->unseen)
        return verdict_say(
            VERDICT_NO_DAMAGE, "To see damage, add pictures at a higher load.",
            "%s. Neither yielding nor "
            "damage is needed, and a damage above %.2f would have been seen.",
            how_well(sound).text, fmax(c->hidden, 0.01));
    return verdict_say(VERDICT_UNDETERMINED,
                       c->single_load ? "Add steps at other loads."
                                      : more_data(c),
                       "%s. But they are too few, too nearly uniform or too "
                       "noisy for damage to have shown.",
                       how_well(sound).text);
}

static Verdict with_damage(const Selection *c) {
    if (c->contest->x->unloaded)
        return verdict_say(
            VERDICT_IDENTIFIED,
            c->reported->fit.material.type == type_of_paper()
                ? "Use the law only over its strain range; dimi rank compares "
                  "the equivalent strains."
                : "Use the law only over its strain range.",
            "%s. It unloads, and the materials without damage that were tried "
            "fit clearly worse.",
            how_well(c->reported).text);
    if (material_has(&c->reported->fit.material, CURVE_HARDENING))
        return verdict_say(VERDICT_UNDETERMINED, unload,
                           "%s. But it was never unloaded, so only the form of "
                           "the two curves tells them apart.",
                           how_well(c->reported).text);
    return verdict_say(
        VERDICT_IDENTIFIED,
        "Use the law only for a rising load, and over its strain range. To see "
        "how much of it is damage, unload once or twice.",
        "%s. But it was never unloaded, so this is a secant law: part of it "
        "may be permanent strain, or nonlinear elasticity.",
        how_well(c->reported).text);
}

Verdict verdict_of(const Selection *c) {
    const Fit *fit = &c->reported->fit;
    const size_t equations = fit->rows * (fit->terms - fit->skipped);
    if (equations < 50)
        return verdict_say(
            VERDICT_UNDETERMINED, "Use smaller elements, or more steps.",
            "The fit has only %zu equations, too few to tell a law from noise.",
            equations);
    if (c->cause != CAUSE_NONE)
        return blame(c);
    if (!c->telling && (c->simplest->explains || c->one_shape))
        return featureless();
    if (c->reported->explains && !material_is_linear(&fit->material) &&
        !fit->x->forces &&
        c->reported->diagnosis.bowing > 2 * fit->x->tuning->alike)
        return bowed(c);
    if (c->uneven)
        return uneven(c);
    if (!c->simplest->explains)
        return unexplained(c);
    if (!c->reported->explains)
        return verdict_say(VERDICT_MODEL_MISFIT, "Leave out --model.",
                           "%s, which was asked for, does not explain the "
                           "fields, but %s does.",
                           named(c->reported).text, named(c->simplest).text);
    return c->sound && c->damaged ? tie(c)
           : c->sound             ? without_damage(c)
                                  : with_damage(c);
}
