#include "fit/nuisance.h"

#include <math.h>

#include "fit/bowing.h"

double nuisances_stiffness(const Fit *fit, size_t c) {
    const size_t nx = fit->x->grid->lattice.nx;
    double sum = 1;
    for (size_t s = 0; s < SCALES_OF_PATCH; s++)
        sum += patches_value(&fit->x->patterns.patches[s],
                             fit->nuisance + fit->first[FAULT_FINE + s], c % nx,
                             c / nx);
    return sum;
}

double nuisances_curvature(double share) {
    return share * (4 * fabs(share) - 3);
}

double nuisances_force(const Fit *fit, size_t k, size_t force) {
    const double *z = fit->nuisance + force;
    const double share =
        fit->term[fit->skipped + k].stage->force[force] / fit->x->peak[force];
    return z[fit->first[FAULT_ZERO]] +
           z[fit->first[FAULT_CURVATURE]] * nuisances_curvature(share) +
           z[fit->first[FAULT_FORCE] + k % MOST_READINGS * fit->x->forces];
}

void nuisances_of_forces(const Fit *fit, size_t k, Matrix U) {
    const Dataset *x = fit->x;
    const Stage *stage = fit->term[fit->skipped + k].stage;
    for (size_t r = x->fields.interior; r < fit->rows; r++) {
        const VirtualField *f = &x->fields.field[r];
        const size_t band = (r - x->fields.interior) / 2;
        const bool section = f->kind == FIELD_SECTION;
        double *row = matrix_row(U, r);
        row[fit->first[section ? FAULT_SECTION : FAULT_SIDE] + band] =
            stage->force[f->force];
        row[fit->first[FAULT_ZERO] + f->force] = section * x->peak[f->force];
        row[fit->first[FAULT_CURVATURE] + f->force] =
            section * x->peak[f->force] *
            nuisances_curvature(stage->force[f->force] / x->peak[f->force]);
        row[fit->first[FAULT_FORCE] + x->forces * (k % MOST_READINGS) +
            f->force] = section * x->peak[f->force];
    }
}

static void stress_at_anchor(const Weighing *w) {
    for (size_t c = 0; c < w->x->cells; c++) {
        const double *to = w->term->anchor[c].mode,
                     *from = w->term->strain[c].mode;
        for (size_t m = 0; m < GRADIENTS; m++)
            for (size_t n = 0; n < GRADIENTS; n++)
                w->stress[c].mode[m] +=
                    w->slopes[c].tangent.entry[m][n] * (to[n] - from[n]);
        hourglass_stress(&w->slopes[c].secant, &w->term->anchor[c],
                         &w->stress[c]);
    }
}

static void add_patches(const Fit *fit, const Weighing *w,
                        const VirtualField *f, double *row) {
    const Dataset *x = fit->x;
    for (size_t j = f->box.j, k = 0; j < f->box.j + f->box.nj; j++)
        for (size_t i = f->box.i; i < f->box.i + f->box.ni; i++, k++) {
            const Modes strain = virtual_strain(f, k);
            const double *stress = w->stress[i + x->grid->lattice.nx * j].mode;
            double work = 0;
            for (size_t m = 0; m < MODES; m++)
                work += stress[m] * strain.mode[m];
            for (size_t s = 0; work != 0 && s < SCALES_OF_PATCH; s++)
                patches_add(&x->patterns.patches[s], work, i, j,
                            row + fit->first[FAULT_FINE + s]);
        }
}

void nuisances_of_specimen(const Fit *fit, const Weighing *w, Matrix U) {

    stress_at_anchor(w);
    if (!material_is_linear(&fit->material))
        weighing_follow_anchor(w, &fit->material);
    for (size_t r = 0; r < fit->rows; r++) {
        double *row = matrix_row(U, r);
        add_patches(fit, w, &fit->x->fields.field[r], row);
        bowing_row(fit, w, r, row + fit->first[FAULT_BOWING]);
    }
}
