/* Equivalent strains, and the greatest that each element has known. */
#pragma once
#include "core/series.h"
#include "mechanics/elastic.h"

typedef enum {
    STRAIN_MAZARS,         /* (21) */
    STRAIN_MAZARS_PRINTED, /* (22.b) */
    STRAIN_MARIGO,         /* (22.a) */
    STRAIN_ENERGY          /* the root of (17) */
} StrainKind;
/* Their names, ending in NULL. */
extern const char *const strain_names[];

typedef struct {
    StrainKind kind;
    double exponent, nu;
} Criterion;

double equivalent_strain(Criterion criterion, Tensor eps);
/* The function Xi of (23). */
double biaxiality(Criterion criterion, double theta);
/* Equation (24) for one step; `before` may be NULL, or `history` itself. */
void history_advance(const Grid *grid, Criterion criterion, const double *u,
                     const double *before, double *history);
/* The same for every step: history[step * elements + e]. */
void history_of(const Series *series, Criterion criterion, double *history);
