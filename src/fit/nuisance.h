/* What each fault of the test does to the gap. */
#pragma once
#include "fit/covariance.h"

/* The stiffness of a cell, over the nominal one. */
double nuisances_stiffness(const Fit *fit, size_t cell);
/* The shape of a smooth error of the force, at a share of its peak. */
double nuisances_curvature(double share);
/* By how much a force is found to exceed the material's, over its peak, at the
   k-th fitted term. */
double nuisances_force(const Fit *fit, size_t k, size_t force);
/* The gaps of a unit of each nuisance, in the rows of the k-th fitted term:
   those of the forces; then, once the anchor is set, those of the specimen. */
void nuisances_of_forces(const Fit *fit, size_t k, Matrix U);
void nuisances_of_specimen(const Fit *fit, const Weighing *w, Matrix U);
