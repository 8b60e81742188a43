/* How the noise of one node is shared with its neighbours. */
#pragma once
#include "mechanics/cells.h"

enum { LAGS = 4, MOST_TAPS = 4 };
typedef struct { /* white noise, convolved with the taps along x and along y */
    size_t radius, reach; /* of the taps, and of the correlation that matters */
    double tap[MOST_TAPS + 1]; /* at 0, +-1, ...; their squares add up to 1 */
    double correlation[2 * MOST_TAPS + 1];
} Autocorrelation;

/* The colour whose squared roughness at the lags 1, 2, ... is most like this. */
Autocorrelation autocorrelation_fit(const double roughness[LAGS]);
/* That squared roughness, for unit variance; it is 1 for white noise. */
double autocorrelation_roughness(const Autocorrelation *c, size_t lag);
/* The power at k radians a node, along one axis. */
double autocorrelation_spectrum(const Autocorrelation *acf, double k);
/* Convolves a box of sites, two values each, with an even kernel along both
   axes. `work` is as large. */
void sites_convolve(Box box, const double *kernel, size_t radius, double *a,
                    double *work);
