#include "cli/command.h"
#include "workflow/pipeline.h"

static bool work(Workflow *w, const Arguments *a, FILE *summary, Error *err) {
    if (!pictures_to_law(w, a->operand, a->count, a->folder, err))
        return false;
    summarise_fields(w, summary);
    summarise_law(w, summary);
    return true;
}

const Command run_command = {"run",
                             "REF IMG...",
                             "Pictures to a law: correlate, then identify",
                             FOR_CORRELATE | FOR_IDENTIFY,
                             SIZE_MAX,
                             work};
