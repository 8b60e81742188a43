/* The equilibrium gap of any material, in the virtual fields. */
#pragma once
#include "core/envelope.h"
#include "fit/dataset.h"

typedef struct {
    const Stage *stage;
    Envelope L;    /* the factor of the covariance of its gap */
    Modes *anchor; /* the filtered strain, moved into equilibrium */
    double edge_noise[4 * MOST_BANDS]; /* the variances in the sections */
} Term;

enum { NUISANCES = 3 };
typedef struct { /* a vector of gaps has `rows` numbers for each term */
    const Dataset *x;
    Material material;
    size_t terms, rows, size;
    bool firm_zero; /* is the zero of each force taken as good? */
    Term *term;
    double *sharing;  /* each term's shared noise over its own, as deviations */
    double *gap;      /* of the measured fields, when last weighed */
    double *offset;   /* that, less the gap of the anchors */
    double *bias;     /* what has been taken from both; zero unless it is set */
    double *nuisance; /* whitened: the ripple, and the zero of each force */
    size_t unknowns, unknown[DENSE_MAX]; /* the parameters that are not held */
    double *J;      /* their derivatives, whitened, then the residual */
    Quadratic chi2; /* for a change of the unknowns */
    bool settled;
    Pool pool;
} Fit;

/* A fit on at most `most` stages besides those at which the load turns. It must
   be closed even if this fails. */
bool fit_open(Fit *fit, const Dataset *x, const Material *material, size_t most,
              Error *err);
void fit_close(Fit *fit);
/* The curve that a material has; damage, if it has none. */
static inline CurveKind own_curve(const Material *m) {
    return material_has(m, CURVE_HARDENING) ? CURVE_HARDENING : CURVE_DAMAGE;
}
static inline double fit_zero_doubt(const Fit *fit, size_t force) {
    return fit->x->zero_doubt[force] / (fit->firm_zero ? 4 : 1);
}
/* The state of each cell before each term, and after the last; the first is given. */
void fit_states(const Fit *fit, State *before);
/* The gap of the anchors. */
bool gap_of_anchors(const Fit *fit, const Material *material, double *gap,
                    Error *err);
/* Sets a small change of the strain of one term. */
typedef void Disturbance(void *context, const Fit *fit, size_t term,
                         Modes *change);
/* The change of the gap that follows, to first order. */
bool gap_disturbed(const Fit *fit, Disturbance *disturb, void *context,
                   double *change, Error *err);
/* The mean effect of noise on the gap, which is of second order. */
bool gap_bias(const Fit *fit, double *bias, Error *err);
/* The work of a stage's forces in one virtual field. */
double external_work(const Stage *stage, const VirtualField *field);
/* Multiply a vector of gaps by W, where W'W is its inverse covariance; by W'. */
void gap_whiten(const Fit *fit, double *gap);
void gap_whiten_transposed(const Fit *fit, double *gap);
