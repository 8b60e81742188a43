#include "balance/beam.h"

#include <math.h>

#include "core/numeric.h"

typedef struct { /* a straight line through the axial strains of a section */
    double count, centre, inertia, mean, curvature;
} Profile;

static size_t cell_of(const Grid *grid, size_t axis, size_t line, size_t b) {
    return axis ? b + grid->lattice.nx * line : line + grid->lattice.nx * b;
}

static Profile profile_of(const Grid *grid, const Modes *strain, size_t axis,
                          size_t line) {
    const size_t across = axis ? grid->lattice.nx : grid->lattice.ny;
    double n = 1e-300, y = 0, yy = 0, e = 0, ey = 0;
    for (size_t b = 0; b < across; b++) {
        const size_t c = cell_of(grid, axis, line, b);
        const double in = grid->element_at[c] != GRID_NONE;
        n += in;
        y += in * (double)b;
        yy += in * (double)(b * b);
        e += strain[c].mode[axis];
        ey += strain[c].mode[axis] * (double)b;
    }
    const double inertia = yy - y * y / n;
    return (Profile){n, y / n, inertia, e / n,
                     inertia > 0.1 ? (ey - e * y / n) / inertia : 0};
}

Bending beam_find(const Grid *grid, const Modes *strain) {
    Bending both[2] = {{0, 0, 0}, {1, 0, 0}};
    double power = 1e-300;
    for (size_t e = 0; e < grid->elements; e++)
        power += dot(strain[grid->cell[e]].mode, strain[grid->cell[e]].mode, 2);
    for (size_t axis = 0; axis < 2; axis++)
        for (size_t line = 0;
             line < (axis ? grid->lattice.ny : grid->lattice.nx); line++) {
            const Profile p = profile_of(grid, strain, axis, line);
            both[axis].bending += p.inertia * p.curvature * p.curvature / power;
            both[axis].pulling += p.count * p.mean * p.mean / power;
        }
    return both[both[1].bending > both[0].bending];
}

/* For a unit of the total force, at a distance x from the middle. */
static double moment_at(const double span[2], double x) {
    return fmax(span[0] / 2 - fmax(fabs(x), span[1] / 2), 0) / 2;
}

/* The middle at which the moment is most like the curvature; and their product. */
static double find_middle(const Rim *rim, const Profile *profile,
                          const double span[2], double *product) {
    const double lines = (double)rim->lines;
    double best = -INFINITY, middle = lines / 2;
    for (size_t k = 0; k <= 20 * rim->lines; k++) {
        const double at = (double)k / 20;
        double sum = 0, squares = 1e-300;
        for (size_t line = 0; line < rim->lines; line++) {
            const double M = rim->section[line].whole *
                             moment_at(span, (double)line + 0.5 - at);
            sum += M * profile[line].curvature * profile[line].inertia;
            squares += M * M;
        }
        const double score =
            sum * sum / squares * (1 - 1e-6 * fabs(at / lines - 0.5));
        if (score > best) {
            best = score;
            middle = at;
            *product = sum;
        }
    }
    return middle;
}

typedef struct {
    const Rim *rim;
    const Profile *profile;
    double centre, reach;       /* in lines */
    double moment, shear, bump; /* their sums under the bump, and its own */
    bool of_shear; /* its second field is the shear's; or the normal force's */
} Band;

static double bump_at(const Band *band, size_t line) {
    const double x = ((double)line + 0.5 - band->centre) / band->reach;
    return fabs(x) < 1 && band->rim->section[line].whole
               ? pow(cos(M_PI_2 * x), 2)
               : 0;
}

