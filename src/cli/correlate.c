#include "cli/command.h"
#include "report/maps.h"

void summarise_fields(const Session *s, FILE *summary) {
    fprintf(summary,
            "Measured %zu of %zu pictures against %s; the last field has %zu "
            "elements of %g px.\n",
            s->fields.count, s->pictures, s->inputs.path[0],
            s->last->grid->elements, s->last->grid->lattice.h);
}

static bool report(Session *s, Error *err) {
    const Field *f = s->last;
    Page page;
    if (!page_begin(&page, &s->folder, "DIMI: the last field measured",
                    session_label(s), &s->notes, err))
        return false;
    maps_mesh(&page, f->grid, s->reference);
    maps_draw(&page, f->grid,
              (Map[]){{"ux (px)", f->u, NULL, true},
                      {"uy (px)", f->u + 1, NULL, true}},
              2, "The displacement.");
    maps_draw(&page, f->grid,
              (Map[]){{"sx (px)", f->sigma, NULL, true},
                      {"sy (px)", f->sigma + 1, NULL, true},
                      {"residual (grey levels)", f->residual, NULL, false}},
              3,
              "Its standard uncertainty, and what is left of the difference "
              "between the pictures.");
    return page_end(&page, &s->folder, s->command, err);
}

static bool work(Session *s, const Arguments *a, FILE *summary, Error *err) {
    if (!session_open(s, a->operand, a->count, INPUT_PICTURES, a->folder,
                      err) ||
        !session_correlate(s, err))
        return false;
    summarise_fields(s, summary);
    return (!s->settings->report || report(s, err)) && session_commit(s, err);
}

const Command correlate_command = {
    "correlate",   "REF IMG...", "Pictures to displacement fields",
    FOR_CORRELATE, SIZE_MAX,     work};
