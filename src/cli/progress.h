/* The progress bar, which is also where an interrupt takes effect. */
#pragma once
#include "session.h"

/* Catches the signals, and gives the session its progress routine. */
void progress_attach(Session *session);
/* Wipes the bar; if a signal has come, cleans up and does not return. */
void progress_finish(Session *session);
