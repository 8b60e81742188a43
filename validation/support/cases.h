/* The cases, fits and measures that several studies share. */
#ifndef VALIDATION_CASES_H
#define VALIDATION_CASES_H
#include "correlate/correlator.h"
#include "verdict/identify.h"
#include "lab/virtual.h"
#include "materials/ingredient.h"
#include "validation/support/study.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* The paper's trial functions for its computed case and for its experiment, and
   three around the true scale of the former. */
extern const Law paper_trials, experiment_trials, true_trials;

/* The compression test at equilibrium, a little below its collapse. */
VirtualTest converged_compression(void);
Series *fields_of(const VirtualTest *test);
Series *with_noise(const Series *series, double sigma, unsigned long seed);
/* Photographs a series, and measures it on 16 px elements inside its mask. */
Series *through_the_camera(const Series *truth);
/* The same, with another speckle and another noise. */
Series *through_a_camera(const Series *truth, unsigned long seed);
/* A request with nu and the scales given. */
Request given(Criterion criterion, Law trials);
Finding *find(const Series *series, Method method, Request request);

typedef struct {
    Problem problem;
    Law law;
    const StepQuality *steps;
    double top, largest; /* the 99th and 100th percentiles of the history */
} Estimate;
/* Equation (31) on the steps from `first` on, and the quality of every step. */
Estimate estimate_new(const Series *series, Criterion criterion, Law trials,
                      size_t first);
void estimate_free(Estimate *estimate);
/* The same trial functions, with every scale multiplied. */
Law rescaled(Law trials, double factor);
/* A view of some of the steps of a series. */
Series steps_of(const Series *series, size_t first, size_t count);

typedef struct {
    Law law;
    double rho, rho_elastic; /* at the last step */
} QuickFit;
/* A published method without the rest of a finding. S is the compliance. */
QuickFit quick_fit(const Problem *problem, const Factor *S, Method method,
                   Law trials);
/* The rho of the last step alone, for a law that is known. */
QuickFit assess_last(const Problem *problem, const Factor *S, Law law);
/* Opens a problem, and returns its compliance; closes both. */
Factor *open_problem(Problem *problem, const Series *series,
                     Criterion criterion);
void close_problem(Problem *problem, Factor *S);

/* The 99th percentile of the last step's history, and its largest value. */
double top_strain(const Series *series, Criterion criterion);
double largest_strain(const Series *series, Criterion criterion);
/* The largest difference of two laws, up to a strain. */
double law_error(const Law *a, const Law *b, double top);
double median(double *values, size_t count);
double rms_difference(const double *a, const double *b, size_t count);

/* Writes "x y value..." for every site, or every cell; NaN where there is none.
   Each nodal vector gives two columns. */
void plot_nodes(const Study *study, const char *file, const char *header,
                const Grid *grid, const double *const *vectors, size_t count);
void plot_elements(const Study *study, const char *file, const char *header,
                   const Grid *grid, const double *const *arrays, size_t count);
/* The measured and computed fields of one step. */
void plot_step(const Study *study, const char *file, const Estimate *estimate,
               size_t t);
#endif
