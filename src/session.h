/* One run, from its arguments to its folder. */
#pragma once
#include "io/import.h"
#include "io/result.h"
#include "settings.h"

typedef struct {
    const Settings *settings; /* the caller sets these three */
    Progress progress;
    const char *command;
    Folder folder;
    Notes notes;
    Paths inputs; /* the mask, if any, comes last */
    size_t given; /* the inputs before the mask */
    Image *reference, *mask;
    size_t pictures, skipped; /* after the reference */
    Paths fields, names; /* where the fields are read; what they are called */
    Field *last;         /* that was measured */
    Import import;
    Finding *finding;
} Session;

/* Lists the inputs and makes the stage. Close the session even if this fails. */
bool session_open(Session *s, const char *const *arguments, size_t count,
                  InputKind kind, const char *folder, Error *err);
/* Reads the first picture and the mask, and gives the options that go with them. */
bool session_read_reference(Session *s, CorrelateOptions *options, Error *err);
/* Measures each picture, and writes its field. */
bool session_correlate(Session *s, Error *err);
/* Reads the fields: those just measured, or else the inputs. */
bool session_import(Session *s, Error *err);
/* The same, for a command that takes a single field. */
bool session_import_one(Session *s, Error *err);
/* Imports, identifies, and writes the results. */
bool session_identify(Session *s, Error *err);
Label session_label(const Session *s);
bool session_commit(Session *s, Error *err);
void session_close(Session *s);
