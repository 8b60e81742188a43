/* The paper's computed case: Figures 2 to 6, and the comparison of criteria. */
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

#include "core/smoother.h"
#include "verdict/evidence.h"
#include "validation/support/cases.h"

enum { LAST = 5, BINS = 40 };

static double component_deviation(const Series *series, const double *u,
                                  size_t alpha) {
    return gsl_stats_sd(u + alpha, 2, series->grid->nodes);
}

static void numbers(Study *study, const VirtualTest *test, const Series *series,
                    const Estimate *f) {
    const double deviations[] = {
        component_deviation(series, series->u[LAST], 1),
        component_deviation(series, series->u[LAST], 0)};
    double sum = 0, worst = 0;
    for (size_t p = 0; p < f->law.terms; p++)
        sum += f->law.amplitude[p];
    for (size_t t = 0; t < series->steps; t++)
        worst =
            f->steps[t].rho > f->steps[(size_t)worst].rho ? (double)t : worst;
    study_claim(study, "deviations", deviations, 2);
    study_claim(study, "largest-strain", &f->largest, 1);
    study_claim(study, "amplitudes", f->law.amplitude, f->law.terms);
    study_claim(study, "sum", &sum, 1);
    study_claim(study, "rho", &f->steps[(size_t)worst].rho, 1);
    study_claim(study, "worst-step", &(double){worst + 1}, 1);
    study_claim(study, "low-noise", &(double){1e-5 / deviations[0]}, 1);
    study_list(study, "amplitudes", f->law.amplitude, f->law.terms, 4);
    study_number(study, "rho", f->steps[LAST].rho, 2);
    study_number(study, "rho-elastic", f->steps[LAST].rho_elastic, 2);
    study_number(study, "top", f->top, 3);
    study_number(study, "law-error", law_error(&f->law, &test->law, f->top), 2);
    study_number(study, "load", test->load, 2);
    study_text(study, "increments", "%zu", test->increments * test->steps);
}

static void figures_2_and_4(const Study *study, const VirtualTest *test,
                            const Series *series, const Estimate *f) {
    const size_t n = series->grid->elements;
    const double largest = f->largest;
    double *D = study_alloc(series->steps * n, sizeof *D);
    size_t count[BINS] = {0};
    for (size_t k = 0; k < series->steps * n; k++) {
        D[k] = law_damage(&test->law, f->problem.history[k]);
        count[(size_t)fmin(f->problem.history[k] / largest * BINS, BINS - 1)]++;
    }
    plot_elements(study, "fig02.dat", "D_2 D_4 D_6", series->grid,
                  (const double *[]){D + n, D + 3 * n, D + 5 * n}, 3);
    free(D);
    FILE *out = study_plot_data(study, "fig04-law.dat");
    fputs("# strain true identified largest\n", out);
    for (int k = 0; k <= 200; k++)
        fprintf(out, "%g %g %g %g\n", 2.5e-5 * k,
                law_damage(&test->law, 2.5e-5 * k),
                law_damage(&f->law, 2.5e-5 * k), largest);
    study_close(out);
    out = study_plot_data(study, "fig04-histogram.dat");
    for (size_t bin = 0; bin < BINS; bin++)
        fprintf(out, "%g %zu\n", largest * ((double)bin + 0.5) / BINS,
                count[bin]);
    study_close(out);
}

/* A tenth of the largest displacement; its range is twice that. */
static void figures_5_and_6(Study *study, const VirtualTest *test,
                            const Series *series) {
    const double sigma = test->load / 20;
    const size_t n = 2 * series->grid->nodes;
    double rho[2], ratio[2], *work = study_alloc(2 * n, sizeof *work);
    for (size_t k = 2; k-- > 0;) {
        Series *noisy = with_noise(series, sigma * (double)(k + 1), 0);
        Estimate e = estimate_new(noisy, test->criterion, paper_trials, 0);
        rho[k] = e.steps[LAST].rho;
        for (size_t i = 0; i < n; i++) {
            work[i] = noisy->u[LAST][i] - series->u[LAST][i];
            work[n + i] = noisy->u[LAST][i] - e.steps[LAST].computed[i];
        }
        if (k == 0) {
            plot_step(study, "fig05.dat", &e, LAST);
            plot_nodes(study, "fig06.dat", "noise_x noise_y", series->grid,
                       (const double *[]){work}, 1);
            study_list(study, "noisy-amplitudes", e.law.amplitude, e.law.terms,
                       2);
            study_number(study, "noisy-rho-elastic", e.steps[LAST].rho_elastic,
                         3);
        }
        estimate_free(&e);
        series_free(noisy);
    }
    for (size_t alpha = 0; alpha < 2; alpha++)
        ratio[alpha] = component_deviation(series, work + n, alpha) / sigma;
    study_number(study, "high-noise", sigma, 2);
    study_number(study, "noisy-rho", rho[0], 3);
    study_number(study, "noisier-rho", rho[1], 2);
    study_claim(study, "high-noise", rho, 2);
    study_claim(study, "residual-across", &ratio[0], 1);
    study_claim(study, "residual-along", &ratio[1], 1);
    free(work);
}

