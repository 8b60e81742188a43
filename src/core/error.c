#include "core/error.h"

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

void notes_add(Notes *notes, const char *format, ...) {
    if (!notes)
        return;
    Error line;
    va_list arguments;
    va_start(arguments, format);
    compose(&line, format, arguments);
    va_end(arguments);
    for (size_t k = 0; k < notes->count; k++)
        if (strcmp(notes->text[k], line.message) == 0)
            return;
    char **text = realloc(notes->text, (notes->count + 1) * sizeof *text);
    if (!text)
        return;
    notes->text = text;
    text[notes->count] = strdup(line.message);
    notes->count += text[notes->count] != NULL;
}

void notes_free(Notes *notes) {
    for (size_t k = 0; k < notes->count; k++)
        free(notes->text[k]);
    free(notes->text);
    *notes = (Notes){0};
}

void progress_show(Progress progress, const char *task, size_t done,
                   size_t total) {
    if (progress.show)
        progress.show(progress.context, task, done, total);
}
