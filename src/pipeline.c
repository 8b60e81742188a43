#include "pipeline.h"

bool pictures_to_law(Session *s, const char *const *pictures, size_t count,
                     const char *folder, Error *err) {
    return session_open(s, pictures, count, INPUT_PICTURES, folder, err) &&
           session_correlate(s, err) && /* (1) to (5) */
           session_identify(s, err) &&  /* (6) to (32), and a verdict */
           session_commit(s, err);      /* all the files, or none */
}

bool fields_to_law(Session *s, const char *const *fields, size_t count,
                   const char *folder, Error *err) {
    return session_open(s, fields, count, INPUT_TABLES, folder, err) &&
           session_identify(s, err) && session_commit(s, err);
}
