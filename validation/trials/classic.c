/* The paper's own case, and its neighbours, under noise. */
#include <math.h>

#include "validation/support/bound.h"
#include "validation/trials/trials.h"

enum { SEEDS = 8 };

typedef struct {
    VirtualTest test;
    Series *exact;
    double top;
    Request request;
} Classic;

typedef struct {
    double error; /* the median */
    double held;  /* the mean share of the law that its band holds */
    size_t verdicts[VERDICTS];
} Tally;

static Classic case_of(VirtualTest test, Request request) {
    Series *exact = fields_of(&test);
    return (Classic){test, exact, top_strain(exact, test.criterion), request};
}

static double share_held(const Classic *c, const Finding *f) {
    double held = 0, points = 0;
    for (const CurvePoint *p = f->curve + 1;
         p < f->curve + CURVE_POINTS && p->strain <= c->top; p++) {
        const double truth = law_damage(&c->test.law, p->strain);
        held += truth >= p->lower && truth <= p->upper;
        points++;
    }
    return held / fmax(points, 1);
}

static Tally run(const Classic *c, Method method, double sigma, size_t seeds) {
    double error[SEEDS], held[SEEDS];
    Tally tally = {0};
#pragma omp parallel for schedule(dynamic)
    for (size_t seed = 0; seed < seeds; seed++) {
        Series *noisy = with_noise(c->exact, sigma, seed);
        Finding *f = find(noisy, method, c->request);
        error[seed] = law_error(&f->law, &c->test.law, c->top);
        held[seed] = share_held(c, f);
#pragma omp atomic
        tally.verdicts[f->verdict.kind]++;
        finding_free(f);
        series_free(noisy);
    }
    for (size_t seed = 0; seed < seeds; seed++)
        tally.held += held[seed] / (double)seeds;
    tally.error = median(error, seeds);
    return tally;
}

static Tally row(FILE *table, const char *name, const Classic *c,
                 double sigma) {
    const Tally t = run(c, METHOD_ROBUST, sigma, SEEDS);
    trials_row(table, "%s & %s & %.2f & %.3f & %zu & %zu & %zu & %zu", name,
               tex_number(sigma, 1).text,
               run(c, METHOD_RECONDITIONED, sigma, SEEDS).error, t.error,
               t.verdicts[0], t.verdicts[1], t.verdicts[2], t.verdicts[3]);
    return t;
}

/* The paper's case with its nu and its scales, and then with no option. */
static void paper_row(Study *study, FILE *table, Classic c) {
    const Tally told = row(table, "Compression, explicit", &c, 1e-5);
    c.request = request_default();
    const Tally untold = run(&c, METHOD_ROBUST, 1e-5, SEEDS);
    trials_say(study, "paper-error", "%s", tex_number(told.error, 2).text);
    trials_say(study, "paper-held", "%.0f", 100 * told.held);
    trials_say(study, "paper-free-error", "%s",
               tex_number(untold.error, 2).text);
    trials_say(study, "paper-free-held", "%.0f", 100 * untold.held);
}

static void sweep(Study *study, const Classic *c) {
    static const double levels[] = {1e-7, 1e-6, 3e-6, 1e-5, 3e-5, 1e-4};
    const size_t seeds = SEEDS / 2;
    double bound[2];
    cramer_rao(&c->test, c->exact, true_trials, 1, c->top, bound);
    FILE *out = study_plot_data(study, "trials-survival.dat");
    fputs("# sigma robust reconditioned plain bound-for-three bound-for-one\n",
          out);
    for (size_t k = 0; k < COUNT(levels); k++) {
        fprintf(out, "%g", levels[k]);
        for (Method method = METHOD_ROBUST; method <= METHOD_PLAIN; method++)
            fprintf(out, " %g", run(c, method, levels[k], seeds).error);
        fprintf(out, " %g %g\n", 0.6745 * levels[k] * bound[0],
                0.6745 * levels[k] * bound[1]);
    }
    study_close(out);
    study_text(study, "sweep-seeds", "%zu", seeds);
}

void trials_classic(Study *study) {
    enum { PAPER, CONVERGED, PLATE, UNIFORM, SHEAR, CASES };
    const VirtualTest paper = virtual_test(SHAPE_COMPRESSION);
    Request energy = request_default(),
            known = given(paper.criterion, true_trials);
    energy.criterion.kind = virtual_test(SHAPE_SHEAR).criterion.kind;
    known.type = &damage_type;
    known.symmetry_given = true;
    const Classic c[CASES] = {
        case_of(paper, given(paper.criterion, paper_trials)),
        case_of(converged_compression(), known),
        case_of(virtual_test(SHAPE_PLATE), request_default()),
        case_of(virtual_test(SHAPE_TENSION), request_default()),
        case_of(virtual_test(SHAPE_SHEAR), energy)};
    FILE *table = study_table(study, "trials-classic.tab");
    paper_row(study, table, c[PAPER]);
    row(table, "Compression, explicit", &c[PAPER], 1e-4);
    row(table, "Holed plate", &c[PLATE], 1e-5);
    row(table, "Notched shear", &c[SHEAR], 1e-6);
    row(table, "Uniform tension", &c[UNIFORM], 1e-6);
    study_close(table);
    study_text(study, "classic-seeds", "%d", SEEDS);
    sweep(study, &c[CONVERGED]);
    for (size_t k = 0; k < CASES; k++)
        series_free(c[k].exact);
}
