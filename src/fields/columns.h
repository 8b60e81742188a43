/* Which columns of a table hold what. */
#pragma once
#include "core/error.h"
#include "files/unit.h"
#include "tables/cells.h"

typedef enum {
    ROLE_X,
    ROLE_Y,
    ROLE_UX,
    ROLE_UY, /* these four are needed, unless there is an id */
    ROLE_Z,
    ROLE_UZ,
    ROLE_ID,
    ROLE_CELL,
    ROLE_STATUS,
    ROLE_VALID,
    ROLE_MATCHED,
    ROLE_CORRELATION,
    ROLE_SX,
    ROLE_SY,
    ROLES
} Role;
enum { NEEDED = ROLE_Z };

typedef struct {
    size_t column[ROLES]; /* from 0; SIZE_MAX if there is none */
    Cell name[ROLES];
    Unit unit[NEEDED];
    size_t rival[NEEDED]; /* an equally good set, if `tied` */
    bool tied;
    bool deformed; /* the names say that positions are the deformed ones */
    bool by_id;    /* there are positions and ids, but no displacements */
} Columns;

/* The unit that a cell names, in brackets or not; UNITS if it is unknown. */
Unit unit_of(Cell cell);
/* Takes a row as the header. `chosen`, if not NULL, holds four names or numbers
   from 1. Returns NEEDED if it will do, or else how many columns were found. */
size_t columns_match(const Row *header, const Row *chosen, Columns *columns);
/* Fails if another set of columns has an equal claim. */
bool columns_check(const Row *header, const Columns *columns, Error *err);
