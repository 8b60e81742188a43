/* Maps that are small enough to be kept on record. */
#ifndef VALIDATION_MAPS_H
#define VALIDATION_MAPS_H
#include <math.h>

#include "core/grid.h"
#include "validation/support/study.h"

typedef struct {
    const Grid *grid;
    bool nodal;           /* or else there is a value for each element */
    const double *values; /* one in every `stride` is drawn */
    size_t stride;
    double gain; /* it must leave two decimals enough */
} Map;

/* Writes gnuplot's "nonuniform matrix": a row of the x, then each y and its
   row of values, with 999 where there is none, since gnuplot warns of a NaN. */
static inline void plot_map(const Study *study, const char *file,
                            const char *header, Map map) {
    const Lattice *l = &map.grid->lattice;
    const size_t columns = l->nx + map.nodal, rows = l->ny + map.nodal;
    const double shift = map.nodal ? 0 : 0.5;
    FILE *out = study_plot_data(study, file);
    fprintf(out, "# %s\n%zu", header, columns);
    for (size_t i = 0; i < columns; i++)
        fprintf(out, " %.2f", l->x0 + l->h * ((double)i + shift));
    for (size_t j = 0; j < rows; j++) {
        fprintf(out, "\n%.2f", l->y0 + l->h * ((double)j + shift));
        for (size_t i = 0; i < columns; i++) {
            const size_t at = map.nodal ? grid_node(map.grid, i, j)
                                        : grid_element(map.grid, i, j);
            if (at == GRID_NONE || isnan(map.values[map.stride * at]))
                fputs(" 999", out);
            else
                fprintf(out, " %.2f", map.gain * map.values[map.stride * at]);
        }
    }
    fputc('\n', out);
    study_close(out);
}
#endif
