#include "verdict/published.h"

#include <math.h>
#include <string.h>

#include "egm/poisson.h"
#include "egm/reconditioned.h"
#include "egm/scales.h"
#include "verdict/evidence.h"
#include "verdict/guards.h"
#include "verdict/shape.h"

static bool scan_for_nu(Problem *problem, Notes *notes, Error *err) {
    PoissonScan scan;
    if (!poisson_scan(&problem->solid, problem->series->u[0], 4, &scan, err))
        return false;
    problem_set_nu(problem, scan.nu);
    notes_add(notes,
              "Poisson's ratio comes from step 1 taken as elastic, as in "
              "the paper; early damage and noise both bias it.");
    return true;
}

static bool record_strains(Finding *f, const Series *series, Error *err) {
    const Grid *grid = series->grid;
    f->states = POOL_NEW(&f->pool, series->steps, StepState);
    for (size_t t = 0; f->states && t < series->steps; t++) {
        double(*strain)[3] = f->states[t].strain =
            pool_alloc(&f->pool, grid->elements, sizeof *strain);
        for (size_t e = 0; strain && e < grid->elements; e++) {
            const Tensor eps = strain_at(grid, series->u[t], e, 0, 0);
            memcpy(strain[e], (double[]){eps.xx, eps.yy, 2 * eps.xy},
                   sizeof *strain);
        }
    }
    return pool_ok(&f->pool, err);
}

static bool record(Finding *f, const Problem *problem, const Request *request,
                   const Factor *S, Error *err) {
    const size_t steps = problem->series->steps;
    const size_t size = steps * problem->series->grid->elements;
    const double largest = problem_largest_strain(problem, steps - 1);
    f->criterion = problem->criterion;
    f->material = material_new(type_of_paper(), SYMMETRY_ISOTROPIC,
                               moduli_isotropic(1, f->criterion.nu),
                               f->criterion, &f->law, 0);
    f->material.small_strain = true;
    if (!request->find_nu)
        parameter_hold(material_parameter(&f->material, "nu12"),
                       f->criterion.nu);
    else /* the ends of the scan */
        material_parameter(&f->material, "nu12")->upper =
            poisson_trial(POISSON_TRIALS - 1);
    curve_trace(f->curve, &f->law, largest);
    curve_of_stress(f->stress_strain, &f->material, largest, NULL);
    f->history = POOL_NEW(&f->pool, size, double);
    f->steps = quality_assess(problem, &f->law, S, &f->pool, err);
    if (f->steps)
        memcpy(f->history, problem->history, size * sizeof *f->history);
    return f->steps && record_strains(f, problem->series, err);
}

static bool test_shape(const Finding *f, const Series *series, Evidence *e,
                       Notes *notes, Error *err) {
    Pool pool = {0};
    NoiseModel noise;
    ShapeTest test;
    const bool ok = noise_estimate(&noise, series, &pool, err) &&
                    shape_test(&test, series, NULL, f->first, f->end, &noise,
                               noise.own, &pool, err);
    if (ok) {
        e->one_shape = shape_is_one(&test, 1);
        guard_single_load(f, !test.testable, notes);
    }
    pool_free(&pool);
    return ok;
}

static bool weigh(Finding *f, const Problem *problem, double gap, Notes *notes,
                  Error *err) {
    const Series *series = problem->series;
    const double gain =
        f->method == METHOD_PLAIN ? 4 * problem->solid.k0.entry[0][0] : 1;
    Evidence e;
    bool ok = evidence_begin(&e, series, f->first, f->end, err) &&
              test_shape(f, series, &e, notes, err);
    for (size_t t = f->first; ok && t < f->end; t++)
        ok = residual_add(&e.elastic, series->grid, series->u[t],
                          f->steps[t].elastic, err) &&
             residual_add(&e.damaged, series->grid, series->u[t],
                          f->steps[t].computed, err);
    e.top_damage = law_damage(&f->law, f->range[1]);
    e.noise_share = gain * gain * e.noise * e.values / fmax(gap, 1e-300);
    f->noise = sqrt(e.noise);
    f->verdict = evidence_verdict(&e);
    notes_add(notes, "No rival material was tried: this method takes any "
                     "anisotropy or yielding for damage.");
    return ok;
}

bool published_identify(Finding *f, const Series *series,
                        const Request *request, Notes *notes, Error *err) {
    Problem problem;
    double gap;
    bool ok = problem_open(&problem, series, request->criterion, err);
    problem.first = f->first;
    problem.end = f->end;
    ok = ok && (!request->find_nu || scan_for_nu(&problem, notes, err)) &&
         strain_span(&problem, f->range, err);
    f->law = request->law;
    if (request->law.terms == 0)
        scales_choose(&f->law, f->range, 0);
    Bounds bounds = bounds_positive(f->law.terms, request->sum);
    if (request->law.terms == 0 && f->law.basis == BASIS_SPLINE)
        bounds.upper[0] = 0;
    Factor *S = ok ? compliance(&problem, err) : NULL;
    ok = S &&
         published_fit(&problem, f->method == METHOD_PLAIN ? NULL : S, &bounds,
                       &f->law, &gap, err) &&
         record(f, &problem, request, S, err) &&
         weigh(f, &problem, gap, notes, err);
    factor_free(S);
    problem_close(&problem);
    return ok;
}
