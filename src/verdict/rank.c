#include "verdict/rank.h"

#include <math.h>

static const Criterion candidates[RANK_CANDIDATES] = {
    {STRAIN_MAZARS, 2, 0},
    {STRAIN_MAZARS, 1, 0},
    {STRAIN_MAZARS_PRINTED, 2, 0},
    {STRAIN_MARIGO, 2, 0},
    {STRAIN_ENERGY, 2, 0}};

static double rms_misfit(const Finding *f, const Series *series) {
    double sum = 0;
    for (size_t t = f->first; t < f->end; t++)
        sum +=
            pow(deviation(series->grid, f->steps[t].computed, series->u[t]), 2);
    return sqrt(sum / 2 / (double)(f->end - f->first));
}

bool rank_strains(const Series *series, Request request,
                  Ranked ranking[RANK_CANDIDATES], Error *err) {
    double least = 0;
    const double margin =
        (request.tuning ? request.tuning : tuning_standard())->margin;
    request.type = type_of_paper();
    for (size_t k = 0; k < RANK_CANDIDATES; k++) {
        request.criterion.kind = candidates[k].kind;
        request.criterion.exponent = candidates[k].exponent;
        Finding *f = identify(series, METHOD_ROBUST, request, NULL, err);
        if (!f)
            return false;
        size_t place = k;
        for (; place > 0 && ranking[place - 1].excess > f->score; place--)
            ranking[place] = ranking[place - 1];
        ranking[place] = (Ranked){f->criterion, rms_misfit(f, series), f->score,
                                  f->verdict.kind};
        least = place ? least : f->score;

        finding_free(f);
    }
    for (size_t k = 0; k < RANK_CANDIDATES; k++)
        ranking[k].excess = (ranking[k].excess - least) / margin;
    return true;
}
