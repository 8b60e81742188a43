/* The example of a bar of three elements. The program's grids have two
   dimensions, so this follows the book's equations on its own, with matrices,
   and stops if they disagree with the text's pencil. */
#include <math.h>

#include "core/numeric.h"
#include "validation/support/cases.h"

enum { STAGES = 2, NODES = 4, GAPS = 2, ROWS = STAGES * GAPS };
static const double area[] = {2, 1, 2};
static const double measured[STAGES][NODES] = {{0, 1, 3, 4}, {0, 4, 14, 18}};

typedef struct { /* all but the anchors are whitened */
    double r[ROWS], J[ROWS], U[ROWS];
    double anchor[STAGES][NODES];
} Linearised;

/* The gaps of a force a e + b e^2 per unit area, where e is the strain. */
static void gaps(const double *u, double a, double b, double g[GAPS]) {
    double force[NODES - 1];
    for (size_t k = 0; k + 1 < NODES; k++) {
        const double e = u[k + 1] - u[k];
        force[k] = area[k] * (a * e + b * e * e);
    }
    for (size_t i = 0; i < GAPS; i++)
        g[i] = force[i] - force[i + 1];
}

static void whiten(const double L[3], double *g) {
    g[0] /= L[0];
    g[1] = (g[1] - L[1] * g[0]) / L[2];
}

static void weigh_stage(size_t s, double c, double sigma, Linearised *x) {
    const double *u = measured[s];
    double t[NODES - 1], *r = x->r + GAPS * s, *J = x->J + GAPS * s,
                         *U = x->U + GAPS * s;
    for (size_t k = 0; k + 1 < NODES; k++)
        t[k] = sigma * area[k] * (1 - 2 * c * (u[k + 1] - u[k]));
    const double A[GAPS][NODES] = {{-t[0], t[0] + t[1], -t[1], 0},
                                   {0, -t[1], t[1] + t[2], -t[2]}};
    double L[3] = {sqrt(dot(A[0], A[0], NODES))}; /* Cholesky's factor */
    L[1] = dot(A[0], A[1], NODES) / L[0];
    L[2] = sqrt(dot(A[1], A[1], NODES) - L[1] * L[1]);
    gaps(u, 1, -c, r);
    whiten(L, r);
    const double mu[GAPS] = {(r[0] - L[1] * r[1] / L[2]) / L[0], r[1] / L[2]};
    for (size_t n = 0; n < NODES; n++)
        x->anchor[s][n] = u[n] - sigma * (mu[0] * A[0][n] + mu[1] * A[1][n]);
    gaps(x->anchor[s], 0, -1, J);
    whiten(L, J);
    U[1] = area[1] * (u[2] - u[1]) * (1 - c * (u[2] - u[1]));
    U[0] = -U[1];
    whiten(L, U);
}

static Linearised weigh(double c, double sigma) {
    Linearised x;
    for (size_t s = 0; s < STAGES; s++)
        weigh_stage(s, c, sigma, &x);
    return x;
}

/* By MacKay's iteration on the variance of the one patch. */
static double deviance(const Linearised *x, double *z) {
    const double UU = dot(x->U, x->U, ROWS), Ur = dot(x->U, x->r, ROWS);
    double variance = 1e-2, M = 1;
    for (size_t round = 0; round < 200; round++) {
        M = 1 / variance + UU;
        *z = -Ur / M;
        variance = fmax(*z * *z / (UU / M), 1e-12);
    }
    return dot(x->r, x->r, ROWS) - Ur * Ur / M + log(1 + variance * UU);
}

static void agree(double found, double pencil) {
    study_require(fabs(found - pencil) < 1e-6 * fabs(pencil),
                  &(Error){"the bar disagrees with the pencil"});
}

static void elastic(Study *study) {
    const Linearised x = weigh(0, 0.1), quiet = weigh(0, 0.02);
    double z;
    study_number(study, "chi2", dot(x.r, x.r, ROWS), 3);
    study_list(study, "anchor", x.anchor[1], NODES, 1);
    study_number(study, "quiet-deviance", deviance(&quiet, &z), 3);
    study_number(study, "deviance", deviance(&x, &z), 3);
    study_number(study, "z", z, 2);
    agree(dot(x.r, x.r, ROWS), 40);
    agree(x.anchor[1][1], 4.4);
    agree(deviance(&x, &z), 20.0 / 13 + 1 + log(500.0 / 13));
}

static void damaged(Study *study) {
    enum { ROUNDS = 12, SHOWN = 5 };
    double c[ROUNDS + 1] = {0}, z;
    for (size_t k = 0; k < ROUNDS; k++) {
        const Linearised x = weigh(c[k], 0.1);
        c[k + 1] = c[k] - dot(x.J, x.r, ROWS) / dot(x.J, x.J, ROWS);
    }
    const Linearised x = weigh(c[ROUNDS], 0.1), quiet = weigh(c[ROUNDS], 0.02);
    const double uncertainty = 1 / sqrt(dot(x.J, x.J, ROWS));
    study_list(study, "rounds", c + 1, SHOWN, 4);
    study_number(study, "c", c[ROUNDS], 3);
    study_number(study, "uncertainty", uncertainty, 2);
    study_number(study, "damage-deviance", deviance(&x, &z), 1);
    study_number(study, "quiet-damage-deviance", deviance(&quiet, &z), 2);
    agree(round(1 / c[ROUNDS]), 34);
}

int main(int argc, char **argv) {
    Study study = study_begin("bar", argc, argv);
    elastic(&study);
    damaged(&study);
    return study_end(&study);
}
