#include "core/anderson.h"

Anderson anderson_new(Pool *pool, size_t size, size_t depth) {
    return (Anderson){.size = size,
                      .depth = depth,
                      .ds = POOL_NEW(pool, size * depth, double),
                      .dy = POOL_NEW(pool, size * depth, double),
                      .s = POOL_NEW(pool, size, double),
                      .y = POOL_NEW(pool, size, double)};
}

void anderson_move(Anderson *past, double *x, const double *step) {
    const size_t n = past->size, calls = past->calls++;
    const size_t known = calls < past->depth ? calls : past->depth;
    const size_t newest = (calls + past->depth - 1) % past->depth;
    for (size_t i = 0; i < n; i++) {
        x[i] += step[i];
        past->ds[newest * n + i] = step[i] - past->s[i];
        past->dy[newest * n + i] = x[i] - past->y[i];
        past->s[i] = step[i];
        past->y[i] = x[i];
    }
    double gamma[DENSE_MAX];
    for (size_t k = 0; k < known; k++) {
        past->gram.entry[k][newest] = past->gram.entry[newest][k] =
            dot(past->ds + k * n, past->ds + newest * n, n);
        gamma[k] = dot(past->ds + k * n, step, n);
    }
    past->gram.entry[newest][newest] *= 1 + 1e-10;
    if (dense_solve(known, &past->gram, gamma))
        for (size_t k = 0; k < known; k++)
            for (size_t i = 0; i < n; i++)
                x[i] -= gamma[k] * past->dy[k * n + i];
}
