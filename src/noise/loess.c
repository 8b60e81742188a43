#include "noise/loess.h"

#include <math.h>

#include "core/numeric.h"

static bool local_weights(const Span *spans, size_t first, size_t end, size_t s,
                          double *weight) {
    const double reach = 0.3 * (spans[end - 1].travel - spans[first].travel);
    Dense A = {{{0}}};
    double c[3] = {1, 0, 0};
    size_t near = 0;
    for (size_t k = first; k < end; k++) {
        const double x = (spans[k].travel - spans[s].travel) / reach;
        const double frames = (double)(spans[k].end - spans[k].first);
        weight[k] = fabs(x) < 1 ? frames * (1 - x * x) : 0;
        near += weight[k] > 0;
        for (size_t m = 0; weight[k] > 0 && m < 9; m++)
            A.entry[m / 3][m % 3] += weight[k] * pow(x, (int)(m / 3 + m % 3));
    }
    if (near < 4 || !dense_solve(3, &A, c) || fabs(c[0]) > 1e3)
        return false;
    for (size_t k = first; k < end; k++) {
        const double x = (spans[k].travel - spans[s].travel) / reach;
        weight[k] *= c[0] + x * (c[1] + x * c[2]);
    }
    return true;
}

static void blend(const Series *from, size_t first, size_t end,
                  const double *weight, const bool *kept, double *u) {
    for (size_t i = 0; i < 2 * from->grid->nodes; i++) {
        double sum = 0;
        for (size_t k = first; k < end; k++)
            sum += weight[k] * from->u[k][i];
        u[i] = kept[i / 2] ? u[i] : sum;
    }
}

enum { SHORTEST_LEG = 12 };

bool loess_smooth(const Series *series, const Series *means, const Span *spans,
                  Error *err) {
    const Grid *grid = series->grid;
    Pool pool = {0};
    double *weight = POOL_NEW(&pool, series->steps, double);
    bool *kept = POOL_NEW(&pool, grid->nodes, bool);
    Series *from = pool_ok(&pool, err) ? series_copy(series, err) : NULL;
    const bool ok = from != NULL;
    for (size_t s = 0; ok && means->lost && s < means->steps; s++)
        for (size_t k = 0; k < 4 * grid->elements; k++)
            kept[grid->corner[k / 4][k % 4]] |= means->lost[s][k / 4];
    for (size_t first = 0, end = 1; ok && end <= series->steps; end++) {
        if (!spans[end - 1].turns)
            continue;
        for (size_t s = first; end - first >= SHORTEST_LEG && s < end; s++)
            if (local_weights(spans, first, end, s, weight))
                blend(from, first, end, weight, kept, series->u[s]);
        first = end;
    }
    series_free(from);
    pool_free(&pool);
    return ok;
}
