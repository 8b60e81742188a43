/* The curves of a material, and their 95% limits. */
#pragma once
#include "fit/basis.h"

enum { CURVE_POINTS = 201 };
typedef struct {
    double strain, value;
    double lower, upper; /* NaN for a method with no band */
} CurvePoint;

typedef struct {    /* a set of materials that the data allow */
    Quadratic chi2; /* for a change of the unknowns, with the prior */
    Bounds bounds;
} Family;

typedef struct {
    const Fit *fit; /* weighed and linearised */
    size_t families;
    Family family[2];   /* the limits hold them both */
    double scale_doubt; /* the relative error of every stress alike */
} Uncertainty;

/* A law from 0 to the largest strain, with no band. */
void curve_trace(CurvePoint curve[CURVE_POINTS], const Law *law,
                 double largest);
/* The material's two curves, and its stress against strain. With no uncertainty
   they have no band. */
typedef void Drawer(CurvePoint curve[CURVE_POINTS], const Material *material,
                    double largest, const Uncertainty *uncertainty);
Drawer curve_of_damage, curve_of_hardening, curve_of_stress;
/* The limits of the damage at one strain, and of the constants. */
void limits_of_damage(const Uncertainty *uncertainty, double history,
                      double limits[2]);
void limits_of_constants(const Uncertainty *uncertainty, double (*limits)[2]);
