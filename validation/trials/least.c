/* The bound of Cramer and Rao, for one who knows the curve but for its height
   and a stretch of its strains, and who knows how the grips move. */
#include <math.h>

#include "validation/trials/trials.h"

enum { HEIGHT, STRETCH, POISSON, YIELD, UNKNOWNS };
static const double nudge = 1e-3;

static Material nudged(Material m, size_t which) {
    for (size_t k = 0; k < m.law[curve_scored(&m)].terms; k++) {
        m.parameter[amplitude_at(curve_scored(&m), k)].value *=
            1 + nudge * (which == HEIGHT);
        m.law[curve_scored(&m)].scale[k] *= 1 + nudge * (which == STRETCH);
    }
    m.parameter[P_POISSON].value += nudge * (which == POISSON);
    m.parameter[P_YIELD].value += nudge * (which == YIELD);
    material_update(&m);
    return m;
}

/* Blurred noise is taken as the white noise with the same long waves. Shared
   noise is left out, and a given force counts once for each step. */
static Quadratic information(const Trial *trial, size_t unknowns) {
    const Faults *faults = &trial->faults;
    const double sigma = faults->noise * fmax(sqrt(4 * M_PI) * faults->blur, 1);
    Record *record[UNKNOWNS + 1];
    Quadratic all = {.size = unknowns};
    for (size_t q = 0; q <= unknowns; q++) {
        Trial other = *trial;
        other.experiment.material =
            nudged(trial->experiment.material, q < unknowns ? q : UNKNOWNS);
        record[q] = trial_solve(&other);
    }
    const Record *base = record[unknowns];
    const size_t n = 2 * base->series->grid->nodes;
    double peak = 0;
    for (size_t t = 0; t < base->series->steps; t++)
        peak = fmax(peak, fabs(base->force[t][1]));
    for (size_t t = 0; t < base->series->steps; t++)
        for (size_t i = 0; i < n + trial->forces; i++) {
            double row[UNKNOWNS + 1] = {0};
            for (size_t q = 0; q < unknowns; q++)
                row[q] =
                    i < n
                        ? (record[q]->series->u[t][i] - base->series->u[t][i]) /
                              sigma
                        : (record[q]->force[t][1] - base->force[t][1]) /
                              (faults->force * peak);
            quadratic_add(&all, row, 1);
        }
    for (size_t q = 0; q <= unknowns; q++)
        record_free(record[q]);
    return all;
}

double least_width(const Trial *trial, double top) {
    const Material *truth = &trial->experiment.material;
    const bool hardens = curve_scored(truth) == CURVE_HARDENING;
    const size_t unknowns = hardens ? UNKNOWNS : YIELD;
    const Quadratic all = information(trial, unknowns);
    double widest = 0;
    for (int k = 1; k <= 50; k++) {
        const double history = top * k / 50,
                     value =
                         material_curve(truth, curve_scored(truth), history);
        double g[DENSE_MAX], solved[DENSE_MAX];
        for (size_t q = 0; q < unknowns; q++) {
            const Material m = nudged(*truth, q);
            solved[q] = g[q] =
                (material_curve(&m, curve_scored(truth), history) - value) /
                (hardens ? value : 1);
        }
        study_require(dense_solve(unknowns, &all.A, solved),
                      &(Error){"the information is singular"});
        widest = fmax(widest, 2 * 1.96 * sqrt(dot(g, solved, unknowns)));
    }
    return widest;
}
