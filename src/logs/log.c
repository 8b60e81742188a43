#include "logs/log.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "logs/preamble.h"

typedef struct {
    const ForceOptions *options;
    Layout layout;           /* of the block being read */
    const Measure *declared; /* in the preamble; or NULL */
    const Measure *taken[2];
    bool points, commas; /* which are proved to be decimal marks */
    bool hundreds;       /* a force of three digits has no mark at all */
    size_t line;
    Notes *notes;
    Error *err;
} Reader;

/* For "%.*s". */
#define QUOTED(cell)                                                           \
    (int)((cell).length < 80 ? (cell).length : 80), (cell).start

static Cell number_of(Cell cell) {
    size_t n = cell.length;
    while (n > 0 && isalpha((unsigned char)cell.start[n - 1]))
        n--;
    if (!measure_of((Cell){cell.start + n, cell.length - n}, QUANTITY_FORCE))
        return cell;
    while (n > 0 && cell.start[n - 1] == ' ')
        n--;
    return (Cell){cell.start, n};
}

static void weigh(Reader *r, Cell cell) {
    const char mark = cell_decimal_mark(cell);
    double value;
    if (mark && cell_is_numeric(cell) && cell_number(cell, mark, &value))
        *(mark == '.' ? &r->points : &r->commas) = true;
}

static void find_mark(Reader *r, const char *text) {
    Row row;
    for (; *text && !r->points && !r->commas; text = next_line(text)) {
        if (*text == '#')
            continue;
        row_split(text, r->layout.separator, &row);
        const Cell force = number_of(row_cell(&row, r->layout.force[0].place));
        const size_t sign = force.length > 0 && *force.start == '-';
        r->hundreds |= force.length == sign + 3 &&
                       strspn(force.start + sign, "0123456789") == 3;
        for (size_t k = 0; k < row.count; k++)
            weigh(r, number_of(row.cell[k]));
        row_split(text, separator_of(text), &row); /* another table's row */
        for (size_t k = 0; k < row.count; k++)
            weigh(r, row.cell[k]);
    }
}

static bool read_number(const Reader *r, Cell cell, double *value) {
    const char own = cell_decimal_mark(cell);
    if (!cell_number(cell, (char)(own ? own : r->commas ? ',' : '.'), value))
        return fail(r->err, "line %zu: \"%.*s\" is not a number", r->line,
                    QUOTED(cell));
    return own || r->points != r->commas ||
           !(memchr(cell.start, ',', cell.length) ||
             ((r->hundreds || r->commas) &&
              memchr(cell.start, '.', cell.length))) ||
           fail(
               r->err,
               "line %zu: the mark in \"%.*s\" may be decimal or may group "
               "thousands: write it without grouping, or with a fourth decimal",
               r->line, QUOTED(cell));
}

static const Measure *unit_for(const Reader *r, const LogColumn *column,
                               Cell suffix) {
    const Heading *h = &column->heading;
    const char *option = r->options->unit;
    const Measure *given =
        option ? measure_of((Cell){option, strlen(option)}, QUANTITY_FORCE)
               : NULL;
    const Measure *stated = suffix.length ? measure_of(suffix, QUANTITY_FORCE)
                            : h->unit.length
                                ? measure_of(h->unit, QUANTITY_FORCE)
                                : r->declared;
    if (stated && given && stated != given)
        fail(r->err, "column %zu is in %s, but --force-unit says %s",
             column->place + 1, stated->name, given->name);
    else if (stated || given)
        return stated ? stated : given;
    else if (h->unit.length)
        fail(r->err,
             "column %zu, \"%.*s\", is in \"%.*s\", which is no unit of force: "
             "choose another with --force-column, or give --force-unit",
             column->place + 1, QUOTED(h->title), QUOTED(h->unit));
    else
        fail(r->err,
             "the force in column %zu, \"%.*s\", has no unit: give "
             "--force-unit, "
             "such as N, kN or lbf",
             column->place + 1, QUOTED(h->whole));
    return NULL;
}

static bool read_time(const Reader *r, Cell cell, double *time) {
    const Heading *h = &r->layout.time.heading;
    const Measure *unit = measure_of(h->unit, QUANTITY_TIME);
    double minutes = 0;
    const char *start = cell.start;
    for (const char *colon; (colon = memchr(cell.start, ':', cell.length));) {
        if (!read_number(r, (Cell){cell.start, (size_t)(colon - cell.start)},
                         time))
            return false;
        minutes = 60 * minutes + *time;
        cell =
            (Cell){colon + 1, cell.length - (size_t)(colon + 1 - cell.start)};
    }
    const bool clock = cell.start != start;
    if (!clock && !unit && h->unit.length)
        return fail(r->err,
                    "--times needs a time in s, ms, min or h, not \"%.*s\"",
                    QUOTED(h->unit));
    if (!read_number(r, cell, time))
        return false;
    *time = 60 * minutes + *time * (unit && !clock ? unit->size : 1);
    return true;
}

