#include "cli/command.h"
#include "correlate/shifts.h"
#include "report/page.h"

enum { SIZES = 6 };
typedef struct {
    size_t count;
    double row[SIZES][3]; /* the side; the worst bias and deviation */
} Sizes;

static bool test_sizes(Workflow *w, CorrelateOptions options, Sizes *sizes,
                       Error *err) {
    static const size_t standard[SIZES] = {8, 12, 16, 24, 32, 48};
    const size_t count = w->settings->element_given ? 1 : SIZES;
    for (size_t k = 0; k < count; k++) {
        ShiftErrors errors;
        options.element =
            w->settings->element_given ? options.element : standard[k];
        if (shifts_test(w->reference, &options, w->settings->simulate.noise,
                        &errors, err)) {
            double *row = sizes->row[sizes->count++];
            row[0] = (double)options.element;
            row[1] = errors.worst_bias;
            row[2] = errors.worst_deviation;
        } else if (error_is_memory(err)) {
            return false;
        } else {
            notes_add(&w->notes, "Elements of %zu px could not be tested: %s.",
                      options.element, err->message);
        }
        progress_show(w->progress, "shifting", k + 1, count);
    }
    return sizes->count > 0 || fail_in(err, w->inputs.path[0]);
}

static bool report(Workflow *w, const Sizes *sizes, Error *err) {
    Page page;
    if (!page_begin(&page, "DIMI: a priori uncertainty", workflow_label(w),
                    &w->notes, err))
        return false;
    FILE *script = plot_begin(&page, 900, 400);
    if (script) {
        fputs("$sizes << END\n", script);
        for (size_t k = 0; k < sizes->count; k++)
            csv_row(script, sizes->row[k], 3, 6);
        fputs("END\nset logscale\nset xrange [3:64<*]\nset xtics 4,2\nset "
              "xlabel 'side of an element (px)'\n"
              "set ylabel 'error (px)'\nset key above\nplot $sizes using 1:3 "
              "with linespoints lt 1 title 'deviation', "
              "$sizes using 1:2 with linespoints lt 2 title 'bias'\n",
              script);
        plot_end(&page, "The worst errors over shifts of 0, 0.1, ..., 1 px.");
    }
    return page_end(&page, &w->folder, w->command, err);
}

static bool work(Workflow *w, const Arguments *a, FILE *summary, Error *err) {
    CorrelateOptions options;
    Sizes sizes = {0};
    if (!workflow_open(w, a->operand, 1, INPUT_PICTURES, a->folder, err) ||
        !workflow_read_reference(w, &options, err) ||
        !test_sizes(w, options, &sizes, err))
        return false;
    FILE *file = csv_begin(&w->folder, "uncertainty.csv", workflow_label(w),
                           "element,bias,deviation", err);
    fputs("element      bias  deviation   (px; the worst over the shifts)\n",
          summary);
    for (size_t k = 0; file && k < sizes.count; k++) {
        csv_row(file, sizes.row[k], 3, 6);
        fprintf(summary, "%7g %9.5f %10.5f\n", sizes.row[k][0], sizes.row[k][1],
                sizes.row[k][2]);
    }
    return file && folder_end(&w->folder, file, err) &&
           (!w->settings->report || report(w, &sizes, err)) &&
           workflow_commit(w, err);
}

const Command uncertainty_command = {
    "uncertainty",   "IMG", "Bias and deviation under sub-pixel shifts",
    FOR_UNCERTAINTY, 1,     work};
