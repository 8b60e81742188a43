/* One table of displacements. */
#pragma once
#include <math.h>

#include "core/pool.h"
#include "fields/columns.h"

typedef struct {
    double x[3], u[3]; /* u[0] is NaN where the point was lost */
    double sigma[2];   /* the stated uncertainty of u, or 0 */
    double id;
    bool no_cell; /* the element that starts here is absent */
    bool wild;    /* there is material here, but u is not to be believed */
} Point;

typedef struct {
    const char *name; /* for messages; the caller sets it */
    size_t count;
    Point *point; /* all in one unit */
    Unit unit;
    bool native, simulated, deformed;
    bool by_id;        /* it has current positions, and u is 0 */
    double load;       /* that its preamble states, or 0 */
    bool has_z, has_w; /* or else they are 0 */
    bool blank;        /* it was refused only for want of data */
} Table;

static inline bool point_measured(const Point *p) {
    return !isnan(p->u[0]) && !p->wild;
}

typedef enum {
    POSITIONS_AUTO,
    POSITIONS_REFERENCE,
    POSITIONS_DEFORMED
} Positions;
typedef struct {
    const char *columns; /* "x,y,ux,uy" by name or number; or NULL */
    double pixel_size;   /* in millimetres; or 0 */
    Positions positions;
    bool flip_v, incremental;
    const char *const *pictures; /* NULL; or what each was measured from */
    bool ours; /* we have just measured them, so no convention is in doubt */
    bool whole_will_do; /* the caller can do without shared elements */
} TableOptions;

/* Parses the bytes of a file. The points are in memory from the pool. */
bool table_parse(const char *bytes, size_t size, const TableOptions *options,
                 Pool *pool, Table *table, Notes *notes, Error *err);
