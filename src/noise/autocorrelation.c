#include "noise/autocorrelation.h"

#include <math.h>
#include <stdlib.h>

#include "core/vector.h"

static Autocorrelation autocorrelation_of(double width, double squareness) {
    Autocorrelation c = {.tap = {1}};
    for (size_t d = 1; d <= MOST_TAPS; d++) {
        const double tap = width > 0
                               ? exp(-pow((double)d / width, squareness))
                               : pow(width, (double)d) * (double)(d + 1) / 2;
        if (fabs(tap) > 0.02)
            c.tap[c.radius = d] = tap;
    }
    const int r = (int)c.radius;
    for (int d = 0; d <= 2 * r; d++)
        for (int k = d - r; k <= r; k++)
            c.correlation[d] += c.tap[abs(k)] * c.tap[abs(k - d)];
    const double variance = c.correlation[0];
    for (size_t d = 0; d <= 2 * c.radius; d++)
        c.correlation[d] /= variance;
    for (size_t d = 0; d <= c.radius; d++)
        c.tap[d] /= sqrt(variance);
    c.reach = width > 0 || c.radius < 2 ? 2 * c.radius : 2;
    return c;
}

double autocorrelation_roughness(const Autocorrelation *c, size_t lag) {
    return pow((6 - 8 * c->correlation[lag] + 2 * c->correlation[2 * lag]) / 6,
               2);
}

double autocorrelation_spectrum(const Autocorrelation *acf, double k) {
    double sum = acf->tap[0];
    for (size_t d = 1; d <= acf->radius; d++)
        sum += 2 * acf->tap[d] * cos(k * (double)d);
    return sum * sum;
}

static double unlikeness(const Autocorrelation *acf,
                         const double roughness[LAGS]) {
    double nn = 0, ns = 0, ss = 0, n1 = 0, s1 = 0;
    for (size_t lag = 1; lag <= LAGS; lag++) {
        const double noise =
            autocorrelation_roughness(acf, lag) / roughness[lag - 1];
        const double signal = pow((double)lag, 8) / roughness[lag - 1];
        nn += noise * noise;
        ns += noise * signal;
        ss += signal * signal;
        n1 += noise;
        s1 += signal;
    }
    const double more = fmax(s1 - ns * n1 / nn, 0); /* signal is not negative */
    return LAGS - n1 * n1 / nn - more * more / (ss - ns * ns / nn);
}

Autocorrelation autocorrelation_fit(const double roughness[LAGS]) {
    Autocorrelation best = autocorrelation_of(0, 2);
    const bool levels_off =
        roughness[2] < 3.5 * roughness[1] || roughness[3] < 2.5 * roughness[2];
    if (!(roughness[0] * roughness[LAGS - 1] > 0 && levels_off))
        return best;
    double least = unlikeness(&best, roughness) - 0.02; /* white is favoured */
    for (int k = -10; k <= 140; k++)
        for (int squareness = 2; squareness <= 8; squareness *= 2) {
            const Autocorrelation trial =
                autocorrelation_of(k / 50.0, squareness);
            const double score = unlikeness(&trial, roughness);
            if (score < least) {
                least = score;
                best = trial;
            }
        }
    return best;
}

VECTORISED static void convolve(const double *kernel, size_t radius,
                                size_t stride, size_t length,
                                const double *restrict from,
                                double *restrict to) {
    for (size_t i = 0; i < length; i++)
        to[i] = kernel[0] * from[i];
    for (size_t d = 1; d <= radius && d * stride < length; d++) {
        const size_t shift = d * stride;
        for (size_t i = shift; i < length; i++)
            to[i] += kernel[d] * from[i - shift];
        for (size_t i = shift; i < length; i++)
            to[i - shift] += kernel[d] * from[i];
    }
}

void sites_convolve(Box box, const double *kernel, size_t radius, double *a,
                    double *work) {
    const size_t row = 2 * box.ni;
    if (radius == 0)
        return;
    for (size_t j = 0; j < box.nj; j++)
        convolve(kernel, radius, 2, row, a + j * row, work + j * row);
    convolve(kernel, radius, row, row * box.nj, work, a);
}
