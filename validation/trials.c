/* The robust method on trial. Every build ranks the equivalent strains; further
   arguments name slow trials to run instead, and `full` is all of them:

       mkdir -p build/part/results build/part/figures
       build/validation/trials build/part coupon confusion */
#include "validation/trials/trials.h"

#include <stdarg.h>
#include <string.h>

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

void trials_say(Study *study, const char *key, const char *format, ...) {
    char text[100];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    study_text(study, key, "%s", text);
    printf("%s: %s\n", key, text);
    fflush(stdout);
}

void count_add(Count *count, const Judged *outcome) {
    count->verdicts[outcome->verdict]++;
    count->named += outcome->named;
}

CountCells count_cells(Count c) {
    CountCells cells;
    snprintf(cells.text, sizeof cells.text, "%zu & %zu & %zu & %zu & %zu",
             c.verdicts[0], c.verdicts[1], c.verdicts[2], c.verdicts[3],
             c.named);
    return cells;
}

static const struct {
    const char *name;
    void (*run)(Study *study);
    bool in_full;
} parts[] = {{"coupon", trials_coupon, true},
             {"uneven", trials_uneven, true},
             {"confusion", trials_confusion, false},
             {"untuned", trials_untuned, true},
             {"classic", trials_classic, true},
             {"intervals", trials_intervals, true},
             {"uneven-bands", trials_uneven_bands, true},
             {"awkward", trials_awkward, true},
             {"blind", trials_blind, true},
             {"ingredients", trials_ingredients, true},
             {"strain", trials_strain, true},
             {"constants", trials_constants, true}};

static void run_parts(Study *study, const char *name) {
    const bool full = strcmp(name, "full") == 0;
    bool known = false;
    Error err;
    for (size_t k = 0; k < COUNT(parts); k++)
        if (full ? parts[k].in_full : strcmp(name, parts[k].name) == 0) {
            parts[k].run(study);
            known = true;
        }
    study_require(known || fail(&err, "the trials have no part %s", name),
                  &err);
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
    for (int k = 2; k < argc; k++)
        run_parts(&study, argv[k]);
    if (argc <= 2) {
        FILE *out = study_table(&study, "ranking.tab");
        ranking(SHAPE_PLATE, "Holed plate", out);
        ranking(SHAPE_SHEAR, "Notched shear", out);
        study_close(out);
    }
    return study_end(&study);
}
