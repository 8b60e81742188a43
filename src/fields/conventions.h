/* Signs that fields do not mean what they are taken to. */
#pragma once
#include "core/field.h"
#include "fields/table.h"

/* Warns of each; true if the evidence is strong. The fields share a lattice. */
bool conventions_doubt(Field *const *fields, size_t count,
                       const TableOptions *options, bool by_id, Notes *notes);
