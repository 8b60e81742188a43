/* The simulated twin of the paper's experiment: Figures 7 to 14. */
#include <math.h>
#include <stdlib.h>

#include "core/q4.h"
#include "egm/poisson.h"
#include "pictures/picture.h"
#include "lab/photograph.h"
#include "validation/support/cases.h"

enum { STEPS = 11, FIRST_FITTED = 7 };

static void figure_7(const Study *study, const Series *truth) {
    for (size_t t = 0; t <= STEPS; t += STEPS) {
        Error err;
        Image *image = photograph_step(standard_camera, truth, t, 0, &err);
        study_require(image, &err);
        FILE *out =
            study_plot_data(study, t == STEPS ? "fig07-b.raw" : "fig07-a.raw");
        for (size_t k = 0; k < image->width * image->height; k++)
            fputc((int)image->pixel[k], out);
        study_close(out);
        image_free(image);
    }
}

/* Against the true field, at the interior nodes of the last step. */
static void measurement_error(Study *study, const Series *truth,
                              const Series *measured) {
    const Grid *grid = measured->grid;
    double sum = 0, x[2], local[2], u[2];
    for (size_t node = 0; node < grid->nodes; node++)
        if (grid->interior[node]) {
            grid_position(grid, node, x);
            const size_t e = grid_locate(truth->grid, x, local);
            q4_displacement(truth->grid, truth->u[STEPS - 1], e, local[0],
                            local[1], u);
            sum +=
                pow(rms_difference(u, measured->u[STEPS - 1] + 2 * node, 2), 2);
        }
    study_number(study, "error", sqrt(sum / (double)grid->interior_nodes), 2);
    study_text(study, "nodes", "%zu", grid->nodes);
    study_claim(study, "nodes", &(double){(double)grid->nodes}, 1);
}

static void figure_8(Study *study, const Series *truth,
                     const Series *measured) {
    PoissonScan scan[3];
    for (size_t k = 0; k < 3; k++) {
        const Series *series = k < 2 ? measured : truth;
        Solid solid;
        Error err;
        study_require(
            solid_open(&solid, series->grid, series->grid->interior, 0, &err) &&
                poisson_scan(&solid, series->u[k % 2], k ? 4 : 1, &scan[k],
                             &err),
            &err);
        solid_close(&solid);
        study_number(study,
                     (const char *[]){"nu-first", "nu-second", "nu-exact"}[k],
                     scan[k].nu, 2);
    }
    study_claim(study, "nu-first", &scan[0].nu, 1);
    study_claim(study, "nu-rho", &scan[0].least, 1);
    study_claim(study, "nu-second", &scan[1].nu, 1);
    FILE *out = study_plot_data(study, "fig08-scan.dat");
    fputs("# nu rho parabola\n", out);
    for (size_t k = 0; k < POISSON_TRIALS; k++)
        if (!isnan(scan->rho[k]))
            fprintf(
                out, "%g %g %g\n", poisson_trial(k), scan->rho[k],
                sqrt(pow(scan->least, 2) +
                     scan->curvature * pow(poisson_trial(k) - scan->nu, 2)));
    study_close(out);
    const Series first = steps_of(measured, 0, 1);
    Estimate e = estimate_new(&first, (Criterion){STRAIN_MAZARS, 2, scan->nu},
                              experiment_trials, 0);
    plot_nodes(study, "fig08-fields.dat",
               "measured_x measured_y computed_x computed_y", first.grid,
               (const double *[]){first.u[0], e.steps[0].elastic}, 2);
    estimate_free(&e);
}

static Estimate fit(Study *study, const Series *measured, const char *key,
                    const char *name, Criterion criterion, double rescale,
                    FILE *table) {
    char claim[40];
    double rho[STEPS - FIRST_FITTED];
    const Estimate e =
        estimate_new(measured, criterion, rescaled(experiment_trials, rescale),
                     FIRST_FITTED);
    fputs(name, table);
    for (size_t p = 0; p < e.law.terms; p++)
        fprintf(table, " & %.3f", e.law.amplitude[p]);
    for (size_t t = FIRST_FITTED; t < STEPS; t++)
        fprintf(table, " & %.4f", rho[t - FIRST_FITTED] = e.steps[t].rho);
    fputs("\\\\\n", table);
    snprintf(claim, sizeof claim, "%s-amplitudes", key);
    study_claim(study, claim, e.law.amplitude, e.law.terms);
    snprintf(claim, sizeof claim, "%s-rho", key);
    study_claim(study, claim, rho, COUNT(rho));
    return e;
}

static void figure_9(const Study *study, const Law *truth, const Estimate f[3],
                     size_t elements, double slope) {
    enum { BINS = 36 };
    const double least = 1e-3, decades = 1.8;
    size_t count[BINS][STEPS - FIRST_FITTED] = {{0}};
    for (size_t k = FIRST_FITTED * elements; k < STEPS * elements; k++) {
        const double bin =
            log10(f[1].problem.history[k] / least) / decades * BINS;
        if (bin >= 0 && bin < BINS)
            count[(size_t)bin][k / elements - FIRST_FITTED]++;
    }
    FILE *out = study_plot_data(study, "fig09-histogram.dat");
    fputs("# strain, then the elements at steps 8 to 11\n", out);
    for (size_t bin = 0; bin < BINS; bin++)
        fprintf(out, "%g %zu %zu %zu %zu\n",
                least * pow(10, ((double)bin + 0.5) * decades / BINS),
                count[bin][0], count[bin][1], count[bin][2], count[bin][3]);
    study_close(out);
    out = study_plot_data(study, "fig09-law.dat");
    fputs("# strain true mazars-1 mazars-2 marigo\n", out);
    for (int k = 0; k <= 200; k++) {
        const double strain = f[1].largest * k / 200;
        fprintf(out, "%g %g %g %g %g\n", strain, law_damage(truth, strain),
                law_damage(&f[0].law, strain), law_damage(&f[1].law, strain),
                law_damage(&f[2].law, slope * strain));
    }
    study_close(out);
}

