/* The neighbours of a place, among the points of a table. */
#pragma once
#include "fields/table.h"

typedef struct {
    const Point *point;
    double offset[2], distance; /* from the place that was asked about */
} Neighbour;

typedef struct {
    size_t count, buckets[2];
    double origin[2], side;
    size_t *first; /* bucket -> where its points begin */
    const Point **point;
    Neighbour *found; /* the answer to the last question */
    Pool pool;
} Cloud;

/* Of the points wanted, or all if that is NULL. Free the pool, even on failure. */
bool cloud_open(Cloud *cloud, const Table *table, bool (*wanted)(const Point *),
                Error *err);
/* Finds the points within a radius, in no order; returns their number. */
size_t cloud_within(const Cloud *cloud, const double x[2], double radius);
/* Finds the k nearest, or as many as there are, nearest first. */
size_t cloud_nearest(const Cloud *cloud, const double x[2], size_t k);
