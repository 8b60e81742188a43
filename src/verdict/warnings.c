#include "verdict/warnings.h"

static void warn_of_forces(const Selection *c, Notes *notes) {
    const Dataset *x = c->contest->x;
    const Diagnosis *d = &c->reported->diagnosis;
    for (size_t k = 0; k < x->forces; k++)
        if (d->zero[k] != 0)
            notes_add(notes,
                      "The forces differ from the computed ones by %.3g N "
                      "throughout, which "
                      "was taken as an error of their zero: check the "
                      "reference's force.",
                      d->zero[k] * x->peak[k] * x->newtons[k]);
    if (c->one_shape && d->lags && d->forces > x->tuning->mention)
        notes_add(notes,
                  "The fields keep one shape, but the force lags behind them "
                  "by up to %.1f%% of its peak. "
                  "The material may creep, or the log may be out of step with "
                  "the pictures.",
                  100 * d->forces);
}

static void warn_of_sections(const Selection *c, Notes *notes) {
    const Diagnosis *d = &c->reported->diagnosis;
    const double notable = 2 * c->contest->x->tuning->mention;
    if (d->missed > notable)
        notes_add(
            notes,
            "The force that the sections carry differs by %.0f%% from one "
            "to another, which the limits of the moduli allow for. The "
            "field may miss part of the width.",
            100 * d->missed);
    if (d->sides > notable)
        notes_add(notes, "The sides of the field carry stress, so they are "
                         "probably not the specimen's edges: give --width.");
}

static void warn_of_pictures(const Selection *c, Notes *notes) {
    const Diagnosis *d = &c->reported->diagnosis;
    if (d->bowing > c->contest->x->tuning->alike)
        notes_add(notes,
                  "About %.0f%% of the strain seems to be motion out of plane, "
                  "and was "
                  "allowed for. Straighten the specimen, or use a telecentric "
                  "lens or two cameras.",
                  100 * d->bowing);
    if (d->flutter > 3)
        notes_add(
            notes,
            "The long waves of the fields vary from step to step %.0f "
            "times as much as their fine noise foretells, as vibration or "
            "warm air would make them. That was counted as noise.",
            d->flutter);
}

static void warn_of_options(const Selection *c, const Finding *f,
                            Notes *notes) {
    const Request *request = c->contest->x->request;
    if (f->material.small_strain && !request->small_strain)
        notes_remark(notes,
                     "The fields obey small strain clearly better than finite "
                     "strain, as computed ones may, and were so fitted.");
    for (const Fixed *fixed = request->fixed;
         fixed < request->fixed + request->fixes; fixed++)
        if (!material_declares(&f->material, fixed->key))
            notes_add(notes, "The material that is reported has no %s to fix.",
                      fixed->key);
    if (c->either_basis)
        notes_remark(
            notes,
            "A spline fits a little better than these exponentials, so the "
            "band includes its law too: see it with --basis spline.");
    if (!request->find_nu && !request->symmetry_given &&
        !material_is_isotropic_in_stiffness(&f->material))
        notes_add(notes, "Orthotropy may only be making up for a wrong --nu: "
                         "compare a run without it.");
    if (!request->angle_given && f->material.symmetry == SYMMETRY_ORTHOTROPIC &&
        material_is_isotropic_in_stiffness(&f->material))
        notes_remark(notes,
                     c->contest->x->uniform
                         ? "Axis 1 was taken along the force. Give the "
                           "direction of rolling with --angle."
                         : "The data cannot tell the direction of rolling from "
                           "the one across it: give it with --angle.");
    if (request->type || request->symmetry_given)
        notes_remark(notes, "Because of --model or --symmetry, not every rival "
                            "material was tried.");
}

void warn_of_selection(const Selection *c, const Finding *f, Notes *notes) {
    warn_of_options(c, f, notes);
    if (!c->reported->explains) /* then its faults explain nothing either */
        return;
    warn_of_forces(c, notes);
    warn_of_sections(c, notes);
    warn_of_pictures(c, notes);
    if (!c->reported->fit.settled)
        notes_add(notes, "The fit was still moving when it was stopped.");
}
