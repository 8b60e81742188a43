/* The robust method on trial. Every build ranks the equivalent strains; with a
   second argument, as `make trials` gives it, the slow trials run too. */
#include "validation/trials/trials.h"

#include <stdarg.h>

#include "verdict/rank.h"

void trials_row(FILE *table, const char *format, ...) {
    char row[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(row, sizeof row, format, arguments);
    va_end(arguments);
    fprintf(table, "%s\\\\\n", row);
    puts(row);
    fflush(stdout);
}

static void ranking(Shape shape, const char *name, FILE *out) {
    const VirtualTest test = virtual_test(shape);
    Series *exact = fields_of(&test), *noisy = with_noise(exact, 1e-6, 0);
    Request request = request_default();
    Ranked ranked[RANK_CANDIDATES];
    Error err;
    request.symmetry_given = true;
    study_require(rank_strains(noisy, request, ranked, &err), &err);
    for (const Ranked *r = ranked; r < ranked + RANK_CANDIDATES; r++)
        fprintf(out, "%s & \\texttt{%s} & %g & %s & %.2f & %s\\\\\n",
                r == ranked ? name : "", strain_names[r->criterion.kind],
                r->criterion.exponent, tex_number(r->misfit, 4).text, r->excess,
                r == ranked     ? "best"
                : r->excess < 1 ? "a tie"
                                : "worse");
    series_free(exact);
    series_free(noisy);
}

int main(int argc, char **argv) {
    Study study = study_begin("trials", argc, argv);
    if (argc > 2) {
        trials_confusion(&study);
        trials_classic(&study);
        trials_intervals(&study);
    } else {
        FILE *out = study_table(&study, "ranking.tab");
        ranking(SHAPE_PLATE, "Holed plate", out);
        ranking(SHAPE_SHEAR, "Notched shear", out);
        study_close(out);
    }
    return study_end(&study);
}
