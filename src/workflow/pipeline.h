/* The two ways to a law. The workflow must be closed afterwards. */
#pragma once
#include "workflow/workflow.h"

bool pictures_to_law(Workflow *w, const char *const *pictures, size_t count,
                     const char *folder, Error *err);
bool fields_to_law(Workflow *w, const char *const *fields, size_t count,
                   const char *folder, Error *err);
/* The same for pictures or fields, with a material that is held and not found. */
bool material_to_prediction(Workflow *w, const char *material,
                            const char *const *inputs, size_t count,
                            const char *folder, Error *err);
