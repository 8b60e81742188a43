#include "verdict/lag.h"

#include <math.h>
#include <stdio.h>

#include "verdict/guards.h"
#include "verdict/identify.h"
#include "verdict/prediction.h"

typedef struct {
    const Series *series;
    const Request *request;
    const Tuning *tuning;
    const Trace *trace;
    size_t first, end; /* the fitted steps */
    Loads loads;       /* at the shift that was last tried */
    double *course;    /* of the force, up to a factor, as the fields have it */
    Pool pool;
} Search;

static const Trace *trace_of_rows(const Loads *loads, size_t steps,
                                  Pool *pool) {
    Trace *trace = POOL_NEW(pool, 1, Trace);
    Sample *sample = POOL_NEW(pool, steps + 3, Sample);
    double *moment = POOL_NEW(pool, steps + 1, double);
    if (pool->failed)
        return NULL;
    for (size_t k = 0; k < steps + 3; k++) {
        sample[k].time = (double)k - 2;
        for (size_t c = 0; k >= 2 && c < 2; c++)
            sample[k].force[c] =
                loads->reference[c] + (k > 2 ? loads->force[k - 3][c] : 0);
    }
    for (size_t t = 0; t <= steps; t++)
        moment[t] = (double)t;
    *trace = (Trace){steps + 3, sample, moment, 1};
    return trace;
}

static bool force_at(const Trace *trace, double time, double force[2]) {
    const Sample *a = trace->sample, *b = a + trace->samples - 1;
    const double slack = 1e-3 * trace->interval;
    if (time < a->time - slack || time > b->time + slack)
        return false;
    while (b - a > 1) {
        const Sample *middle = a + (b - a) / 2;
        *(middle->time <= time ? &a : &b) = middle;
    }
    const double share =
        b->time > a->time ? (time - a->time) / (b->time - a->time) : 0;
    for (size_t c = 0; c < 2; c++)
        force[c] = a->force[c] + share * (b->force[c] - a->force[c]);
    return true;
}

/* Gives the number of steps that have a force. */
static size_t shift_loads(Search *s, double shift) {
    const double *moment = s->trace->moment, by = shift * s->trace->interval;
    double *zero = s->loads.reference;
    if (!force_at(s->trace, moment[0] + by, zero))
        return 0;
    for (size_t t = 0; t < s->series->steps; t++) {
        double *force = s->loads.force[t];
        if (!force_at(s->trace, moment[t + 1] + by, force))
            return t;
        force[0] -= zero[0];
        force[1] -= zero[1];
    }
    return s->series->steps;
}

static void follow_material(Search *s, const Finding *f, const Loads *given) {
    for (size_t t = s->first; t < f->end; t++) {
        const StepState *state = &f->states[t];
        const double preload = state->force[0] - given->force[t][0];
        s->course[t] = state->force_computed[0] - preload;
    }
}

static double strain_product(const Finding *f, size_t elements, size_t a,
                             size_t b) {
    double sum = 0;
    for (size_t e = 0; e < elements; e++) {
        const double term =
            dot(f->states[a].strain[e], f->states[b].strain[e], 3);
        sum += isnan(term) ? 0 : term;
    }
    return sum;
}

static void follow_strain(Search *s, const Finding *f) {
    const size_t n = s->series->grid->elements;
    size_t peak = s->first;
    for (size_t t = s->first; t < s->end; t++)
        if (strain_product(f, n, t, t) > strain_product(f, n, peak, peak))
            peak = t;
    for (size_t t = s->first; t < s->end; t++)
        s->course[t] = strain_product(f, n, t, peak);
}

static bool is_timed(const Search *s) {
    return s->request->setup.loads.trace != NULL;
}

static double mismatch(Search *s, double shift) {
    const size_t reached = shift_loads(s, shift),
                 end = reached < s->end ? reached : s->end;
    double cc = 1e-300, cf = 0, ff = 0, peak = 0;
    if (end < s->first + 3 || (is_timed(s) && reached < s->series->steps))
        return INFINITY;
    for (size_t t = s->first; t < end; t++) {
        const double c = s->course[t], force = s->loads.force[t][0];
        cc += c * c;
        cf += c * force;
        ff += force * force;
        peak = fmax(peak, fabs(force));
    }
    const double squares = fmax(ff - cf * cf / cc, 0);
    return peak > 0 ? sqrt(squares / (double)(end - s->first)) / peak
                    : INFINITY;
}

static double nth_shift(const Search *s, size_t k) { /* 0, +1, -1, +2, ... */
    const size_t away = (k + 1) / 2;
    return (k % 2 ? 1 : -1) * (double)away / (is_timed(s) ? 10 : 1);
}

static double best_shift(Search *s) {
    const Trace *trace = s->trace;
    const double steps = (double)s->series->steps,
                 spare = trace->sample[trace->samples - 1].time -
                         trace->sample->time -
                         (trace->moment[s->series->steps] - trace->moment[0]);
    const size_t tries =
        is_timed(s)
            ? (size_t)fmin(20 * spare / trace->interval + 3, 2e6 / steps)
            : 5;
    double least = INFINITY;
    for (size_t k = 0; k < tries; k++)
        least = fmin(least, mismatch(s, nth_shift(s, k)));
    const double enough =
        1e-6 + least * sqrt(1 + 4 / (double)(s->end - s->first));
    size_t k = 0;
    while (mismatch(s, nth_shift(s, k)) > enough)
        k++;
    return nth_shift(s, k);
}

