/* One run, from its arguments to its folder. */
#pragma once
#include <pthread.h>

#include "core/outline.h"
#include "correlate/rest.h"
#include "fields/import.h"
#include "output/description.h"
#include "output/result.h"
#include "workflow/settings.h"

typedef struct {
    const Settings *settings; /* the caller sets these four */
    Progress progress;
    const char *command;
    pthread_mutex_t *guard; /* NULL; or held while the stage comes or goes */
    Folder folder;
    Notes notes;
    Paths inputs;             /* any mask and force file come last */
    size_t given;             /* the inputs before those */
    bool sorted, named_first; /* they come from folders; but for the first */
    bool backwards;           /* they seem to, and were left so */
    Image *reference, *mask;
    size_t pictures, skipped; /* after the reference */
    Paths fields, names; /* where the fields are read; what they are called */
    Paths titles;        /* what a message calls the picture of each */
    Paths sources;       /* the picture file of each measured field */
    size_t *numbers;     /* its picture's number, from 1 after the reference */
    Outline outline;     /* in pixels; unknown until it is asked for */
    RestCheck rest;
    Field *last;     /* that was measured */
    bool keeps_lost; /* the steps need not share an element */
    Import import;
    const char *held_in; /* the file of a material to predict with; or NULL */
    Description held;
    Finding *finding;
} Workflow;

/* Lists the inputs and makes the stage. Close the workflow even if this fails. */
bool workflow_open(Workflow *w, const char *const *arguments, size_t count,
                   InputKind kind, const char *folder, Error *err);
/* Reads the first picture and the mask, and gives the options that go with them. */
bool workflow_read_reference(Workflow *w, CorrelateOptions *options,
                             Error *err);
/* Measures each picture, and writes its field. */
bool workflow_correlate(Workflow *w, Error *err);
/* Finds the outline in the reference or its mask; with no picture, does nothing. */
bool workflow_outline(Workflow *w, Error *err);
/* Reads the fields: those just measured, or else the inputs. */
bool workflow_import(Workflow *w, Error *err);
/* The same, for a command that takes a single field. */
bool workflow_import_one(Workflow *w, Error *err);
/* Imports, identifies, and writes the results. */
bool workflow_identify(Workflow *w, Error *err);
Label workflow_label(const Workflow *w);
bool workflow_commit(Workflow *w, Error *err);
void workflow_close(Workflow *w);
