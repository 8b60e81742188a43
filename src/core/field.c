#include "core/field.h"

Field *field_new(Grid *grid, Error *err) {
    if (!grid)
        return NULL;
    Pool pool = {0};
    Field *field = POOL_NEW(&pool, 1, Field);
    double *u = POOL_NEW(&pool, 2 * grid->nodes, double);
    if (!pool_ok(&pool, err)) {
        grid_free(grid);
        return pool_abandon(&pool);
    }
    *field = (Field){.grid = grid, .u = u, .pool = pool};
    return field;
}

void field_free(Field *field) {
    if (!field)
        return;
    grid_free(field->grid);
    pool_free(&field->pool);
}
