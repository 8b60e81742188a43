#include "verdict/identify.h"

#include <math.h>

#include "verdict/guards.h"
#include "verdict/published.h"
#include "verdict/robust.h"

const char *const method_names[] = {"robust", "reconditioned", "plain", NULL};

Request request_default(void) {
    return (Request){.criterion = {STRAIN_MAZARS, 2, 0.3},
                     .find_nu = true,
                     .find_basis = true};
}

void finding_free(Finding *finding) {
    if (finding)
        pool_free(&finding->pool);
}

Finding *identify(const Series *series, Method method, Request request,
                  Notes *notes, Error *err) {

    request.tuning = request.tuning ? request.tuning : tuning_standard();
    request.end = request.end ? request.end : series->steps;
    if (request.first >= request.end || request.end > series->steps) {
        fail(err, "steps %zu to %zu were asked for, but there are %zu",
             request.first + 1, request.end, series->steps);
        return NULL;
    }
    if (series->grid->interior_nodes == 0) {
        fail(err, "the field has no interior node (one that four elements "
                  "touch), so equilibrium cannot be tested");
        return NULL;
    }
    Pool pool = {0};
    Finding *f = POOL_NEW(&pool, 1, Finding);
    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    *f = (Finding){.method = method,
                   .first = request.first,
                   .end = request.end,

                   .nu_limits = {NAN, NAN},
                   .unevenness = NAN,
                   .pool = pool};
    for (size_t k = 0; k < CONSTANTS; k++)
        f->limits[k][0] = f->limits[k][1] = NAN;
    if (!(method == METHOD_ROBUST ? robust_identify : published_identify)(
            f, series, &request, notes, err))
        return pool_abandon(&f->pool);
    if (!f->prediction)
        guard_finding(f, series, &request, notes);
    guard_constants(f);
    return f;
}
