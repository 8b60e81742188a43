#include "verdict/guards.h"

#include <math.h>
#include <stdio.h>

#include "mechanics/rotation.h"

static void withdraw(Finding *f, const char *advice, const char *why) {
    if (f->verdict.kind == VERDICT_IDENTIFIED)
        f->verdict = verdict_say(VERDICT_UNDETERMINED, advice,
                                 "A damage law fits the fields, but %s.", why);
}

void guard_single_load(const Finding *f, bool single_load, Notes *notes) {
    if (single_load && law_damage(&f->law, f->range[1]) > 0)
        notes_add(notes,
                  "There is only one level of load, at which uneven "
                  "thickness or stiffness would look the same as damage: "
                  "add steps at lower loads.");
}

void guard_constants(Finding *f) {
    for (size_t k = 0; k < CONSTANTS; k++)
        f->determined[k] &= f->verdict.kind != VERDICT_MODEL_MISFIT;
}

static void guard_bounds(Finding *f, Notes *notes) {
    char why[120];
    const Parameter *p = material_bound(&f->material);
    if (p) {
        notes_add(notes,
                  "The fit drove %s to its %s bound, so the material is not to "
                  "be believed.",
                  p->name,
                  p->value < p->lower + p->size / 2 ? "lower" : "upper");
        snprintf(why, sizeof why, "only with %s on a bound", p->name);
        withdraw(f, "Check the units and the directions of the axes.", why);
    }
    if (law_damage(&f->law, f->range[1]) > 0.95) {
        notes_add(notes,
                  "The fit drove the damage to its upper bound, near D = 1.");
        withdraw(f, "Fit only the earlier steps.",
                 "only with the damage on its bound");
    }
}

static void guard_strain(Finding *f, const Tuning *tuning, Notes *notes) {
    const bool small = f->material.small_strain,
               flows = material_has(&f->material, CURVE_HARDENING);
    const double reach = f->range[1],
                 limit = small ? tuning->small_strain : tuning->large_strain;
    if (reach > limit) {
        notes_add(
            notes,
            small
                ? "Strains reach %.2g, and the method takes them to be small. "
                  "Check that positions and displacements have the same unit."
                : "Strains reach %.2g, beyond those at which the method was "
                  "tried. Check that positions and displacements have the same "
                  "unit.",
            reach);
        withdraw(f, "Fit only the earlier steps.",
                 small ? "the strains are not small, as the method needs"
                       : "the strains are too large for the method");
    } else if (reach > tuning->small_strain && !flows) {
        notes_add(notes,
                  "Strains reach %.2g, which few solids do without flowing. "
                  "Check that positions and displacements have the same unit.",
                  reach);
    }
}

static void guard_law(Finding *f, const Tuning *tuning, Notes *notes) {
    char why[120];
    snprintf(why, sizeof why, "its 95%% band is up to %.2f wide",
             f->band_width);
    if (f->band_width > tuning->wide_band && f->given_band_width > 0 &&
        f->given_band_width <= tuning->wide_band)
        notes_add(notes,
                  "The law rests on the scales that were given: among "
                  "all laws, %s.",
                  why);
    else if (f->band_width > tuning->wide_band)
        withdraw(
            f,
            f->forces
                ? "Add steps at low load, or lower the noise."
                : "Add steps at low load, or the forces; or lower the noise.",
            why);
    if (f->method == METHOD_ROBUST &&
        law_damage(&f->law, f->range[2]) < tuning->alike)
        withdraw(f, "Load further.", "it is next to zero");
    if (f->law.basis == BASIS_SPLINE &&
        !material_has(&f->material, CURVE_HARDENING) &&
        law_damage(&f->law, f->range[1]) > 0)
        notes_remark(
            notes, "The fields give 1 - D only up to a factor, which was fixed "
                   "by least damage: none at the smallest strains seen.");
    if (f->method == METHOD_ROBUST && law_damage(&f->law, f->range[0]) > 0.1)
        notes_add(
            notes,
            "The law has reached D = %.2f at the smallest strains seen. That "
            "part is "
            "extrapolated, and the band does not allow for a threshold below "
            "them: add steps at lower loads.",
            law_damage(&f->law, f->range[0]));
    if (f->nu_limits[1] - f->nu_limits[0] > tuning->settled)
        notes_add(notes, "The fields do not settle Poisson's ratio: give it "
                         "with --nu if you can.");
    else if (f->criterion.nu < -0.05 && !(f->nu_limits[1] > 0) &&
             f->material.symmetry == SYMMETRY_ISOTROPIC)
        notes_add(notes,
                  "Poisson's ratio is %.2f, which few materials have: check "
                  "the directions of the axes.",
                  f->criterion.nu);
}

void guard_finding(Finding *f, const Series *series, const Request *request,
                   Notes *notes) {
    const StepQuality *last = &f->steps[f->end - 1];
    const MeanMotion motion = mean_motion(series->grid, series->u[f->end - 1]);
    guard_bounds(f, notes);
    guard_strain(f, request->tuning, notes);
    guard_law(f, request->tuning, notes);

    if (request->backwards)
        f->verdict = verdict_say(
            VERDICT_UNDETERMINED,
            "Follow the warning about their order, and run again.",
            "The steps seem to be in reverse order, in which damage and "
            "yielding cannot be judged.");
    if (request->doubtful)
        withdraw(f, "Follow the warning about the tables, and run again.",
                 "their axes or their steps seem to have been misread");
    if (f->steps[series->steps - 1].floored)
        notes_add(notes,
                  "The law gives D >= 1 in %zu elements, whose contrast was "
                  "floored at 1e-6.",
                  f->steps[series->steps - 1].floored);
    if (last->rho > last->rho_elastic && last->rho > 1e-9 &&
        material_damages(&f->material) && f->verdict.kind != VERDICT_IDENTIFIED)
        notes_add(notes,
                  "At step %zu the law does worse than no damage at all.",
                  f->end);
    if (f->method != METHOD_ROBUST && is_turned(motion, 0.05))
        notes_add(notes,
                  "The specimen turns by %.2g degrees, which this method "
                  "mistakes for strain.",
                  motion.angle * 180 / M_PI);
}
