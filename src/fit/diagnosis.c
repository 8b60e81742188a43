#include "fit/diagnosis.h"

#include <math.h>
#include <string.h>

#include "balance/sections.h"
#include "fit/bowing.h"
#include "fit/likelihood.h"
#include "fit/nuisance.h"

static void measure_residual(const Fit *fit, Diagnosis *d) {
    double beyond = 0, response = 1e-300;
    for (Wavelength w = 0; w < WAVELENGTHS; w++) {
        double power = 0, size = 1e-300;
        for (Time t = 0; t < TIME_REST; t++) {
            const Stratum *s = &fit->stratum[t][w];
            const double floor = likelihood_floor(fit, t, w);
            power += s->size * s->variance / floor;
            size += s->size;
            beyond += s->freedom * (s->variance - floor);
        }
        d->misfit = fmax(d->misfit, sqrt(power / size));
    }
    for (Time t = 0; t < TIMES; t++)
        for (size_t j = fit->first[FAULT_FINE]; j < fit->first[FAULT_COARSE];
             j++)
            response += matrix_row(fit->stratum[t][WAVES_SHORT].gram, j)[j];
    d->fields = sqrt(fmax(beyond, 0) / response);
    d->flutter = sqrt(fit->stratum[TIME_REST][WAVES_LONG].variance);
}

static void measure_unevenness(const Fit *fit, Diagnosis *d) {
    const Dataset *x = fit->x;
    const double n = (double)x->grid->elements;
    double sum = 0, squares = 0;
    for (size_t e = 0; e < x->grid->elements; e++) {
        const double t = nuisances_stiffness(fit, x->grid->cell[e]) - 1;
        sum += t / n;
        squares += t * t / n;
    }
    d->unevenness = sqrt(fmax(squares - sum * sum, 0));
}

/* The worst error of one force, beside a zero that explains it or a line through the origin. */
static void measure_force(const Fit *fit, size_t force, Diagnosis *d) {
    const size_t count = fit->terms - fit->skipped;
    const double zero = fit->nuisance[fit->first[FAULT_ZERO] + force];
    double slope[2] = {0, 1e-300}, worst[2] = {0, 0};
    for (size_t pass = 0; pass < 2; pass++) /* the slope, and then the errors */
        for (size_t k = 0; k < count; k++) {
            const double F = fit->term[fit->skipped + k].stage->force[force] /
                             fit->x->peak[force];
            const double error = nuisances_force(fit, k, force) - zero;
            slope[0] += pass ? 0 : F * (error + zero);
            slope[1] += pass ? 0 : F * F;
            worst[0] = fmax(worst[0], fabs(error));
            const double off =
                pass ? error + zero - F * slope[0] / slope[1] : 0;
            worst[1] = fmax(worst[1], fabs(off));
            d->lags = off * F < 0;
        }
    const bool explains =
        worst[0] < worst[1] / 3 && worst[1] > 2 * fit->x->tuning->load_cell;
    d->zero[force] = explains ? zero : 0;
    d->forces = fmax(d->forces,
                     explains ? worst[0]
                              : fmax(worst[1], fabs(slope[0] / slope[1]) / 2));
}

static double section_stiffness(const Fit *fit, const VirtualField *f) {
    const size_t nx = fit->x->grid->lattice.nx;
    double sum = 0, weights = 0;
    for (size_t k = 0; k < f->box.ni * f->box.nj; k++) {
        const double weight = fabs(f->g[k][0] + f->g[k][1]);
        sum += weight *
               nuisances_stiffness(fit, f->box.i + k % f->box.ni +
                                            nx * (f->box.j + k / f->box.ni));
        weights += weight;
    }
    return sum / weights;
}

static void measure_sections(const Fit *fit, size_t force, double *work,
                             Diagnosis *d) {
    const VirtualFields *fields = &fit->x->fields;
    const double *error = fit->nuisance + fit->first[FAULT_SECTION];
    for (size_t r = fields->interior; r < fit->rows; r += 2)
        work[r] = 2 - section_stiffness(fit, &fields->field[r]) - *error++;
    d->sections = fmax(d->sections, sections_disagreement(fields, force, work));
    d->missed = sqrt(fit->variance[FAULT_SECTION]);
    d->sides = fit->x->free_sides ? 0 : sqrt(fit->variance[FAULT_SIDE]);
}

bool fit_diagnose(const Fit *fit, Diagnosis *d, Error *err) {
    const Dataset *x = fit->x;
    Pool pool = {0};
    double *work = POOL_NEW(&pool, fit->size, double);
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    *d = (Diagnosis){0};

    measure_residual(fit, d);
    measure_unevenness(fit, d);
    for (size_t force = 0; force < x->forces; force++) {
        measure_force(fit, force, d);
        measure_sections(fit, force, work, d);
    }
    const bool ok = bowing_share(fit, &d->bowing, err) &&
                    (material_is_linear(&fit->material) ||
                     (gap_bias(fit, work, err) &&
                      likelihood_chi2(fit, work, &d->bias, err)));
    pool_free(&pool);
    return ok;
}

bool materials_distance(const Dataset *x, const Material *a, const Material *b,
                        double *distance, Error *err) {
    const size_t n = x->grid->elements;
    Pool pool = {0};
    State *state = POOL_NEW(&pool, 2 * n, State);
    double *apart = POOL_NEW(&pool, n, double),
           *size = POOL_NEW(&pool, 2 * n, double);
    double(*stress)[2][3] = pool_alloc(&pool, n * x->stages, sizeof *stress);
    double products[2] = {1e-300, 1e-300};
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    for (size_t k = 0; k < n * x->stages; k++)
        for (size_t side = 0; side < 2; side++) {
            const Modes s = cell_stress(
                side ? b : a, &x->stage[k / n].strain[x->grid->cell[k % n]],
                &state[2 * (k % n) + side], NULL);
            memcpy(stress[k][side], s.mode, sizeof stress[k][side]);
            products[side] += dot(stress[k][0], s.mode, 3);
        }
    for (size_t k = 0; k < n * x->stages; k++) {
        double d[3];
        for (size_t m = 0; m < 3; m++)
            d[m] =
                stress[k][0][m] * products[1] / products[0] - stress[k][1][m];
        apart[k % n] = fmax(apart[k % n], sqrt(dot(d, d, 3)));
        size[k % n] =
            fmax(size[k % n], sqrt(dot(stress[k][1], stress[k][1], 3)));
    }
    const double usual =
        quantile(memcpy(size + n, size, n * sizeof *size), n, 0.5) + 1e-300;
    for (size_t e = 0; e < n; e++)
        apart[e] /= fmax(size[e], usual);
    *distance = quantile(apart, n, 0.99);
    pool_free(&pool);
    return true;
}
