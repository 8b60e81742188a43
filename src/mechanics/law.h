/* Damage as a function of the history. */
#pragma once
#include <stddef.h>

typedef enum { BASIS_EXPONENTIAL, BASIS_SPLINE } Basis;
/* Their names, ending in NULL. */
extern const char *const basis_names[];
enum { LAW_MAX_TERMS = 32 };

typedef struct { /* with no terms, there is no damage */
    Basis basis;
    size_t terms;
    double scale[LAW_MAX_TERMS]; /* positive; a spline's must increase */
    double amplitude[LAW_MAX_TERMS];
} Law;

/* The trial function phi_p, and the sum (25). */
double law_trial(const Law *law, size_t p, double strain);
double law_damage(const Law *law, double strain);
/* d = 1 - H(history), kept positive; returns how many had to be raised. */
size_t law_contrast(const Law *law, const double *history, size_t elements,
                    double *d);
