/* Virtual fields, and the work that a stress does in them. */
#pragma once
#include "balance/stress.h"

typedef enum { FIELD_INTERIOR, FIELD_SECTION, FIELD_EDGES } FieldKind;
typedef struct {
    FieldKind kind;
    size_t direction; /* of the displacement: 0 for x, 1 for y */
    Box box;          /* the cells that it strains */
    double (*g)[3];   /* in each: its d/dx, its d/dy and its hourglass */

    size_t force; /* these two are not for the interior: which force, */
    double doubt; /* and the error of the work as a share of it */
} VirtualField;

enum { MOST_BANDS = 10 }; /* of sections, for each force */
typedef struct {
    size_t count, interior; /* the interior fields come first */
    VirtualField *field;
    double spacing; /* of the splines, in cells */
} VirtualFields;

/* The B-spline of unit spacing, centred on 0. */
double quadratic_spline(double x);
/* Lays about so many bumps on a grid, and leaves room for those of sections. */
bool virtual_lay(VirtualFields *fields, const Grid *grid, double splines,
                 Pool *pool, Error *err);
/* The work of a stress in each field; and the transpose, which sets a strain. */
void virtual_work(const VirtualFields *fields, const Lattice *lattice,
                  const Modes *stress, double *work);
void virtual_combine(const VirtualFields *fields, const Lattice *lattice,
                     const double *weight, Modes *strain);
/* The strain of a field in the k-th cell of its box. */
static inline Modes virtual_strain(const VirtualField *field, size_t k) {
    const double *g = field->g[k];
    return field->direction ? (Modes){{0, g[1], g[0], g[0], 0, g[2]}}
                            : (Modes){{g[0], 0, g[1], -g[1], g[2], 0}};
}
