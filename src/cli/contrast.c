#include <math.h>

#include "cli/command.h"
#include "identify/poisson.h"
#include "report/maps.h"

static bool write_contrast(Session *s, const double *d, double nu,
                           FILE *summary, Error *err) {
    const Grid *grid = s->import.series->grid;
    double least = NAN, most = NAN;
    for (size_t e = 0; e < grid->elements; e++) {
        least = fmin(least, d[e]);
        most = fmax(most, d[e]);
        if (isnan(d[e]))
            notes_add(&s->notes, "Elements that no interior node joins to the "
                                 "reference have no contrast.");
    }
    if (least <= 0)
        notes_add(&s->notes, "Some contrasts are not positive, so noise "
                             "dominates: try --coarsen.");
    fprintf(summary, "With nu = %.3f, the contrast runs from %.4g to %.4g.\n",
            nu, least, most);
    Page page;
    if (!csv_elements(&s->folder, "contrast.csv", session_label(s),
                      "x,y,contrast", grid, &d, 1, err))
        return false;
    if (!s->settings->report)
        return true;
    if (!page_begin(&page, &s->folder, "DIMI: stiffness contrast",
                    session_label(s), &s->notes, err))
        return false;
    maps_draw(&page, grid, &(Map){"contrast d", d, NULL, false}, 1,
              "Relative stiffness; only its ratios have a meaning.");
    return page_end(&page, &s->folder, s->command, err);
}

static bool work(Session *s, const Arguments *a, FILE *summary, Error *err) {
    if (!session_open(s, a->operand, 1, INPUT_TABLES, a->folder, err) ||
        !session_import_one(s, err))
        return false;
    const Grid *grid = s->import.series->grid;
    const double *u = s->import.series->u[0];
    double *d = POOL_NEW(&s->import.series->pool, grid->elements, double);
    PoissonScan scan = {.nu = s->settings->request.criterion.nu};
    Solid solid;
    bool ok = solid_open(&solid, grid, grid->interior, scan.nu, err) &&
              pool_ok(&s->import.series->pool, err);
    if (ok && s->settings->request.find_nu) {
        ok = poisson_scan(&solid, u, 4, &scan, err);
        solid.k0 = element_stiffness(scan.nu);
        notes_add(&s->notes, "Poisson's ratio was found as if the stiffness "
                             "were uniform: give it with --nu if you can.");
    }
    ok = (ok && contrast_find(&solid, u, &s->settings->contrast, d, err)) ||
         fail_in(err, a->operand[0]);
    solid_close(&solid);
    return ok && write_contrast(s, d, scan.nu, summary, err) &&
           session_commit(s, err);
}

const Command contrast_command = {
    "contrast",   "FIELD", "Stiffness of each element, with no law assumed",
    FOR_CONTRAST, 1,       work};
