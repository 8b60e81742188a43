#include "cli/command.h"
#include "verdict/rank.h"

static bool write_ranking(Workflow *w, const Ranked *ranking, FILE *summary,
                          Error *err) {
    FILE *file = csv_begin(&w->folder, "ranking.csv", workflow_label(w),
                           "strain,exponent,nu,misfit,excess,tie,verdict", err);
    size_t ties = 0;
    fputs("strain          m     nu  rms misfit  verdict\n", summary);
    for (const Ranked *r = ranking; file && r < ranking + RANK_CANDIDATES;
         r++) {
        const char *name = strain_names[r->criterion.kind];
        const bool tie = r->excess < 1;
        ties += tie;
        fprintf(file, "%s,%g,%.9g,%.9g,%.9g,%d,%s\n", name,
                r->criterion.exponent, r->criterion.nu, r->misfit, r->excess,
                tie, verdict_names[r->verdict]);
        fprintf(summary, "%-14s %2g %6.3f  %10.4g  %-13s %s\n", name,
                r->criterion.exponent, r->criterion.nu, r->misfit,
                verdict_names[r->verdict],
                r == ranking ? "best"
                : tie        ? "cannot be told from the best"
                             : "worse");
    }
    fputs(ties > 1 ? "These fields cannot single out one strain.\n"
                   : "The first fits better than all the others.\n",
          summary);
    return file && folder_end(&w->folder, file, err);
}

static bool work(Workflow *w, const Arguments *a, FILE *summary, Error *err) {
    Ranked ranking[RANK_CANDIDATES];
    Request request = w->settings->request;
    request.progress = w->progress;
    return workflow_open(w, a->operand, a->count, INPUT_TABLES, a->folder,
                         err) &&
           workflow_import(w, err) &&
           (rank_strains(w->import.series, request, ranking, err) ||
            fail_in(err, a->operand[0])) &&
           write_ranking(w, ranking, summary, err) && workflow_commit(w, err);
}

const Command rank_command = {
    "rank",   "FIELD...", "Compare the equivalent strains on one test",
    FOR_RANK, SIZE_MAX,   work};
