#include "logs/matching.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const ForceLog *log;
    const Schedule *schedule;
    double (*force)[2], zero[2]; /* of each step, and of the reference */
    Notes *notes;
    Error *err;
    const Trace *trace;
} Match;

static bool take(const Match *m, const Reading *row, double force[2]) {
    memcpy(force, row->force, sizeof row->force);
    return !isnan(force[0] + force[1]) ||
           fail(m->err, "line %zu has no force", row->line);
}

static double size_of(const Reading *row) {
    return hypot(row->force[0], row->force[1]);
}

static double peak(const ForceLog *log) {
    double most = 0;
    for (size_t k = 0; k < log->count; k++)
        most = fmax(most, size_of(&log->row[k]));
    return most;
}

static bool take_first_as_reference(Match *m) {
    if (size_of(m->log->row) > 0.05 * peak(m->log))
        notes_add(m->notes,
                  "The first row of the forces was taken as the reference's, "
                  "though it is %.0f%% of the largest. If it is not, put the "
                  "reference's before it.",
                  100 * size_of(m->log->row) / peak(m->log));
    return take(m, m->log->row, m->zero);
}

static Cell stem_of(const char *path) {
    return file_stem((Cell){path, strlen(path)});
}

static bool same_stem(Cell a, Cell b) {
    return a.length == b.length && strncasecmp(a.start, b.start, a.length) == 0;
}

static const Reading *row_named(const ForceLog *log, size_t from,
                                const char *path) {
    const Cell stem = stem_of(path);
    for (size_t k = from; k < log->count; k++)
        if (same_stem(log->row[k].stem, stem))
            return &log->row[k];
    return NULL;
}

static bool names_serve(const ForceLog *log, const Schedule *s) {
    bool known = false;
    for (size_t t = 0; log->has_names && t < s->steps; t++) {
        const char *before = t ? s->shot[t - 1].path : s->reference;
        if (before && same_stem(stem_of(before), stem_of(s->shot[t].path)))
            return false;
        known = known || row_named(log, 0, s->shot[t].path);
    }
    return known;
}

static bool take_named(const Match *m, const char *path, double force[2]) {
    const Reading *row = row_named(m->log, 0, path);
    if (!row)
        return fail(m->err, "no row names %s: add one, or leave that file out",
                    path);
    const Reading *again =
        row_named(m->log, (size_t)(row - m->log->row) + 1, path);
    if (again &&
        (again->force[0] != row->force[0] || again->force[1] != row->force[1]))
        return fail(m->err, "lines %zu and %zu give %s two forces", row->line,
                    again->line, path);
    return take(m, row, force);
}

static bool by_name(Match *m) {
    const Schedule *s = m->schedule;
    bool first_is_step = false;
    notes_remark(m->notes, "The forces were matched by the names of files.");
    for (size_t t = 0; t < s->steps; t++) {
        if (!take_named(m, s->shot[t].path, m->force[t]))
            return false;
        first_is_step |= same_stem(m->log->row->stem, stem_of(s->shot[t].path));
    }
    if (s->reference && row_named(m->log, 0, s->reference))
        return take_named(m, s->reference, m->zero);
    if (s->reference && !first_is_step)
        notes_add(m->notes,
                  "No row of the forces names the reference, %s, so "
                  "its force was taken as zero.",
                  s->reference);
    return s->reference || first_is_step || take_first_as_reference(m);
}

static size_t field_number(const Shot *shot) {
    const Cell stem = stem_of(shot->path);
    return stem.length > 6 && stem.length < 15 &&
                   strncmp(stem.start, "field-", 6) == 0 &&
                   strspn(stem.start + 6, "0123456789") == stem.length - 6
               ? strtoul(stem.start + 6, NULL, 10)
               : 0;
}

/* The number of the last field, if all have rising ones; else 0. */
static size_t last_field_number(const Schedule *s) {
    size_t last = 0;
    for (size_t t = 0; t < s->steps; t++) {
        if (field_number(&s->shot[t]) <= last)
            return 0;
        last = field_number(&s->shot[t]);
    }
    return last;
}

static size_t number_of(const Shot *shot, bool from_name) {
    return from_name ? field_number(shot) : shot->number;
}

static bool keep_timed(const Match *m, Reading *kept, size_t *count) {
    for (size_t k = 0; k < m->log->count; k++) {
        const Reading *row = &m->log->row[k];
        if (isnan(row->time + row->force[0] + row->force[1]))
            continue;
        if (*count > 0 && row->time < kept[*count - 1].time)
            return fail(m->err,
                        "the time runs backwards in line %zu: --times "
                        "needs the log of one test",
                        row->line);
        kept[(*count)++] = *row;
    }
    return *count > 0 ||
           fail(m->err,
                "--times needs a column of times, such as \"time [s]\"");
}

/* `row` moves on to the last that is not after the time. */
static bool interpolate(const Reading **row, const Reading *last, double time,
                        double slack, double force[2]) {
    while (*row < last && (*row)[1].time <= time)
        ++*row;
    const Reading *a = *row, *b = a < last ? a + 1 : a;
    const double share =
        b->time > a->time ? fmax(time - a->time, 0) / (b->time - a->time) : 0;
    for (size_t c = 0; c < 2; c++)
        force[c] = a->force[c] + share * (b->force[c] - a->force[c]);
    return time >= a->time - slack && time <= b->time + slack;
}

