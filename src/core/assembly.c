#include "core/assembly.h"

#include <string.h>

#include "core/dissection.h"

enum { COLUMN_ENTRIES = 10 };

/* The place of a row in the column being built, which grows if need be. */
static int place(cs_di *A, size_t row, size_t column) {
    int p = A->p[column];
    while (p < A->p[column + 1] && A->i[p] != (int)row)
        p++;
    if (p == A->p[column + 1])
        A->i[A->p[column + 1]++] = (int)row;
    return p;
}

static void lay_out_column(Assembly *assembly, const bool *sought,
                           size_t column) {
    const Grid *grid = assembly->grid;
    cs_di *A = &assembly->pattern;
    A->p[column + 1] = A->p[column];
    if (sought && !sought[column / 2]) {
        A->x[place(A, column, column)] = 1;
        return;
    }
    for (size_t n = 0; n < 4; n++) {
        const size_t e = grid_around(grid, column / 2, n);
        for (size_t r = 0; e != GRID_NONE && r < 8; r++) {
            const size_t row = 2 * grid->corner[e][r / 2] + r % 2;
            if (row <= column && (!sought || sought[row / 2]))
                assembly->slot[e][8 * r + 2 * n + column % 2] =
                    place(A, row, column);
        }
    }
}

Assembly *assembly_new(const Grid *grid, const bool *sought, Error *err) {
    const size_t n = 2 * grid->nodes, most = COLUMN_ENTRIES * n;
    Pool pool = {0};
    Assembly *assembly = POOL_NEW(&pool, 1, Assembly);
    const cs_di pattern = {.nzmax = (int)most,
                           .m = (int)n,
                           .n = (int)n,
                           .p = POOL_NEW(&pool, n + 1, int),
                           .i = POOL_NEW(&pool, most, int),
                           .x = POOL_NEW(&pool, most, double),
                           .nz = -1}; /* compressed columns */
    int(*slot)[64] = pool_alloc(&pool, grid->elements, sizeof *slot);
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    *assembly = (Assembly){grid, pattern, slot, NULL, pool};
    memset(slot, -1, grid->elements * sizeof *slot);
    for (size_t column = 0; column < n; column++)
        lay_out_column(assembly, sought, column);
    assembly->analysis = dissection_analyse(&pattern, grid, 2, 1, err);
    return assembly->analysis ? assembly : pool_abandon(&pool);
}

void assembly_free(Assembly *assembly) {
    if (!assembly)
        return;
    analysis_free(assembly->analysis);
    pool_free(&assembly->pool);
}

void assembly_fill(const Assembly *assembly, const ElementMatrix *k,
                   size_t stride, const double *weight, double *values) {
    memcpy(values, assembly->pattern.x,
           (size_t)assembly->pattern.nzmax * sizeof *values);
    for (size_t e = 0; e < assembly->grid->elements; e++)
        for (size_t q = 0; q < 64; q++)
            if (assembly->slot[e][q] >= 0)
                values[assembly->slot[e][q]] +=
                    (weight ? weight[e] : 1) *
                    k[e * stride].entry[q / 8][q % 8];
}

void assembly_stiffen(cs_di *A, double amount) {
    for (int j = 0; j < A->n; j++)
        for (int p = A->p[j]; p < A->p[j + 1]; p++)
            A->x[p] += A->i[p] == j ? amount : 0;
}

Factor *assembly_factor(const Assembly *assembly, const ElementMatrix *k,
                        size_t stride, const double *weight, Error *err) {
    Pool pool = {0};
    cs_di A = assembly->pattern;
    A.x = POOL_NEW(&pool, (size_t)A.nzmax, double);
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    assembly_fill(assembly, k, stride, weight, A.x);
    Factor *L = factor_new(&A, assembly->analysis, err);
    pool_free(&pool);
    return L;
}
