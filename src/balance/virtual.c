#include "balance/virtual.h"

#include <math.h>
#include <string.h>

static void fade(const Grid *grid, double spacing, double *omega) {
    const size_t row = grid->lattice.nx + 1;
    const double pull = 1 / (spacing * spacing), relaxation = 1.5;
    for (size_t sweep = 0; (double)sweep < 10 + 4 * spacing * spacing; sweep++)
        for (size_t k = 0; k < grid->nodes; k++) {
            const size_t node = sweep % 2 ? k : grid->nodes - 1 - k;
            double *w = omega + grid->site[node];
            if (grid->interior[node])
                *w += relaxation *
                      ((w[1] + *(w - 1) + w[row] + *(w - row) + pull) /
                           (4 + pull) -
                       *w);
        }
}

double quadratic_spline(double x) {
    x = fabs(x);
    return x < 0.5 ? 0.75 - x * x : x < 1.5 ? (1.5 - x) * (1.5 - x) / 2 : 0;
}

static size_t support(double centre, double spacing, size_t cells,
                      size_t *first) {
    *first =
        (size_t)fmin(fmax(floor(centre - 1.5 * spacing), 0), (double)cells);
    return (size_t)fmin(ceil(centre + 1.5 * spacing), (double)cells) - *first;
}

static double weighted_spline(const Lattice *l, const double *omega,
                              const double centre[2], double spacing,
                              VirtualField *field) {
    const Box box = field->box;
    double largest = 0;
    for (size_t k = 0; k < box.ni * box.nj; k++) {
        double w[4];
        for (size_t n = 0; n < 4; n++) {
            const size_t i = box.i + k % box.ni + n % 2;
            const size_t j = box.j + k / box.ni + n / 2;
            w[n] = omega[i + (l->nx + 1) * j] *
                   quadratic_spline(((double)i - centre[0]) / spacing) *
                   quadratic_spline(((double)j - centre[1]) / spacing);
        }
        field->g[k][0] = (w[1] - w[0] + w[3] - w[2]) / 2;
        field->g[k][1] = (w[2] - w[0] + w[3] - w[1]) / 2;
        field->g[k][2] = w[0] - w[1] - w[2] + w[3];
        largest = fmax(largest, w[0]);
    }
    return largest;
}

static void add_spline(VirtualFields *fields, const Lattice *l,
                       const double *omega, const double centre[2],
                       Pool *pool) {
    VirtualField field = {.kind = FIELD_INTERIOR};
    field.box.ni = support(centre[0], fields->spacing, l->nx, &field.box.i);
    field.box.nj = support(centre[1], fields->spacing, l->ny, &field.box.j);
    field.g = pool_alloc(pool, field.box.ni * field.box.nj, sizeof *field.g);
    if (!field.g ||
        weighted_spline(l, omega, centre, fields->spacing, &field) < 0.01)
        return;
    fields->field[fields->count++] = field;
    field.direction = 1;

    fields->field[fields->count++] = field;
}

bool virtual_lay(VirtualFields *fields, const Grid *grid, double splines,
                 Pool *pool, Error *err) {
    const Lattice *l = &grid->lattice;
    const double spacing = fmax(sqrt((double)grid->elements / splines), 2);
    const double size[2] = {(double)l->nx, (double)l->ny};
    const size_t fast = l->nx > l->ny, slow = !fast; /* the short side first */
    const size_t across = (size_t)(size[fast] / spacing + 2);
    const size_t along = (size_t)(size[slow] / spacing + 2);

    double *omega = POOL_NEW(pool, lattice_sites(l), double), centre[2];
    *fields = (VirtualFields){

        .field = POOL_NEW(pool, 2 * (across * along + 2UL * MOST_BANDS),
                          VirtualField),
        .spacing = spacing};
    if (!pool_ok(pool, err))
        return false;
    fade(grid, spacing, omega);
    for (size_t b = 0; b < along; b++)
        for (size_t a = 0; a < across; a++) {
            centre[fast] = size[fast] / 2 +
                           spacing * ((double)a - (double)(across - 1) / 2);
            centre[slow] = size[slow] / 2 +
                           spacing * ((double)b - (double)(along - 1) / 2);
            add_spline(fields, l, omega, centre, pool);
        }
    fields->interior = fields->count;
    return pool_ok(pool, err);
}

static void work_both_ways(const VirtualField *f, const Lattice *lattice,
                           const Modes *stress, double work[2]) {
    double(*g)[3] = f->g, x = 0, y = 0;
    for (size_t j = f->box.j; j < f->box.j + f->box.nj; j++) {
        const Modes *cell = stress + f->box.i + lattice->nx * j;
        for (size_t i = 0; i < f->box.ni; i++, g++) {
            const double *s = cell[i].mode, *d = *g;
            x +=
                d[0] * s[XX] + d[1] * (s[XY] - s[SPIN]) + d[2] * s[HOURGLASS_X];
            y +=
                d[0] * (s[XY] + s[SPIN]) + d[1] * s[YY] + d[2] * s[HOURGLASS_Y];
        }
    }
    work[0] = x;
    work[1] = y;
}

void virtual_work(const VirtualFields *fields, const Lattice *lattice,
                  const Modes *stress, double *work) {
    double both[2];
    for (size_t r = 0; r < fields->count; r++) {
        const VirtualField *f = &fields->field[r];
        if (r == 0 || f->g != f[-1].g)
            work_both_ways(f, lattice, stress, both);
        work[r] = both[f->direction];
    }
}

void virtual_combine(const VirtualFields *fields, const Lattice *lattice,
                     const double *weight, Modes *strain) {
    static const size_t worked_on[2][3] = {{XX, XY, HOURGLASS_X},
                                           {XY, YY, HOURGLASS_Y}};
    memset(strain, 0, lattice_cells(lattice) * sizeof *strain);
    for (size_t r = 0; r < fields->count; r++) {
        const VirtualField *f = &fields->field[r];
        const size_t *mode = worked_on[f->direction];
        double(*g)[3] = f->g;
        for (size_t j = f->box.j; j < f->box.j + f->box.nj; j++) {
            Modes *s = strain + f->box.i + lattice->nx * j;
            for (size_t i = 0; i < f->box.ni; i++, g++) {
                for (size_t m = 0; m < 3; m++)
                    s[i].mode[mode[m]] += weight[r] * (*g)[m];
                s[i].mode[SPIN] +=
                    weight[r] * (f->direction ? (*g)[0] : -(*g)[1]);
            }
        }
    }
}
