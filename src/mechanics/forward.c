#include "mechanics/forward.h"

#include <math.h>
#include <string.h>

#include "core/anderson.h"

static size_t update_damage(Specimen *s, double *history) {
    const Grid *grid = s->solid.grid;
    history_advance(grid, s->criterion, s->u, s->history, history);
    for (size_t e = 0; e < grid->elements; e++)
        s->d[e] = history[e] * (s->weakness ? s->weakness[e] : 1);
    return law_contrast(&s->law, s->d, grid->elements, s->d);
}

bool forward_explicit(Specimen *s, Error *err) {
    Pool pool = {0};
    double *correction = POOL_NEW(&pool, 2 * s->solid.grid->nodes, double);
    Factor *K = pool_ok(&pool, err) ? solid_factor(&s->solid, s->d, err) : NULL;
    const bool ok = K != NULL;
    if (ok) {
        solid_relax(&s->solid, K, s->d, s->u, correction);
        update_damage(s, s->history);
    }
    factor_free(K);
    pool_free(&pool);
    return ok;
}

enum { ROUNDS = 40, ROUND_LENGTH = 20 };
static const double tolerance = 1e-13;

static double iterate(Specimen *s, const Factor *K, Anderson *past,
                      double *trial_history, double *step) {
    const size_t n = past->size;
    double change = INFINITY;
    past->calls = 0;
    for (size_t k = 0; k < ROUND_LENGTH; k++) {
        solid_forces(&s->solid, s->d, s->u, step);
        factor_solve(K, step);
        for (size_t i = 0; i < n; i++)
            step[i] = -step[i];
        change = sqrt(dot(step, step, n) / fmax(dot(s->u, s->u, n), 1e-300));
        if (k > 0 && change < tolerance)
            break;
        anderson_move(past, s->u, step);
        if (update_damage(s, trial_history) > 0)
            return NAN; /* an element has broken */
    }
    return change;
}

bool forward_converged(Specimen *s, Error *err) {
    const Grid *grid = s->solid.grid;
    Pool pool = {0};
    double *trial_history = POOL_NEW(&pool, grid->elements, double);
    double *step = POOL_NEW(&pool, 2 * grid->nodes, double);
    Anderson past = anderson_new(&pool, 2 * grid->nodes, ROUND_LENGTH);
    bool ok = pool_ok(&pool, err);
    double change = INFINITY;
    for (size_t round = 0; ok && round < ROUNDS && change >= tolerance;
         round++) {
        Factor *K = solid_factor(&s->solid, s->d, err);
        ok = K != NULL;
        if (ok)
            change = iterate(s, K, &past, trial_history, step);
        factor_free(K);
    }
    if (ok && change < tolerance)
        memcpy(s->history, trial_history, grid->elements * sizeof *s->history);
    else if (ok)
        ok = fail(err, "the damage solver did not converge: %s",
                  isnan(change) ? "the specimen has localised and broken"
                                : "the specimen is probably localising");
    pool_free(&pool);
    return ok;
}
