/* The forces of a run, and the scale that they need. */
#pragma once
#include "core/loads.h"
#include "workflow/workflow.h"

/* Once the inputs are listed: sets the force file apart from them, and checks
   what can be checked before the work. */
bool workflow_check_forces(Workflow *w, InputKind kind, Error *err);
/* After workflow_import: a load for each step, in memory from the pool, and the
   millimetres in one unit of the fields. With no forces, both are zero. */
bool workflow_forces(Workflow *w, Pool *pool, Loads *loads, double *millimetres,
                     Error *err);
