#include "fields/fields.h"

#include "core/noise.h"
#include "fields/footprint.h"
#include "fields/resample.h"
#include "fields/screen.h"
#include "fields/sites.h"

static size_t independent_stride(const Field *field, double *work) {
    const Lattice *l = &field->grid->lattice;
    size_t stride = 1;
    double rough[3] = {0, noise_level(field->grid, field->u, 1, work),
                       noise_level(field->grid, field->u, 2, work)};
    if (rough[1] == 0)
        return SIZE_MAX; /* a field at rest has no opinion */
    for (; 24 * stride <= (l->nx < l->ny ? l->nx : l->ny); stride *= 2) {
        rough[0] = rough[1];
        rough[1] = rough[2];
        rough[2] = noise_level(field->grid, field->u, 4 * stride, work);
        if (rough[1] < 1.4 * rough[0] || rough[1] > 5 * rough[0] ||
            rough[2] > 5 * rough[1])
            break;
    }
    return stride;
}

static size_t seat_tables(const Table *tables, size_t count,
                          const Survey *survey, Field **fields, Error *err) {
    size_t stride = SIZE_MAX;
    for (size_t t = 0; t < count; t++) {
        Field *field = fields[t] = sites_field(&tables[t], survey, err);
        double *work =
            field ? POOL_NEW(&field->pool, 2 * field->grid->nodes, double)
                  : NULL;
        if (!field || !pool_ok(&field->pool, err))
            return fail_in(err, tables[t].name);
        const size_t own =
            tables[t].native ? 1 : independent_stride(field, work);
        stride = own < stride ? own : stride;
    }
    return stride == SIZE_MAX ? 1 : stride;
}

static size_t first_to_move(const Table *tables, size_t count) {
    for (size_t t = 0; t < count; t++)
        if (!table_at_rest(&tables[t]))
            return t;
    return 0;
}

static bool find_material(const Table *tables, size_t count,
                          const Survey *survey, Outline *material, Error *err) {
    bool ok = footprint_open(material, survey, err);
    for (size_t t = first_to_move(tables, count); ok && t < count; t++)
        ok = footprint_paint(material, &tables[t], survey, true, err) ||
             fail_in(err, tables[t].name);
    return ok && footprint_mend(material, survey, err);
}

static double scattered_side(const Table *tables, size_t count,
                             const Outline *material) {
    size_t dots = 0, points = 0;
    for (size_t k = 0; k < material->nx * material->ny; k++)
        dots += material->inside[k];
    for (size_t t = first_to_move(tables, count); t < count; t++) {
        size_t own = 0;
        for (size_t k = 0; k < tables[t].count; k++)
            own += point_measured(&tables[t].point[k]);
        points = own > points ? own : points;
    }
    return 1.25 * material->pitch * sqrt((double)(dots + 1) / (double)points);
}

static bool resample_tables(const Table *tables, size_t count,
                            const Survey *survey, size_t stride, Field **fields,
                            Outline *material, Error *err) {
    if (!find_material(tables, count, survey, material, err))
        return false;
    const Lattice lattice = resample_lattice(
        survey, material,
        survey->regular ? (double)stride * fmax(survey->axis[0].spacing,
                                                survey->axis[1].spacing)
                        : scattered_side(tables, count, material));
    for (size_t t = 0; t < count; t++) {
        field_free(fields[t]);
        fields[t] = lattice_check(lattice, err)
                        ? resample(&tables[t], survey, lattice, err)
                        : NULL;
        if (!fields[t])
            return fail_in(err, tables[t].name);
    }
    return true;
}

bool fields_make(const Table *tables, size_t count, const Survey *survey,
                 Field **fields, Outline *material, Notes *notes, Error *err) {
    const Axis *axis = survey->axis;
    const size_t stride =
        survey->regular ? seat_tables(tables, count, survey, fields, err) : 1;
    const bool unequal = fabs(axis[0].spacing / axis[1].spacing - 1) *
                             (double)(axis[0].cells + axis[1].cells) >
                         0.08;
    bool ok = stride > 0;
    if (ok && (!survey->regular || unequal || stride > 1)) {
        ok = resample_tables(tables, count, survey, stride, fields, material,
                             err);
        if (ok)
            notes_remark(notes,
                         "The points %s, so they were resampled to square "
                         "elements of side %.4g.",
                         !survey->regular ? "are scattered"
                         : stride > 1     ? "are too dense to be independent"
                                          : "are spaced unequally in x and y",
                         fields[0]->grid->lattice.h);
    }
    for (size_t t = 0, first = first_to_move(tables, count); ok && t < first;
         t++) {
        field_free(fields[t]);
        fields[t] = field_new(grid_copy(fields[first]->grid, err), err);
        ok = fields[t] != NULL;
    }
    return ok;
}
