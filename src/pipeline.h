/* The two ways to a law. The session must be closed afterwards. */
#pragma once
#include "session.h"

bool pictures_to_law(Session *s, const char *const *pictures, size_t count,
                     const char *folder, Error *err);
bool fields_to_law(Session *s, const char *const *fields, size_t count,
                   const char *folder, Error *err);
