#include "cli/command.h"
#include "verdict/prediction.h"
#include "workflow/pipeline.h"

static bool work(Workflow *w, const Arguments *a, FILE *summary, Error *err) {
    if (!material_to_prediction(w, a->operand[0], a->operand + 1, a->count - 1,
                                a->folder, err))
        return false;
    const Finding *f = w->finding;
    if (w->reference)
        summarise_fields(w, summary);
    fprintf(summary, "Explains: %s%s\n  %s\n  %s\nMaterial: %s\n",
            f->prediction->explains ? "yes" : "no",
            workflow_label(w).simulated ? " (simulated data)" : "",
            f->verdict.reason, f->verdict.advice,
            material_words(f->material.type, f->material.symmetry).text);
    summarise_steps(w, summary);
    return true;
}

const Command predict_command = {
    "predict",
    "MATERIAL FIELD...",
    "Holds a material.json against another test's fields or pictures",
    FOR_CORRELATE | FOR_IDENTIFY,
    SIZE_MAX,
    work};
