/* How the points of some tables are arranged. */
#pragma once
#include "fields/table.h"

typedef struct {
    double start, end, spacing;
    size_t cells;
    double misfit; /* the farthest point from a line, in spacings */
} Axis;

typedef struct {
    Axis axis[2];
    bool regular;    /* or else they are scattered */
    double spacing;  /* the side of a square that holds one point */
    double evenness; /* of scattered points: 0.1 if random, 0.7 on a lattice */
} Survey;

/* Removes the few points that lie far from all others; returns their number. */
size_t survey_drop_far(Table *table, double *work);
/* Moves the points to their reference positions, if they are not there. */
void survey_move_back(Table *tables, size_t count, Positions positions,
                      double *work, Notes *notes);
/* Removes the few points that are off a lattice, and adds them to `strays`.
   In all three, `work` holds two numbers for each point of each table. */
bool survey_tables(Table *tables, size_t count, double *work, Survey *survey,
                   size_t *strays, Error *err);
