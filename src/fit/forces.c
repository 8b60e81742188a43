#include "fit/forces.h"

#include <math.h>

#include "balance/beam.h"
#include "balance/sections.h"

const Stage *forces_peak(const Dataset *x, size_t force) {
    const Stage *peak = &x->stage[x->stages - 1];
    for (const Stage *s = x->stage; s < x->stage + x->stages; s++)
        if (s->fitted && fabs(s->force[force]) > fabs(peak->force[force]))
            peak = s;
    return peak;
}

static void average_force(Dataset *x, size_t force) {
    for (Stage *s = x->stage; s < x->stage + x->stages; s++) {
        s->force[force] = 0;
        for (size_t t = s->span.first; t < s->span.end; t++)
            s->force[force] += x->request->setup.loads.force[t][force] /
                               x->newtons[force] /
                               (double)(s->span.end - s->span.first);
    }
}

static void mean_strain(const Dataset *x, const Stage *stage, double mean[3]) {
    mean[XX] = mean[YY] = mean[XY] = 0;
    for (size_t c = 0; c < x->cells; c++)
        for (size_t m = 0; m < 3; m++)
            mean[m] += stage->strain[c].mode[m];
}

static double shear_scatter(const Dataset *x, const Stage *stage,
                            size_t normal) {
    const Lattice *l = &x->grid->lattice;
    const size_t lines = normal ? l->ny : l->nx;
    double sum = 0, squares = 1e-300;
    for (size_t line = 0; line < lines; line++) {
        double resultant = 0;
        for (size_t b = 0; b < x->cells / lines; b++)
            resultant +=
                stage->strain[normal ? b + l->nx * line : line + l->nx * b]
                    .mode[XY];
        sum += resultant;
        squares += resultant * resultant;
    }
    return 1 - sum * sum / (squares * (double)lines);
}

static size_t pulled_axis(const double mean[3], double force) {
    const size_t larger = fabs(mean[YY]) > fabs(mean[XX]);
    const bool comparable = fabs(mean[!larger]) > 2 * fabs(mean[larger]) / 3;
    return comparable && mean[larger] * force < 0 && mean[!larger] * force > 0
               ? !larger
               : larger;
}

static size_t choose_direction(const Dataset *x, const double mean[3],
                               Notes *notes) {
    const Setup *setup = &x->request->setup;
    const Stage *peak = forces_peak(x, 0);
    const double stretch = fmax(fabs(mean[XX]), fabs(mean[YY]));
    const size_t found =
        setup->shear ? shear_scatter(x, peak, 0) < shear_scatter(x, peak, 1)
                     : pulled_axis(mean, peak->force[0]);
    const size_t direction = setup->axis_given ? setup->axis : found;
    notes_remark(notes, "The force was taken to act along %c, %s.",
                 "xy"[direction],
                 setup -> shear ? "in shear" : "across the sections");
    if (!setup->shear && fabs(mean[XY]) > 2 * stretch)
        notes_add(notes, "The specimen is mostly sheared: if the force lies in "
                         "the sections, give --shear.");
    else if (direction != found)
        notes_add(notes,
                  "The fields suggest a force along %c: check "
                  "--force-axis.",
                  "xy"[found]);
    else if (!setup->shear && mean[XX] * mean[YY] > 0.3 * stretch * stretch)
        notes_add(notes, "The specimen is strained both ways: for a biaxial "
                         "test give both forces, with --force-column FX,FY.");
    return direction;
}

static void tell_of_rim(Dataset *x, const Rim *rim, Notes *notes) {
    static const char *const sources[] = {"", "the mask", "the picture",
                                          "the extent of the points"};
    const Setup *setup = &x->request->setup;
    const double side = x->grid->lattice.h * setup->millimetres;
    const Outline *outline = setup->outline;
    x->free_sides =
        setup->width > 0 ||
        (outline && outline->source == OUTLINE_PICTURE && !rim->cropped);
    if (setup->width > 0)
        return;
    if (!outline)
        notes_add(notes,
                  "The specimen was taken to end where the field does, with a "
                  "narrowest section of %.4g mm. One more element on each side "
                  "would lower all stresses and moduli by up to %.0f%%: give "
                  "--width if it is wider.",
                  rim->narrowest * side, 200 / (rim->narrowest + 2));
    else if (rim->cropped)
        notes_add(notes,
                  "The specimen runs out of the picture, so its sections may "
                  "be wider than the %.4g mm seen, and its stresses and moduli "
                  "lower in proportion: give --width.",
                  rim->narrowest * side);
    else
        notes_remark(notes,
                     "The outline was taken from %s, with a narrowest section "
                     "of %.4g mm. If that is only a region of interest, give "
                     "--width: stresses and moduli fall in proportion.",
                     sources[outline->source], rim->narrowest * side);
    if (outline) {
        const double cells = outline->source == OUTLINE_POINTS
                                 ? 0.25
                                 : outline->pitch / x->grid->lattice.h / 2;
        x->scale_doubt = hypot(x->tuning->load_cell, cells / rim->narrowest);
    }
}

