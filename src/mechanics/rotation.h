/* The mean motion of a field. */
#pragma once
#include "core/grid.h"

typedef struct {
    double angle;  /* of its rigid rotation, in radians */
    double strain; /* the size of the mean strain that remains */
    double uneven; /* the sum of the squares that a plane does not fit */
} MeanMotion;

MeanMotion mean_motion(const Grid *grid, const double *u);
/* Turns the displaced specimen back by the angle, about its centre. */
void turn_back(const Grid *grid, double angle, double *u);
/* Does the rotation counterfeit more than this share of the strain? */
bool is_turned(MeanMotion motion, double share);
