#include "fit/patterns.h"

#include <math.h>

#include "balance/virtual.h"

static size_t lay_covers(Cover *cover, size_t cells, double spacing) {
    const size_t spans = (size_t)fmax(round((double)cells / spacing), 1);
    const double rms = sqrt(0.55); /* of a sum with amplitudes of variance 1 */
    for (size_t i = 0; cover && i < cells; i++) {
        const double x = ((double)i + 0.5) * (double)spans / (double)cells;
        cover[i].first = (size_t)x;
        for (size_t k = 0; k < 3; k++)
            cover[i].weight[k] =
                quadratic_spline(x - floor(x) + 0.5 - (double)k) / rms;
    }
    return spans + 2;
}

static void lay_patches(Patches *p, const Grid *grid, double spacing,
                        Pool *pool) {
    const Lattice *l = &grid->lattice;
    *p = (Patches){
        .cover = {POOL_NEW(pool, l->nx, Cover), POOL_NEW(pool, l->ny, Cover)}};
    p->across = lay_covers(p->cover[0], l->nx, spacing);
    const size_t all = p->across * lay_covers(p->cover[1], l->ny, spacing);
    bool *touches = POOL_NEW(pool, all, bool);
    p->index = POOL_NEW(pool, all, size_t);
    for (size_t k = 0; !pool->failed && k < 9 * grid->elements; k++) {
        const size_t c = grid->cell[k / 9];
        touches[p->cover[0][c % l->nx].first + k % 3 +
                p->across * (p->cover[1][c / l->nx].first + k % 9 / 3)] = true;
    }
    for (size_t k = 0; !pool->failed && k < all; k++)
        p->index[k] = touches[k] ? p->count++ : 0;
}

double patches_value(const Patches *p, const double *amplitude, size_t i,
                     size_t j) {
    const Cover *x = &p->cover[0][i], *y = &p->cover[1][j];
    const size_t *index = p->index + x->first + p->across * y->first;
    double sum = 0;
    for (size_t b = 0; b < 3; b++)
        for (size_t a = 0; a < 3; a++)
            sum += amplitude[index[a + p->across * b]] * x->weight[a] *
                   y->weight[b];
    return sum;
}

void patches_add(const Patches *p, double value, size_t i, size_t j,
                 double *sums) {
    const Cover *x = &p->cover[0][i], *y = &p->cover[1][j];
    const size_t *index = p->index + x->first + p->across * y->first;
    for (size_t b = 0; b < 3; b++)
        for (size_t a = 0; a < 3; a++)
            sums[index[a + p->across * b]] +=
                value * x->weight[a] * y->weight[b];
}

static void bow_at(const Lattice *l, size_t i, size_t j, double *u[2]) {
    const double half = (double)(l->nx > l->ny ? l->nx : l->ny) / 2;
    const double X[2] = {((double)i - (double)l->nx / 2) / half,
                         ((double)j - (double)l->ny / 2) / half};
    for (size_t degree = 0, k = 0; degree <= BOWING_DEGREE; degree++)
        for (size_t a = 0; a <= degree; a++, k++) {
            double w = half;
            for (size_t power = 0; power < degree; power++)
                w *= X[power < a];
            for (size_t alpha = 0; alpha < 2; alpha++) {
                u[alpha][k] = w * X[alpha];
                if (degree == 2) /* the optical axis is off the centre */
                    u[alpha][HEIGHTS + 2 * a + alpha] = w;
            }
        }
}

static void next_wave(const Lattice *l, size_t wave[2]) {
    const double nx = (double)l->nx, ny = (double)l->ny;
    const double tilt = 1 + 1e-6; /* no two waves are equally long */
    const double last =
        hypot(tilt * (double)wave[0] / nx, (double)wave[1] / ny);
    double least = INFINITY;
    for (size_t a = 0; (double)a <= last * nx + 1; a++)
        for (size_t b = 0; (double)b <= last * ny + 1; b++) {
            const double number = hypot(tilt * (double)a / nx, (double)b / ny);
            if (number > last && number < least) {
                least = number;
                wave[0] = a;
                wave[1] = b;
            }
        }
}

static void lay_waves(const Patterns *p, const Lattice *l) {
    size_t wave[2] = {0, 0};
    for (size_t k = 0; k < p->long_waves; k += 2) {
        next_wave(l, wave);
        for (size_t j = 0, s = 0; j <= l->ny; j++) {
            const double along =
                cos(M_PI * (double)(wave[1] * j) / (double)l->ny);
            for (size_t i = 0; i <= l->nx; i++, s += 2)
                matrix_row(p->waves, s)[k] = matrix_row(p->waves,
                                                        s + 1)[k + 1] =
                    along * cos(M_PI * (double)(wave[0] * i) / (double)l->nx);
        }
    }
}

bool patterns_lay(Patterns *p, const Grid *grid, const Tuning *tuning,
                  Pool *pool, Error *err) {
    const Lattice *l = &grid->lattice;
    const double spacing =
        fmax(sqrt((double)grid->elements / tuning->patches), 3);
    p->long_waves =
        2 * (size_t)fmin(tuning->long_waves, (double)grid->interior_nodes / 12);
    p->bows = matrix_new(pool, 2 * lattice_sites(l), BOWS);
    p->waves = matrix_new(pool, 2 * lattice_sites(l), p->long_waves);
    lay_patches(&p->patches[0], grid, spacing, pool);
    lay_patches(&p->patches[1], grid, 3 * spacing, pool);
    if (!pool_ok(pool, err))
        return false;
    for (size_t s = 0; s < lattice_sites(l); s++)
        bow_at(l, s % (l->nx + 1), s / (l->nx + 1),
               (double *[]){matrix_row(p->bows, 2 * s),
                            matrix_row(p->bows, 2 * s + 1)});
    lay_waves(p, l);
    return true;
}