static QuickFit fit_once(const Series *series, Criterion criterion,
                         Method method, Law trials) {
    Problem problem;
    Factor *S = open_problem(&problem, series, criterion);
    const QuickFit fit = quick_fit(&problem, S, method, trials);
    close_problem(&problem, S);
    return fit;
}

static void comparisons(Study *study, const Series *explicit,
                        const Series *converged, double nu) {
    const double slope = 1 / sqrt(2 * (1 - nu * nu));
    const struct {
        const char *name, *claim;
        StrainKind kind;
        double exponent, rescale;
    } rows[] = {
        {"Mazars, \\peq{21}, $m=2$", NULL, STRAIN_MAZARS, 2, 1},
        {"Mazars, $m=1$ (both readings)", "rho-m1", STRAIN_MAZARS, 1, 1},
        {"Mazars as printed, \\peq{22b}, $m=2$", NULL, STRAIN_MAZARS_PRINTED, 2,
         1},
        {"Marigo as printed, \\peq{22a}", "rho-marigo", STRAIN_MARIGO, 2, 1},
        {"\\quad scales times the slope", NULL, STRAIN_MARIGO, 2, slope},
        {"\\quad scales over the slope", NULL, STRAIN_MARIGO, 2, 1 / slope},
        {"Marigo as the energy, \\peq{17}", NULL, STRAIN_ENERGY, 2, 1}};
    FILE *out = study_table(study, "comparisons.tab");
    for (size_t r = 0; r < COUNT(rows); r++) {
        const Criterion criterion = {rows[r].kind, rows[r].exponent, nu};
        const Law trials = rescaled(paper_trials, rows[r].rescale);
        const QuickFit f = fit_once(explicit, criterion, METHOD_RECONDITIONED,
                                    trials),
                       g = fit_once(converged, criterion, METHOD_RECONDITIONED,
                                    trials);
        fputs(rows[r].name, out);
        for (size_t p = 0; p < f.law.terms; p++)
            fprintf(out, " & %.3f", f.law.amplitude[p]);
        fprintf(out, " & %s & %s\\\\\n", tex_number(f.rho, 2).text,
                tex_number(g.rho, 2).text);
        if (rows[r].claim)
            study_claim(study, rows[r].claim, &f.rho, 1);
    }
    study_close(out);
}

static void plain_estimator(Study *study, const VirtualTest *test,
                            const Series *series) {
    const double sigma = 1e-7;
    Series *noisy = with_noise(series, sigma, 0);
    const double largest = largest_strain(series, test->criterion);
    const QuickFit exact = fit_once(series, test->criterion, METHOD_PLAIN,
                                    paper_trials),
                   shaken = fit_once(noisy, test->criterion, METHOD_PLAIN,
                                     paper_trials);
    FILE *out = study_plot_data(study, "basis.dat");
    fputs("# strain true exact noisy phi_1 ... phi_4\n", out);
    for (int k = 0; k <= 200; k++) {
        const double strain = largest * k / 200;
        fprintf(out, "%g %g %g %g", strain, law_damage(&test->law, strain),
                law_damage(&exact.law, strain),
                law_damage(&shaken.law, strain));
        for (size_t p = 0; p < paper_trials.terms; p++)
            fprintf(out, " %g", law_trial(&paper_trials, p, strain));
        fputc('\n', out);
    }
    study_close(out);
    study_text(study, "plain-noise", "%.2f\\%%",
               100 * sigma / deviation(series->grid, series->u[LAST], NULL));
    series_free(noisy);
}

