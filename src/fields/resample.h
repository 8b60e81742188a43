/* Points, to the nodes of a lattice that they do not lie on. */
#pragma once
#include "core/field.h"
#include "core/outline.h"
#include "fields/survey.h"

/* The lattice, of about this side, that fills the material best. */
Lattice resample_lattice(const Survey *survey, const Outline *material,
                         double side);
Field *resample(const Table *table, const Survey *survey, Lattice lattice,
                Error *err);
