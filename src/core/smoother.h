/* Penalised smoothing of nodal vectors on a masked grid. */
#pragma once
#include "core/cholesky.h"
#include "core/grid.h"

typedef struct {
    const cs_di *W; /* borrowed upper triangle; NULL for the identity */
    cs_di *R;       /* with no W, it acts on each component separately */
    Analysis *analysis;
} Smoother;

/* Penalises the elements of positive weight, or all if weight is NULL. The
   smoother must be closed even if this fails. */
bool smoother_open(Smoother *smoother, const Grid *grid, const cs_di *W,
                   const double *weight, Error *err);
void smoother_close(Smoother *smoother);
/* Factors share * W + lambda * R. */
Factor *smoother_factor(const Smoother *smoother, double share, double lambda,
                        Error *err);
/* For each of the nodal vectors u[t], the best lambda = unit * 10^k, or 0 if it
   is best left alone; and, unless smooth is NULL, the smoothed vector. */
bool smoother_choose(const Smoother *smoother, double unit, double *const *u,
                     size_t count, double *lambda, double *const *smooth,
                     Error *err);
