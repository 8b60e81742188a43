/* The region that the points of a table cover. */
#pragma once
#include "core/outline.h"
#include "fields/survey.h"

/* An empty raster over the surveyed points. Free its pool, even on failure. */
bool footprint_open(Outline *raster, const Survey *survey, Error *err);
/* Adds the material that a table shows; or else its measured region, which is
   grown by a dot so that it holds its own edge. */
bool footprint_paint(Outline *raster, const Table *table, const Survey *survey,
                     bool material, Error *err);
/* Fills the voids that a lost point or two have left in the material. */
bool footprint_mend(Outline *raster, const Survey *survey, Error *err);
