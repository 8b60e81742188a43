/* Tables, to fields on one lattice. */
#pragma once
#include "core/field.h"
#include "core/outline.h"
#include "fields/survey.h"

/* Opens `material` if the points had to be resampled. The caller frees it and
   the fields, even on failure. */
bool fields_make(const Table *tables, size_t count, const Survey *survey,
                 Field **fields, Outline *material, Notes *notes, Error *err);
