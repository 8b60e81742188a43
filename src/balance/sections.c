#include "balance/sections.h"

#include <math.h>

typedef struct {
    const Rim *rim;
    double centre, reach; /* in lines */
    size_t first, end;
    double total; /* of the bump over the lines */
} Band;

static double bump(const Band *band, size_t edge) {
    const double x = ((double)edge - band->centre) / band->reach;
    const Rim *rim = band->rim;
    const bool inside = edge > 0 && edge < rim->lines && fabs(x) < 1 &&
                        rim->section[edge - 1].whole &&
                        rim->section[edge].whole;
    return inside ? pow(cos(M_PI_2 * x), 2) : 0;
}

static void fill_line(const Band *band, size_t line, VirtualField pair[2]) {
    const Rim *rim = band->rim;
    const Section *section = &rim->section[line];
    const double before = bump(band, line) / band->total;
    const double after = bump(band, line + 1) / band->total;
    const double phi = (before + after) / 2, slope = after - before;
    for (size_t b = 0; section->whole && b < rim->across; b++) {
        const size_t a = line - band->first;
        const size_t k =
            rim->normal ? b + rim->across * a : a + pair->box.ni * b;
        const double cover = rim->cover[line * rim->across + b];
        const double X = (double)b + 0.5 - (double)rim->across / 2;
        pair[0].g[k][rim->normal] = cover * phi;
        pair[1].g[k][!rim->normal] = cover * phi;
        pair[1].g[k][rim->normal] = cover * X * slope;
        pair[1].g[k][2] = cover > 0 ? slope : 0;
    }
    if (section->whole) {
        const double share = section->doubt / section->width;
        pair[0].doubt += share * phi;
        pair[1].doubt += share * (phi + fabs(slope) * (double)rim->across / 4);
    }
}

static void add_band(VirtualFields *fields, const Band *band, size_t force,
                     size_t direction, Pool *pool) {
    const Rim *rim = band->rim;
    const size_t lines = band->end - band->first;
    VirtualField *pair = fields->field + fields->count;
    for (size_t k = 0; k < 2; k++)
        pair[k] = (VirtualField){
            .kind = k ? FIELD_EDGES : FIELD_SECTION,
            .direction = k ? !rim->normal : direction,
            .box = rim->normal ? (Box){0, band->first, rim->across, lines}
                               : (Box){band->first, 0, lines, rim->across},
            .g = pool_alloc(pool, lines * rim->across, sizeof(double[3])),

            .force = force,
            .doubt = 1e-3};
    for (size_t line = band->first; !pool->failed && line < band->end; line++)
        fill_line(band, line, pair);
    fields->count += 2;
}

bool sections_add(VirtualFields *fields, const Rim *rim, size_t force,
                  size_t direction, Pool *pool, Error *err) {
    const size_t before = fields->count, lines = rim->lines;
    const size_t bands = lines / 4 < MOST_BANDS ? 1 + lines / 4 : MOST_BANDS;
    const double reach = (double)lines / (double)(bands + 1);
    for (size_t k = 0; k < bands; k++) {
        Band band = {rim,
                     reach * (double)(k + 1),
                     reach,
                     k * lines / (bands + 1),
                     ((k + 2) * lines + bands) / (bands + 1),
                     0};
        for (size_t edge = band.first; edge <= band.end; edge++)
            band.total += bump(&band, edge);
        if (band.total > reach / 3)
            add_band(fields, &band, force, direction, pool);
    }
    return pool_ok(pool, err) &&
           (fields->count > before ||
            fail(err, "the field holds no whole section to carry the force"));
}

bool is_section(const VirtualField *field, size_t force) {
    return field->kind == FIELD_SECTION && field->force == force;
}

double sections_resultant(const VirtualFields *fields, size_t force,
                          const double *work) {
    double sum = 0, weights = 0;
    for (size_t r = fields->interior; r < fields->count; r++) {
        const VirtualField *f = &fields->field[r];
        const double weight = is_section(f, force) / (f->doubt * f->doubt);
        sum += weight * work[r];
        weights += weight;
    }
    return sum / weights;
}

double sections_disagreement(const VirtualFields *fields, size_t force,
                             const double *work) {
    const double mean = sections_resultant(fields, force, work);
    double least = INFINITY, most = -INFINITY;
    for (size_t r = fields->interior; r < fields->count; r++)
        if (is_section(&fields->field[r], force)) {
            least = fmin(least, work[r] / mean + 2 * fields->field[r].doubt);
            most = fmax(most, work[r] / mean - 2 * fields->field[r].doubt);
        }
    return fmax(most - least, 0);
}
