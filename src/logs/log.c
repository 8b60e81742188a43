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
    Layout layout;       /* of the block being read */
    Layout first, moved; /* of the first block; of the first in another order */
    size_t moved_line;   /* of that; or 0 */
    const Measure *declared; /* in the preamble; or NULL */
    bool in_newtons;         /* by custom, if nothing says otherwise */
    const Measure *taken[2]; /* for the first force that was read */
    bool fractions;          /* are among the numbers of pictures */
    bool points, commas;     /* which are proved to be decimal marks */
    bool hundreds;           /* a force of three digits has no mark at all */
    size_t line;
    Notes *notes;
    Error *err;
} Reader;

int quoted_length(Cell cell) {
    size_t n = cell.length < 80 ? cell.length : 80;
    while (n > 0 && n < cell.length && (cell.start[n] & 0xc0) == 0x80)
        n--; /* which would cut a character in two */
    return (int)n;
}

static Cell number_of(Cell cell, Quantity quantity) {
    size_t n = cell.length;
    while (n > 0 && isalpha((unsigned char)cell.start[n - 1]))
        n--;
    if (!measure_of((Cell){cell.start + n, cell.length - n}, quantity))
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
        const Cell force =
            number_of(row_cell(&row, r->layout.force[0].place), QUANTITY_FORCE);
        const size_t sign = force.length > 0 && *force.start == '-';
        r->hundreds |= force.length == sign + 3 &&
                       strspn(force.start + sign, "0123456789") == 3;
        for (size_t k = 0; k < row.count; k++)
            weigh(r, number_of(number_of(row.cell[k], QUANTITY_FORCE),
                               QUANTITY_TIME));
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

static const Measure *assume_newtons(const Reader *r) {
    notes_add(r->notes, "The force states no unit, and was taken in N, as is "
                        "usual in node maps. If it is not, give --force-unit.");
    return measure_of((Cell){"N", 1}, QUANTITY_FORCE);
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
    else if (r->in_newtons && h->unit.length == 0)
        return assume_newtons(r);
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
    const Heading *h = &r->layout.time->heading;
    const Cell number = number_of(cell, QUANTITY_TIME),
               suffix = {cell.start + number.length,
                         cell.length - number.length};
    const Measure *unit =
        measure_of(suffix.length ? suffix : h->unit, QUANTITY_TIME);
    double minutes = 0;
    cell = number;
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
    const Cell cell = row_cell(row, column->place),
               number = number_of(cell, QUANTITY_FORCE);
    if (!read_number(r, number, force))
        return false;
    if (isnan(*force))
        return true;
    const Measure *unit = unit_for(
        r, column,
        (Cell){cell.start + number.length, cell.length - number.length});
    r->taken[c] = r->taken[c] ? r->taken[c] : unit;
    *force *= unit ? unit->size : NAN;
    return unit != NULL;
}

static bool read_row(Reader *r, const Row *row, Reading *reading) {
    const Layout *l = &r->layout;
    *reading = (Reading){.time = NAN, .line = r->line};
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
           read_time(r, row_cell(row, l->time->place), &reading->time);
}

static bool is_data(const Layout *l, const Row *row) {
    const Cell key = row_cell(row, l->first_number);
    const bool has_force = cell_is_numeric(row_cell(row, l->force[0].place));
    double value;
    if (l->side_by_side && has_force && l->time->place > l->first_number + 1 &&
        cell_is_numeric(row_cell(row, l->time->place)))
        return true;
    if (row_words(row) > l->words &&
        words_hold(row_cell(row, 0), "mean|average|median|std|deviation|"
                                     "minimum|maximum|mittelwert|"))
        return false;
    return key.length == 0
               ? has_force
               : cell_is_numeric(key) || cell_number(key, '.', &value);
}

static bool has_ended(const Layout *l, const Row *row) {
    return l->side_by_side && row_cell(row, l->force[0].place).length == 0 &&
           row_cell(row, l->time->place).length == 0 &&
           row_cell(row, l->number.place).length == 0;
}

static void index_number(Reader *r, const Row *row, ForceLog *log) {
    Index *numbers = &log->numbers;
    double number;
    if (!cell_number(row_cell(row, r->layout.number.place),
                     r->commas ? ',' : '.', &number) ||
        !(number >= 0))
        return;
    r->fractions |= number != floor(number);
    if (numbers->count && numbers->entry[numbers->count - 1].number == number)
        log->number_is_held = true;
    else
        numbers->entry[numbers->count++] =
            (Entry){.number = number, .row = log->count};
}

static void index_row(Reader *r, const Row *row, ForceLog *log) {
    const Reading *reading = &log->row[log->count];
    for (size_t k = 0; k < r->layout.names && k < r->first.names; k++) {
        const Cell name = row_cell(row, r->layout.name[k]),
                   stem = file_stem(name);
        double number;
        if (stem.length > 0 && !cell_number(name, '.', &number))
            log->names.entry[log->names.count++] =
                (Entry){k, stem, 0, log->count};
    }
    if (r->first.number.place != SIZE_MAX)
        index_number(r, row, log);
    if (isnan(reading->time + reading->force[0] + reading->force[1]))
        return;
    if (!log->backwards && log->timed > 0 &&
        reading->time < log->row[log->timed_row[log->timed - 1]].time)
        log->backwards = reading->line;
    log->timed_row[log->timed++] = log->count;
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
    const Layout *l = &r->first;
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
        if (!r->options->column && heading_is_command(h->title))
            notes_add(
                r->notes,
                "\"%.*s\" seems to be a set point, and not the force that "
                "was measured.",
                QUOTED(h->title));
        if (h->unit.length && !measure_of(h->unit, QUANTITY_FORCE))
            notes_add(
                r->notes,
                "The force is headed \"%.*s\", but was taken to be in %s.",
                QUOTED(h->unit), r->taken[c]->name);
    }
    return true;
}

