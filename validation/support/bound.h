/* The Cramer-Rao bound for a converged virtual test under white noise. */
#ifndef VALIDATION_BOUND_H
#define VALIDATION_BOUND_H
#include "lab/virtual.h"

/* The least deviation, for unit noise, of an unbiased law at its worst strain up
   to `top`: with every amplitude unknown, and with only the true one unknown.
   The boundary is taken as known exactly, which can only lower the bound. */
void cramer_rao(const VirtualTest *test, const Series *exact, Law trials,
                size_t true_term, double top, double bound[2]);
#endif
