#include "correlate/kernel.h"

#include <math.h>
#include <string.h>

static const Floats lane = {0, 1, 2, 3, 4, 5, 6, 7}, zero = {0};

#define ONLY(mask, a) ((Floats)((mask) & (Ints)(a)))
#define EITHER(mask, a, b) (ONLY(mask, a) + ONLY(~(mask), b))
#define IS_NUMBER(a) (((Ints)(a)&0x7fffffff) < 0x7f800000)
#define TOTAL(a) total((const Floats[]){a})
#define AT(pointer) (*(const Floats *)(pointer))

INLINE double total(const Floats *a) {
    const Floats v = *a;
    return ((v[0] + v[4]) + (v[1] + v[5])) + ((v[2] + v[6]) + (v[3] + v[7]));
}

INLINE void fill_row(const Tiles *tiles, const float *c, ptrdiff_t stride,
                     size_t row, size_t column) {
    Floats smooth[3], slope[3];
    for (ptrdiff_t k = 0; k < 3; k++) {
        const float *line = c + (k - 1) * stride;
        smooth[k] = (AT(line - 1) + 4 * AT(line) + AT(line + 1)) / 6;
        slope[k] = (AT(line + 1) - AT(line - 1)) / 2;
    }
    const Floats f = (smooth[0] + 4 * smooth[1] + smooth[2]) / 6;
    const Ints used =
        IS_NUMBER(f) & (lane + (float)column < (float)tiles->side);
    tiles->f[row] = EITHER(used, f, zero + NAN);
    tiles->fx[row] = ONLY(used, (slope[0] + 4 * slope[1] + slope[2]) / 6);
    tiles->fy[row] = ONLY(used, (smooth[2] - smooth[0]) / 2);
}

INLINE void add_to_matrix(Floats down[3][3], const Floats *s,
                          ElementMatrix *M) {
    const Floats across[3] = {(1 - *s) * (1 - *s), *s * (1 - *s), *s * *s};
    double sum[3][3][3];
    for (size_t k = 0; k < 27; k++)
        sum[k / 9][k / 3 % 3][k % 3] =
            TOTAL(down[k / 9][k / 3 % 3] * across[k % 3]);
    for (size_t p = 0; p < 8; p++)
        for (size_t q = 0; q < 8; q++)
            M->entry[p][q] +=
                sum[p % 2 + q % 2][p / 4 + q / 4][p / 2 % 2 + q / 2 % 2];
}

VECTORISED static void fill_tile(const Tiles *tiles, const Spline *f,
                                 size_t e) {
    double x[2];
    grid_position(tiles->grid, tiles->grid->corner[e][0], x);
    size_t row = e * tiles->rows;
    for (size_t column = 0; column < tiles->side; column += LANES) {
        const Floats s = (lane + (float)column) / (float)tiles->side;
        const float *c =
            f->c + (size_t)x[0] + column + f->stride * (ptrdiff_t)x[1];
        Floats down[3][3] = {{{0}}}, count = zero;
        for (size_t j = 0; j < tiles->side; j++, row++, c += f->stride) {
            fill_row(tiles, c, f->stride, row, column);
            const float t = (float)j / (float)tiles->side;
            const float weight[3] = {(1 - t) * (1 - t), t * (1 - t), t * t};
            const Floats fx = tiles->fx[row], fy = tiles->fy[row];
            const Floats product[3] = {fx * fx, fx * fy, fy * fy};
            for (size_t k = 0; k < 9; k++)
                down[k / 3][k % 3] += product[k / 3] * weight[k % 3];
            count += ONLY(IS_NUMBER(tiles->f[row]), zero + 1);
        }
        add_to_matrix(down, &s, &tiles->M[e]);
        tiles->pixels[e] += TOTAL(count);
    }
}

Tiles tiles_new(Pool *pool, const Grid *grid, const Spline *f) {
    const size_t side = (size_t)grid->lattice.h;
    const size_t rows = side * ((side + LANES - 1) / LANES),
                 all = rows * grid->elements;
    const Tiles tiles = {grid,
                         side,
                         rows,
                         POOL_NEW(pool, all, Floats),
                         POOL_NEW(pool, all, Floats),
                         POOL_NEW(pool, all, Floats),
                         POOL_NEW(pool, all, Floats),
                         POOL_NEW(pool, grid->elements, ElementMatrix),
                         POOL_NEW(pool, grid->elements, double)};
    if (pool->failed)
        return tiles;
#pragma omp parallel for
    for (size_t e = 0; e < grid->elements; e++)
        fill_tile(&tiles, f, e);
    return tiles;
}

void tiles_restore(const Tiles *tiles) {
    memcpy(tiles->live, tiles->f,
           tiles->rows * tiles->grid->elements * sizeof(Floats));
}

INLINE void weights(const Floats *t, Floats w[4]) {
    const Floats s = 1 - *t;
    w[0] = s * s * s * (1.0F / 6);
    w[3] = *t * *t * *t * (1.0F / 6);
    w[1] = 2.0F / 3 - *t * *t + 3 * w[3];
    w[2] = 1 - w[0] - w[1] - w[3];
}

INLINE void blend(const Spline *g, ptrdiff_t x, ptrdiff_t y, const Floats wx[4],
                  const Floats wy[4], Floats *value) {
    *value = zero + NAN;
    if (x < -LANES || y < 0 || x >= (ptrdiff_t)g->width ||
        y >= (ptrdiff_t)g->height)
        return;
    const float *c = g->c + x - 1 + g->stride * (y - 1);
    Floats row[4];
    for (size_t j = 0; j < 4; j++, c += g->stride)
        row[j] = (wx[0] * AT(c) + wx[1] * AT(c + 1)) +
                 (wx[2] * AT(c + 2) + wx[3] * AT(c + 3));
    *value =
        (wy[0] * row[0] + wy[1] * row[1]) + (wy[2] * row[2] + wy[3] * row[3]);
}

