/* A long series, condensed to a few dozen averages. */
#pragma once
#include "core/loads.h"
#include "core/series.h"

enum { MOST_STAGES = 24 }; /* unless the load turns often */
typedef struct {
    size_t first, end; /* its frames */
    double travel;     /* how far the load has come, by its middle */
    bool turns;        /* the load turns here, or the fit ends */
} Span;

/* Divides the frames before `end` into spans, none of which straddles `first`;
   returns their number. There must be room for one a frame. */
size_t stages_divide(const Series *series, Loads loads, size_t first,
                     size_t end, Span *spans, Error *err);
/* The mean field of each span. */
Series *stages_average(const Series *series, const Span *spans, size_t count,
                       Error *err);
