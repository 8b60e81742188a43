#include "core/grid.h"

#include <math.h>

size_t grid_node(const Grid *grid, size_t i, size_t j) {
    const size_t nx = grid->lattice.nx, ny = grid->lattice.ny;
    return i <= nx && j <= ny ? grid->node_at[i + (nx + 1) * j] : GRID_NONE;
}

size_t grid_element(const Grid *grid, size_t i, size_t j) {
    const size_t nx = grid->lattice.nx, ny = grid->lattice.ny;
    return i < nx && j < ny ? grid->element_at[i + nx * j] : GRID_NONE;
}

size_t grid_around(const Grid *grid, size_t node, size_t n) {
    const size_t site = grid->site[node], row = grid->lattice.nx + 1;
    return grid_element(grid, site % row - n % 2, site / row - n / 2);
}

size_t grid_beside(const Grid *grid, size_t e, size_t side) {
    const size_t i = grid->cell[e] % grid->lattice.nx,
                 j = grid->cell[e] / grid->lattice.nx;
    return grid_element(grid, i + (side == 0) - (side == 1),
                        j + (side == 2) - (side == 3));
}

void grid_position(const Grid *grid, size_t node, double x[2]) {
    const Lattice *lattice = &grid->lattice;
    const size_t i = grid->site[node] % (lattice->nx + 1);
    const size_t j = grid->site[node] / (lattice->nx + 1);
    x[0] = lattice->x0 + (double)i * lattice->h;
    x[1] = lattice->y0 + (double)j * lattice->h;
}

void grid_centre(const Grid *grid, size_t e, double x[2]) {
    grid_position(grid, grid->corner[e][0], x);
    x[0] += grid->lattice.h / 2;
    x[1] += grid->lattice.h / 2;
}

size_t grid_locate(const Grid *grid, const double x[2], double local[2]) {
    const double i = (x[0] - grid->lattice.x0) / grid->lattice.h;
    const double j = (x[1] - grid->lattice.y0) / grid->lattice.h;
    if (!(i >= 0 && j >= 0 && i + j < GRID_MAX_SITES))
        return GRID_NONE;
    local[0] = 2 * (i - (int)i) - 1;
    local[1] = 2 * (j - (int)j) - 1;
    return grid_element(grid, (size_t)i, (size_t)j);
}

static void number_elements(Grid *grid, const bool *present) {
    for (size_t cell = 0; cell < grid->lattice.nx * grid->lattice.ny; cell++) {
        grid->element_at[cell] = GRID_NONE;
        if (!present || present[cell]) {
            grid->element_at[cell] = grid->elements;
            grid->cell[grid->elements++] = cell;
        }
    }
}

static void number_site(Grid *grid, size_t i, size_t j) {
    const size_t site = i + (grid->lattice.nx + 1) * j;
    size_t touching = 0;
    for (size_t n = 0; n < 4; n++) {
        const size_t e = grid_element(grid, i - n % 2, j - n / 2);
        if (e != GRID_NONE) {
            grid->corner[e][n] = grid->nodes;
            touching++;
        }
    }
    grid->node_at[site] = touching ? grid->nodes : GRID_NONE;
    if (touching) {
        grid->interior[grid->nodes] = touching == 4;
        grid->interior_nodes += touching == 4;
        grid->site[grid->nodes++] = site;
    }
}

bool lattice_check(Lattice lattice, Error *err) {
    const double sites = ((double)lattice.nx + 1) * ((double)lattice.ny + 1);
    if (sites > GRID_MAX_SITES)
        return fail(err, "a grid of %.0f nodes is past the limit of %d", sites,
                    GRID_MAX_SITES);
    if (!(lattice.h > 0) || !isfinite(lattice.h + lattice.x0 + lattice.y0))
        return fail(err, "the grid has no finite, positive spacing");
    return true;
}

Grid *grid_new(Lattice lattice, const bool *present, Error *err) {
    if (!lattice_check(lattice, err))
        return NULL;
    const size_t cells = lattice.nx * lattice.ny;
    const size_t sites = (lattice.nx + 1) * (lattice.ny + 1);
    Pool pool = {0};
    Grid *grid = POOL_NEW(&pool, 1, Grid);
    const Grid empty = {.lattice = lattice,
                        .node_at = POOL_NEW(&pool, sites, size_t),
                        .element_at = POOL_NEW(&pool, cells, size_t),
                        .site = POOL_NEW(&pool, sites, size_t),
                        .cell = POOL_NEW(&pool, cells, size_t),
                        .corner = pool_alloc(&pool, cells, sizeof(size_t[4])),
                        .interior = POOL_NEW(&pool, sites, bool)};
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    *grid = empty;
    grid->pool = pool;
    number_elements(grid, present);
    for (size_t j = 0; j <= lattice.ny; j++)
        for (size_t i = 0; i <= lattice.nx; i++)
            number_site(grid, i, j);
    if (grid->elements > 0)
        return grid;
    fail(err, "the grid holds no element");
    return pool_abandon(&grid->pool);
}

Grid *grid_copy(const Grid *grid, Error *err) {
    Pool pool = {0};
    bool *present = POOL_NEW(&pool, grid->lattice.nx * grid->lattice.ny, bool);
    Grid *copy = NULL;
    if (pool_ok(&pool, err)) {
        for (size_t e = 0; e < grid->elements; e++)
            present[grid->cell[e]] = true;
        copy = grid_new(grid->lattice, present, err);
    }
    pool_free(&pool);
    return copy;
}

void grid_free(Grid *grid) {
    if (grid)
        pool_free(&grid->pool);
}
