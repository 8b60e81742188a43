/* Force over area and mean strain, beside the material that was fitted. */
#pragma once
#include "verdict/finding.h"

typedef struct { /* in MPa; tension is positive, and NaN is unknown */
    double stress, strain, transverse;
} GaugeReading;

typedef struct Gauge {
    size_t steps, parts, peak; /* the fitted step of the largest stress */
    double area, length;       /* in square mm, and in mm */
    bool shear;
    bool uniform;           /* so that the material should follow the gauge */
    GaugeReading *measured; /* at each step */
    GaugeReading *fitted;   /* `parts` to a step, the last of them at its end */
} Gauge;

/* Gives a finding with forces its gauge, and withdraws a verdict that the gauge
   contradicts. `upright` is the series with its rotation taken out. */
bool gauge_record(Finding *f, const Dataset *x, const Series *upright,
                  Error *err);
/* What the material gives at the strain of step t. */
GaugeReading gauge_fitted(const Gauge *gauge, size_t t);
/* The apparent Poisson's ratio. */
double reading_poisson(GaugeReading reading);