static bool keep_trace(Match *m, const Reading *kept, Trace trace, Pool *pool) {
    Sample *sample = POOL_NEW(pool, trace.samples, Sample);
    Trace *copy = POOL_NEW(pool, 1, Trace);
    if (!pool_ok(pool, m->err))
        return false;
    for (size_t k = 0; k < trace.samples; k++)
        sample[k] =
            (Sample){kept[k].time, {kept[k].force[0], kept[k].force[1]}};
    trace.sample = sample;
    *copy = trace;
    m->trace = copy;
    return true;
}

static bool by_time(Match *m, const ForceOptions *options, Pool *pool) {
    const Schedule *s = m->schedule;
    const bool from_name = last_field_number(s) > 0;
    Reading *kept = POOL_NEW(pool, m->log->count, Reading);
    double *moment = POOL_NEW(pool, s->steps + 1, double);
    const Reading *row = kept;
    size_t count = 0;
    if (!pool_ok(pool, m->err) || !keep_timed(m, kept, &count))
        return false;
    for (size_t t = 0; t <= s->steps; t++) {
        const size_t number = t ? number_of(&s->shot[t - 1], from_name) : 0;
        const double time = options->start + (double)number * options->interval;
        moment[t] = time;
        if (!interpolate(&row, kept + count - 1, time, 1e-3 * options->interval,
                         t ? m->force[t - 1] : m->zero))
            return fail(m->err,
                        "--times puts %s at %.10g s, outside the log, which "
                        "runs from %.10g to %.10g s",
                        t ? s->shot[t - 1].path : "the reference", time,
                        kept->time, kept[count - 1].time);
    }
    return keep_trace(m, kept, (Trace){count, NULL, moment, options->interval},
                      pool);
}

static bool starts_at_rest(const ForceLog *log) {
    return log->count > 1 && size_of(log->row) < 0.1 * size_of(log->row + 1) &&
           size_of(log->row) < 0.02 * peak(log);
}

static bool wrong_count(const Match *m) {
    const ForceLog *log = m->log;
    return fail(m->err,
                "it has %zu row%s of forces for %zu step%s%s: %sgive a row for "
                "each, with or without the reference's, or a column of their "
                "file names",
                log->count, log->count == 1 ? "" : "s", m->schedule->given,
                m->schedule->given == 1 ? "" : "s",
                log->has_names ? ", and its names do not tell their files" : "",
                log->has_times ? "match them by --times T0,DT, or "
                               : "for --times add a column of times, or ");
}

static bool by_count(Match *m) {
    const Schedule *s = m->schedule;
    const size_t rows = m->log->count, last = last_field_number(s);
    const bool at_rest = starts_at_rest(m->log);
    const bool from_name = last > s->given &&
                           (rows == last || rows == last + 1) &&
                           !(rows == s->given + 1 && at_rest);
    const size_t pictures = from_name ? last : s->given;
    if (rows != pictures && rows != pictures + 1)
        return wrong_count(m);
    const size_t spare = rows - pictures;
    notes_remark(m->notes,
                 "The forces were matched %s, with %s row for the reference.",
                 from_name ? "by the numbers of the fields" : "in order",
                 spare ? "a" : "no");
    if (m->log->has_names)
        notes_add(m->notes,
                  "The names in the force file do not tell the files "
                  "that were given, so its rows were taken in order.");
    if (!spare && at_rest)
        notes_add(m->notes,
                  "The first step has almost no force. If that row is "
                  "the reference's, then a row is missing.");
    for (size_t t = 0; t < s->steps; t++) {
        const size_t number = number_of(&s->shot[t], from_name);
        if (!take(m, &m->log->row[number - 1 + spare], m->force[t]))
            return false;
    }
    return !spare || take_first_as_reference(m);
}

bool log_match(const ForceLog *log, const Schedule *schedule,
               const ForceOptions *options, Pool *pool, Loads *loads,
               Notes *notes, Error *err) {
    Match m = {
        log,    schedule, pool_alloc(pool, schedule->steps, sizeof *m.force),
        {0, 0}, notes,    err,
        NULL};
    const bool named = names_serve(log, schedule),
               timed = options->interval > 0;
    if (!pool_ok(pool, err) || !(named   ? by_name(&m)
                                 : timed ? by_time(&m, options, pool)
                                         : by_count(&m)))
        return false;
    if (named && timed)
        notes_add(
            notes,
            "--times was not used, since the force file names the files.");
    *loads = (Loads){log->components, m.force, {0}, m.trace};
    loads_subtract(loads, schedule->steps, m.zero, notes);
    return true;
}

void loads_subtract(Loads *loads, size_t steps, const double zero[2],
                    Notes *notes) {
    for (size_t k = 0; k < 2 * steps; k++)
        loads->force[k / 2][k % 2] -= zero[k % 2];
    loads->reference[0] = zero[0];
    loads->reference[1] = zero[1];
    if (loads->components == 2 && (zero[0] != 0 || zero[1] != 0))
        notes_remark(
            notes, "The reference's forces, %.6g and %.6g N, were subtracted.",
            zero[0], zero[1]);
    else if (zero[0] != 0)
        notes_remark(notes, "The reference's force, %.6g N, was subtracted.",
                     zero[0]);
}
