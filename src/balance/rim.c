#include "balance/rim.h"

#include <math.h>

size_t rim_element(const Rim *rim, size_t line, size_t b) {
    return rim->normal ? grid_element(rim->grid, b, line)
                       : grid_element(rim->grid, line, b);
}

static bool in_raster(const Outline *o, const double x[2]) {
    const double i = (x[0] - o->x0) / o->pitch, j = (x[1] - o->y0) / o->pitch;
    return i > -0.5 && j > -0.5 && i < (double)o->nx - 0.5 &&
           j < (double)o->ny - 0.5;
}

static double walk(Rim *rim, const Outline *outline, size_t e, double offset,
                   double sign) {
    const double h = rim->grid->lattice.h, step = 1.0 / 32;
    double x[2], local[2], beyond = -0.5;
    grid_centre(rim->grid, e, x);
    x[rim->normal] += offset * h;
    x[!rim->normal] += sign * h * step / 2;
    while (outline_holds(outline, x)) {
        if (beyond > 0 && grid_locate(rim->grid, x, local) != GRID_NONE)
            return beyond / 2; /* the element opposite takes the other half */
        x[!rim->normal] += sign * h * step;
        beyond += step;
    }
    rim->cropped |= outline->source != OUTLINE_POINTS && !in_raster(outline, x);
    return beyond;
}

static bool is_straight(const Rim *rim, size_t line, size_t b, size_t outside) {
    for (size_t k = line < 3 ? 0 : line - 3; k <= line + 3 && k < rim->lines;
         k++)
        if (rim_element(rim, k, b) == GRID_NONE ||
            rim_element(rim, k, outside) != GRID_NONE)
            return false;
    return true;
}

static void add_edge(Rim *rim, const Outline *outline, size_t line, size_t b,
                     size_t outside) {
    const size_t e = rim_element(rim, line, b);
    Section *section = &rim->section[line];
    const bool outer = b == section->from || b + 1 == section->to;
    double beyond = 0;
    for (int k = -3; outline && k <= 3; k += 2)
        beyond += walk(rim, outline, e, k / 8.0, outside == b + 1 ? 1 : -1) / 4;
    rim->cover[line * rim->across + b] += beyond;
    section->width += beyond;
    section->edges++;
    section->doubt += outer && is_straight(rim, line, b, outside)
                          ? 0.03 * fabs(beyond)
                          : 0.5 + 0.5 * fabs(beyond);
}

static void measure_line(Rim *rim, const Outline *outline, size_t line) {
    Section *section = &rim->section[line];
    for (size_t b = 0; b < rim->across; b++)
        if (rim_element(rim, line, b) != GRID_NONE) {
            section->from = section->to ? section->from : b;
            section->to = b + 1;
            section->width += rim->cover[line * rim->across + b] = 1;
        }
    for (size_t b = section->from; b < section->to; b++)
        for (size_t side = 0; side < 2; side++)
            if (rim_element(rim, line, b) != GRID_NONE &&
                rim_element(rim, line, b + 2 * side - 1) == GRID_NONE)
                add_edge(rim, outline, line, b, b + 2 * side - 1);
}

static void mark_whole(Rim *rim, bool biaxial) {
    Section *s = rim->section;
    size_t from = rim->across, to = 0, first = 0, last = rim->lines - 1;
    while (first < last && s[first].width <= 0.98 * s[first + 1].width)
        first++;
    while (last > first && s[last].width <= 0.98 * s[last - 1].width)
        last--;
    for (size_t line = first; line <= last; line++) {
        from = s[line].to && s[line].from < from ? s[line].from : from;
        to = s[line].to > to ? s[line].to : to;
    }
    rim->narrowest = INFINITY;
    for (size_t line = first; line <= last; line++) {
        const bool gripped = s[line].from < from + 2 || s[line].to + 2 > to;
        s[line].whole = s[line].width > 0 && !(biaxial && gripped);
        if (s[line].whole)
            rim->narrowest = fmin(rim->narrowest, s[line].width);
    }
}

static void widen(Rim *rim, double width) {
    double each = 0;
    for (size_t line = 0; line < rim->lines; line++)
        if (rim->section[line].whole &&
            rim->section[line].width == rim->narrowest)
            each = (width - rim->narrowest) / rim->section[line].edges;
    for (size_t k = 0; k < rim->lines * rim->across; k++) {
        const size_t line = k / rim->across, b = k % rim->across;
        const int edges = (rim_element(rim, line, b - 1) == GRID_NONE) +
                          (rim_element(rim, line, b + 1) == GRID_NONE);
        if (rim_element(rim, line, b) == GRID_NONE)
            continue;
        rim->cover[k] += edges * each;
        rim->section[line].width += edges * each;
        rim->section[line].doubt += edges * 0.03 * fabs(each);
    }
    rim->narrowest = width;
}

bool rim_measure(Rim *rim, const Grid *grid, size_t normal, const Setup *setup,
                 Pool *pool, Error *err) {
    const Lattice *l = &grid->lattice;
    const size_t lines = normal ? l->ny : l->nx;
    *rim = (Rim){.grid = grid,
                 .normal = normal,
                 .lines = lines,
                 .across = normal ? l->nx : l->ny,
                 .cover = POOL_NEW(pool, lattice_cells(l), double),
                 .section = POOL_NEW(pool, lines, Section)};
    if (!pool_ok(pool, err))
        return false;
    for (size_t line = 0; line < lines; line++)
        measure_line(rim, setup->outline, line);
    mark_whole(rim, setup->loads.components == 2);
    if (isinf(rim->narrowest)) /* a plain square, gripped all round */
        mark_whole(rim, false);
    const double side = l->h * setup->millimetres;
    if (setup->width > 0 && setup->width < 0.8 * rim->narrowest * side)
        return fail(err,
                    "--width is %g mm, but the narrowest section of the field "
                    "is already %.4g mm: check the unit and --pixel-size",
                    setup->width, rim->narrowest * side);
    if (setup->width > 0)
        widen(rim, setup->width / side);
    return true;
}
