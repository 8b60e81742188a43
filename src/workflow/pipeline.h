/* The two ways to a law. The workflow must be closed afterwards. */
#pragma once
#include "workflow/workflow.h"

bool pictures_to_law(Workflow *w, const char *const *pictures, size_t count,
                     const char *folder, Error *err);
bool fields_to_law(Workflow *w, const char *const *fields, size_t count,
                   const char *folder, Error *err);
