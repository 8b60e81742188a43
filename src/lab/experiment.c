#include "lab/experiment.h"

#include <math.h>

#include "lab/loading.h"
#include "lab/scatter.h"

Experiment experiment_standard(Geometry geometry, Material material) {
    static const double cycled[] = {0.08, 0.16, 0.35, 0.25, 0.15,
                                    0.35, 0.5,  0.65, 0.5,  0.35,
                                    0.65, 0.82, 1,    0.8,  0.6};
    static const double reversed[] = {0.1, 0.2, 0.4,  0.7,  1,
                                      0.6, 0.2, -0.2, -0.6, -1};
    const Drawing *drawing = geometry_drawing(geometry);
    const Protocol protocol = material_protocol(&material);
    const double strain = !material_has(&material, CURVE_HARDENING) ? 0.005
                          : material_damages(&material)             ? 0.009
                                                                    : 0.006;
    return (Experiment){
        .geometry = geometry,
        .material = material,
        .thickness = 2,
        .cells = drawing->cells,
        .refine = 1,
        .load = drawing->load * strain,
        .steps = (const size_t[]){8, sizeof cycled / sizeof *cycled,
                                  sizeof reversed / sizeof *reversed}[protocol],
        .levels = (const double *[]){NULL, cycled, reversed}[protocol],
        .increments = 24};
}

Experiment experiment_drawn(Geometry geometry, Material material) {
    static const double levels[] = {0.003, 0.006, 0.012, 0.025, 0.06,
                                    0.13,  0.28,  0.5,   0.75,  1};
    Experiment x = experiment_standard(geometry, material);
    x.load = 0.07 * geometry_drawing(geometry)->load;
    x.levels = levels;
    x.steps = sizeof levels / sizeof *levels;
    x.increments = 60;
    return x;
}

static double level_of(const Experiment *x, size_t t) {
    return x->levels ? x->levels[t] : level_at_step(t, x->steps, x->unloading);
}

static Grid *cut_mesh(const Experiment *x, Outline *outline, Pool *pool,
                      Error *err) {
    const Drawing *d = geometry_drawing(x->geometry);
    const size_t nx = x->refine * x->cells;
    const size_t ny = (size_t)round((double)nx * d->height / d->width);
    const double h = d->width / (double)nx;
    const Lattice lattice = {nx, ny, 0, 0, h};
    if (!lattice_check(lattice, err))
        return NULL;
    bool *inside = POOL_NEW(pool, nx * ny, bool);
    if (!pool_ok(pool, err))
        return NULL;
    for (size_t j = 0; j < ny; j++)
        for (size_t i = 0; i < nx; i++)
            inside[i + nx * j] =
                geometry_holds(x->geometry, (double[]){((double)i + 0.5) * h,
                                                       ((double)j + 0.5) * h});
    *outline = (Outline){OUTLINE_MASK, nx, ny, h / 2, h / 2, h, inside, {0}};
    return grid_new(lattice, inside, err);
}

static size_t first_row(const Experiment *x) {
    return x->inset + x->refine * x->clearance;
}

static size_t element_under(const Experiment *x, const Grid *mesh, size_t nx,
                            size_t cell, size_t q) {
    const size_t k = x->refine;
    return grid_element(mesh, x->inset + k * (cell % nx) + q % k,
                        first_row(x) + k * (cell / nx) + q / k);
}

static Grid *cut_grid(const Experiment *x, const Grid *mesh, Pool *pool,
                      Error *err) {
    const Lattice *fine = &mesh->lattice;
    const size_t k = x->refine, in = x->inset, up = first_row(x);
    if (2 * up + k > fine->ny) {
        fail(err, "the grid has no row that is clear of the grips");
        return NULL;
    }
    const Lattice lattice = {(fine->nx - 2 * in) / k, (fine->ny - 2 * up) / k,
                             (double)in * fine->h, (double)up * fine->h,
                             (double)k * fine->h};
    bool *whole = POOL_NEW(pool, lattice.nx * lattice.ny, bool);
    if (!pool_ok(pool, err))
        return NULL;
    for (size_t c = 0; c < lattice.nx * lattice.ny; c++) {
        whole[c] = true;
        for (size_t q = 0; q < k * k; q++)
            whole[c] &= element_under(x, mesh, lattice.nx, c, q) != GRID_NONE;
    }
    return grid_new(lattice, whole, err);
}

static double thickness_at(const Experiment *x, const Scatter *scatter,
                           const Grid *mesh, size_t e) {
    const Drawing *d = geometry_drawing(x->geometry);
    double c[2];
    grid_centre(mesh, e, c);
    const double r = hypot(c[0] - d->thin[0], c[1] - d->thin[1]) / d->thin[2];
    const bool within =
        hypot(c[0] - d->inclusion[0], c[1] - d->inclusion[1]) < d->inclusion[2];
    const double s = x->scatter, g = s > 0 ? scatter_at(scatter, c) : 0;
    return x->thickness * (1 - x->thinning * exp(-r * r)) *
           (within ? 1 + x->inclusion : 1) * exp(s * g - s * s / 2);
}

static Mounting mount(const Experiment *x, const Grid *mesh, Pool *pool) {
    const Scatter scatter = scatter_draw(x->seed, pool);
    double *thickness = POOL_NEW(pool, mesh->elements, double);
    double *motion = POOL_NEW(pool, 2 * mesh->nodes, double);
    bool *held = POOL_NEW(pool, 2 * mesh->nodes, bool);
    bool *weighed = POOL_NEW(pool, 2 * mesh->nodes, bool);
    for (size_t e = 0; !pool->failed && e < mesh->elements; e++)
        thickness[e] = thickness_at(x, &scatter, mesh, e);
    for (size_t i = 0; !pool->failed && i < 2 * mesh->nodes; i += 2) {
        geometry_grip(x->geometry, &mesh->lattice, mesh->site[i / 2], held + i,
                      weighed + i, motion + i);
        motion[i] *= x->load;
        motion[i + 1] *= x->load;
    }
    return (Mounting){mesh, &x->material, thickness, held, weighed, motion};
}

