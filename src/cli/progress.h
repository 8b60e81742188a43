/* The progress bar, and interrupts. */
#pragma once
#include "workflow/workflow.h"

/* Catches the signals, and gives the workflow its progress routine and guard.
   The workflow must last as long as the process. */
void progress_attach(Workflow *workflow);
/* Wipes the bar; if a signal has come, cleans up and does not return. */
void progress_finish(Workflow *workflow);
