#include "logs/matching.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const ForceLog *log;
    const Schedule *schedule;
    const ForceOptions *options;
    Numbering numbering;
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

static bool take_as_reference(Match *m, const Reading *first) {
    if (size_of(first) > 0.05 * peak(m->log))
        notes_add(m->notes,
                  "The first row of the forces was taken as the reference's, "
                  "though it is %.0f%% of the largest. If it is not, put the "
                  "reference's before it.",
                  100 * size_of(first) / peak(m->log));
    return take(m, first, m->zero);
}

static bool take_entry(const Match *m, const Index *index, const Entry *entry,
                       const char *path, double force[2]) {
    const Reading *row = &m->log->row[entry->row];
    while ((entry = index_again(index, entry))) {
        const Reading *again = &m->log->row[entry->row];
        if (again->force[0] != row->force[0] ||
            again->force[1] != row->force[1])
            return fail(m->err, "lines %zu and %zu give %s two forces",
                        row->line, again->line, path);
    }
    return take(m, row, force);
}

static const Entry *named(const Match *m, size_t column, const char *path) {
    return index_find(&m->log->names,
                      (Entry){.column = column, .stem = shot_stem(path)});
}

static bool names_serve(const Match *m, size_t *column) {
    const Schedule *s = m->schedule;
    size_t known[MOST_NAMES] = {0};
    for (size_t t = 0; m->log->names.count > 0 && t < s->steps; t++) {
        const char *before = t ? s->shot[t - 1].path : s->reference;
        if (before && cell_alike(shot_stem(before), shot_stem(s->shot[t].path)))
            return false;
        for (size_t k = 0; k < MOST_NAMES; k++)
            known[k] += named(m, k, s->shot[t].path) != NULL;
    }
    *column = 0;
    for (size_t k = 1; k < MOST_NAMES; k++)
        *column = known[k] > known[*column] ? k : *column;
    return known[*column] > 0;
}

static bool by_name(Match *m, size_t column) {
    const Schedule *s = m->schedule;
    const Index *names = &m->log->names;
    const Entry *entry;
    bool first_is_step = false;
    notes_remark(m->notes, "The forces were matched by the names of files.");
    for (size_t t = 0; t < s->steps; t++) {
        const char *path = s->shot[t].path;
        if (!(entry = named(m, column, path)))
            return fail(m->err,
                        "no row names %s: add one, or leave that file out",
                        path);
        if (!take_entry(m, names, entry, path, m->force[t]))
            return false;
        first_is_step |= entry->row == 0;
    }
    if (s->reference && (entry = named(m, column, s->reference)))
        return take_entry(m, names, entry, s->reference, m->zero);
    if (s->reference && !first_is_step)
        notes_add(m->notes,
                  "No row of the forces names the reference, %s, so "
                  "its force was taken as zero.",
                  s->reference);
    return s->reference || first_is_step || take_as_reference(m, m->log->row);
}

static const Reading *timed(const ForceLog *log, size_t k) {
    return &log->row[log->timed_row[k]];
}

static bool interpolate(const Match *m, double time, double force[2]) {
    const double slack = 1e-3 * m->options->interval;
    size_t low = 0, high = m->log->timed - 1;
    while (low < high) { /* to the last row that is not after the time */
        const size_t middle = high - (high - low) / 2;
        if (timed(m->log, middle)->time <= time)
            low = middle;
        else
            high = middle - 1;
    }
    const Reading *a = timed(m->log, low),
                  *b = timed(m->log, low + (low + 1 < m->log->timed));
    const double share =
        b->time > a->time ? fmax(time - a->time, 0) / (b->time - a->time) : 0;
    if (time < a->time - slack || time > b->time + slack)
        return false;
    for (size_t c = 0; c < 2; c++)
        force[c] = a->force[c] + share * (b->force[c] - a->force[c]);
    return true;
}

static size_t number_of(const Shot *shot, bool from_name) {
    return from_name ? field_number(shot) : shot->number;
}

