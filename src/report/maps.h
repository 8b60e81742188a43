/* Values on a grid, in colour; and the grid on its picture. */
#pragma once
#include "core/image.h"
#include "report/page.h"

typedef struct {
    const char *title; /* ours, never the user's */
    const double *value;
    bool nodal; /* then value[2 * node] is used */
} Map;

/* A row of maps, as one figure. */
void maps_draw(const Page *page, const Grid *grid, const Map *maps,
               size_t count, const char *caption);
/* A ratio in each element, as per cent above or below 1. */
void maps_departure(const Page *page, const Grid *grid, const Map *ratio,
                    const char *caption);
/* The elements, over the picture if there is one. */
void maps_mesh(const Page *page, const Grid *grid, const Image *picture);
