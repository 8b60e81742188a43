/* The energy of a damaged point, and the rules that its history obeys. */
#pragma once
#include "mechanics/elastic.h"

typedef struct {
    Tensor sigma;
    double Y;
} StateForces;

/* Equations (15), (16) and (17). */
double free_energy(Tensor eps, double D, double nu);
StateForces state_forces(Tensor eps, double D, double nu);
double release_rate(Tensor eps, double nu);
/* Equations (18), (19) and (20), for an increment that ends with Y, D and f. */
double dissipation(double Y, double D_before, double D);
bool never_heals(double D_before, double D);
bool obeys_flow_rule(double f, double D_before, double D, double tolerance);