static double time_of(const Match *m, size_t step, bool from_name) {
    const size_t number = number_of(&m->schedule->shot[step], from_name);
    return m->options->start + (double)number * m->options->interval;
}

static void say_times(const Match *m, bool from_name) {
    const size_t steps = m->schedule->steps;
    char list[200] = "";
    for (size_t t = 0; t < steps; t++)
        if (t < 3 || t + 1 == steps)
            snprintf(list + strlen(list), sizeof list - strlen(list), "%s%.10g",
                     t > 3 ? ", ..., "
                     : t   ? ", "
                           : "",
                     time_of(m, t, from_name));
    notes_remark(m->notes,
                 "The forces were matched by time: the reference at %.10g s, "
                 "and the steps at %s s.",
                 m->options->start, list);
}

static void warn_of_skips(const Match *m) {
    const Numbering *n = &m->numbering;
    const ForceOptions *o = m->options;
    if (n->found && n->skip && n->even)
        notes_add(
            m->notes,
            "The numbers in the files' names skip, rising by %.10g, but "
            "--times puts the files %.10g s apart. If that is the camera's "
            "interval, give --times %.10g,%.10g.",
            n->stride, o->interval, o->start, n->stride * o->interval);
    else if (n->found && n->skip)
        notes_add(m->notes,
                  "The numbers in the files' names skip, first at %s, but "
                  "--times puts all the files %.10g s apart. If pictures were "
                  "left out, give the log a column of picture numbers.",
                  n->skip->path, o->interval);
}

static bool keep_trace(Match *m, bool from_name, Pool *pool) {
    const size_t samples = m->log->timed, steps = m->schedule->steps;
    Sample *sample = POOL_NEW(pool, samples, Sample);
    double *moment = POOL_NEW(pool, steps + 1, double);
    Trace *trace = POOL_NEW(pool, 1, Trace);
    if (!pool_ok(pool, m->err))
        return false;
    for (size_t k = 0; k < samples; k++) {
        const Reading *row = timed(m->log, k);
        sample[k] = (Sample){row->time, {row->force[0], row->force[1]}};
    }
    moment[0] = m->options->start;
    for (size_t t = 0; t < steps; t++)
        moment[t + 1] = time_of(m, t, from_name);
    *trace = (Trace){samples, sample, moment, m->options->interval};
    m->trace = trace;
    return true;
}

static bool by_time(Match *m, Pool *pool) {
    const Schedule *s = m->schedule;
    const ForceLog *log = m->log;
    const bool from_name = last_field_number(s) > 0;
    if (log->backwards)
        return fail(m->err,
                    "the time runs backwards in line %zu: --times "
                    "needs the log of one test",
                    log->backwards);
    if (log->timed == 0 && log->has_times)
        return fail(m->err, "no row has both a time and a force: see "
                            "--time-column and --force-column");
    if (log->timed == 0)
        return fail(m->err, "--times needs a column of times, such as \"time "
                            "[s]\": choose one with --time-column");
    for (size_t t = 0; t <= s->steps; t++) {
        const double time =
            t ? time_of(m, t - 1, from_name) : m->options->start;
        if (!interpolate(m, time, t ? m->force[t - 1] : m->zero))
            return fail(m->err,
                        "--times puts %s at %.10g s, outside the log, which "
                        "runs from %.10g to %.10g s",
                        t ? s->shot[t - 1].path : "the reference", time,
                        timed(log, 0)->time, timed(log, log->timed - 1)->time);
    }
    say_times(m, from_name);
    if (!from_name)
        warn_of_skips(m);
    return keep_trace(m, from_name, pool);
}

static const Entry *numbered(const Match *m, double number) {
    return isnan(number)
               ? NULL
               : index_find(&m->log->numbers, (Entry){.number = number});
}

static double step_number(const Match *m, size_t step) {
    return shot_number(&m->numbering, &m->schedule->shot[step]);
}

static double reference_number(const Match *m) {
    const Numbering *n = &m->numbering;
    return isnan(n->reference)
               ? step_number(m, 0) -
                     n->stride * (double)m->schedule->shot->number
               : n->reference;
}