static void say_time(const Reader *r) {
    const LogColumn *time = r->first.time;
    const Measure *unit = measure_of(time->heading.unit, QUANTITY_TIME);
    if (r->options->interval == 0 || time->place == SIZE_MAX)
        return;
    notes_remark(r->notes, "Took the time from \"%.*s\" (column %zu, %s).",
                 QUOTED(time->heading.whole), time->place + 1,
                 unit ? unit->name : "no unit, so seconds");
    if (r->first.components == 2 && time[1].place != time->place)
        notes_add(r->notes,
                  "The second force has a clock of its own, in column %zu, but "
                  "was read on the first's.",
                  time[1].place + 1);
}

static void say_moved(const Reader *r) {
    if (r->moved_line)
        notes_remark(r->notes,
                     "The header in line %zu has another order, with the force "
                     "in column %zu. Each block was read by its own header.",
                     r->moved_line, r->moved.force[0].place + 1);
}

static bool lists_specimens(const Layout *next, const Layout *curve) {
    return next->cells != curve->cells &&
           words_hold((Cell){next->line, strcspn(next->line, "\n")},
                      "specimen|probe|");
}

/* The next line that may be a row; NULL if this one is no header. One that
   reads as a row is a header only if it is like ours. */
static const char *pass_header(Reader *r, const char *line, bool reads_as_row,
                               bool *foreign) {
    Layout next;
    if (*line == '#' || !layout_at(line, r->options, &next))
        return NULL;
    if (!layouts_agree(&next, &r->layout) ||
        lists_specimens(&next, &r->first)) {
        if (reads_as_row)
            return NULL;
        *foreign = next.cells > 1 || r->layout.cells == 1;
        return next_line(line);
    }
    if (!r->moved_line && (next.force->place != r->first.force->place ||
                           next.time->place != r->first.time->place)) {
        r->moved = next;
        r->moved_line = r->line;
    }
    *foreign = false;
    r->layout = next;
    return next.body;
}

static size_t lines_between(const char *start, const char *end) {
    size_t count = 0;
    for (; start < end; start = next_line(start))
        count++;
    return count;
}

static bool read_rows(Reader *r, ForceLog *log) {
    size_t usual = 0, left_out = 0, own = 0;
    bool foreign = false;
    Row row;
    for (const char *line = r->layout.body, *next; *line; line = next) {
        const Layout *l = &r->layout;
        row_split(line, l->separator, &row);
        const bool data = is_data(l, &row),
                   has_force = cell_is_numeric(row_cell(&row, l->force->place));
        const char *body =
            !data || row_words(&row) > l->words
                ? pass_header(r, line, data && has_force, &foreign)
                : NULL;
        next = body ? body : next_line(line);
        if (!body && data && !foreign) {
            if (row.count < usual && next[-1] != '\n' &&
                !(l->side_by_side && next[-1] == l->separator))
                return fail(r->err, "the file is truncated in line %zu",
                            r->line);
            usual = row.count;
            if (!read_row(r, &row, &log->row[log->count]))
                return false;
            if (!has_ended(l, &row)) {
                index_row(r, &row, log);
                own = log->count + 1;
            }
            log->count++;
        } else if (!body && !left_out && *line != '#' && has_force &&
                   (data || row.count == l->cells))
            left_out = r->line;
        r->line += lines_between(line, next);
    }
    log->count = own;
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
    const size_t numbered = l->number.place == SIZE_MAX ? 0 : rows;
    *log = (ForceLog){.components = l->components,
                      .row = POOL_NEW(pool, rows, Reading),
                      .has_times = l->time->place != SIZE_MAX,
                      .names.entry = POOL_NEW(pool, rows * l->names, Entry),
                      .numbers.entry = POOL_NEW(pool, numbered, Entry),
                      .number_heading = l->number.heading.whole,
                      .of_pictures = l->of_pictures,
                      .timed_row = POOL_NEW(pool, rows, size_t)};
    r->first = *l;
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
    if (!layout_find(text, options, &r.layout))
        return no_force(options,
                        "no column is headed as a force, such as \"force "
                        "[N]\": choose one with --force-column",
                        err);
    if (options->time_column && r.layout.time->place == SIZE_MAX)
        return fail(err,
                    "no column beside the force answers to --time-column %.80s",
                    options->time_column);
    r.declared = preamble_unit(text, r.layout.body);
    find_mark(&r, r.layout.body);
    const size_t rows = lines_between(r.layout.body, strchr(text, '\0'));
    if (!begin(&r, text, rows, pool, log) || !read_rows(&r, log))
        return false;
    if (r.fractions)
        log->numbers.count = 0;
    index_sort(&log->names);
    index_sort(&log->numbers);
    say_time(&r);
    if (!say_taken(&r, NULL))
        return false;
    say_moved(&r);
    return true;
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
    return layout_find(text, r->options, &r->layout) &&
           (r->options->column || r->layout.claim >= CLAIM_HALF);
}

bool log_of_field(const char *text, const ForceOptions *options, Pool *pool,
                  ForceLog *log, Notes *notes, Error *err) {
    Reader r = {.options = options, .notes = notes, .err = err};
    const Stated stated = preamble_forces(pool, text, options->column);
    if (!pool_ok(pool, err))
        return false;
    const bool is_stated = finds_force(&r, stated.table);
    r.in_newtons = is_stated && stated.in_newtons;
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
    return begin(&r, is_stated ? stated.table : text, 1, pool, log) &&
           read_constant(&r, log) && say_taken(&r, "in each field's table");
}
