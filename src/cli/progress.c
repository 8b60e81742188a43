#include "cli/progress.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static volatile sig_atomic_t caught;
static bool bar_shown;

static void take_note(int number) {
    caught = number;
}

void progress_finish(Workflow *workflow) {
    if (bar_shown)
        fputs("\r\033[K", stderr);
    bar_shown = false;
    if (!caught)
        return;
    folder_close(&workflow->folder);
    raise(caught);
    _Exit(EXIT_FAILURE);
}

static void show(void *context, const char *task, size_t done, size_t total) {
    static const char full[] = "##############################";
    const int width = sizeof full - 1;
    Workflow *workflow = context;
    progress_finish(workflow);
    bar_shown =
        !workflow->settings->quiet && total > 1 && isatty(STDERR_FILENO);
    if (bar_shown)
        fprintf(stderr, "%-12s [%-*.*s] %zu/%zu", task, width,
                (int)((size_t)width * done / total), full, done, total);
}

void progress_attach(Workflow *workflow) {
    const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction once = {.sa_handler = take_note,
                                   .sa_flags = (int)SA_RESETHAND};
    struct sigaction before;
    for (size_t k = 0; k < sizeof endings / sizeof *endings; k++)
        if (sigaction(endings[k], NULL, &before) == 0 &&
            before.sa_handler != SIG_IGN)
            sigaction(endings[k], &once, NULL);
    signal(SIGXFSZ, SIG_IGN);
    workflow->progress = (Progress){show, workflow};
}
