#include "verdict/neck.h"

#include <math.h>
#include <string.h>

#include "core/noise.h"
#include "core/numeric.h"
#include "mechanics/hencky.h"
#include "noise/stages.h"

typedef struct {
    const Series *series;
    bool *live;
    double *sites, *work;
    Modes *strain[3]; /* at three steps: before, now, and the last */
} Search;

static void take_strain(const Search *s, size_t t, Modes *strain) {
    const Grid *grid = s->series->grid;
    for (size_t e = 0; e < grid->elements; e++)
        s->live[grid->cell[e]] = !(s->series->lost && s->series->lost[t][e]);
    sites_from_nodes(grid, s->series->u[t], s->sites);
    cells_strain(&grid->lattice, s->sites, s->live, strain);
}

static double gain(const Search *s, size_t k, size_t c, double *opening) {
    double d[3];
    for (size_t m = 0; m < 3; m++)
        d[m] = s->strain[k][c].mode[m] - s->strain[0][c].mode[m];
    *opening = d[XX] + d[YY];
    return sqrt(dot(d, d, 2) + d[XY] * d[XY] / 2);
}

static bool is_ridge(const Search *s, size_t k, size_t c, size_t reach,
                     double least) {
    const Grid *grid = s->series->grid;
    const size_t i = c % grid->lattice.nx, j = c / grid->lattice.nx;
    double opening;
    const double here = gain(s, k, c, &opening);
    if (opening < least || opening < here / 2)
        return false;
    for (size_t alpha = 0; alpha < 2; alpha++) {
        const size_t di = reach * alpha, dj = reach - di;
        const size_t a = grid_element(grid, i + di, j + dj),
                     b = grid_element(grid, i - di, j - dj);
        if (a != GRID_NONE && b != GRID_NONE && s->live[grid->cell[a]] &&
            s->live[grid->cell[b]] &&
            here > 4 * fmax(gain(s, k, grid->cell[a], &opening),
                            gain(s, k, grid->cell[b], &opening)))
            return true;
    }
    return false;
}

static double count_ridges(const Search *s, size_t reach, double least,
                           double where[2]) {
    const Grid *grid = s->series->grid;
    double count = 0, at[2];
    for (size_t e = 0; e < grid->elements; e++)
        if (s->live[grid->cell[e]] &&
            is_ridge(s, 1, grid->cell[e], reach, least) &&
            is_ridge(s, 2, grid->cell[e], reach, least)) {
            grid_centre(grid, e, at);
            count++;
            for (size_t alpha = 0; alpha < 2; alpha++)
                where[alpha] += (at[alpha] - where[alpha]) / count;
        }
    return count;
}

static bool has_parted(const Search *s, const Request *request, size_t before,
                       size_t t, double where[2]) {
    const Grid *grid = s->series->grid;
    const double h = grid->lattice.h;
    const double thickness =
        request->setup.loads.components
            ? request->setup.thickness / request->setup.millimetres / h
            : 0;
    take_strain(s, before, s->strain[0]);
    take_strain(s, t, s->strain[1]);
    const double noise =
        12 * noise_level(grid, s->series->u[t], 1, s->work) / h;
    const double usual =
        cells_rms(s->strain[1], s->live, lattice_cells(&grid->lattice));
    const double least = fmax(noise, fmax(usual / 2, request->tuning->mention));
    const size_t reach = (size_t)fmax(ceil(thickness), 2);
    return count_ridges(s, 2, fmax(least, 1.5 * usual), where) >= 5 ||
           count_ridges(s, reach, least, where) >=
               (double)reach * sqrt((double)grid->elements) / 3;
}

static bool is_too_far(const Search *s, const Request *request) {
    const Grid *grid = s->series->grid;
    for (size_t e = 0; e < grid->elements; e++) {
        Stretch stretch;
        const double *E = stretch.strain;
        hencky_strain(s->strain[1][grid->cell[e]].mode, &stretch);
        s->work[e] = (fabs(E[XX] + E[YY]) + hypot(E[XX] - E[YY], E[XY])) / 2;
    }
    return quantile(s->work, grid->elements, 0.99) >
           request->tuning->large_strain;
}

bool neck_end_before(Request *request, const Series *series, Notes *notes,
                     Error *err) {
    const Lattice *l = &series->grid->lattice;
    const size_t cells = lattice_cells(l),
                 stride = 1 + request->end / MOST_STAGES / 2;
    Pool pool = {0};
    Search s = {series,
                POOL_NEW(&pool, cells, bool),
                POOL_NEW(&pool, 2 * lattice_sites(l), double),
                POOL_NEW(&pool, 2 * series->grid->nodes, double),
                {POOL_NEW(&pool, cells, Modes), POOL_NEW(&pool, cells, Modes),
                 POOL_NEW(&pool, cells, Modes)}};
    double where[2] = {0, 0};
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    take_strain(&s, request->end - 1, s.strain[2]);
    for (size_t t = (request->end - 1) % stride + stride; t < request->end;
         t += stride) {
        const bool parted = has_parted(&s, request, t - stride, t, where);
        if (!parted && !is_too_far(&s, request))
            continue;
        if (t + 1 - stride < request->first + 3)
            break;
        request->end = t + 1 - stride;
        if (parted)
            notes_add(notes,
                      "After step %zu the strain gathers in a thin line near "
                      "(%.4g, %.4g): a neck or a crack, "
                      "where plane stress fails. The fit ends at that step.",
                      request->end, where[0], where[1]);
        else
            notes_add(notes,
                      "After step %zu the strain passes %g, the most for which "
                      "the method was tried. The fit ends at that step.",
                      request->end, request->tuning->large_strain);
        break;
    }
    pool_free(&pool);
    return true;
}
