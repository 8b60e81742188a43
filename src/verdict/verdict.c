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
    const bool either = type_allows(type, 0) && type_allows(type, 1);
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

static Verdict blame(const Selection *c) {
    if (c->cause == CAUSE_BACKGROUND)
        return verdict_say(
            VERDICT_MODEL_MISFIT, "Leave it out with --mask or --roi.",
            "No material explains the fields: part of the mesh stands still "
            "while the rest moves, and is probably background.");
    if (c->cause == CAUSE_CRACK)
        return verdict_say(
            VERDICT_MODEL_MISFIT,
            "Mask the crack, or fit the steps before it with --steps.",
            "No material explains the fields: the strain gathers in a thin "
            "line near (%.4g, %.4g), which is probably a crack.",
            c->where[0], c->where[1]);
    return verdict_say(
        VERDICT_MODEL_MISFIT,
        "Straighten the specimen, or use a telecentric lens or two cameras.",
        "No material explains the fields better than an elastic specimen that "
        "bows towards the camera: this is probably motion out of plane.");
}

static Verdict featureless(void) {
    return verdict_say(VERDICT_UNDETERMINED,
                       "Give the forces with --forces, or use a specimen with "
                       "a hole or a notch.",
                       "The strain is too nearly uniform, for its noise, to "
                       "tell one material from another.");
}

static Verdict uneven(const Selection *c) {
    if (!c->telling && c->contest->best->misfit < 1.2)
        return featureless();
    if ((c->damaged && c->damaged->misfit < 1.2) || !c->telling)
        return verdict_say(
            VERDICT_UNDETERMINED,
            "Load further, or give the forces with --forces.",
            "Uniform elasticity does not explain the fields, but they keep one "
            "shape as the load grows: uneven thickness or stiffness would "
            "explain them as well as damage.");
    return verdict_say(
        VERDICT_NO_DAMAGE,
        "Take the moduli as averages only; dimi contrast maps the stiffness.",
        "The fields keep one shape as the load grows%s, so no damage is "
        "growing. No uniform material explains that shape (%s leaves %.1f "
        "times the noise): the thickness or the stiffness is uneven, or the "
        "specimen bends out of its plane.",
        c->contest->x->forces ? ", in proportion to the force" : "",
        named(c->reported).text, c->reported->misfit);
}

static Verdict unexplained(const Selection *c) {
    const Rival *best = c->contest->best;
    return verdict_say(
        VERDICT_MODEL_MISFIT,
        "Look at the residual maps for uneven thickness, a crack or motion out "
        "of plane; try another --strain, or fewer --steps.",
        "No material explains the fields: the best, %s, still leaves %.1f "
        "times "
        "the noise, where %g is the limit.",
        named(best).text, best->misfit, misfit_limit);
}

static Verdict tie(const Selection *c) {
    const bool yields = material_has(&c->sound->fit.material, CURVE_HARDENING);
    return verdict_say(
        VERDICT_UNDETERMINED,
        yields && !c->unloads ? "Unload once: damage returns to zero strain, "
                                "and yielding does not."
        : c->contest->x->forces
            ? "Load further, or lower the noise."
            : "Give the forces with --forces, or load further.",
        "%s and %s explain the fields equally well, so damage is neither shown "
        "nor ruled out.",
        named(c->damaged).text, named(c->sound).text);
}

static Verdict without_damage(const Selection *c) {
    const Rival *sound = c->sound;
    if (c->damaged)
        return tie(c);
    if (!rival_is_sane(sound) && !c->telling)
        return featureless();
    if (!rival_is_sane(sound))
        return verdict_say(
            VERDICT_MODEL_MISFIT,
            "Check the units and the directions of the axes.",
            "Only %s explains the fields, and only with %s on a bound.",
            named(sound).text, material_bound(&sound->fit.material)->name);
    if (!material_is_linear(&sound->fit.material))
        return verdict_say(
            VERDICT_NO_DAMAGE, "Use the hardening curve, not a damage law.",
            "The specimen yields: %s explains the fields down to their noise, "
            "and elasticity and damage were both ruled out.",
            named(sound).text);
    if (c->hidden <= 0.2 && c->telling)
        return verdict_say(
            VERDICT_NO_DAMAGE, "To see damage, add pictures at a higher load.",
            "%s explains the fields down to their noise. Neither yielding nor "
            "damage is needed, and a damage above %.2f would have been seen.",
            named(sound).text, fmax(c->hidden, 0.01));
    return verdict_say(
        VERDICT_UNDETERMINED,
        c->contest->x->forces
            ? "Add steps at other loads, or lower the noise."
            : "Give the forces with --forces, use a specimen with a hole or a "
              "notch, or lower the noise.",
        "%s explains the fields, but they are too nearly uniform, or too "
        "noisy, for damage to have shown.",
        named(sound).text);
}

static Verdict with_damage(const Selection *c) {
    const Contest *contest = c->contest;
    const Rival *next = contest->rival;
    for (const Rival *r = next; r < contest->rival + contest->count; r++)
        if (!rival_damages(r) && r->misfit < next->misfit)
            next = r;
    if (c->may_bow)
        return verdict_say(
            VERDICT_UNDETERMINED,
            "Give the forces with --forces, or lower the noise.",
            "%s explains the fields, but so would an elastic specimen that "
            "moves out of plane.",
            named(c->reported).text);
    return verdict_say(
        VERDICT_IDENTIFIED,
        "Use the law only over its strain range; dimi rank compares the "
        "equivalent strains.",
        "%s explains the fields down to their noise. Materials without damage "
        "were ruled out: even the best of them, %s, fits clearly worse.",
        named(c->reported).text, named(next).text);
}

Verdict verdict_of(const Selection *c) {
    const double values = c->contest->best->standing.values;
    if (values < 50)
        return verdict_say(VERDICT_UNDETERMINED,
                           "Use smaller elements, or more steps.",
                           "The fit has only %.0f equations, too few to tell a "
                           "law from noise.",
                           values);
    if (c->cause != CAUSE_NONE)
        return blame(c);
    if (c->uneven)
        return uneven(c);
    if (!c->simplest->explains)
        return unexplained(c);
    if (!c->reported->explains)
        return verdict_say(VERDICT_MODEL_MISFIT, "Leave out --model.",
                           "%s, which was asked for, does not explain the "
                           "fields, but %s does.",
                           named(c->reported).text, named(c->simplest).text);
    return c->sound ? without_damage(c) : with_damage(c);
}