static void fill_section(const Band *band, size_t line, VirtualField pair[2]) {
    const Rim *rim = band->rim;
    const Box box = pair->box;
    const size_t axis = rim->normal, a = line - (axis ? box.j : box.i);
    const double phi = bump_at(band, line), share = phi / band->bump;
    for (size_t b = 0; phi > 0 && b < rim->across; b++) {
        const size_t k = axis ? b + box.ni * a : a + box.ni * b;
        const double cover = rim->cover[line * rim->across + b],
                     Y = (double)b - band->profile[line].centre;
        if (rim_element(rim, line, b) == GRID_NONE)
            continue;
        const double outer =
            1 + cover / 2 /
                    fmax(fabs(Y),
                         0.5); /* the rim's stress and lever, over the cell's */
        pair[0].g[k][axis] =
            phi * Y * (1 + (cover - 1) * outer * outer) / band->moment;
        pair[0].g[k][2] = phi / band->moment;
        for (size_t m = 0; band->of_shear && m < 3; m++)
            pair[1].g[k][m] = (m == !axis ? share : 0) -
                              band->shear / band->bump * pair[0].g[k][m];
        if (!band->of_shear)
            pair[1].g[k][axis] = share * (1 + (cover - 1) * outer);
    }
    if (phi > 0) {
        const Section *s = &rim->section[line];
        pair[0].doubt += 3 * share * s->doubt / s->width;
        pair[1].doubt += 3 * share * s->doubt / s->width;
    }
}

static void add_sections(VirtualFields *fields, const Band *band, Pool *pool) {
    const Rim *rim = band->rim;
    const size_t first = (size_t)fmax(band->centre - band->reach, 0);
    const size_t lines =
        (size_t)fmin(ceil(band->centre + band->reach), (double)rim->lines) -
        first;
    VirtualField *pair = fields->field + fields->count;
    for (size_t k = 0; k < 2; k++)
        pair[k] = (VirtualField){
            .kind = k ? FIELD_EDGES : FIELD_SECTION,
            .direction = rim->normal,
            .box = rim->normal ? (Box){0, first, rim->across, lines}
                               : (Box){first, 0, lines, rim->across},
            .g = pool_alloc(pool, lines * rim->across, sizeof(double[3])),
            .doubt = 1e-3};
    for (size_t line = first; !pool->failed && line < first + lines; line++)
        fill_section(band, line, pair);
    fields->count += 2;
}

bool beam_add(VirtualFields *fields, const Rim *rim, const Modes *strain,
              const double span[2], double sign, double *middle, Pool *pool,
              Error *err) {
    const size_t before = fields->count;
    Profile *profile = POOL_NEW(pool, rim->lines, Profile);
    double product = 0;
    if (!pool_ok(pool, err))
        return false;
    for (size_t line = 0; line < rim->lines; line++)
        profile[line] = profile_of(rim->grid, strain, rim->normal, line);
    *middle = find_middle(rim, profile, span, &product);
    sign *= copysign(1, product);
    const double half =
        span[1] / 2 +
        (span[0] - span[1]) * 3 / 8; /* to a quarter of the greatest moment */
    const double from = fmax(*middle - half, 0),
                 length = fmin(*middle + half, (double)rim->lines) - from;
    const size_t bands = (size_t)fmin(1 + length / 4, MOST_BANDS);
    for (size_t k = 0; k < bands; k++) {
        const double reach = length / (double)(bands + 1);
        Band band = {rim, profile, from + reach * (double)(k + 1), reach,
                     .of_shear =
                         2 * k + 1 < bands ? k % 2 == 0 : (bands - k) % 2 == 1};
        for (size_t line = 0; line < rim->lines; line++) {
            const double x = (double)line - *middle, phi = bump_at(&band, line);
            band.moment += sign * phi * moment_at(span, x + 0.5);
            band.shear +=
                sign * phi * (moment_at(span, x + 1) - moment_at(span, x));
            band.bump += phi;
        }
        if (band.bump > reach / 3)
            add_sections(fields, &band, pool);
    }
    return pool_ok(pool, err) &&
           (fields->count > before ||
            fail(err, "the field holds no whole section between the rollers: "
                      "check --span"));
}
