/* A test, made ready for the fit of any material. */
#pragma once
#include "balance/rim.h"
#include "balance/virtual.h"
#include "fit/patterns.h"
#include "fit/request.h"
#include "noise/model.h"
#include "noise/stages.h"

typedef struct { /* lengths are in cells, and forces in MPa times a cell */
    Span span;
    bool fitted;
    double level;       /* its strain, as a share of the largest stage's */
    bool *live;         /* cell -> was it measured? */
    Modes *strain;      /* of the filtered field */
    Modes *departure;   /* of the measured field, less that */
    Modes *mock[2];     /* the same two parts, of a simulated noise */
    Modes *ripple;      /* that a bias of interpolation would add; or NULL */
    double variance;    /* of its own noise */
    double deviation;   /* of that and the grid's error, at a typical node */
    double *grid_error; /* a deviation, one a site */
    double force[2];
} Stage;

typedef struct {
    const Grid *grid; /* borrowed, as is the request */
    const Request *request;
    const Tuning *tuning;
    Series *ripples;          /* of 0.01 pixel, at each stage; or NULL */
    Series *means, *filtered; /* one step a stage */
    size_t *rung;             /* of each one's filter */
    size_t stages, cells, sites, forces;
    Stage *stage;
    NoiseModel noise;
    double strain;    /* the rms of the largest stage's */
    double variation; /* how far that differs from its mean, as a share */
    bool uniform; /* so little that the strain is nearly the same everywhere */
    bool unloaded,
        reversed;  /* far enough to show what unloading and reversal do */
    double shared; /* the variance of the shared noise, in cells */
    VirtualFields fields;
    Rim rim[2];          /* the sections that carry each force */
    size_t direction[2]; /* along which it acts */
    double newtons[2];   /* in one unit of each force, with its sign */
    double peak[2];      /* the largest size of each, in the fitted stages */
    bool free_sides;     /* are they known to be the specimen's edges? */
    Patterns patterns;
    double scale_doubt; /* the relative error of every force alike */
    Pool pool;
} Dataset;

/* `upright` is the series with its rotation taken out. The dataset must be closed
   even if this fails. */
bool dataset_open(Dataset *x, const Series *series, const Series *upright,
                  const Request *request, Notes *notes, Error *err);
void dataset_close(Dataset *x);
