/* The progress bar, which is also where an interrupt takes effect. */
#pragma once
#include "workflow.h"

/* Catches the signals, and gives the workflow its progress routine. */
void progress_attach(Workflow *workflow);
/* Wipes the bar; if a signal has come, cleans up and does not return. */
void progress_finish(Workflow *workflow);
