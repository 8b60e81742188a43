#include "fields/resample.h"

#include <string.h>

#include "core/numeric.h"
#include "fields/cloud.h"
#include "fields/footprint.h"

static bool covers(const Outline *region, const Lattice *l, size_t cell,
                   size_t probes, double inset) {
    const size_t i = cell % l->nx, j = cell / l->nx;
    const double step = (l->h - 2 * inset) / (double)(probes - 1);
    for (size_t q = 0; q < probes; q++)
        for (size_t p = 0; p < probes; p++)
            if (!outline_holds(
                    region,
                    (double[]){
                        l->x0 + l->h * (double)i + inset + step * (double)p,
                        l->y0 + l->h * (double)j + inset + step * (double)q}))
                return false;
    return true;
}

/* Each shift is the part of the spare length that is left before the lattice. */
static Lattice lattice_over(const Survey *survey, double side,
                            const double shift[2], double fewer) {
    double cells[2], start[2];
    for (size_t alpha = 0; alpha < 2; alpha++) {
        const Axis *axis = &survey->axis[alpha];
        const double span = axis->end - axis->start;
        cells[alpha] =
            fmin(fmax(floor(span / side + 1e-3) - fewer, 0), GRID_MAX_SITES);
        start[alpha] =
            axis->start + (span - cells[alpha] * side) * shift[alpha];
    }
    return (Lattice){(size_t)cells[0], (size_t)cells[1], start[0], start[1],
                     side};
}

Lattice resample_lattice(const Survey *survey, const Outline *material,
                         double side) {
    const Axis *axis = survey->axis;
    const double span =
        fmin(axis[0].end - axis[0].start, axis[1].end - axis[1].start);
    if (!survey->regular)
        side = span / ceil(span / side);
    Lattice best = lattice_over(survey, side, (double[]){0.5, 0.5}, 0);
    size_t most = 0;
    for (size_t k = 0;
         !survey->regular && k < 18 && best.nx * best.ny < GRID_MAX_SITES;
         k++) {
        const Lattice l = lattice_over(
            survey, side,
            (double[]){(double)(k % 3) / 2, (double)(k % 9 - k % 3) / 6},
            k >= 9);
        size_t covered = 0;
        for (size_t cell = 0; cell < l.nx * l.ny; cell++)
            covered += covers(material, &l, cell, 2, material->pitch);
        best = covered > most ? l : best;
        most = covered > most ? covered : most;
    }
    return best;
}

typedef struct {
    Cloud cloud;
    Outline measured;
    double spacing, least_radius;
} Sampler;

static size_t visible_points(const Sampler *s, const double x[2],
                             double radius) {
    Neighbour *found = s->cloud.found;
    const size_t count = cloud_within(&s->cloud, x, radius);
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        const size_t steps =
            (size_t)fmin(2 * found[k].distance / s->spacing, 32) + 1;
        size_t step = 1;
        for (; step < steps; step++) {
            const double part = (double)step / (double)steps;
            if (!outline_holds(&s->measured,
                               (double[]){x[0] + part * found[k].offset[0],
                                          x[1] + part * found[k].offset[1]}))
                break;
        }
        if (step == steps)
            found[kept++] = found[k];
    }
    return kept;
}

enum { LINEAR = 3, QUADRATIC = 6, CUBIC = 10 }; /* terms */

/* Fills in the monomials at a point, and returns its weight. */
static double monomials(const Neighbour *near, double radius, double p[CUBIC]) {
    const double x = near->offset[0] / radius, y = near->offset[1] / radius;
    const double fall = 1 - x * x - y * y;
    memcpy(p,
           (double[CUBIC]){1, x, y, x * x, x * y, y * y, x * x * x, x * x * y,
                           x * y * y, y * y * y},
           sizeof(double[CUBIC]));
    return fall * fall * fall / (1.02 - fall);
}

