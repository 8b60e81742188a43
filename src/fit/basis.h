/* The trial functions of a material's curves. */
#pragma once
#include "fit/descent.h"

/* A few functions, for a first look at curves that reach as the fit's do. */
Law basis_of_damage(const Request *request, Basis basis, Reach reach);
void basis_coarse(Fit *fit, Basis basis);
/* Sets the amplitudes to follow a law: any, for a spline; else one like its own. */
void basis_follow(Material *material, CurveKind kind, const Law *law);
/* A few functions again, which keep the curves as they are. */
void basis_renew(Fit *fit, Basis basis);
/* Replaces the functions by the full sets, keeping the curves. */
void basis_refine(Fit *fit);
/* Holds the first amplitudes of damage at zero, as many as cost little. */
bool basis_least_damage(Fit *fit, Error *err);
/* Widens the family, for a band; returns how many ramps it has freed. */
size_t basis_loosen(Fit *fit);
/* How many ramps of damage this chi-square would still allow to be zero. */
size_t basis_likely_threshold(const Fit *fit, const Quadratic *chi2);
/* The bounds on a change that leaves the first `held` of them at zero. */
Bounds basis_bounds(const Fit *fit, bool cautious, size_t held);
/* How far a spline may be from the smooth curve that it stands for. */
double basis_error(const Law *law, double history);