static void take_thickness(const Experiment *x, Mounting m, Record *record) {
    const Grid *grid = record->series->grid;
    const size_t parts = x->refine * x->refine;
    for (size_t e = 0; e < grid->elements; e++) {
        double sum = 0;
        for (size_t q = 0; q < parts; q++)
            sum += m.thickness[element_under(x, m.grid, grid->lattice.nx,
                                             grid->cell[e], q)];
        record->thickness[e] = sum / (double)parts / x->thickness;
    }
}

static void lean_grip(const Experiment *x, Loading *l, double to) {
    const Mounting *m = &l->body.mounting;
    const double share = expm1(-4 * to) / expm1(-4.0);
    const double middle = geometry_drawing(x->geometry)->width / 2;
    for (size_t i = 0; i < l->size; i++) {
        if (!m->held[i] || !m->weighed[i - i % 2 + 1])
            continue;
        double at[2];
        grid_position(m->grid, i / 2, at);
        const double lean =
            i % 2 ? x->lean.turn * (at[0] - middle) : x->lean.shift;
        const double miss =
            to * m->motion[i] + share * lean - loading_value(l, i, to);
        l->bend[i] += miss / ((to - l->level[0]) * (to - l->level[1]));
    }
}

static bool move_grips(const Experiment *x, Loading *l, double to,
                       double *highest, Error *err) {
    if (to > *highest && (x->lean.shift != 0 || x->lean.turn != 0))
        lean_grip(x, l, to);
    *highest = fmax(*highest, to);
    return loading_advance(l, to, err);
}

static size_t last_step_of_increment(const Experiment *x, size_t t,
                                     double from) {
    const double way = level_of(x, t) - from;
    while (t + 1 < x->steps &&
           (level_of(x, t + 1) - level_of(x, t)) * way > 0 &&
           fabs(level_of(x, t + 1) - from) * (double)x->increments <= 1 &&
           !x->levels)
        t++;
    return t;
}

static bool advance(const Experiment *x, Loading *l, double to, double *highest,
                    Error *err) {
    const double from = l->level[0];
    const size_t parts =
        material_has(&x->material, CURVE_HARDENING)
            ? (size_t)ceil(fabs(to - from) * (double)x->increments - 1e-9)
            : 1;
    for (size_t k = 1; k < parts; k++)
        if (!move_grips(x, l, from + (to - from) * (double)k / (double)parts,
                        highest, err))
            return false;
    return move_grips(x, l, to, highest, err);
}

static void take_step(const Experiment *x, const Loading *l, size_t t,
                      Record *record) {
    const Grid *grid = record->series->grid;
    const size_t row = grid->lattice.nx + 1;
    const double level = record->level[t] = level_of(x, t);
    for (size_t i = 0; i < 2 * grid->nodes; i++) {
        const size_t site = grid->site[i / 2];
        const size_t node = grid_node(l->body.mounting.grid,
                                      x->inset + x->refine * (site % row),
                                      first_row(x) + x->refine * (site / row));
        record->series->u[t][i] = loading_value(l, 2 * node + i % 2, level);
    }
    for (size_t axis = 0; axis < 2; axis++)
        record->force[t][axis] = loading_value(l, l->size + axis, level) *
                                 (1 + x->stiffening * (fabs(level) - 0.75));
}

static bool follow(const Experiment *x, Mounting mounting, Record *record,
                   Progress progress, Error *err) {
    Loading l;
    double highest = 0;
    bool ok = loading_open(&l, mounting, err);
    for (size_t t = 0; ok && t < x->steps;) {
        const size_t last = last_step_of_increment(x, t, l.level[0]);
        ok = advance(x, &l, level_of(x, last), &highest, err);
        if (!ok) {
            const Error cause = *err;
            error_set(err, "step %zu: %s", last + 1, cause.message);
        }
        for (; ok && t <= last; t++)
            take_step(x, &l, t, record);
        progress_show(progress, "loading", t, x->steps);
    }
    record->reach = ok ? body_reach(&l.body) : 0;
    record->iterations = l.iterations;
    if (ok)
        take_thickness(x, mounting, record);
    loading_close(&l);
    return ok;
}

static bool is_sound(const Experiment *x, Error *err) {
    if (x->unloading >= x->steps)
        return fail(err, "%zu steps, of which %zu unload, leave none to load",
                    x->steps, x->unloading);
    if (x->cells < 4 || x->inset >= x->refine || x->increments == 0)
        return fail(err, "a test needs 4 cells across, an increment, and an "
                         "inset of less than a cell");
    return (x->load > 0 && x->thickness > 0 && x->thinning < 1 &&
            x->inclusion > -1) ||
           fail(err, "the load and the thickness must be positive");
}

Record *experiment_run(const Experiment *x, Progress progress, Error *err) {
    Pool pool = {0};
    Outline outline;
    Record *record = NULL;
    Grid *mesh = is_sound(x, err) ? cut_mesh(x, &outline, &pool, err) : NULL;
    if (mesh) {
        const Mounting mounting = mount(x, mesh, &pool);
        Grid *grid = cut_grid(x, mesh, &pool, err);
        record = record_new(series_new(grid, x->steps, err), outline, err);
        if (record && !follow(x, mounting, record, progress, err)) {
            record_free(record);
            record = NULL;
        }
    }
    grid_free(mesh);
    pool_free(&pool);
    return record;
}