static bool solve_moments(const Neighbour *near, size_t n, double radius,
                          size_t terms, double *c) {
    Dense M;
    double p[CUBIC];
    for (size_t i = 0; i < terms; i++)
        for (size_t j = 0; j < terms; j++)
            M.entry[i][j] = i == j && i >= LINEAR ? 1e-10 : 0;
    for (size_t k = 0; k < n; k++) {
        const double w = monomials(&near[k], radius, p);
        for (size_t i = 0; i < terms; i++)
            for (size_t j = 0; j < terms; j++)
                M.entry[i][j] += w * p[i] * p[j];
    }
    return n >= terms && dense_solve(terms, &M, c);
}

static bool fit_node(const Neighbour *near, size_t n, double radius,
                     size_t terms, double u[2]) {
    double c[CUBIC] = {1}, p[CUBIC], sum[2] = {0, 0}, gain = 0, total = 0;
    if (!solve_moments(near, n, radius, terms, c))
        return false;
    for (size_t k = 0; k < n; k++) {
        const double w = monomials(&near[k], radius, p),
                     a = w * dot(p, c, terms);
        for (size_t alpha = 0; alpha < 2; alpha++)
            sum[alpha] += a * (near[k].point->u[alpha] - near->point->u[alpha]);
        gain += a * a;
        total += a;
    }
    for (size_t alpha = 0; alpha < 2; alpha++)
        u[alpha] = near->point->u[alpha] + sum[alpha];
    return gain <= 1 + 1e-6 && fabs(total - 1) < 1e-6;
}

static bool node_value(const Sampler *s, const double x[2], double u[2]) {
    static const struct {
        size_t terms;
        double widening;
    } tries[] = {{CUBIC, 1},       {CUBIC, 1.3},     {QUADRATIC, 1},
                 {QUADRATIC, 1.3}, {QUADRATIC, 1.7}, {LINEAR, 1}};
    const size_t n = cloud_nearest(&s->cloud, x, 20);
    const double base =
        fmax(1.1 * s->cloud.found[n - 1].distance, s->least_radius);
    for (size_t k = 0; k < sizeof tries / sizeof *tries; k++) {
        const double radius = base * tries[k].widening;
        if (fit_node(s->cloud.found, visible_points(s, x, radius), radius,
                     tries[k].terms, u))
            return true;
    }
    return false;
}

typedef struct {
    double u[2];
    bool tried, found;
} Site;

static bool sample_cell(const Sampler *s, const Lattice *l, size_t cell,
                        Site *sites) {
    bool ok =
        covers(&s->measured, l, cell, (size_t)(2 * l->h / s->spacing) + 4, 0);
    for (size_t n = 0; ok && n < 4; n++) {
        const size_t i = cell % l->nx + n % 2, j = cell / l->nx + n / 2;
        Site *site = &sites[i + (l->nx + 1) * j];
        if (!site->tried)
            site->found = node_value(
                s,
                (double[]){l->x0 + l->h * (double)i, l->y0 + l->h * (double)j},
                site->u);
        site->tried = true;
        ok = site->found;
    }
    return ok;
}

Field *resample(const Table *table, const Survey *survey, Lattice l,
                Error *err) {
    const double wider =
        survey->regular ? fmax(survey->axis[0].spacing, survey->axis[1].spacing)
                        : 0;
    Sampler s = {.spacing = survey->spacing,
                 .least_radius = fmax(l.h, 2.1 * wider)};
    Pool pool = {0};
    bool *present = POOL_NEW(&pool, l.nx * l.ny, bool);
    Site *sites = POOL_NEW(&pool, (l.nx + 1) * (l.ny + 1), Site);
    const bool ok = pool_ok(&pool, err) &&
                    cloud_open(&s.cloud, table, point_measured, err) &&
                    footprint_open(&s.measured, survey, err) &&
                    footprint_paint(&s.measured, table, survey, false, err);
    for (size_t cell = 0; ok && cell < l.nx * l.ny; cell++)
        present[cell] = sample_cell(&s, &l, cell, sites);
    Field *field = ok ? field_new(grid_new(l, present, err), err) : NULL;
    for (size_t node = 0; field && node < field->grid->nodes; node++)
        memcpy(field->u + 2 * node, sites[field->grid->site[node]].u,
               sizeof(double[2]));
    pool_free(&s.cloud.pool);
    pool_free(&s.measured.pool);
    pool_free(&pool);
    return field;
}
