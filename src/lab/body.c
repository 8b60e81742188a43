#include "lab/body.h"

#include <math.h>
#include <string.h>

#include "core/q4.h"

bool body_open(Body *b, Mounting mounting, Error *err) {
    const Grid *grid = mounting.grid;
    const double g = 1 / sqrt(3.0);
    *b = (Body){.mounting = mounting};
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

static void strains_of(const Body *b, const double *u, size_t e,
                       double strain[4][3]) {
    memset(strain, 0, sizeof(double[4][3]));
    for (size_t n = 0; n < 4; n++) {
        const double *a = u + 2 * b->mounting.grid->corner[e][n];
        for (size_t g = 0; g < 4; g++) {
            const double *dN = b->dN[g][n];
            strain[g][0] += dN[0] * a[0];
            strain[g][1] += dN[1] * a[1];
            strain[g][2] += dN[1] * a[0] + dN[0] * a[1];
        }
    }
}

static void add_pull(const Body *b, size_t e, size_t g, const double stress[3],
                     double f[8]) {
    const double h = b->mounting.grid->lattice.h;
    const double volume = b->mounting.thickness[e] * h * h / 4;
    for (size_t n = 0; n < 4; n++) {
        const double *dN = b->dN[g][n];
        f[2 * n] += volume * (dN[0] * stress[0] + dN[1] * stress[2]);
        f[2 * n + 1] += volume * (dN[1] * stress[1] + dN[0] * stress[2]);
    }
}

static void product(const Stiffness *C, const double x[3], double y[3]) {
    for (size_t i = 0; i < 3; i++)
        y[i] = C->entry[i][0] * x[0] + C->entry[i][1] * x[1] +
               C->entry[i][2] * x[2];
}

static void respond_at_points(Body *b, size_t e, double strain[4][3],
                              Response response[4]) {
    const Material *m = b->mounting.material;
    State *state = b->trial + b->points * e;
    memcpy(state, b->past + b->points * e, b->points * sizeof *state);
    for (size_t g = 0; b->points == 4 && g < 4; g++)
        m->respond(m, strain[g], state + g, response + g);
    if (b->points == 1) {
        double centre[3];
        Response mean;
        for (size_t i = 0; i < 3; i++)
            centre[i] = (strain[0][i] + strain[3][i]) / 2;
        m->respond(m, centre, state, &mean);
        for (size_t g = 0; g < 4; g++) {
            response[g].secant = mean.secant;
            product(&mean.secant, strain[g], response[g].stress);
        }
    }
}

void body_forces(Body *b, const double *u, double *f, double cells[2]) {
    const Grid *grid = b->mounting.grid;
    memset(f, 0, 2 * grid->nodes * sizeof *f);
    for (size_t e = 0; e < grid->elements; e++) {
        double strain[4][3], share[8] = {0};
        Response response[4];
        strains_of(b, u, e, strain);
        respond_at_points(b, e, strain, response);
        for (size_t g = 0; g < 4; g++)
            add_pull(b, e, g, response[g].stress, share);
        for (size_t i = 0; i < 8; i++)
            f[2 * grid->corner[e][i / 2] + i % 2] += share[i];
    }
    cells[0] = cells[1] = 0;
    for (size_t i = 0; i < 2 * grid->nodes; i++) {
        cells[i % 2] += b->mounting.weighed[i] ? f[i] : 0;
        f[i] = b->mounting.held[i] ? 0 : f[i];
    }
}

static Stiffness stiffness_at(const Body *b, size_t e, size_t g,
                              const double strain[3], Stiffness secant) {
    if (b->points == 1 ||
        state_read(&b->trial[4 * e + g]).history[CURVE_HARDENING] == 0)
        return secant;
    const Stiffness tangent =
        material_tangent(b->mounting.material, strain, &b->past[4 * e + g]);
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 3; j++)
            secant.entry[i][j] =
                0.01 * secant.entry[i][j] +
                0.99 * (tangent.entry[i][j] + tangent.entry[j][i]) / 2;
    return secant;
}

static ElementMatrix element_matrix(Body *b, const double *u, size_t e) {
    ElementMatrix k = {{{0}}};
    double strain[4][3], stress[3];
    Response response[4];
    strains_of(b, u, e, strain);
    respond_at_points(b, e, strain, response);
    for (size_t g = 0; g < 4; g++) {
        const Stiffness C =
            stiffness_at(b, e, g, strain[g], response[g].secant);
        for (size_t i = 0; i < 8; i++) {
            const double *dN = b->dN[g][i / 2];
            double unit[3] = {0, 0, dN[1 - i % 2]};
            unit[i % 2] = dN[i % 2];
            product(&C, unit, stress);
            add_pull(b, e, g, stress, k.entry[i]);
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