static bool attach_beam(Dataset *x, const Stage *peak, Notes *notes,
                        Error *err) {
    const Setup *setup = &x->request->setup;
    const Lattice *l = &x->grid->lattice;
    const double side = l->h * setup->millimetres,
                 span[2] = {setup->span[0] / side, setup->span[1] / side};
    const Bending bending = beam_find(x->grid, peak->strain);
    const size_t axis = setup->axis_given ? !setup->axis : bending.axis;
    double middle;
    if (bending.bending < bending.pulling)
        return fail(err, "--span is for a beam, and this specimen is pulled or "
                         "pushed more than it is bent");
    x->direction[0] = axis;
    x->peak[0] = fabs(peak->force[0]);
    if (!rim_measure(&x->rim[0], x->grid, axis, setup, &x->pool, err) ||
        !beam_add(&x->fields, &x->rim[0], peak->strain, span,
                  copysign(1, peak->force[0]), &middle, &x->pool, err))
        return false;
    notes_remark(
        notes,
        "The beam lies along %c, with the middle of its span at %c = %.4g.",
        "xy"[axis], "xy"[axis], (axis ? l->y0 : l->x0) + middle * l->h);
    tell_of_rim(x, &x->rim[0], notes);
    if (setup->width == 0)
        notes_add(notes,
                  "A beam's moduli go as the cube of its depth, which was "
                  "taken as %.4g mm: give it with --width.",
                  x->rim[0].narrowest * side);
    x->scale_doubt =
        hypot(x->scale_doubt, setup->width > 0 ? 0 : 3 * x->scale_doubt);
    return true;
}

static bool is_bent(const Dataset *x) {
    const Bending b = beam_find(x->grid, x->stage[x->stages / 3].strain);
    return x->forces == 1 && !x->request->setup.shear && b.bending > 0.5 &&
           b.pulling < b.bending / 10;
}

static bool attach(Dataset *x, size_t force, Notes *notes, Error *err) {
    const Setup *setup = &x->request->setup;
    double mean[3];
    Rim *rim = &x->rim[force];
    x->newtons[force] =
        setup->thickness * x->grid->lattice.h * setup->millimetres;
    average_force(x, force);
    const Stage *peak = forces_peak(x, force);
    if (peak->force[force] == 0)
        return fail(err,
                    "the force is zero at every step: check --force-column");
    if (setup->span[0] > 0)
        return attach_beam(x, peak, notes, err);
    if (is_bent(x)) {
        notes_add(
            notes,
            "The specimen is bent, and not pulled, so its forces were left "
            "out: give the distance between its rollers with --span.");
        x->forces = 0;
        return true;
    }
    mean_strain(x, peak, mean);
    const size_t direction =
        x->forces == 2 ? force : choose_direction(x, mean, notes);
    const double stress = setup->shear ? mean[XY]
                          : x->forces == 2
                              ? mean[direction] + 0.3 * mean[!direction]
                              : mean[direction];
    if (stress * peak->force[force] < 0) {
        x->newtons[force] *= -1;
        average_force(x, force);
        notes_remark(notes,
                     "The sign of the force along %c is opposite to the "
                     "fields', and was turned.",
                     "xy"[direction]);
    }
    if (!rim_measure(rim, x->grid, direction != setup->shear, setup, &x->pool,
                     err))
        return false;
    x->direction[force] = direction;
    x->peak[force] = fabs(peak->force[force]);
    tell_of_rim(x, rim, notes);
    return sections_add(&x->fields, rim, force, direction, &x->pool, err);
}

bool forces_attach(Dataset *x, Notes *notes, Error *err) {
    x->scale_doubt = x->tuning->load_cell;
    return attach(x, 0, notes, err) &&
           (x->forces < 2 || attach(x, 1, notes, err));
}
