#include "lab/body.h"

#include <math.h>
#include <string.h>

#include "balance/stress.h"
#include "core/numeric.h"
#include "core/q4.h"

bool body_open(Body *b, Mounting mounting, Error *err) {
    const Grid *grid = mounting.grid;
    const double g = 1 / sqrt(3.0);
    *b = (Body){.mounting = mounting, .caution = 0.01};
    b->points = material_has(mounting.material, CURVE_HARDENING) ? 4 : 1;
    b->past = POOL_NEW(&b->pool, b->points * grid->elements, State);
    b->trial = POOL_NEW(&b->pool, b->points * grid->elements, State);
    b->k = POOL_NEW(&b->pool, grid->elements, ElementMatrix);
    for (size_t p = 0; p < 4; p++)
        q4_gradient(p % 2 ? g : -g, p / 2 ? g : -g, grid->lattice.h, b->dN[p]);
    if (pool_ok(&b->pool, err))
        b->assembly = assembly_new(grid, NULL, err);
    return b->assembly != NULL;
}

void body_close(Body *b) {
    assembly_free(b->assembly);
    pool_free(&b->pool);
}

void body_commit(Body *b) {
    State *spare = b->past;
    b->past = b->trial;
    b->trial = spare;
}

double body_reach(const Body *b) {
    double reach = 0;
    for (size_t p = 0; p < b->points * b->mounting.grid->elements; p++)
        for (CurveKind kind = 0; kind < CURVE_KINDS; kind++)
            reach = fmax(reach, state_read(&b->past[p]).history[kind]);
    return reach;
}

static void add_motion(const double dN[2], const double a[2], Modes *gradient) {
    gradient->mode[XX] += dN[0] * a[0];
    gradient->mode[YY] += dN[1] * a[1];
    gradient->mode[XY] += dN[0] * a[1] + dN[1] * a[0];
    gradient->mode[SPIN] += dN[0] * a[1] - dN[1] * a[0];
}

static void add_pull(const Body *b, size_t e, size_t g, const double *s,
                     double f[8]) {
    const double h = b->mounting.grid->lattice.h;
    const double volume = b->mounting.thickness[e] * h * h / 4;
    for (size_t n = 0; n < 4; n++) {
        const double *dN = b->dN[g][n];
        f[2 * n] += volume * (dN[0] * s[XX] + dN[1] * (s[XY] - s[SPIN]));
        f[2 * n + 1] += volume * (dN[1] * s[YY] + dN[0] * (s[XY] + s[SPIN]));
    }
}

typedef struct { /* a Gauss point */
    Modes gradient, stress;
    Stiffness secant;
} Point;

static void respond_at_centre(const Material *m, State *state, Point p[4]) {
    Modes centre = {{0}};
    for (size_t i = 0; i < GRADIENTS; i++)
        centre.mode[i] = (p[0].gradient.mode[i] + p[3].gradient.mode[i]) / 2;
    const Modes mean = cell_stress(m, &centre, state, &p->secant);
    for (size_t g = 0; g < 4; g++) {
        p[g].secant = p->secant;
        p[g].stress = mean;
        for (size_t k = 0; k < 9; k++)
            p[g].stress.mode[k / 3] +=
                p->secant.entry[k / 3][k % 3] *
                (p[g].gradient.mode[k % 3] - centre.mode[k % 3]);
    }
}

static void respond_at_points(Body *b, const double *u, size_t e, Point p[4]) {
    const Material *m = b->mounting.material;
    State *state = b->trial + b->points * e;
    memcpy(state, b->past + b->points * e, b->points * sizeof *state);
    for (size_t g = 0; g < 4; g++) {
        p[g].gradient = (Modes){{0}};
        for (size_t n = 0; n < 4; n++)
            add_motion(b->dN[g][n], u + 2 * b->mounting.grid->corner[e][n],
                       &p[g].gradient);
        if (b->points == 4)
            p[g].stress =
                cell_stress(m, &p[g].gradient, state + g, &p[g].secant);
    }
    if (b->points == 1)
        respond_at_centre(m, state, p);
}

void body_forces(Body *b, const double *u, double *f, double cells[2]) {
    const Grid *grid = b->mounting.grid;
    memset(f, 0, 2 * grid->nodes * sizeof *f);
    for (size_t e = 0; e < grid->elements; e++) {
        double share[8] = {0};
        Point p[4];
        respond_at_points(b, u, e, p);
        for (size_t g = 0; g < 4; g++)
            add_pull(b, e, g, p[g].stress.mode, share);
        for (size_t i = 0; i < 8; i++)
            f[2 * grid->corner[e][i / 2] + i % 2] += share[i];
    }
    cells[0] = cells[1] = 0;
    for (size_t i = 0; i < 2 * grid->nodes; i++) {
        cells[i % 2] += b->mounting.weighed[i] ? f[i] : 0;
        f[i] = b->mounting.held[i] ? 0 : f[i];
    }
}

static Tangent stiffness_at(const Body *b, size_t e, size_t g, const Point *p) {
    const bool flows =
        b->points == 4 &&
        state_read(&b->trial[4 * e + g]).history[CURVE_HARDENING] > 0;
    const Tangent tangent =
        flows ? cell_tangent(b->mounting.material, &p->gradient,
                             &b->past[4 * e + g], &p->stress)
              : (Tangent){{{0}}};
    const double share = flows ? b->caution : 1;
    Tangent blend;
    for (size_t i = 0; i < GRADIENTS; i++)
        for (size_t j = 0; j < GRADIENTS; j++)
            blend.entry[i][j] =
                (i < 3 && j < 3 ? share * p->secant.entry[i][j] : 0) +
                (1 - share) * (tangent.entry[i][j] + tangent.entry[j][i]) / 2;
    return blend;
}

static ElementMatrix element_matrix(Body *b, const double *u, size_t e) {
    ElementMatrix k = {{{0}}};
    Point p[4];
    respond_at_points(b, u, e, p);
    for (size_t g = 0; g < 4; g++) {
        const Tangent C = stiffness_at(b, e, g, &p[g]);
        for (size_t i = 0; i < 8; i++) {
            Modes unit = {{0}}, stress;
            add_motion(b->dN[g][i / 2], (double[]){i % 2 == 0, i % 2 == 1},
                       &unit);
            for (size_t m = 0; m < GRADIENTS; m++)
                stress.mode[m] = dot(C.entry[m], unit.mode, GRADIENTS);
            add_pull(b, e, g, stress.mode, k.entry[i]);
        }
    }
    return k;
}

Factor *body_factor(Body *b, const double *u, Error *err) {
    const Grid *grid = b->mounting.grid;
    for (size_t e = 0; e < grid->elements; e++) {
        b->k[e] = element_matrix(b, u, e);
        for (size_t i = 0; i < 8; i++)
            if (b->mounting.held[2 * grid->corner[e][i / 2] + i % 2])
                for (size_t j = 0; j < 8; j++)
                    b->k[e].entry[i][j] = b->k[e].entry[j][i] = i == j;
    }
    return assembly_factor(b->assembly, b->k, 1, NULL, err);
}
