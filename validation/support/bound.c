#include "validation/support/bound.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "mechanics/forward.h"
#include "validation/support/cases.h"

/* Column p of J[step][value][column]: the derivative of the forward solution. */
static void differentiate(const VirtualTest *test, const Series *exact, Law law,
                          size_t p, double *J) {
    const double nudge = 1e-5;
    const Grid *grid = exact->grid;
    const size_t n = 2 * grid->nodes;
    Specimen s = {.criterion = test->criterion,
                  .law = law,
                  .u = study_alloc(n + 2 * grid->elements, sizeof(double))};
    Error err;
    s.history = s.u + n;
    s.d = s.history + grid->elements;
    s.law.amplitude[p] += nudge;
    law_contrast(&s.law, s.history, grid->elements, s.d);
    study_require(
        solid_open(&s.solid, grid, grid->interior, test->criterion.nu, &err),
        &err);
    for (size_t t = 0; t < exact->steps; t++) {
        memcpy(s.u, exact->u[t], n * sizeof *s.u);
        study_require(forward_converged(&s, &err), &err);
        for (size_t i = 0; i < n; i++)
            J[(t * n + i) * (law.terms + 1) + p] =
                (s.u[i] - exact->u[t][i]) / nudge;
    }
    solid_close(&s.solid);
    free(s.u);
}

void cramer_rao(const VirtualTest *test, const Series *exact, Law trials,
                size_t true_term, double top, double bound[2]) {
    const size_t rows = 2 * exact->grid->nodes * exact->steps;
    double *J = study_alloc(rows * (trials.terms + 1), sizeof *J);
    Quadratic information = {.size = trials.terms};
    trials.amplitude[true_term] = test->law.amplitude[0];
    for (size_t p = 0; p < trials.terms; p++)
        differentiate(test, exact, trials, p, J);
    quadratic_add(&information, J, rows);
    free(J);
    bound[0] = 0;
    for (int k = 1; k <= 100; k++) {
        double phi[DENSE_MAX], solved[DENSE_MAX];
        for (size_t p = 0; p < trials.terms; p++)
            solved[p] = phi[p] = law_trial(&trials, p, top * k / 100);
        study_require(dense_solve(trials.terms, &information.A, solved),
                      &(Error){"the information is singular"});
        bound[0] = fmax(bound[0], sqrt(dot(phi, solved, trials.terms)));
    }
    bound[1] = law_trial(&trials, true_term, top) /
               sqrt(information.A.entry[true_term][true_term]);
}