typedef struct {
    double shift, mismatch;
    Finding *finding;
} Trial;

static bool is_sound(const Finding *f) {
    return f->prediction ? f->prediction->explains
                         : f->verdict.kind != VERDICT_MODEL_MISFIT;
}

static Trial try_shift(Search *s, double shift) {
    Request request = *s->request;
    Trial trial = {shift, INFINITY, NULL};
    const size_t reached = shift_loads(s, shift);
    request.setup.loads = s->loads;
    request.end = reached < s->end ? reached : s->end;
    trial.finding =
        identify(s->series, METHOD_ROBUST, request, NULL, &(Error){{0}});
    if (trial.finding && trial.finding->forces > 0) {
        follow_material(s, trial.finding, &s->loads);
        trial.mismatch = mismatch(s, shift);
    }
    return trial;
}

/* Improves on `best`, from the present course; `goal` is the mismatch to beat. */
static void pursue(Search *s, double goal, Trial *best) {
    double shift = 0;
    for (size_t round = 0; round < 3; round++) {
        const double next = best_shift(s);
        if (next == shift || next == 0 || next == best->shift ||
            !(mismatch(s, next) < fmin(goal, mismatch(s, shift) / 1.5)))
            return;
        Trial trial = try_shift(s, shift = next);
        if (trial.mismatch < best->mismatch && is_sound(trial.finding)) {
            finding_free(best->finding);
            *best = trial;
        } else {
            finding_free(trial.finding);
        }
    }
}

static double change_of_forces(Search *s, const Trial *trial) {
    const Loads *given = &s->request->setup.loads;
    double change = 0, peak = 1e-300;
    shift_loads(s, trial->shift);
    for (size_t t = s->first; t < trial->finding->end; t++) {
        peak = fmax(peak, fabs(s->loads.force[t][0]));
        change = fmax(change, fabs(s->loads.force[t][0] - given->force[t][0]));
    }
    return change / peak;
}

static void tell(Finding *f, Search *s, const Trial *trial, Notes *notes) {
    const Material *m = &trial->finding->material;
    const double change = change_of_forces(s, trial),
                 interval = s->trace->interval,
                 start = s->trace->moment[0] + trial->shift * interval;
    char how[96], sentence[400];
    if (is_timed(s))
        snprintf(how, sizeof how, "--times %.10g,%.10g",
                 fabs(start) < 1e-9 * interval ? 0 : start, interval);
    else
        snprintf(how, sizeof how, "each force taken from %.0f row%s %s",
                 fabs(trial->shift), fabs(trial->shift) > 1 ? "s" : "",
                 trial->shift > 0 ? "further down" : "further up");
    snprintf(sentence, sizeof sentence,
             "%s. With %s, which changes the forces by up to %.1f%% of their "
             "peak, %s explains both them and the fields.",
             trial->shift < 0 && material_is_linear(m)
                 ? "Either the log is out of step with the pictures, or the "
                   "material creeps"
                 : "The log seems to be out of step with the pictures",
             how, 100 * change, material_words(m->type, m->symmetry).text);
    if (f->prediction || (is_sound(f) && change < s->tuning->discrepancy))
        notes_add(notes, "%s", sentence);
    else
        f->verdict = verdict_say(
            VERDICT_MODEL_MISFIT,
            is_timed(s)
                ? "Check the two clocks, and run again with those times."
                : "Check which row goes with which picture, and the "
                  "reference's force.",
            "%s", sentence);
}

static void search(Search *s, Finding *f, Notes *notes) {
    const double floor = s->tuning->load_cell;
    const bool sound = is_sound(f);
    follow_material(s, f, &s->request->setup.loads);
    const double given = mismatch(s, 0),
                 bar = fmin(given / 2, hypot(given / 3, s->tuning->zero));
    Trial best = {0, sound ? bar : INFINITY, NULL};
    if (given > floor || !sound)
        pursue(s, sound ? given / 1.5 : INFINITY, &best);
    if (!sound || !material_is_linear(&f->material)) {
        follow_strain(s, f);
        if (sound && !best.finding && mismatch(s, 0) > 3 * floor)
            best.mismatch = fmax(best.mismatch, floor);
        pursue(s, sound ? floor : INFINITY, &best);
    }
    if (best.finding)
        tell(f, s, &best, notes);
    finding_free(best.finding);
}

bool lag_review(Finding *f, const Series *series, const Request *request,
                Notes *notes, Error *err) {
    const Loads *given = &request->setup.loads;
    if (f->forces == 0 || (!given->trace && is_sound(f)))
        return true;
    Search s = {.series = series,
                .request = request,
                .tuning = request->tuning ? request->tuning : tuning_standard(),
                .first = f->first,
                .end = f->end,
                .loads = *given};
    s.trace = given->trace ? given->trace
                           : trace_of_rows(given, series->steps, &s.pool);
    s.loads.force = pool_alloc(&s.pool, series->steps, sizeof *s.loads.force);
    s.course = POOL_NEW(&s.pool, series->steps, double);
    const bool ok = pool_ok(&s.pool, err);
    if (ok)
        search(&s, f, notes);
    guard_constants(f);
    pool_free(&s.pool);
    return ok;
}
