#include "fields/tracks.h"

#include <stdlib.h>

#include "fields/screen.h"

static int by_id(const void *a, const void *b) {
    const Point *p = a, *q = b;
    return (p->id > q->id) - (p->id < q->id);
}

static bool sort_by_id(Table *table, Error *err) {
    if (!table->by_id)
        return fail(
            err, "it has displacements, but the first file has only positions");
    qsort(table->point, table->count, sizeof(Point), by_id);
    for (size_t k = 1; k < table->count; k++)
        if (table->point[k].id == table->point[k - 1].id)
            return fail(
                err,
                "two points have the id %.0f: give each step a file of its own",
                table->point[k].id);
    return true;
}

static bool follow(const Table *reference, Table *table, Pool *pool,
                   Error *err) {
    Point *point = POOL_NEW(pool, reference->count, Point);
    if (!pool_ok(pool, err))
        return false;
    for (size_t k = 0; k < reference->count; k++) {
        const Point *then = &reference->point[k];
        const Point *now =
            bsearch(then, table->point, table->count, sizeof(Point), by_id);
        point[k] = *then;
        for (size_t alpha = 0; alpha < 3; alpha++)
            point[k].u[alpha] =
                now && point_measured(now) && point_measured(then)
                    ? now->x[alpha] - then->x[alpha]
                    : NAN;
    }
    table->point = point;
    table->count = reference->count;
    table->has_z = table->has_w = table->has_z || reference->has_z;
    return true;
}

bool tracks_follow(Table *tables, size_t count, Pool *pool, Notes *notes,
                   Error *err) {
    bool moved = false;
    double peak = 0;
    for (Table *table = tables; table < tables + count; table++) {
        if (!sort_by_id(table, err) ||
            (table > tables && !follow(tables, table, pool, err)))
            return fail_in(err, table->name);
        moved |= !table_at_rest(table);
        peak = fmax(peak, fabs(table->load));
    }
    if (fabs(tables->load) > peak / 10)
        notes_add(notes,
                  "The reference, %s, looks loaded: it states %.0f%% of the "
                  "largest force. The unloaded state must come first.",
                  tables->name, 100 * fabs(tables->load) / peak);
    return moved || fail(err,
                         "%s: the table has ids and positions but no "
                         "displacements, and %s: give the unloaded "
                         "table and then the loaded ones, or name the "
                         "displacements with --columns",
                         tables->name,
                         count > 1 ? "no point moves in the others"
                                   : "there is no other");
}
