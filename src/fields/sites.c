#include "fields/sites.h"

#include <string.h>

const Point **sites_seat(const Table *table, const Survey *survey, Pool *pool,
                         Error *err) {
    const Axis *axis = survey->axis;
    const Point **at = POOL_NEW(pool, (axis[0].cells + 1) * (axis[1].cells + 1),
                                const Point *);
    if (!pool_ok(pool, err))
        return NULL;
    for (const Point *p = table->point; p < table->point + table->count; p++) {
        if (isnan(p->u[0]))
            continue;
        const Point **site =
            at + lround((p->x[0] - axis[0].start) / axis[0].spacing) +
            (long)(axis[0].cells + 1) *
                lround((p->x[1] - axis[1].start) / axis[1].spacing);
        if (*site && ((*site)->u[0] != p->u[0] || (*site)->u[1] != p->u[1])) {
            fail(err,
                 "the point (%g, %g) has two displacements: give each step a "
                 "file of its own",
                 p->x[0], p->x[1]);
            return NULL;
        }
        *site = p;
    }
    return at;
}

bool sites_make_cell(const Point *const *at, size_t nx, bool wild_will_do) {
    for (size_t n = 0; n < 4; n++) {
        const Point *p = at[n % 2 + n / 2 * (nx + 1)];
        if (!p || (p->wild && !wild_will_do))
            return false;
    }
    return !at[0]->no_cell;
}

static void keep_uncertainties(Field *field, const Point *const *at) {
    const Grid *grid = field->grid;
    size_t plausible = 0;
    for (size_t i = 0; i < 2 * grid->nodes; i++) {
        const double sigma = at[grid->site[i / 2]]->sigma[i % 2];
        if (sigma < 0)
            return;
        plausible += sigma > 0 && sigma < grid->lattice.h / 2;
    }
    if (plausible > grid->nodes)
        field->sigma = POOL_NEW(&field->pool, 2 * grid->nodes, double);
    for (size_t i = 0; field->sigma && i < 2 * grid->nodes; i++)
        field->sigma[i] = at[grid->site[i / 2]]->sigma[i % 2];
}

Field *sites_field(const Table *table, const Survey *survey, Error *err) {
    const Axis *axis = survey->axis;
    const Lattice l = {axis[0].cells, axis[1].cells, axis[0].start,
                       axis[1].start,
                       axis[axis[1].cells > axis[0].cells].spacing};
    if (!lattice_check(l, err))
        return NULL;
    Pool pool = {0};
    bool *present = POOL_NEW(&pool, l.nx * l.ny, bool);
    const Point **at = sites_seat(table, survey, &pool, err);
    if (!at)
        return pool_abandon(&pool);
    for (size_t cell = 0; cell < l.nx * l.ny; cell++)
        present[cell] = sites_make_cell(at + cell + cell / l.nx, l.nx, false);
    Field *field = field_new(grid_new(l, present, err), err);
    for (size_t node = 0; field && node < field->grid->nodes; node++)
        memcpy(field->u + 2 * node, at[field->grid->site[node]]->u,
               sizeof(double[2]));
    if (field)
        keep_uncertainties(field, at);
    pool_free(&pool);
    return field;
}
