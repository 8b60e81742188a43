/* One material, and what is wrong with its test, fitted to a dataset. */
#pragma once
#include "core/envelope.h"
#include "fit/dataset.h"

typedef enum { /* the groups of nuisance parameters, in the order of their columns */
               FAULT_NOISE,     /* the ripple of interpolation */
               FAULT_ZERO,      /* of each force */
               FAULT_CURVATURE, /* its smooth departure from the material */
               FAULT_FORCE,     /* its error at each stage */
               FAULT_SECTION, /* the error of each section, as a share of the force */
               FAULT_SIDE, /* what its sides carry, likewise */
               FAULT_FINE, /* the patches of stiffness, as shares of it */
               FAULT_COARSE,
               FAULT_BOWING, /* in proportion to the load, and then to its square */
               FAULTS
} Fault;

typedef enum { TIME_LOAD, TIME_TREND, TIME_REST, TIMES } Time;
typedef enum { WAVES_SHORT, WAVES_MEDIUM, WAVES_LONG, WAVELENGTHS } Wavelength;
typedef struct { /* a part of the whitened gap that has one variance */
    double variance;
    double
        memory;  /* the factor on its noise, for what the material remembers */
    double size; /* its dimension */
    double squares,
        freedom; /* of the residual; what the fit leaves of the size */
    Matrix gram; /* of the columns; that of short waves includes the others */
} Stratum;

typedef enum { FIT_PLAIN, FIT_FULL } FitKind;
enum { MOST_READINGS = 48, TURNS = 4 };
typedef struct {
    const Stage *stage;
    Envelope L;    /* the factor of the covariance of its gap */
    double spread; /* the log of the variance that this gives its resultants */
    Modes *
        strain; /* the filtered strain, less what a marked bowing counterfeits */
    Modes *anchor;       /* that, moved into equilibrium */
    double (*stress)[3]; /* the stress there, over its squared length */
    double *imbalance;   /* and the gap that is left there */
} Term;

/* The history of the last stage: where its bulk begins and ends, and its most. */
typedef struct {
    double foot, top, most;
} Reach;

typedef struct { /* a vector of gaps has `rows` numbers for each term */
    const Dataset *x;
    Material material;
    Reach reach[CURVE_KINDS];          /* of damage, even if it has none */
    size_t terms, skipped, rows, size; /* the skipped ones only add history */
    Term *term;
    double *gap;    /* of the measured fields, when last weighed */
    double *offset; /* a copy of that, which a search does not overwrite */
    double *bias;   /* what has been taken from both; zero unless it is set */

    size_t first[FAULTS + 1]; /* the columns of each group */
    size_t nuisances;         /* all of them, and a few that are idle */
    double *nuisance, *known; /* the value of each; the variance known to it */
    double variance[FAULTS];  /* what is estimated, and added to that */

    Matrix
        X; /* whitened: the nuisances, the unknowns, the residual, two mocks */
    Matrix waves, turns; /* the rotations into strata: in space, and in time */
    size_t trends;
    Stratum stratum[TIMES][WAVELENGTHS];
    Matrix R; /* the normal equations, with the nuisances eliminated */

    size_t unknowns, unknown[DENSE_MAX]; /* the parameters that are not held */
    Quadratic chi2;                      /* for a change of the unknowns */
    double deviance;                     /* -2 ln of the likelihood */
    double
        to_beat; /* the cost of the best rival on the same terms, or infinity */
    bool unbowed;      /* has a bowing been taken from the strains? */
    bool follows_bias; /* is the bias found anew at every weighing? */
    FitKind kind;
    bool settled;
    Pool pool;
} Fit;

/* A fit on about `most` stages besides those at which the load turns. A plain
   one takes the specimen as even and flat. It must be closed even if this fails. */

bool fit_open(Fit *fit, const Dataset *x, const Material *material, size_t most,
              FitKind kind, Error *err);
void fit_close(Fit *fit);
/* The largest deviation that the nuisances of a group may be given. */
double fit_fault_limit(const Fit *fit, Fault fault);
/* Starts from the variances that another fit has found. */
void fit_inherit(Fit *fit, const Fit *other);
/* The rows of X for the k-th fitted term, or for the k-th component in time. */
Matrix fit_block(const Fit *fit, Matrix X, size_t k);
/* Copies a vector of gaps into a column. */
void fit_set_column(const Fit *fit, Matrix X, size_t column, const double *gap);
static inline size_t fit_residual_column(const Fit *fit) {
    return fit->nuisances + fit->unknowns;
}
