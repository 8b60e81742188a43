#include "mechanics/cells.h"

#include <math.h>

#include "core/numeric.h"

size_t lattice_cells(const Lattice *lattice) {
    return lattice->nx * lattice->ny;
}

size_t lattice_sites(const Lattice *lattice) {
    return (lattice->nx + 1) * (lattice->ny + 1);
}

void sites_from_nodes(const Grid *grid, const double *u, double *sites) {
    for (size_t i = 0; i < 2 * grid->nodes; i++)
        sites[2 * grid->site[i / 2] + i % 2] = u[i] / grid->lattice.h;
}

void cells_strain(const Lattice *lattice, const double *sites, const bool *live,
                  Modes *strain) {
    for (size_t j = 0, c = 0; j < lattice->ny; j++)
        for (size_t i = 0; i < lattice->nx; i++, c++) {
            const double *a = sites + 2 * (c + j), *b = a + 2 * lattice->nx + 2;
            const double rise[2] = {b[2] - a[0], b[3] - a[1]};
            const double fall[2] = {a[2] - b[0], a[3] - b[1]};
            const Modes found = {
                {(rise[0] + fall[0]) / 2, (rise[1] - fall[1]) / 2,
                 (rise[0] - fall[0] + rise[1] + fall[1]) / 2,
                 (fall[0] - rise[0] + rise[1] + fall[1]) / 2,
                 a[0] - a[2] - b[0] + b[2], a[1] - a[3] - b[1] + b[3]}};
            strain[c] = live[c] ? found : (Modes){{0}};
        }
}

double cells_rms(const Modes *modes, const bool *live, size_t cells) {
    double sum = 0, count = 1e-300;
    for (size_t c = 0; c < cells; c++)
        if (live[c]) {
            sum += dot(modes[c].mode, modes[c].mode, 3);
            count++;
        }
    return sqrt(sum / count);
}
