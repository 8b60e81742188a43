#include "identify/rank.h"
#include "cli/command.h"

static bool write_ranking(Session *s, const Ranked *ranking, FILE *summary,
                          Error *err) {
    FILE *file = csv_begin(&s->folder, "ranking.csv", session_label(s),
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
    return file && folder_end(&s->folder, file, err);
}

static bool work(Session *s, const Arguments *a, FILE *summary, Error *err) {
    Ranked ranking[RANK_CANDIDATES];
    Request request = s->settings->request;
    request.progress = s->progress;
    return session_open(s, a->operand, a->count, INPUT_TABLES, a->folder,
                        err) &&
           session_import(s, err) &&
           (rank_strains(s->import.series, request, ranking, err) ||
            fail_in(err, a->operand[0])) &&
           write_ranking(s, ranking, summary, err) && session_commit(s, err);
}

const Command rank_command = {
    "rank",   "FIELD...", "Compare the equivalent strains on one test",
    FOR_RANK, SIZE_MAX,   work};