enum { FARTHEST = 512 };

INLINE void sample(const Spline *g, ptrdiff_t x, ptrdiff_t y, const Floats u[2],
                   Floats *value) {
    const Ints i =
        __builtin_convertvector(u[0] + (float)FARTHEST, Ints) - FARTHEST;
    const Ints j =
        __builtin_convertvector(u[1] + (float)FARTHEST, Ints) - FARTHEST;
    Floats wx[4], wy[4], other;
    weights((Floats[]){u[0] - __builtin_convertvector(i, Floats)}, wx);
    weights((Floats[]){u[1] - __builtin_convertvector(j, Floats)}, wy);
    blend(g, x + i[0], y + j[0], wx, wy, value);
    if (i[0] == i[LANES - 1] && j[0] == j[LANES - 1])
        return;
    for (size_t k = 1; k < LANES; k++)
        if (i[k] != i[k - 1] || j[k] != j[k - 1]) {
            blend(g, x + i[k], y + j[k], wx, wy, &other);
            *value = EITHER((i == i[k]) & (j == j[k]), other, *value);
        }
}

typedef struct {
    ptrdiff_t x, y;     /* the pixel nearest to where the first corner goes */
    float corner[4][4]; /* [corner][u_x, u_y, gain, offset] */
} Placement;

INLINE bool place(const Grid *grid, size_t e, const double *u,
                  const double *lighting, Placement *p) {
    const double *first = u + 2 * grid->corner[e][0];
    const double whole[2] = {round(first[0]), round(first[1])};
    double x[2];
    bool sane = fabs(whole[0]) + fabs(whole[1]) < 1e9;
    for (size_t q = 0; q < 8; q++) {
        const size_t i = 2 * grid->corner[e][q / 2] + q % 2;
        p->corner[q / 2][q % 2] = (float)(u[i] - whole[q % 2]);
        p->corner[q / 2][2 + q % 2] = (float)lighting[i];
        sane &= fabs(u[i] - whole[q % 2]) < FARTHEST / 8.0;
    }
    grid_position(grid, grid->corner[e][0], x);
    p->x = sane ? (ptrdiff_t)(x[0] + whole[0]) : 0;
    p->y = sane ? (ptrdiff_t)(x[1] + whole[1]) : 0;
    return sane;
}

INLINE void sum_strip(const Tiles *tiles, const Spline *g, const Placement *p,
                      size_t column, size_t row, Sums *sums) {
    const float step = 1 / (float)tiles->side;
    const Floats s = (lane + (float)column) * step;
    Floats top[4], rise[4], b[2][2] = {{{0}}}, moment[6] = {{0}};
    for (size_t k = 0; k < 4; k++) {
        top[k] = p->corner[0][k] + s * (p->corner[1][k] - p->corner[0][k]);
        rise[k] =
            p->corner[2][k] + s * (p->corner[3][k] - p->corner[2][k]) - top[k];
    }
    for (size_t j = 0; j < tiles->side; j++, row++) {
        const float t = (float)j * step;
        const Floats u[2] = {top[0] + t * rise[0], top[1] + t * rise[1]};
        Floats value, f = tiles->live[row];
        sample(g, p->x + (ptrdiff_t)column, p->y + (ptrdiff_t)j, u, &value);
        Floats r = (top[2] + t * rise[2]) * value + (top[3] + t * rise[3]) - f;
        const Ints used = IS_NUMBER(r);
        tiles->live[row] = (Floats)((Ints)f | ~used); /* all ones is a NaN */
        r = ONLY(used, r);
        f = ONLY(used, f);
        const Floats rx = r * tiles->fx[row], ry = r * tiles->fy[row];
        const Floats term[6] = {
            ONLY(used, zero + 1), f, f * f, r, r * r, f * r};
        b[0][0] += rx;
        b[0][1] += ry;
        b[1][0] += t * rx;
        b[1][1] += t * ry;
        for (size_t k = 0; k < 6; k++)
            moment[k] += term[k];
    }
    const Floats across[2] = {1 - s, s};
    b[0][0] -= b[1][0]; /* 1 - t */
    b[0][1] -= b[1][1];
    for (size_t q = 0; q < 8; q++)
        sums->b[q] += TOTAL(b[q / 4][q % 2] * across[q / 2 % 2]);
    double *into[6] = {&sums->n, &sums->f,  &sums->ff,
                       &sums->r, &sums->rr, &sums->fr};
    for (size_t k = 0; k < 6; k++)
        *into[k] += TOTAL(moment[k]);
}

VECTORISED static void sum_element(const Tiles *tiles, const Spline *g,
                                   const double *u, const double *lighting,
                                   size_t e, Sums *sums) {
    Placement p;
    *sums = (Sums){0};
    if (place(tiles->grid, e, u, lighting, &p))
        for (size_t strip = 0; strip * LANES < tiles->side; strip++)
            sum_strip(tiles, g, &p, strip * LANES,
                      e * tiles->rows + strip * tiles->side, sums);
}

void tiles_sum(const Tiles *tiles, const Spline *g, const double *u,
               const double *lighting, Sums *sums) {
#pragma omp parallel for schedule(dynamic, 64)
    for (size_t e = 0; e < tiles->grid->elements; e++)
        sum_element(tiles, g, u, lighting, e, &sums[e]);
}
