/* The test that dimi simulate runs. */
#pragma once
#include "cli/command.h"
#include "lab/speckle.h"

typedef struct {
    Geometry geometry;
    Material material;
    double thickness, pixel_size; /* in mm; the second is 0 for fields in mm */
    Unit unit;
    Camera camera;
    Record *record;
    Record *fine; /* on the solver's mesh, if that is to be photographed */
} Simulation;

/* False if the case is unknown, or the options contradict each other. */
bool simulation_check(const char *name, const SimulateOptions *options,
                      Error *err);
/* Says so if the options make another specimen of a classic case. */
void simulation_remark(Geometry geometry, const SimulateOptions *options,
                       Notes *notes);
/* Runs the test. It must be closed even if this fails. */
bool simulation_run(Simulation *s, const char *name,
                    const SimulateOptions *options, Progress progress,
                    Error *err);
void simulation_close(Simulation *s);
/* truth.json, the true curve, and the card of a material that has one. */
bool truth_write(Workflow *w, const Simulation *s, Error *err);
