#include "fields/course.h"

#include <math.h>

static Sketch change(const Course *c, size_t from, size_t to) {
    const Sketch *a = c->sketch[from], *b = c->sketch[to];
    Sketch d = {0};
    for (size_t k = 0; k < PATCH_TERMS; k++)
        if (a->count[k] > 0 && b->count[k] > 0) {
            d.count[k] = fmin(a->count[k], b->count[k]);
            d.sum[k] = d.count[k] *
                       (b->sum[k] / b->count[k] - a->sum[k] / a->count[k]);
        }
    return d;
}

void course_measure(Course *c) {
    c->peak = 0;
    for (size_t t = 0; t <= c->steps; t++) {
        const Sketch own = change(c, 0, t);
        c->level[t] = sketch_size(&own);
        c->peak = c->level[t] > c->level[c->peak] ? t : c->peak;
    }
    const Sketch peak = change(c, 0, c->peak);
    const double most = c->level[c->peak];
    for (size_t t = 1; most > 0 && t <= c->steps; t++) {
        const Sketch own = change(c, 0, t);
        double along = 0;
        for (size_t k = 0; k < PATCH_TERMS; k++)
            along += own.sum[k] * peak.sum[k] / fmax(peak.count[k], 1);
        c->level[t] = copysign(c->level[t] / most, along);
    }
}

static const double SLACK = 0.03, AT_REST = 0.1, LOW = 0.7;

static bool never_turns(const Course *c, size_t first, double sense) {
    double farthest = -INFINITY;
    for (size_t t = first; t <= c->steps; t++) {
        const double level =
            fabs(c->level[t]) < AT_REST ? fabs(c->level[t]) : c->level[t];
        if (sense * level < farthest - SLACK || level < 0)
            return false;
        farthest = fmax(farthest, sense * level);
    }
    return true;
}

bool course_grows(const Course *c) {
    return c->peak > 1 && c->level[1] < LOW && never_turns(c, 1, 1);
}

bool course_falls(const Course *c) {
    size_t first = 1;
    while (first < c->peak && fabs(c->level[first]) < AT_REST)
        first++;
    return c->peak > 0 && first + 2 <= c->steps && c->level[c->steps] < LOW &&
           never_turns(c, first, -1);
}

size_t course_discords(const Course *c) {
    double most = 0, along = 0;
    size_t discords = 0;
    for (size_t t = 1; t <= c->steps; t++) {
        most = fmax(most, fabs(c->force[t]));
        along += c->force[t] * c->level[t];
    }
    for (size_t t = 1; t <= c->steps; t++) {
        const double strain = c->level[t] - c->level[t - 1],
                     force =
                         (c->force[t] - c->force[t - 1]) * copysign(1, along);
        discords += fabs(strain) > SLACK && fabs(force) > SLACK * most &&
                    strain * force < 0;
    }
    return discords;
}

/* The rms of the means over the whole specimen. */
static double even_part(const Sketch *sketch) {
    double sum[WAYS] = {0}, count[WAYS] = {0}, squares = 0, all = 0;
    for (size_t k = 0; k < PATCH_TERMS; k++) {
        sum[k % WAYS] += sketch->sum[k];
        count[k % WAYS] += sketch->count[k];
        all += sketch->count[k];
    }
    for (size_t way = 0; way < WAYS; way++)
        squares += sum[way] * sum[way] / fmax(count[way], 1);
    return sqrt(squares / fmax(all, 1));
}

bool course_shortens(const Course *c) {
    const Sketch peak = change(c, 0, c->peak);
    double sum = 0, count = 0;
    for (size_t k = 0; k < PATCH_TERMS; k++) {
        sum += peak.sum[k];
        count += peak.count[k];
    }
    return sum < -count * sketch_size(&peak) / 4;
}

static const double STIFFER = 1.1, EVENER = 1.05, PATTERN = 0.85;

static double uneven_share(const Course *c, size_t from, size_t to) {
    const Sketch d = change(c, from, to);
    return sqrt(fmax(1 - pow(even_part(&d) / sketch_size(&d), 2), 1e-4));
}

bool course_heals(const Course *c) {
    size_t half = 1;
    for (size_t t = 2; t < c->peak; t++)
        if (fabs(c->level[t] - 0.5) < fabs(c->level[half] - 0.5))
            half = t;
    const double level = c->level[half];
    if (fabs(level - 0.5) > 0.25)
        return false;
    const double early = uneven_share(c, 0, half),
                 late = uneven_share(c, half, c->peak);
    return (early > EVENER * late &&
            uneven_share(c, 0, c->peak) > PATTERN * (early + late) / 2) ||
           (c->force && fabs(c->force[c->peak] - c->force[half]) / (1 - level) >
                            STIFFER * fabs(c->force[half]) / level);
}