static bool read_force(Reader *r, const Row *row, size_t c, double *force) {
    const LogColumn *column = &r->layout.force[c];
    const Cell cell = row_cell(row, column->place), number = number_of(cell);
    if (!read_number(r, number, force))
        return false;
    if (isnan(*force))
        return true;
    r->taken[c] = unit_for(
        r, column,
        (Cell){cell.start + number.length, cell.length - number.length});
    *force *= r->taken[c] ? r->taken[c]->size : NAN;
    return r->taken[c] != NULL;
}

static bool read_row(Reader *r, const Row *row, Reading *reading) {
    const Layout *l = &r->layout;
    *reading = (Reading){.time = NAN,
                         .stem = file_stem(row_cell(row, l->name)),
                         .line = r->line};
    if (l->separator == ',' ? row->count > l->cells
                            : l->separator == ' ' && row->count != l->cells)
        return fail(r->err, "line %zu has %zu cells where %zu are expected%s",
                    r->line, row->count, l->cells,
                    l->separator == ','
                        ? ": with decimal commas, separate by semicolons"
                        : "");
    for (size_t c = 0; c < l->components; c++)
        if (!read_force(r, row, c, &reading->force[c]))
            return false;
    return r->options->interval == 0 ||
           read_time(r, row_cell(row, l->time.place), &reading->time);
}

static bool is_data(const Layout *l, const Row *row) {
    const Cell key = row_cell(row, l->first_number);
    double value;
    return key.length == 0
               ? cell_is_numeric(row_cell(row, l->force[0].place))
               : cell_is_numeric(key) || cell_number(key, '.', &value);
}

static bool check_choice(const Layout *l, Error *err) {
    const LogColumn *first = &l->force[0];
    if (l->components == 2 && first->place == l->force[1].place)
        return fail(err, "--force-column names the same column twice");
    return l->rival.place == SIZE_MAX ||
           fail(err,
                "columns %zu, \"%.*s\", and %zu, \"%.*s\", may both be the "
                "force: choose with --force-column, or name two as FX,FY",
                first->place + 1, QUOTED(first->heading.whole),
                l->rival.place + 1, QUOTED(l->rival.heading.whole));
}

static bool say_taken(const Reader *r, const char *where) {
    const Layout *l = &r->layout;
    for (size_t c = 0; c < l->components; c++) {
        const Heading *h = &l->force[c].heading;
        char place[40];
        if (!r->taken[c])
            return fail(r->err,
                        "column %zu, \"%.*s\", is empty: choose another with "
                        "--force-column",
                        l->force[c].place + 1, QUOTED(h->whole));
        snprintf(place, sizeof place, "column %zu", l->force[c].place + 1);
        notes_remark(r->notes, "Took the force%s from \"%.*s\" (%s, %s).",
                     l->components == 1 ? ""
                     : c                ? " along y"
                                        : " along x",
                     QUOTED(h->whole), where ? where : place,
                     r->taken[c]->name);
        if (h->unit.length && !measure_of(h->unit, QUANTITY_FORCE))
            notes_add(
                r->notes,
                "The force is headed \"%.*s\", but was taken to be in %s.",
                QUOTED(h->unit), r->taken[c]->name);
    }
    return true;
}

static void say_time(const Reader *r) {
    const LogColumn *time = &r->layout.time;
    const Measure *unit = measure_of(time->heading.unit, QUANTITY_TIME);
    if (r->options->interval > 0 && time->place != SIZE_MAX)
        notes_remark(r->notes, "Took the time from \"%.*s\" (column %zu, %s).",
                     QUOTED(time->heading.whole), time->place + 1,
                     unit ? unit->name : "no unit, so seconds");
}

/* Returns the next line that may be a row. */
static const char *pass_words(Reader *r, const char *line, bool *foreign) {
    Layout next;
    if (layout_at(line, r->options->column, &next)) {
        *foreign = !layouts_agree(&next, &r->layout);
        if (!*foreign) {
            r->layout = next;
            return next.body;
        }
        *foreign = next.cells > 1 || r->layout.cells == 1;
    }
    return next_line(line);
}

static size_t lines_between(const char *start, const char *end) {
    size_t count = 0;
    for (; start < end; start = next_line(start))
        count++;
    return count;
}

