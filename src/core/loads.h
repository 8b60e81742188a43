/* The forces on a specimen, step by step. */
#pragma once
#include <stddef.h>

typedef struct {
    double time, force[2]; /* in seconds and newtons */
} Sample;

typedef struct { /* a log against time */
    size_t samples;
    const Sample *sample; /* in order of time */
    const double *moment; /* of the reference, and then of each step */
    double interval;      /* between pictures */
} Trace;

typedef struct {
    size_t components;   /* 0 if there are no forces; 2 for FX,FY */
    double (*force)[2];  /* newtons, one row a step of the series, less the
                           reference's; a single force is in [0] */
    double reference[2]; /* what was taken from them */
    const Trace *trace;  /* if they were matched by time; or else NULL */
} Loads;
