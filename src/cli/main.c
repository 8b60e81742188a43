#include <fcntl.h>
#include <omp.h>
#include <stdlib.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli/arguments.h"
#include "cli/progress.h"
#include "core/parallel.h"

enum { DONE, FAILED, WRONG_USAGE, DONE_IN_PART };

static void tell_each(const char *kind, char *const *lines, size_t count) {
    for (size_t k = 0; k < count; k++)
        fprintf(stderr, "dimi: %s: %s\n", kind, lines[k]);
}

static void tell(const Workflow *w, const char *summary) {
    if (w->settings->quiet) {
        tell_each("warning", w->notes.skip, w->notes.skips);
        return;
    }
    tell_each("note", w->notes.remark, w->notes.remarks);
    tell_each("warning", w->notes.text, w->notes.count);
    printf("%sWrote %s%s\n", summary, w->folder.path,
           folder_has(&w->folder, "report.html") ? " (see report.html)" : "");
}

static int carry_out(const Command *command, const Settings *settings,
                     const Arguments *arguments, const char *line, Error *err) {
    static Workflow w;
    char *text = NULL;
    size_t size;
    w = (Workflow){.settings = settings, .command = line};
    progress_attach(&w);
    parallel_start(settings->threads ? settings->threads
                                     : (size_t)omp_get_max_threads());
    FILE *summary = open_memstream(&text, &size);
    const bool ok = summary ? command->work(&w, arguments, summary, err)
                            : fail(err, "out of memory");
    if (summary)
        fclose(summary);
    progress_finish(&w);
    if (ok)
        tell(&w, text ? text : "");
    const int status = !ok ? FAILED : w.notes.skips ? DONE_IN_PART : DONE;
    free(text);
    workflow_close(&w);
    return status;
}

static void keep_freed_memory(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_TRIM_THRESHOLD, 1024 * 1024 * 1024);
#endif
}

static void fill_closed_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0)
            return;
}

int main(int argc, char **argv) {
    Settings settings = settings_default();
    Arguments arguments = {POOL_NEW(&settings.pool, (size_t)argc, const char *),
                           0, NULL};
    const char *line = arguments_quoted(argc, argv, &settings.pool);
    const Command *command = NULL;
    Error err;
    const Ask ask =
        pool_ok(&settings.pool, &err)
            ? arguments_read(argv, &command, &settings, &arguments, &err)
            : ASK_WRONG;
    keep_freed_memory();
    fill_closed_streams();
    if (ask == ASK_HELP)
        arguments_help(command);
    if (ask == ASK_VERSION)
        puts("dimi " DIMI_VERSION_TEXT);
    const int status =
        ask == ASK_WORK ? carry_out(command, &settings, &arguments, line, &err)
        : ask == ASK_WRONG ? (error_is_memory(&err) ? FAILED : WRONG_USAGE)
                           : DONE;
    if (status == FAILED || status == WRONG_USAGE)
        fprintf(stderr, "dimi: %s\n", err.message);
    pool_free(&settings.pool);
    return status;
}
