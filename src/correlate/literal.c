#include "correlate/literal.h"

#include <math.h>
#include <string.h>

#include "core/q4.h"

typedef struct {
    double J[8], difference;
} Pixel;

/* Pixel k of element e, in reading order; false if it cannot be used. */
static bool look(const Pair *pair, size_t e, size_t k, Pixel *pixel) {
    const size_t h = (size_t)pair->grid->lattice.h, i = k % h, j = k / h;
    const double xi = 2 * (double)i / (double)h - 1,
                 eta = 2 * (double)j / (double)h - 1;
    double x[2], u[2], N[4], gradient[2], unused[2];
    grid_position(pair->grid, pair->grid->corner[e][0], x);
    x[0] += (double)i;
    x[1] += (double)j;
    q4_shape(xi, eta, N);
    q4_displacement(pair->grid, pair->u, e, xi, eta, u);
    pixel->difference = spline_at(pair->g, x[0] + u[0], x[1] + u[1], unused) -
                        spline_at(pair->f, x[0], x[1], gradient);
    for (size_t q = 0; q < 8; q++)
        pixel->J[q] = N[q / 2] * gradient[q % 2];
    return !isnan(pixel->difference);
}

static size_t pixels_in_element(const Pair *pair) {
    return (size_t)(pair->grid->lattice.h * pair->grid->lattice.h);
}

double literal_functional(const Pair *pair, const double *a) {
    double sum = 0;
    Pixel pixel;
    for (size_t e = 0; e < pair->grid->elements; e++)
        for (size_t k = 0; k < pixels_in_element(pair); k++)
            if (look(pair, e, k, &pixel)) {
                double error = -pixel.difference;
                for (size_t q = 0; q < 8; q++)
                    error += pixel.J[q] *
                             a[2 * pair->grid->corner[e][q / 2] + q % 2];
                sum += error * error;
            }
    return sum;
}

ElementMatrix literal_matrix(const Pair *pair, size_t e) {
    ElementMatrix M = {{{0}}};
    Pixel pixel;
    for (size_t k = 0; k < pixels_in_element(pair); k++)
        if (look(pair, e, k, &pixel))
            for (size_t q = 0; q < 64; q++)
                M.entry[q / 8][q % 8] += pixel.J[q / 8] * pixel.J[q % 8];
    return M;
}

void literal_vector(const Pair *pair, size_t e, double b[8]) {
    Pixel pixel;
    memset(b, 0, 8 * sizeof *b);
    for (size_t k = 0; k < pixels_in_element(pair); k++)
        if (look(pair, e, k, &pixel))
            for (size_t q = 0; q < 8; q++)
                b[q] += pixel.difference * pixel.J[q];
}

double literal_correct(const Pair *pair, const Factor *M, double *a) {
    const Grid *grid = pair->grid;
    double largest = 0, b[8];
    memset(a, 0, 2 * grid->nodes * sizeof *a);
    for (size_t e = 0; e < grid->elements; e++) {
        literal_vector(pair, e, b);
        for (size_t q = 0; q < 8; q++)
            a[2 * grid->corner[e][q / 2] + q % 2] += b[q];
    }
    factor_solve(M, a);
    for (size_t i = 0; i < 2 * grid->nodes; i++) {
        pair->u[i] -= a[i];
        largest = fmax(largest, fabs(a[i]));
    }
    return largest;
}
