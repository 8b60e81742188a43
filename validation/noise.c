/* The two published estimators on the paper's case, from no noise to much. */
#include <math.h>

#include "validation/support/cases.h"

enum { SEEDS = 20 };
enum {
    ERROR_PLAIN,
    ERROR_RECONDITIONED,
    RHO_PLAIN,
    RHO_RECONDITIONED,
    RHO_ELASTIC,
    CHANGE,
    MEASURES
};

typedef struct {
    VirtualTest test;
    Series *exact;
    Problem problem;
    Factor *S;
    Law unshaken; /* reconditioned, with no noise */
    double top;
} Bench;

static void try_seed(const Bench *b, double sigma, size_t seed,
                     double result[MEASURES][SEEDS]) {
    Series *noisy = with_noise(b->exact, sigma, seed);
    Problem problem;
    Error err;
    study_require(problem_open(&problem, noisy, b->test.criterion, &err), &err);
    const QuickFit plain =
        quick_fit(&problem, b->S, METHOD_PLAIN, paper_trials);
    const QuickFit better =
        quick_fit(&problem, b->S, METHOD_RECONDITIONED, paper_trials);
    result[ERROR_PLAIN][seed] = law_error(&plain.law, &b->test.law, b->top);
    result[ERROR_RECONDITIONED][seed] =
        law_error(&better.law, &b->test.law, b->top);
    result[RHO_PLAIN][seed] = plain.rho;
    result[RHO_RECONDITIONED][seed] = better.rho;
    result[RHO_ELASTIC][seed] = better.rho_elastic;
    result[CHANGE][seed] = law_error(&better.law, &b->unshaken, b->top);
    problem_close(&problem);
    series_free(noisy);
}

/* The paper's advice: bring in the smaller scales one by one, and keep the set
   that gives the best rho. Set k lacks the k smallest of the four scales. */
enum { SETS = 4, ADVISED = SETS };
typedef struct {
    double error[SETS + 1][SEEDS], rho[SETS + 1][SEEDS];
} Dropped;

static Law without_smallest(size_t count) {
    Law trials = paper_trials;
    trials.terms -= count;
    for (size_t p = 0; p < trials.terms; p++)
        trials.scale[p] = paper_trials.scale[p + count];
    return trials;
}

static void drop_scales(const Bench *b, double sigma, size_t seed, Dropped *d) {
    Series *noisy = with_noise(b->exact, sigma, seed);
    Problem problem;
    Error err;
    size_t best = 0;
    study_require(problem_open(&problem, noisy, b->test.criterion, &err), &err);
    for (size_t k = 0; k < SETS; k++) {
        const QuickFit fit = quick_fit(&problem, b->S, METHOD_RECONDITIONED,
                                       without_smallest(k));
        d->error[k][seed] = law_error(&fit.law, &b->test.law, b->top);
        d->rho[k][seed] = fit.rho;
        best = fit.rho < d->rho[best][seed] ? k : best;
    }
    d->error[ADVISED][seed] = d->error[best][seed];
    d->rho[ADVISED][seed] = d->rho[best][seed];
    problem_close(&problem);
    series_free(noisy);
}

static void say_advice(Study *study, Dropped *d) {
    static const char *const names[] = {"four-scales", "three-scales",
                                        "two-scales", "one-scale", "advised"};
    char key[40];
    for (size_t k = 0; k <= SETS; k++) {
        snprintf(key, sizeof key, "%s-error", names[k]);
        study_number(study, key, median(d->error[k], SEEDS), 2);
        snprintf(key, sizeof key, "%s-rho", names[k]);
        study_number(study, key, median(d->rho[k], SEEDS), 2);
    }
    study_number(study, "advised-least", quantile(d->error[ADVISED], SEEDS, 0),
                 2);
    study_number(study, "advised-most", quantile(d->error[ADVISED], SEEDS, 1),
                 2);
}

static void try_advice(Study *study, const Bench *b) {
    static const double levels[] = {0, 1e-6, 3e-6, 1e-5, 3e-5};
    FILE *table = study_table(study, "noise-scales.tab");
    for (size_t level = 0; level < COUNT(levels); level++) {
        const double sigma = levels[level];
        const size_t seeds = sigma > 0 ? SEEDS : 1;
        Dropped d;
#pragma omp parallel for schedule(dynamic)
        for (size_t seed = 0; seed < seeds; seed++)
            drop_scales(b, sigma, seed, &d);
        fputs(tex_number(sigma, 1).text, table);
        for (size_t k = 0; k <= SETS; k++)
            fprintf(table, " & %.3f", median(d.error[k], seeds));
        for (size_t k = 0; k < SETS; k++)
            fprintf(table, " & %.4f", median(d.rho[k], seeds));
        fputs("\\\\\n", table);
        if (sigma == 0)
            study_number(study, "two-scales-exact", d.error[2][0], 2);
        if (sigma == 1e-5)
            say_advice(study, &d);
    }
    study_close(table);
}

static void try_level(Study *study, const Bench *b, double sigma, FILE *plot,
                      FILE *table) {
    double result[MEASURES][SEEDS];
#pragma omp parallel for schedule(dynamic)
    for (size_t seed = 0; seed < SEEDS; seed++)
        try_seed(b, sigma, seed, result);
    fprintf(plot, "%g", sigma);
    fputs(tex_number(sigma, 1).text, table);
    for (size_t m = 0; m < CHANGE; m++) {
        const double middle = median(result[m], SEEDS);
        fprintf(plot, " %g %g %g", middle, quantile(result[m], SEEDS, 0),
                quantile(result[m], SEEDS, 1));
        fprintf(table, " & %s", tex_number(middle, 2).text);
    }
    fputc('\n', plot);
    fputs("\\\\\n", table);
    if (sigma == 1e-6)
        study_number(study, "change-at-a-tenth", median(result[CHANGE], SEEDS),
                     2);
    if (sigma == 1e-5) {
        study_claim(study, "immunity", &(double){median(result[CHANGE], SEEDS)},
                    1);
        study_number(study, "error", median(result[ERROR_RECONDITIONED], SEEDS),
                     2);
        study_number(study, "rho", median(result[RHO_RECONDITIONED], SEEDS), 2);
        study_number(study, "rho-elastic", median(result[RHO_ELASTIC], SEEDS),
                     2);
    }
}

int main(int argc, char **argv) {
    static const double levels[] = {1e-8, 3e-8, 1e-7, 3e-7, 1e-6,
                                    3e-6, 1e-5, 3e-5, 1e-4, 3e-4};
    Study study = study_begin("noise", argc, argv);
    Bench b = {.test = virtual_test(SHAPE_COMPRESSION)};
    b.exact = fields_of(&b.test);
    b.S = open_problem(&b.problem, b.exact, b.test.criterion);
    b.unshaken =
        quick_fit(&b.problem, b.S, METHOD_RECONDITIONED, paper_trials).law;
    b.top = top_strain(b.exact, b.test.criterion);
    FILE *plot = study_plot_data(&study, "noise.dat"),
         *table = study_table(&study, "noise.tab");
    fputs("# sigma, then median, least and greatest of: error (27), error "
          "(31), rho (27), rho (31), rho with no damage\n",
          plot);
    for (size_t k = 0; k < COUNT(levels); k++)
        try_level(&study, &b, levels[k], plot, table);
    try_advice(&study, &b);
    study_text(&study, "seeds", "%d", SEEDS);
    study_close(plot);
    study_close(table);
    close_problem(&b.problem, b.S);
    series_free(b.exact);
    return study_end(&study);
}
