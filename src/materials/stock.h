/* The materials of the virtual tests, in MPa. */
#pragma once
#include "materials/material.h"

/* Ramps that follow height (1 - exp(-(x - threshold) / scale)) from there. */
Law stock_curve(double threshold, double scale, double height);
/* Ramps that follow the rise of Swift's strength (start + x)^power, over a unit. */
Law stock_swift(double strength, double start, double power, double unit,
                double end);
/* A mild steel, which can be drawn far. */
Material stock_steel(Symmetry symmetry, double angle);
/* The standard material of a type; the angle is in radians. */
Material stock_material(const MaterialType *type, Symmetry symmetry,
                        double angle);
/* The same material with another curve. */
Material stock_with_curve(const Material *m, Law curve);
