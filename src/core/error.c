#include "core/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

PRINTF_LIKE(2, 0)
static void compose(Error *line, const char *format, va_list arguments) {
    vsnprintf(line->message, sizeof line->message, format, arguments);
    for (char *c = line->message; *c; c++)
        if ((unsigned char)*c < ' ' || *c == '\x7f')
            *c = '?';
}

void error_set(Error *err, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    compose(err, format, arguments);
    va_end(arguments);
}

void error_locate(Error *err, const char *place) {
    const Error cause = *err;
    const size_t length = strlen(place), room = sizeof cause.message / 2;
    if (length > room)
        error_set(err, "...%s: %s", place + length - room, cause.message);
    else
        error_set(err, "%s: %s", place, cause.message);
}

bool error_is_memory(const Error *err) {
    static const char ending[] = "out of memory";
    const size_t length = strlen(err->message), tail = sizeof ending - 1;
    return length >= tail && strcmp(err->message + length - tail, ending) == 0;
}

void error_heed_errno(Error *err) {
    if (errno == ENOMEM)
        error_set(err, "out of memory");
}

static bool keep(char ***list, size_t *count, const Error *line) {
    for (size_t k = 0; k < *count; k++)
        if (strcmp((*list)[k], line->message) == 0)
            return true;
    char **longer = realloc(*list, (*count + 1) * sizeof *longer);
    if (!longer)
        return false;
    *list = longer;
    longer[*count] = strdup(line->message);
    if (!longer[*count])
        return false;
    ++*count;
    return true;
}

void notes_add(Notes *notes, const char *format, ...) {
    Error line;
    va_list arguments;
    va_start(arguments, format);
    compose(&line, format, arguments);
    va_end(arguments);
    if (notes)
        notes->dropped |= !keep(&notes->text, &notes->count, &line);
}

void notes_remark(Notes *notes, const char *format, ...) {
    Error line;
    va_list arguments;
    va_start(arguments, format);
    compose(&line, format, arguments);
    va_end(arguments);
    if (notes)
        notes->dropped |= !keep(&notes->remark, &notes->remarks, &line);
}

void notes_skip(Notes *notes, const char *format, ...) {
    Error line;
    va_list arguments;
    va_start(arguments, format);
    compose(&line, format, arguments);
    va_end(arguments);
    if (notes) {
        notes->dropped |= !keep(&notes->text, &notes->count, &line);
        notes->dropped |= !keep(&notes->skip, &notes->skips, &line);
    }
}

static void shorten(char **list, size_t *count, size_t kept) {
    while (*count > kept)
        free(list[--*count]);
}

void notes_rewind(Notes *notes, const Notes *then) {
    if (!notes)
        return;
    shorten(notes->text, &notes->count, then->count);
    shorten(notes->remark, &notes->remarks, then->remarks);
    shorten(notes->skip, &notes->skips, then->skips);
}

void notes_withdraw(Notes *notes, const char *beginning) {
    size_t kept = 0;
    for (size_t k = 0; k < notes->count; k++)
        if (strncmp(notes->text[k], beginning, strlen(beginning)) == 0)
            free(notes->text[k]);
        else
            notes->text[kept++] = notes->text[k];
    notes->count = kept;
}

static void free_list(char **list, size_t count) {
    for (size_t k = 0; k < count; k++)
        free(list[k]);
    free(list);
}

void notes_free(Notes *notes) {
    free_list(notes->text, notes->count);
    free_list(notes->remark, notes->remarks);
    free_list(notes->skip, notes->skips);
    *notes = (Notes){0};
}

void progress_show(Progress progress, const char *task, size_t done,
                   size_t total) {
    if (progress.show)
        progress.show(progress.context, task, done, total);
}
