/* The virtual fields in which the forces do work. */
#pragma once
#include "balance/rim.h"
#include "balance/virtual.h"

/* Adds the fields of one force, which acts along `direction`. */
bool sections_add(VirtualFields *fields, const Rim *rim, size_t force,
                  size_t direction, Pool *pool, Error *err);
/* Is this one of the fields in which that force works? */
bool is_section(const VirtualField *field, size_t force);
/* The resultant of one force: the best mean of the work in its sections. */
double sections_resultant(const VirtualFields *fields, size_t force,
                          const double *work);
/* By how much that work surely differs between sections, as a share. */
double sections_disagreement(const VirtualFields *fields, size_t force,
                             const double *work);
