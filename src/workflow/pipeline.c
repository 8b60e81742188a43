#include "workflow/pipeline.h"

#include "workflow/loads.h"

bool pictures_to_law(Workflow *w, const char *const *pictures, size_t count,
                     const char *folder, Error *err) {
    return workflow_open(w, pictures, count, INPUT_PICTURES, folder, err) &&
           workflow_check_forces(w, INPUT_PICTURES, err) &&
           workflow_correlate(w, err) && /* (1) to (5) */
           workflow_identify(w, err) &&  /* (6) to (32), or Part III */
           workflow_commit(w, err);      /* all the files, or none */
}

bool fields_to_law(Workflow *w, const char *const *fields, size_t count,
                   const char *folder, Error *err) {
    return workflow_open(w, fields, count, INPUT_TABLES, folder, err) &&
           workflow_check_forces(w, INPUT_TABLES, err) &&
           workflow_identify(w, err) && workflow_commit(w, err);
}