static bool read_rows(Reader *r, ForceLog *log) {
    size_t usual = 0, left_out = 0;
    bool foreign = false;
    Row row;
    for (const char *line = r->layout.body, *next; *line; line = next) {
        next = next_line(line);
        row_split(line, r->layout.separator, &row);
        const bool data = is_data(&r->layout, &row);
        if (data && !foreign) {
            if (row.count < usual && next[-1] != '\n')
                return fail(r->err, "the file is truncated in line %zu",
                            r->line);
            usual = row.count;
            if (!read_row(r, &row, &log->row[log->count++]))
                return false;
        } else if (*line != '#' && row.count > 0) {
            if (!left_out &&
                cell_is_numeric(row_cell(&row, r->layout.force[0].place)) &&
                (data || row.count == r->layout.cells))
                left_out = r->line;
            next = data ? next : pass_words(r, line, &foreign);
        }
        r->line += lines_between(line, next);
    }
    if (left_out)
        notes_add(r->notes,
                  "Rows of the force file that do not fit its header "
                  "were left out, the first in line %zu.",
                  left_out);
    return true;
}

static bool begin(Reader *r, const char *text, size_t rows, Pool *pool,
                  ForceLog *log) {
    const Layout *l = &r->layout;
    *log = (ForceLog){0, l->components, POOL_NEW(pool, rows, Reading),
                      l->name != SIZE_MAX, l->time.place != SIZE_MAX};
    r->line = 1 + lines_between(text, l->body);
    return pool_ok(pool, r->err) && check_choice(l, r->err);
}

static bool no_force(const ForceOptions *options, const char *otherwise,
                     Error *err) {
    return options->column
               ? fail(err,
                      "no column of numbers answers to --force-column %.80s",
                      options->column)
               : fail(err, "%s", otherwise);
}

bool log_parse(const char *text, const ForceOptions *options, Pool *pool,
               ForceLog *log, Notes *notes, Error *err) {
    Reader r = {.options = options, .notes = notes, .err = err};
    if (!strpbrk(text, "0123456789"))
        return fail(err, "the file holds no numbers");
    if (!layout_find(text, options->column, &r.layout))
        return no_force(options,
                        "no column is headed as a force, such as \"force "
                        "[N]\": choose one with --force-column",
                        err);
    r.declared = preamble_unit(text, r.layout.body);
    find_mark(&r, r.layout.body);
    const size_t rows = lines_between(r.layout.body, strchr(text, '\0'));
    if (!begin(&r, text, rows, pool, log) || !read_rows(&r, log))
        return false;
    say_time(&r);
    return say_taken(&r, NULL);
}

static bool read_constant(Reader *r, ForceLog *log) {
    Row row;
    Reading next;
    for (const char *line = r->layout.body; *line;
         line = next_line(line), r->line++) {
        row_split(line, r->layout.separator, &row);
        if (!is_data(&r->layout, &row))
            break;
        if (!read_row(r, &row, &next))
            return false;
        if (isnan(next.force[0] + next.force[1]))
            continue;
        if (log->count > 0 && (next.force[0] != log->row->force[0] ||
                               next.force[1] != log->row->force[1]))
            return fail(r->err,
                        "line %zu: \"%.*s\" changes from row to row, so it is "
                        "not the load: give --forces or --force-column",
                        r->line, QUOTED(r->layout.force[0].heading.whole));
        log->row[0] = next;
        log->count = 1;
    }
    return log->count > 0 || fail(r->err, "its force is empty: give --forces");
}

static bool finds_force(Reader *r, const char *text) {
    return layout_find(text, r->options->column, &r->layout) &&
           (r->options->column || r->layout.claim >= CLAIM_HALF);
}

bool log_of_field(const char *text, const ForceOptions *options, Pool *pool,
                  ForceLog *log, Notes *notes, Error *err) {
    Reader r = {.options = options, .notes = notes, .err = err};
    const char *stated = preamble_forces(pool, text, options->column);
    if (!pool_ok(pool, err))
        return false;
    const bool is_stated = finds_force(&r, stated);
    if (!is_stated && !finds_force(&r, text))
        return no_force(options,
                        "--thickness asks for forces, and this table gives "
                        "none: give --forces, or --force-column",
                        err);
    const char *rows = text;
    while (*rows && !cell_is_numeric((Cell){rows, strcspn(rows, "\n")}))
        rows = next_line(rows);
    r.declared = preamble_unit(text, rows);
    find_mark(&r, r.layout.body);
    find_mark(&r, rows);
    return begin(&r, is_stated ? stated : text, 1, pool, log) &&
           read_constant(&r, log) && say_taken(&r, "in each field's table");
}