static bool counts_from_one(const Match *m) {
    const Entry *first = m->log->numbers.entry;
    return m->log->numbers.count > 1 &&
           first->number == reference_number(m) + 1 &&
           size_of(&m->log->row[first[0].row]) <
               0.25 * size_of(&m->log->row[first[1].row]);
}

static bool number_reference(Match *m) {
    const ForceLog *log = m->log;
    const Entry *first = log->numbers.entry;
    const double expected = reference_number(m);
    const Entry *own = numbered(m, expected);
    const bool stated = !isnan(m->numbering.reference);
    if (own && stated)
        return take_entry(m, &log->numbers, own, "the reference", m->zero);
    if (counts_from_one(m))
        notes_add(m->notes,
                  "The log begins at rest with picture %.0f, one after the "
                  "reference. If it numbers each picture one higher than the "
                  "files do, every force is one picture early.",
                  first->number);
    if (first->number != expected && log->timed > 0 && !log->backwards &&
        interpolate(m, m->options->start, m->zero))
        return true;
    if (!stated && first->number < step_number(m, 0) &&
        first->number != expected + 1)
        return take_as_reference(m, &log->row[first->row]);
    if (stated || first->number < step_number(m, 0))
        notes_add(m->notes, "No row of the forces has the reference's number, "
                            "so its force was taken as zero.");
    return true;
}

static double last_logged(const Match *m) {
    return m->log->numbers.entry[m->log->numbers.count - 1].number;
}

static bool may_be_renumbered(const Match *m) {
    return !m->numbering.skip && reference_number(m) <= 1 &&
           last_logged(m) >= 2 * step_number(m, m->schedule->steps - 1) - 1 &&
           m->log->numbers.count > m->schedule->given + 1;
}

static bool by_number(Match *m) {
    const Schedule *s = m->schedule;
    const ForceLog *log = m->log;
    for (size_t t = 0; t < s->steps; t++) {
        const Entry *entry = numbered(m, step_number(m, t));
        if (!entry)
            return fail(m->err,
                        "no row has %.0f under \"%.*s\", for %s: add one, or "
                        "leave that file out",
                        step_number(m, t), QUOTED(log->number_heading),
                        s->shot[t].path);
        if (!take_entry(m, &log->numbers, entry, s->shot[t].path, m->force[t]))
            return false;
    }
    notes_remark(m->notes,
                 "The forces were matched by the numbers in the files' names, "
                 "%.0f to %.0f, to those under \"%.*s\"%s.",
                 step_number(m, 0), step_number(m, s->steps - 1),
                 QUOTED(log->number_heading),
                 log->number_is_held ? ", where each first appears" : "");
    if (!log->of_pictures)
        notes_add(
            m->notes,
            "\"%.*s\" was taken to count the pictures, since it ends with "
            "them. If it counts a machine's own readings, match by --times.",
            QUOTED(log->number_heading));
    else if (may_be_renumbered(m))
        notes_add(
            m->notes,
            "The files were taken as the first of the log's %zu pictures. "
            "If they were thinned and numbered afresh, match by --times.",
            log->numbers.count);
    return number_reference(m);
}

static bool counter_serves(const Match *m) {
    const size_t last = m->schedule->steps - 1;
    const ForceOptions *o = m->options;
    const double end = step_number(m, last);
    if (!m->numbering.skip || m->log->number_is_held ||
        last_logged(m) > end + m->numbering.stride)
        return false;
    const double time = o->start + (end - reference_number(m)) * o->interval;
    return m->log->timed == 0 || fabs(m->log->row[numbered(m, end)->row].time -
                                      time) < o->interval / 2;
}

static size_t steps_numbered(const Match *m) {
    size_t known = 0;
    if (m->numbering.found && last_field_number(m->schedule) == 0)
        for (size_t t = 0; t < m->schedule->steps; t++)
            known += numbered(m, step_number(m, t)) != NULL;
    return known;
}