static void figure_12(const Study *study, const Grid *grid, const Estimate f[3],
                      double slope) {
    const size_t n = grid->elements;
    FILE *out = study_plot_data(study, "fig12.dat");
    fputs("# mazars marigo-rescaled\n", out);
    for (size_t k = (STEPS - 1) * n; k < STEPS * n; k++)
        fprintf(out, "%g %g\n", f[1].problem.history[k],
                f[2].problem.history[k] / slope);
    study_close(out);
}

/* The damage of a cell, less the mean of its three mirror images; or NaN. */
static double asymmetry(const Grid *grid, const double *D, size_t i, size_t j) {
    const Lattice *l = &grid->lattice;
    double excess = 0;
    for (size_t k = 0; k < 4; k++) {
        const size_t e = grid_element(grid, k % 2 ? l->nx - 1 - i : i,
                                      k / 2 ? l->ny - 1 - j : j);
        if (e == GRID_NONE)
            return NAN;
        excess += k ? -D[e] / 3 : D[e];
    }
    return excess;
}

/* Its mean over the five by five cells around element e. */
static double excess_near(const Grid *grid, const double *D, size_t e) {
    const Lattice *l = &grid->lattice;
    const size_t i0 = grid->cell[e] % l->nx, j0 = grid->cell[e] / l->nx;
    double sum = 0, count = 0;
    for (size_t j = j0 < 2 ? 0 : j0 - 2; j <= j0 + 2 && j < l->ny; j++)
        for (size_t i = i0 < 2 ? 0 : i0 - 2; i <= i0 + 2 && i < l->nx; i++) {
            const double excess = asymmetry(grid, D, i, j);
            sum += isnan(excess) ? 0 : excess;
            count += !isnan(excess);
        }
    return sum / count;
}

static void figure_14(Study *study, const Grid *grid,
                      const StepQuality *steps) {
    const double middle = 512, to_fillet = 300, radius = 96; /* in pixels */
    const size_t n = grid->elements;
    double *excess = study_alloc(3 * n, sizeof *excess);
    double mean[4] = {0}, count[4] = {0}, x[2];
    for (size_t k = 0; k < 3 * n; k++)
        excess[k] = excess_near(grid, steps[8 + k / n].damage, k % n);
    plot_elements(
        study, "fig14.dat", "D_9 D_10 D_11, and the excess of each", grid,
        (const double *[]){steps[8].damage, steps[9].damage, steps[10].damage,
                           excess, excess + n, excess + 2 * n},
        6);
    free(excess);
    for (size_t e = 0; e < n; e++) {
        grid_centre(grid, e, x);
        const size_t fillet = (x[0] > middle ? 1 : 0) + (x[1] > middle ? 2 : 0);
        if (hypot(fabs(x[0] - middle) - to_fillet,
                  fabs(x[1] - middle) - to_fillet) < radius) {
            mean[fillet] += steps[8].damage[e];
            count[fillet]++;
        }
    }
    for (size_t fillet = 0; fillet < 4; fillet++)
        mean[fillet] /= count[fillet];
    study_number(study, "weak-fillet", mean[0], 3);
    study_list(study, "other-fillets", mean + 1, 3, 3);
}

int main(int argc, char **argv) {
    Study study = study_begin("twin", argc, argv);
    const VirtualTest test = virtual_test(SHAPE_CRUCIFORM);
    const double nu = test.criterion.nu, slope = 1 / sqrt(2 * (1 - nu * nu));
    const Criterion marigo = {STRAIN_MARIGO, 2, nu};
    Series *truth = fields_of(&test), *measured = through_the_camera(truth);
    figure_7(&study, truth);
    measurement_error(&study, truth, measured);
    figure_8(&study, truth, measured);
    FILE *table = study_table(&study, "twin.tab");
    Estimate f[4];
    f[0] = fit(&study, measured, "m1", "Mazars, $m=1$",
               (Criterion){STRAIN_MAZARS, 1, nu}, 1, table);
    f[1] =
        fit(&study, measured, "m2", "Mazars, $m=2$", test.criterion, 1, table);
    f[2] = fit(&study, measured, "marigo", "Marigo, scales as printed", marigo,
               1 / slope, table);
    f[3] = fit(&study, measured, "matched", "Marigo, scales matched", marigo,
               slope, table);
    fputs("No damage & & & & &", table);
    for (size_t t = FIRST_FITTED; t < STEPS; t++)
        fprintf(table, " & %.4f", f[1].steps[t].rho_elastic);
    fputs("\\\\\n", table);
    study_close(table);
    study_number(
        &study, "law-error",
        law_error(&f[1].law, &test.law, top_strain(truth, test.criterion)), 2);
    figure_9(&study, &test.law, f, measured->grid->elements, slope);
    plot_step(&study, "fig10-a.dat", &f[0], STEPS - 1);
    plot_step(&study, "fig10-b.dat", &f[0], STEPS - 2);
    plot_step(&study, "fig11.dat", &f[1], STEPS - 2);
    plot_step(&study, "fig13.dat", &f[2], STEPS - 2);
    figure_12(&study, measured->grid, f, slope);
    figure_14(&study, measured->grid, f[2].steps);
    for (size_t k = 0; k < COUNT(f); k++)
        estimate_free(&f[k]);
    series_free(truth);
    series_free(measured);
    return study_end(&study);
}
