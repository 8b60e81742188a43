/* Fields in; a material, its quality and a verdict out. */
#pragma once
#include "verdict/finding.h"

/* The methods' names, ending in NULL. */
extern const char *const method_names[];

/* The defaults: Mazars with m = 2, every step, and all else to be found. */
Request request_default(void);
/* Warnings are added to the notes. A request that ends at 0 takes all steps.
   Only the robust method takes a series with lost elements. */
Finding *identify(const Series *series, Method method, Request request,
                  Notes *notes, Error *err);
void finding_free(Finding *finding);