static bool numbers_reorder(const Match *m) {
    const Schedule *s = m->schedule;
    const size_t spare = m->log->count - s->given;
    for (size_t t = 0; t < s->steps; t++)
        if (numbered(m, step_number(m, t))->row + 1 !=
            s->shot[t].number + spare)
            return !(spare && counts_from_one(m));
    return false;
}

static bool times_reach_the_end(const Match *m) {
    const size_t last = m->schedule->steps - 1;
    const Reading *row = &m->log->row[numbered(m, step_number(m, last))->row];
    return fabs(row->time - time_of(m, last, false)) <
           0.75 * m->options->interval;
}

static bool numbers_serve(const Match *m) {
    const size_t known = steps_numbered(m), given = m->schedule->given;
    const bool has_times = m->log->timed > 0,
               row_each = m->log->count == given || m->log->count == given + 1;
    if (known == 0 || known < m->schedule->steps)
        return known > 0 && m->log->of_pictures && !has_times && !row_each;
    if (!m->log->of_pictures)
        return (has_times || !row_each) && counter_serves(m);
    if (has_times && m->numbering.skip)
        return !(counts_from_one(m) && times_reach_the_end(m));
    if (has_times)
        return given > 1 && numbered(m, reference_number(m)) &&
               !may_be_renumbered(m);
    if (row_each && m->options->interval == 0)
        return numbers_reorder(m);
    return m->numbering.padded || !may_be_renumbered(m);
}

static bool starts_at_rest(const ForceLog *log) {
    return log->count > 1 && size_of(log->row) < 0.1 * size_of(log->row + 1) &&
           size_of(log->row) < 0.02 * peak(log);
}

static bool wrong_count(const Match *m) {
    const ForceLog *log = m->log;
    char doubt[200] = "";
    if (steps_numbered(m) == m->schedule->steps && log->numbers.count > 0)
        snprintf(doubt, sizeof doubt,
                 log->of_pictures
                     ? ", and it is ambiguous whether the files kept their "
                       "numbers under \"%.*s\""
                     : ", and it is ambiguous whether \"%.*s\" counts pictures "
                       "(if so, head it \"picture\")",
                 QUOTED(log->number_heading));
    else if (log->names.count > 0)
        snprintf(doubt, sizeof doubt,
                 ", and its names do not tell their files");
    return fail(m->err,
                "it has %zu row%s of forces for %zu step%s%s: %sgive a row for "
                "each, with or without the reference's, or a column of their "
                "file names or picture numbers",
                log->count, log->count == 1 ? "" : "s", m->schedule->given,
                m->schedule->given == 1 ? "" : "s", doubt,
                log->has_times ? "match them by --times T0,DT, or "
                               : "for --times name a --time-column, or ");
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
    if (m->log->names.count > 0)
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
    return !spare || take_as_reference(m, m->log->row);
}

bool log_match(const ForceLog *log, const Schedule *schedule,
               const ForceOptions *options, Pool *pool, Loads *loads,
               Notes *notes, Error *err) {
    Match m = {.log = log,
               .schedule = schedule,
               .options = options,
               .numbering = numbering_of(schedule),
               .force = pool_alloc(pool, schedule->steps, sizeof *m.force),
               .notes = notes,
               .err = err};
    size_t column;
    const bool names = names_serve(&m, &column),
               numbers = !names && numbers_serve(&m),
               times = options->interval > 0;
    if (!pool_ok(pool, err) || !(names     ? by_name(&m, column)
                                 : numbers ? by_number(&m)
                                 : times   ? by_time(&m, pool)
                                           : by_count(&m)))
        return false;
    if (times && names)
        notes_add(
            notes,
            "--times was not used, since the force file names the files.");
    else if (times && numbers)
        notes_add(notes, "--times was not used for the steps, since the force "
                         "file numbers the pictures.");
    else if (times && log->of_pictures && log->numbers.count > 0)
        notes_add(notes,
                  "The files' names do not surely tell their numbers under "
                  "\"%.*s\", so --times was used: DT must be the time from one "
                  "file to the next.",
                  QUOTED(log->number_heading));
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
