/* Strain and stress on a whole lattice, with the element's side as the unit. */
#pragma once
#include "core/grid.h"

enum { XX, YY, XY, SPIN, HOURGLASS_X, HOURGLASS_Y, MODES };
enum { GRADIENTS = SPIN + 1 }; /* the spin is duy/dx - dux/dy */
typedef struct {               /* a strain, or the stress that works on it */
    double mode[MODES];
} Modes;

typedef struct { /* a rectangle of cells, or of sites */
    size_t i, j, ni, nj;
} Box;

size_t lattice_cells(const Lattice *lattice);
size_t lattice_sites(const Lattice *lattice);
/* Spreads a nodal vector over the sites, two values each, in units of h. */
void sites_from_nodes(const Grid *grid, const double *u, double *sites);
/* The strain of every cell from such values; 0 where it is not live. */
void cells_strain(const Lattice *lattice, const double *sites, const bool *live,
                  Modes *strain);
/* The rms of the three strains or stresses, over the live cells. */
double cells_rms(const Modes *modes, const bool *live, size_t cells);

/* Adds them at the sites from f on: the transpose of cells_strain. */
static inline void cell_scatter(const Modes *stress, double *f,
                                size_t sites_in_row) {
    const double *s = stress->mode;
    for (size_t alpha = 0; alpha < 2; alpha++) {
        const double along_x = alpha ? s[XY] + s[SPIN] : s[XX];
        const double along_y = alpha ? s[YY] : s[XY] - s[SPIN];
        const double rise = (along_x + along_y) / 2, q = s[HOURGLASS_X + alpha];
        const double fall = (along_x - along_y) / 2;
        f[alpha] += q - rise;
        f[alpha + 2] += fall - q;
        f[alpha + 2 * sites_in_row] -= fall + q;
        f[alpha + 2 * sites_in_row + 2] += rise + q;
    }
}