static void two_norms(Study *study, const Series *noisy, Criterion criterion,
                      double sigma) {
    const size_t n = 2 * noisy->grid->nodes;
    double *r = study_alloc(2 * n, sizeof *r);
    Problem problem;
    Factor *S = open_problem(&problem, noisy, criterion);
    solid_forces(&problem.solid, NULL, noisy->u[LAST], r);
    solid_forces(&problem.solid, NULL, noisy->u[LAST], r + n);
    factor_solve(S, r + n);
    plot_nodes(study, "recondition.dat", "r_x r_y Sr_x Sr_y", noisy->grid,
               (const double *[]){r, r + n}, 2);
    study_text(study, "seen-noise", "%.0f\\%%",
               100 * sigma / deviation(noisy->grid, noisy->u[LAST], NULL));
    close_problem(&problem, S);
    free(r);
}

static void strain_noise(Study *study, const Series *exact, const Series *noisy,
                         Criterion criterion) {
    const size_t n = exact->grid->elements;
    double *strain = study_alloc(2 * n, sizeof *strain);
    history_advance(exact->grid, criterion, exact->u[LAST], NULL, strain);
    history_advance(exact->grid, criterion, noisy->u[LAST], NULL, strain + n);
    study_number(study, "equivalent-noise",
                 rms_difference(strain, strain + n, n), 2);
    history_advance(exact->grid, criterion, exact->u[0], NULL, strain);
    study_number(study, "first-strain", median(strain, n), 2);
    for (size_t e = 0; e < n; e++) {
        strain[e] = strain_at(exact->grid, exact->u[LAST], e, 0, 0).xx;
        strain[n + e] = strain_at(exact->grid, noisy->u[LAST], e, 0, 0).xx;
    }
    study_number(study, "strain-noise", rms_difference(strain, strain + n, n),
                 2);
    free(strain);
}

static void filter(Study *study, const Series *exact, const Series *noisy,
                   Criterion criterion, double sigma) {
    const Grid *grid = exact->grid;
    const size_t n = grid->elements;
    double *strain = study_alloc(3 * n + 2 * grid->nodes, sizeof *strain),
           *smooth = strain + 3 * n, lambda;
    Smoother smoother;
    Evidence evidence;
    Error err;
    study_require(smoother_open(&smoother, grid, NULL, NULL, &err) &&
                      smoother_choose(&smoother, 1, noisy->u + LAST, 1, &lambda,
                                      &smooth, &err) &&
                      evidence_begin(&evidence, noisy, LAST, LAST + 1, &err),
                  &err);
    for (size_t k = 0; k < 3; k++)
        history_advance(
            grid, criterion,
            (const double *[]){exact->u[LAST], noisy->u[LAST], smooth}[k], NULL,
            strain + k * n);
    plot_elements(study, "filter.dat", "exact noisy filtered", grid,
                  (const double *[]){strain, strain + n, strain + 2 * n}, 3);
    study_number(study, "filter-noise", sigma, 1);
    study_number(study, "filter-estimate", sqrt(evidence.noise), 3);
    study_number(study, "filter-lambda", lambda, 1);
    study_number(study, "filter-before", rms_difference(strain, strain + n, n),
                 2);
    study_number(study, "filter-after",
                 rms_difference(strain, strain + 2 * n, n), 2);
    smoother_close(&smoother);
    free(strain);
}

int main(int argc, char **argv) {
    Study study = study_begin("compression", argc, argv);
    const VirtualTest test = virtual_test(SHAPE_COMPRESSION),
                      careful = converged_compression();
    const double sigma = 1e-5;
    Series *series = fields_of(&test), *converged = fields_of(&careful),
           *noisy = with_noise(series, sigma, 0);
    Estimate e = estimate_new(series, test.criterion, paper_trials, 0);
    const Law sharp =
        fit_once(converged, test.criterion, METHOD_RECONDITIONED, true_trials)
            .law;
    numbers(&study, &test, series, &e);
    study_number(&study, "sharp-error",
                 fabs(sharp.amplitude[1] - 1) + sharp.amplitude[0] +
                     sharp.amplitude[2],
                 1);
    figures_2_and_4(&study, &test, series, &e);
    plot_step(&study, "fig03.dat", &e, LAST);
    figures_5_and_6(&study, &test, series);
    comparisons(&study, series, converged, test.criterion.nu);
    plain_estimator(&study, &test, series);
    two_norms(&study, noisy, test.criterion, sigma);
    strain_noise(&study, series, noisy, test.criterion);
    filter(&study, series, noisy, test.criterion, sigma);
    estimate_free(&e);
    series_free(series);
    series_free(converged);
    series_free(noisy);
    return study_end(&study);
}
