#include "verdict/evidence.h"

#include <math.h>

#include "core/noise.h"
#include "core/numeric.h"
#include "egm/quality.h"
#include "mechanics/rotation.h"

bool evidence_begin(Evidence *evidence, const Series *series, size_t first,
                    size_t end, Error *err) {
    const Grid *grid = series->grid;
    Pool pool = {0};
    double *work = POOL_NEW(&pool, 2 * grid->nodes, double);
    const bool ok = pool_ok(&pool, err);
    *evidence = (Evidence){.values = (double)(2 * grid->nodes * (end - first))};
    for (size_t t = first; ok && t < end; t++) {
        const double least = 1e-9 * deviation(grid, series->u[t], NULL) +
                             1e-15 * grid->lattice.h;
        const double sigma =
            fmax(noise_level(grid, series->u[t], 1, work), least);
        evidence->noise += sigma * sigma / (double)(end - first);
        evidence->uneven += mean_motion(grid, series->u[t]).uneven;
    }
    pool_free(&pool);
    return ok;
}

bool residual_add(Residual *residual, const Grid *grid, const double *measured,
                  const double *computed, Error *err) {
    const size_t side = 8, row = grid->lattice.nx + 1, across = row / side + 1;
    const size_t sums = 2 * across * (grid->lattice.ny / side + 1);
    Pool pool = {0};
    double *sum = POOL_NEW(&pool, sums, double);
    const bool ok = pool_ok(&pool, err);
    for (size_t i = 0; ok && i < 2 * grid->nodes; i++) {
        const size_t site = grid->site[i / 2];
        const double r = measured[i] - computed[i];
        sum[2 * (site % row / side + across * (site / row / side)) + i % 2] +=
            r;
        residual->squares += r * r;
    }
    if (ok)
        residual->block_squares += dot(sum, sum, sums);
    pool_free(&pool);
    return ok;
}

static double threshold(const Evidence *e) {
    const double blocks =
        fmin(e->elastic.block_squares, e->damaged.block_squares);
    return fmax(sqrt(2 * e->values), 100) *
           fmax(e->noise, blocks / e->values / 2);
}

static bool is_left(const Evidence *e, Residual residual, double share) {
    return residual.block_squares > 10 * e->values * e->noise &&
           residual.squares - e->values * e->noise > share * share * e->uneven;
}

static bool explains(const Evidence *e) {
    const double gain = e->elastic.squares - e->damaged.squares;
    const double removed = gain / (e->elastic.squares - e->values * e->noise);
    return gain > threshold(e) && e->top_damage >= 0.01 &&
           (!is_left(e, e->damaged, 0) ||
            (removed > 0.75 &&
             !is_left(e, e->damaged, removed > 0.98 ? 0.1 : 0.03)));
}

static bool could_be_seen(const Evidence *e) {
    return (e->uneven - e->elastic.squares) / 100 > threshold(e);
}

Verdict evidence_verdict(const Evidence *e) {
    const bool unexplained = is_left(e, e->elastic, 0.01);
    const double left =
        100 * sqrt(e->damaged.squares / fmax(e->elastic.squares, 1e-300));
    if (e->values < 100)
        return verdict_say(
            VERDICT_UNDETERMINED, "Use smaller elements, or more steps.",
            "The fit has only %.0f nodal values, too few to tell a law "
            "from noise.",
            e->values);
    if ((unexplained || explains(e)) && e->noise_share > 0.02)
        return verdict_say(
            VERDICT_UNDETERMINED, "Use --method robust.",
            "Noise is %.0f%% of what this estimator minimises, which pulls "
            "it towards too much damage; its law leaves %.0f%% of the "
            "residual that no damage leaves.",
            fmin(100 * e->noise_share, 100), left);
    if ((unexplained || explains(e)) && e->one_shape)
        return verdict_say(VERDICT_NO_DAMAGE, "Use --method robust.",
                           "The fields keep one shape as the load grows, so no "
                           "damage is growing, whatever the law may gain.");
    if (explains(e))
        return verdict_say(
            VERDICT_IDENTIFIED,
            "Confirm it with --method robust, which tries other materials.",
            "The law leaves %.2g%% of the residual that no damage "
            "leaves. No rival material was tried.",
            left);
    if (unexplained)
        return verdict_say(
            VERDICT_MODEL_MISFIT,
            "Use --method robust, which tries other materials.",
            "Isotropic damage does not explain these fields: the law "
            "leaves %.0f%% of a residual that is far above the noise.",
            left);
    if (could_be_seen(e))
        return verdict_say(
            VERDICT_NO_DAMAGE, "Add pictures at a higher load.",
            "Elasticity alone explains the fields: it leaves %.2g, "
            "beside a noise of %.2g.",
            sqrt(e->elastic.squares / e->values), sqrt(e->noise));
    return verdict_say(
        VERDICT_UNDETERMINED,
        "Use a specimen with a hole or a notch, a higher load, or a "
        "less noisy measurement.",
        "The strain is too nearly uniform, beside a noise of %.2g, for "
        "damage to show in the fields.",
        sqrt(e->noise));
}
