/* A reference picture that was taken under load. */
#pragma once
#include "verdict/finding.h"

typedef struct {    /* a test, as it would have been seen from no load at all */
    Series *series; /* NULL if the reference is taken to be unloaded */
    Request request;
    double *u; /* what was added to every field */
    Pool pool;
} Preload;

/* Starts from {0}. `upright` is the series with its rotation taken out. */
bool preload_recover(Preload *p, const Selection *c, const Series *series,
                     const Series *upright, Notes *notes, Error *err);
/* Takes it back from the computed fields, which stand beside the measured ones. */
void preload_remove(const Preload *p, Finding *f);
void preload_close(Preload *p);
