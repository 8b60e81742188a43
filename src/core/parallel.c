#include "core/parallel.h"

bool parallel_run(Job *job, void *context, size_t count, Error *err) {
    size_t first_failure = count;
#pragma omp parallel for schedule(dynamic) if (count > 1)
    for (size_t index = 0; index < count; index++) {
        Error own;
        if (job(context, index, &own))
            continue;
#pragma omp critical(dimi_failure)
        if (index < first_failure) {
            first_failure = index;
            *err = own;
        }
    }
    return first_failure == count;
}
