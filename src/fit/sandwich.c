#include "fit/sandwich.h"

#include <math.h>
#include <string.h>

#include "balance/sections.h"
#include "fit/adjoint.h"

static void add_load_cell(const Scores *scores, size_t force) {
    const Fit *fit = scores->fit;
    double common[DENSE_MAX] = {0};
    for (size_t k = 0; k < fit->terms; k++) {
        double effect[DENSE_MAX] = {0};
        for (size_t q = 0; q < fit->unknowns; q++) {
            for (size_t r = fit->x->fields.interior; r < fit->rows; r++)
                if (is_section(&fit->x->fields.field[r], force))
                    effect[q] += scores->mu[q * fit->size + k * fit->rows + r];
            common[q] += effect[q];
        }
        scores_add(scores, effect, 1,
                   fit->term[k].stage->force_variance[force]);
    }
    scores_add(scores, common, 1, pow(fit_zero_doubt(fit, force), 2));
}

static void add_rim(const Scores *scores, size_t r) {
    const Fit *fit = scores->fit;
    const VirtualField *field = &fit->x->fields.field[r];
    double effect[DENSE_MAX] = {0};
    for (size_t q = 0; q < fit->unknowns; q++)
        for (size_t k = 0; k < fit->terms; k++)
            effect[q] += scores->mu[q * fit->size + k * fit->rows + r] *
                         fit->term[k].stage->force[field->force];
    scores_add(scores, effect, 1, field->doubt * field->doubt);
}

static Quadratic whiten(Dense V, Quadratic E) {
    const size_t n = E.size;
    Quadratic chi2 = {.size = n};
    for (size_t k = 0; k < n; k++) {
        E.A.entry[k][n] = E.b[k];
        V.entry[k][k] *= 1 + 1e-10;
        for (size_t q = 0; q < k; q++)
            V.entry[q][k] = V.entry[k][q];
    }
    for (size_t k = 0; k < n; k++) {
        if (!(V.entry[k][k] > 0))
            continue;
        for (size_t p = k + 1; p < n; p++) {
            const double ratio = V.entry[p][k] / V.entry[k][k];
            for (size_t q = 0; q <= n; q++) {
                V.entry[p][q] -= ratio * V.entry[k][q];
                E.A.entry[p][q] -= ratio * E.A.entry[k][q];
            }
        }
        for (size_t q = 0; q <= n; q++)
            E.A.entry[k][q] /= sqrt(V.entry[k][k]);
        quadratic_add(&chi2, E.A.entry[k], 1);
    }
    return chi2;
}

static double flutter_along(const Fit *fit, size_t q) {
    const double *r = fit->J + fit->unknowns * fit->size;
    double sum = 0, count = 1e-300;
    for (size_t k = 1; k + 1 < fit->terms; k++) {
        const double *J = fit->J + q * fit->size + k * fit->rows;
        const double *here = r + k * fit->rows;
        const double length = dot(J, J, fit->rows);
        if (!fit->term[k - 1].stage->fitted || !(length > 0))
            continue;
        sum += pow(dot(J, here - fit->rows, fit->rows) -
                       2 * dot(J, here, fit->rows) +
                       dot(J, here + fit->rows, fit->rows),
                   2) /
               (6 * length);
        count++;
    }
    return sum / count;
}

static double noise_factor(const Fit *fit, const Standing *standing) {
    const double factor = standing_noise_factor(standing);
    double mean = 0;
    for (size_t q = 0; factor > 1.3 && q < fit->unknowns; q++)
        mean += flutter_along(fit, q) / (double)fit->unknowns;
    return fmax(factor, mean);
}

static void add_misfit(const Scores *scores, const Standing *s) {
    const double noise = standing_noise(s, standing_noise_factor(s));
    const double excess = fmax(s->data.waves - 1.2 * noise, 0) / s->freedom;
    for (size_t p = 0; p < scores->fit->unknowns; p++)
        for (size_t q = 0; q <= p; q++)
            scores->V->entry[p][q] +=
                6 * excess * scores->fit->chi2.A.entry[p][q];
}

static void add_bias(const Scores *scores) {
    const Fit *fit = scores->fit;
    double effect[DENSE_MAX];
    for (size_t q = 0; q < fit->unknowns; q++)
        effect[q] = dot(scores->mu + q * fit->size, fit->bias, fit->size);
    scores_add(scores, effect, 1, 0.25);
}

static double grid_factor(const Standing *s) {
    const double noise = standing_noise(s, standing_noise_factor(s));
    return fmin(fmax(s->data.waves - 1.1 * noise, 0) / s->grid.waves, 1);
}

bool fit_uncertainty(const Fit *fit, const Standing *standing, Quadratic *chi2,
                     Error *err) {
    const Dataset *x = fit->x;
    Pool pool = {0};
    Dense V = {{{0}}};
    const Scores scores = {
        fit, POOL_NEW(&pool, fit->unknowns * fit->size, double), &V};
    const bool ok = pool_ok(&pool, err) &&
                    scores_of_fields(&scores, noise_factor(fit, standing),
                                     grid_factor(standing), err);
    if (ok) {
        add_misfit(&scores, standing);
        add_bias(&scores);
        for (size_t force = 0; force < x->forces; force++)
            add_load_cell(&scores, force);
        for (size_t r = x->fields.interior; r < fit->rows; r++)
            add_rim(&scores, r);
        *chi2 = whiten(V, fit->chi2);
    }
    pool_free(&pool);
    return ok;
}

double fit_blur_doubt(const Fit *fit) {
    const Dataset *x = fit->x;
    double kept = 0, removed = 1e-300, strain = 1e-300;
    if (!material_has(&fit->material, CURVE_HARDENING))
        return 0;
    for (const Stage *s = x->stage; s < x->stage + x->stages; s++) {
        kept += pow(cells_rms(s->mock[0], s->live, x->cells), 2);
        removed += pow(cells_rms(s->mock[1], s->live, x->cells), 2);
        strain += pow(cells_rms(s->strain, s->live, x->cells), 2);
    }
    return kept / strain / 2 * pow(kept / (kept + removed), 2);
}
