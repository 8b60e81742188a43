/* Faults of a test that leave a mark of their own. */
#pragma once
#include "fit/dataset.h"

typedef enum { CAUSE_NONE, CAUSE_BACKGROUND, CAUSE_CRACK, CAUSES } Cause;

/* Marks the elements that a cause would spoil, and tells a point among them.
   False if there is no sign of it. The series is the one measured. */
bool cause_suspect(Cause cause, const Dataset *x, const Series *series,
                   bool *spoilt, double where[2]);
