#include "core/noise.h"

#include <math.h>

#include "core/numeric.h"

static bool roughness(const Grid *grid, const double *u, size_t node,
                      size_t lag, double size[2]) {
    static const double second[3] = {1, -2, 1};
    const size_t site = grid->site[node], row = grid->lattice.nx + 1;
    double sum[2] = {0, 0};
    for (size_t k = 0; k < 9; k++) {
        const size_t other = grid_node(grid, site % row + k % 3 * lag - lag,
                                       site / row + k / 3 * lag - lag);
        if (other == GRID_NONE)
            return false;
        sum[0] += second[k % 3] * second[k / 3] * u[2 * other];
        sum[1] += second[k % 3] * second[k / 3] * u[2 * other + 1];
    }
    size[0] = fabs(sum[0]);
    size[1] = fabs(sum[1]);
    return true;
}

double noise_level(const Grid *grid, const double *u, size_t lag,
                   double *work) {
    size_t count = 0;
    for (size_t node = 0; node < grid->nodes; node++)
        if (grid->interior[node] && roughness(grid, u, node, lag, work + count))
            count += 2;
    return count ? quantile(work, count, 0.5) / (6 * 0.6745) : 0;
}
