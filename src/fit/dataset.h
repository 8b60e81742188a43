/* A test, made ready for the fit of any material. */
#pragma once
#include "balance/rim.h"
#include "balance/virtual.h"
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
    double speckle;     /* the deviation of a white noise that lasts */
    double *grid_error; /* a deviation, one a site */
    double force[2], force_variance[2];
} Stage;

typedef struct {
    const Grid *grid; /* borrowed, as is the request */
    const Request *request;
    Series *ripples;          /* of 0.01 pixel, at each stage; or NULL */
    Series *means, *filtered; /* one step a stage */
    size_t *rung;             /* of each one's filter */
    size_t stages, cells, sites, forces;
    Stage *stage;
    NoiseModel noise;
    double shared; /* the variance of the shared noise, in cells */
    VirtualFields fields;
    Rim rim[2];           /* the sections that carry each force */
    size_t direction[2];  /* along which it acts */
    double newtons[2];    /* in one unit of each force, with its sign */
    double zero_doubt[2]; /* the error of each force's zero */
    double scale_doubt;   /* the relative error of every force alike */
    Pool pool;
} Dataset;

/* `upright` is the series with its rotation taken out. The dataset must be closed
   even if this fails. */
bool dataset_open(Dataset *x, const Series *series, const Series *upright,
                  const Request *request, Notes *notes, Error *err);
void dataset_close(Dataset *x);
