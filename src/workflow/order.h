/* The order of the inputs, held against what was measured. */
#pragma once
#include "workflow/workflow.h"

typedef struct {
    bool changed;   /* the inputs were reordered, and must be read again */
    bool is_doubt;  /* the sentence is a warning, and not a remark */
    bool backwards; /* no verdict is to be given */
    Error sentence; /* may be empty */
} Ruling;

/* Can the names of the inputs be read in a second order? */
bool order_is_open(const Workflow *w);
/* Each needs the import, and adds nothing to the notes. */
bool order_choose_reading(Workflow *w, Ruling *ruling, Error *err);
bool order_check_direction(Workflow *w, Ruling *ruling, Error *err);
void order_say(const Ruling *ruling, Notes *notes);
