/* The masked grid of square elements that every part shares. */
#pragma once
#include <stdint.h>

#include "core/pool.h"

#define GRID_NONE SIZE_MAX
enum { GRID_MAX_SITES = 4000000 };

typedef struct {
    size_t nx, ny; /* cells along x and y; there is one more site each way */
    double x0, y0; /* the first site */
    double h;      /* the side of a cell */
} Lattice;

typedef struct {
    Lattice lattice;
    size_t nodes, elements, interior_nodes;
    size_t *node_at;     /* site i + (nx + 1) j -> node, or GRID_NONE */
    size_t *element_at;  /* cell i + nx j -> element, or GRID_NONE */
    size_t *site, *cell; /* node -> site; element -> cell */
    size_t (*corner)[4]; /* element -> its nodes, in reading order */
    bool *interior;      /* node -> do four elements touch it? */
    Pool pool;
} Grid;

/* False if the lattice is degenerate or too large; allocates nothing. */
bool lattice_check(Lattice lattice, Error *err);
/* The grid of the cells marked present, or of all if present is NULL. */
Grid *grid_new(Lattice lattice, const bool *present, Error *err);
Grid *grid_copy(const Grid *grid, Error *err);
void grid_free(Grid *grid);
/* The node at site (i, j) and the element at cell (i, j), or GRID_NONE. */
size_t grid_node(const Grid *grid, size_t i, size_t j);
size_t grid_element(const Grid *grid, size_t i, size_t j);
/* The element of which a node is corner n, or GRID_NONE. */
size_t grid_around(const Grid *grid, size_t node, size_t n);
/* The element across one of the four sides of element e, or GRID_NONE. */
size_t grid_beside(const Grid *grid, size_t e, size_t side);
/* The coordinates of a node, and of the centre of an element. */
void grid_position(const Grid *grid, size_t node, double x[2]);
void grid_centre(const Grid *grid, size_t e, double x[2]);
/* The element that holds x, or GRID_NONE; and the (xi, eta) of x in it. */
size_t grid_locate(const Grid *grid, const double x[2], double local[2]);
