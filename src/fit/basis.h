/* The trial functions of a rival's curve. */
#pragma once
#include "fit/descent.h"

/* A few functions, for a first look at a curve whose history reaches so far. */
void basis_coarse(Material *material, const Request *request, Basis basis,
                  Reach reach);
/* Sets the amplitudes to follow a law: any, for a spline; else one like its own. */
void basis_follow(Material *material, const Law *law);
/* Replaces them by the full set, keeping the curve. */
void basis_refine(Material *material, const Request *request, Reach reach);
/* Holds the first amplitudes at zero, as many as cost less than `loss`. */
bool basis_least_damage(Fit *fit, Reach reach, double loss, Error *err);
/* Widens the family, for a band; returns how many ramps it has freed. */
size_t basis_loosen(Material *material, const Request *request, Reach reach);
/* How many ramps of damage this chi-square would still allow to be zero. */
size_t basis_likely_threshold(const Fit *fit, const Quadratic *chi2,
                              Reach reach);
/* The bounds on a change that leaves the first `held` amplitudes at zero. */
Bounds basis_bounds(const Fit *fit, Reach reach, bool cautious, size_t held);
/* How far a spline may be from the smooth curve that it stands for. */
double basis_error(const Law *law, double history);
