#include "lab/geometry.h"

#include <math.h>

const char *const geometry_names[] = {
    "compression", "cruciform", "plate",  "tension", "shear",
    "strip",       "notched",   "panel",  "waisted", "straight",
    "crank",       "beam",      "beam-4", NULL};

const Drawing *geometry_drawing(Geometry geometry) {
    static const Drawing drawings[GEOMETRIES] = {
        {24, 24, 48, 2, {12, 12, 6}, {7, 16, 2.5}, {0}},
        {48, 48, 60, 1, {24, 24, 12}, {18, 28, 4}, {0}},
        {24, 24, 48, 1, {12, 12, 7}, {6, 18, 2.5}, {0}},
        {10, 32, 20, 2, {5, 16, 5}, {4, 22, 2}, {0}},
        {28, 28, 56, 2, {14, 14, 7}, {10, 20, 2.5}, {0}},
        {20, 32, 40, 1, {10, 16, 7}, {6, 24, 2.5}, {0}},
        {20, 32, 40, 1, {3, 13, 6}, {8, 24, 2.5}, {0}},
        {32, 24, 64, 1, {12, 13, 7}, {23, 17, 2.5}, {0}},
        {22, 36, 44, 1, {12, 15, 6}, {9, 24, 2.5}, {0}},
        {24, 150, 17, 1.8, {12, 75, 12}, {9, 100, 4}, {0}},
        {26, 36, 52, 1.4, {11, 13, 6}, {19, 27, 2.5}, {0}},
        {100, 20, 100, 1.4, {50, 0, 8}, {35, 6, 3}, {80, 0}},
        {100, 20, 100, 1.4, {50, 0, 8}, {35, 6, 3}, {80, 40}}};
    return &drawings[geometry];
}

static bool outside_ellipse(double x, double y) {
    const double c = cos(M_PI / 6), s = sin(M_PI / 6);
    return hypot((c * x + s * y) / 5, (c * y - s * x) / 2.5) > 1;
}

static bool within_crank(double x, double y) {
    return fabs(x - 13 + 4 * cos(M_PI * y / 36)) < 9 &&
           hypot(x - 14, fmax(fabs(y - 17) - 2.5, 0)) > 1.8;
}

bool geometry_holds(Geometry geometry, const double x[2]) {
    const Drawing *d = geometry_drawing(geometry);
    switch (geometry) {
    case GEOMETRY_STRIP:
        return hypot(x[0] - 10, x[1] - 16) > 3.5;
    case GEOMETRY_NOTCHED:
        return hypot(fmax(x[0] - 2, 0), x[1] - 13) > 2.5 &&
               hypot(fmax(18 - x[0], 0), x[1] - 19) > 2.5;
    case GEOMETRY_WAISTED:
        return hypot(27 - fabs(x[0] - 11), x[1] - 18) > 20 &&
               hypot(x[0] - 12, x[1] - 15) > 2.2;
    case GEOMETRY_PANEL:
        return outside_ellipse(x[0] - 12, x[1] - 13) &&
               hypot(x[0] - 24, x[1] - 8) > 2;
    case GEOMETRY_STRAIGHT:
    case GEOMETRY_BEAM:
    case GEOMETRY_BEAM_4:
        return true;
    case GEOMETRY_CRANK:
        return within_crank(x[0], x[1]);
    default:
        return shape_holds((Shape)geometry, 2 * x[0] / d->width - 1,
                           2 * x[1] / d->height - 1);
    }
}

/* The upper rollers move as far as gives a slender beam a unit strain. */
static void put_rollers(const Drawing *d, const Lattice *l, size_t site,
                        bool held[2], bool weighed[2], double motion[2]) {
    const size_t i = site % (l->nx + 1), j = site / (l->nx + 1);
    const size_t first = (size_t)round((d->width - d->span[j > 0]) / 2 / l->h);
    const double arm = (d->span[0] - d->span[1]) / 2;
    held[1] = (j == 0 || j == l->ny) && (i == first || i == l->nx - first);
    held[0] = held[1] && j == 0 && i == first;
    weighed[0] = false;
    weighed[1] = held[1] && j > 0;
    motion[0] = 0;
    motion[1] =
        weighed[1] ? -arm * (3 * d->span[0] - 4 * arm) / (3 * d->height) : 0;
}

void geometry_grip(Geometry geometry, const Lattice *lattice, size_t site,
                   bool held[2], bool weighed[2], double motion[2]) {
    if (geometry_drawing(geometry)->span[0] > 0) {
        put_rollers(geometry_drawing(geometry), lattice, site, held, weighed,
                    motion);
        return;
    }
    const size_t nx = lattice->nx, ny = lattice->ny;
    const size_t i = site % (nx + 1), j = site / (nx + 1);
    const bool cross = geometry == GEOMETRY_CRUCIFORM;
    const bool end = j == 0 || j == ny, side = cross && (i == 0 || i == nx);
    const double x = ((double)i - (double)nx / 2) * lattice->h;
    const double y = ((double)j - (double)ny / 2) * lattice->h;
    held[1] = end || side;
    held[0] = geometry == GEOMETRY_BAR ? j == 0 && i == nx / 2 : held[1];
    weighed[0] = cross ? i == nx : j == ny;
    weighed[1] = j == ny;
    motion[0] = side ? x : 0;
    motion[1] = 0;
    if (end)
        motion[geometry != GEOMETRY_SHEAR] =
            geometry == GEOMETRY_COMPRESSION ? -y : y;
}
