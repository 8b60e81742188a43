#include "fields/table.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "core/grid.h"
#include "core/numeric.h"
#include "fields/header.h"
#include "files/text.h"

typedef struct {
    const char *text;
    Header header;
    size_t rows;
    Cell (*cell)[ROLES];
    double (*value)[ROLES];
    char decimal_mark;
} Body;

static size_t line_number(const Body *body, const char *place) {
    size_t number = 1;
    for (const char *c = body->text; c < place; c++)
        number += *c == '\n';
    return number;
}

static bool is_skipped(const Header *header, const char *line, const Row *row) {
    return row->count == 0 ||
           (*line == '#' && !cell_among(row->cell[0], "#n/a|#nv|")) ||
           *line == '*' ||
           (header->line &&
            strncmp(line, header->line, strcspn(header->line, "\n") + 1) == 0);
}

static bool pick_cells(Body *body, Error *err) {
    const Header *header = &body->header;
    size_t usual = 0;
    Row row;
    for (const char *line = header->body; *line; line = next_line(line)) {
        row_split(line, header->separator, &row);
        if (is_skipped(header, line, &row))
            continue;
        double first;
        const bool numeric = cell_number(row.cell[0], ',', &first) ||
                             cell_number(row.cell[0], '.', &first);
        if (numeric && row.count > header->cells)
            return fail(err, "line %zu has %zu cells but the header has %zu%s",
                        line_number(body, line), row.count, header->cells,
                        header->separator == ','
                            ? ": with decimal commas, separate by semicolons"
                            : "");
        if (numeric && row.count < usual && !strchr(line, '\n'))
            return fail(err, "the file is truncated in line %zu",
                        line_number(body, line));
        usual = row.count;
        const bool shifted = header->separator == ' ' &&
                             row.count < header->cells && row.count > 2;
        for (size_t role = 0; role < ROLES; role++)
            body->cell[body->rows][role] =
                header->columns.column[role] < row.count &&
                        !(shifted && role > ROLE_Y)
                    ? row.cell[header->columns.column[role]]
                    : (Cell){line, 0};
        body->rows++;
    }
    return true;
}

static bool find_decimal_mark(Body *body, Error *err) {
    const Cell *doubt = NULL;
    bool points = false, commas = false;
    for (size_t k = 0; k < body->rows * NEEDED; k++) {
        const Cell *cell = &body->cell[k / NEEDED][k % NEEDED];
        const char mark = cell_decimal_mark(*cell);
        double value;
        if (!mark && (memchr(cell->start, ',', cell->length) ||
                      (!doubt && memchr(cell->start, '.', cell->length))))
            doubt = cell;
        points = points || (mark == '.' && cell_number(*cell, mark, &value));
        commas = commas || (mark == ',' && cell_number(*cell, mark, &value));
    }
    body->decimal_mark = commas ? ',' : '.';
    return !doubt || points != commas ||
           (!points && !memchr(doubt->start, ',', doubt->length)) ||
           fail(err,
                "line %zu: the mark in \"%.*s\" may be decimal or may group "
                "thousands: "
                "export with decimal points throughout",
                line_number(body, doubt->start), (int)doubt->length,
                doubt->start);
}

static bool number_in(const Body *body, Cell cell, double *value) {
    const char own = cell_decimal_mark(cell);
    return cell_number(cell, (char)(own ? own : body->decimal_mark), value);
}

static bool has_position(const Body *body, size_t row) {
    double x, y;
    return number_in(body, body->cell[row][ROLE_X], &x) &&
           number_in(body, body->cell[row][ROLE_Y], &y) && !isnan(x + y);
}

static bool convert_cells(Body *body, Error *err) {
    while (body->rows > 1 && !has_position(body, body->rows - 1))
        body->rows--;
    for (size_t k = 0; k < body->rows * ROLES; k++) {
        const Cell cell = body->cell[k / ROLES][k % ROLES];
        double *value = &body->value[k / ROLES][k % ROLES];
        *value = NAN;
        if (cell.length == 0 || number_in(body, cell, value))
            continue;
        if (k % ROLES < NEEDED)
            return fail(err, "line %zu: \"%.*s\" is not a number",
                        line_number(body, cell.start),
                        cell.length < 60 ? (int)cell.length : 60, cell.start);
        if (cell_among(cell, "false|no|"))
            *value = 0;
    }
    return true;
}

static bool unit_factors(const Columns *columns, double pixel_size, Unit *unit,
                         double factor[NEEDED], Error *err) {
    *unit = UNIT_NONE;
    for (size_t role = 0; role < NEEDED; role++) {
        const Unit own = columns->unit[role];
        if (own == UNITS)
            return fail(err,
                        "the unit of column %zu, \"%.*s\", is not a length "
                        "that we know",
                        columns->column[role] + 1,
                        (int)columns->name[role].length,
                        columns->name[role].start);
        *unit = *unit == UNIT_NONE ? own : *unit;
        factor[role] =
            own == UNIT_NONE || own == *unit
                ? 1
                : (own == UNIT_PX ? pixel_size : units[own].millimetres) /
                      (*unit == UNIT_PX ? pixel_size
                                        : units[*unit].millimetres);
        if (!isnormal(factor[role]))
            return fail(err,
                        "the columns mix pixels and a metric unit (%s and %s): "
                        "give --pixel-size, or choose "
                        "others with --columns",
                        units[*unit].name, units[own].name);
    }
    return true;
}

static bool has_our_names(const Columns *c) {
    static const Cell ours[NEEDED] = {{"x", 1}, {"y", 1}, {"ux", 2}, {"uy", 2}};
    bool same = true;
    for (size_t role = 0; role < NEEDED; role++)
        same &= cell_equal(c->name[role], ours[role]);
    return same;
}

static void say_columns(const Columns *c, Notes *notes) {
    char part[NEEDED][140];
    for (size_t role = 0; role < NEEDED; role++)
        snprintf(part[role], sizeof *part, "\"%.*s\" (column %zu, %s)",
                 c->name[role].length < 80 ? (int)c->name[role].length : 80,
                 c->name[role].start, c->column[role] + 1,
                 c->unit[role] == UNIT_NONE ? "no unit"
                                            : units[c->unit[role]].name);
    if (c->by_id)
        notes_remark(notes,
                     "Took x from %s and y from %s, and followed each point by "
                     "its id from the first file, the reference.",
                     part[0], part[1]);
    else
        notes_remark(notes,
                     "Took x from %s, y from %s, ux from %s and uy from %s.",
                     part[0], part[1], part[2], part[3]);
}

static double least_correlation(const Body *body, double *work) {
    size_t count = 0;
    for (size_t k = 0; k < body->rows; k++)
        if (body->value[k][ROLE_CORRELATION] > 0)
            work[count++] = body->value[k][ROLE_CORRELATION];
    const double median = count ? quantile(work, count, 0.5) : 0;
    return median > 0.5 && median <= 1 && quantile(work, count, 1) < 1.001
               ? 0.9 * median
               : -INFINITY;
}

static bool column_says_something(const Body *body, Role role) {
    for (size_t k = 0; k < body->rows; k++)
        if (fabs(body->value[k][role]) > 0)
            return true;
    return false;
}

static Point point_of(const double *v, const double *factor,
                      const Table *table) {
    Point p = {.id = v[ROLE_ID], .no_cell = v[ROLE_CELL] == 0};
    for (size_t alpha = 0; alpha < 2; alpha++) {
        const double sigma = v[ROLE_SX + alpha];
        p.x[alpha] = v[ROLE_X + alpha] * factor[ROLE_X + alpha];
        p.u[alpha] =
            table->by_id ? 0 : v[ROLE_UX + alpha] * factor[ROLE_UX + alpha];
        p.sigma[alpha] =
            isnan(sigma) ? 0 : sigma * fabs(factor[ROLE_UX + alpha]);
    }
    p.x[2] = table->has_z ? v[ROLE_Z] * factor[ROLE_X] : 0;
    p.u[2] = table->has_w ? v[ROLE_UZ] * factor[ROLE_UX] : 0;
    return p;
}

static size_t make_points(const Body *body, const double *factor, double least,
                          Table *table) {
    size_t lost_points = 0;
    for (size_t k = 0; k < body->rows; k++) {
        const double *v = body->value[k];
        Point p = point_of(v, factor, table);
        const bool placed = isfinite(p.x[0] + p.x[1] + p.x[2]) &&
                            !(table->by_id && isnan(p.id));
        const bool lost =
            !placed || !isfinite(p.u[0] + p.u[1] + p.u[2]) ||
            v[ROLE_STATUS] < 0 || v[ROLE_VALID] == 0 ||
            (table->has_w && v[ROLE_MATCHED] == 0) ||
            v[ROLE_CORRELATION] < least ||
            (body->header.zero_is_lost && p.u[0] == 0 && p.u[1] == 0);
        lost_points += lost;
        p.u[0] = lost ? NAN : p.u[0];
        if (placed && !(lost && p.x[0] == 0 && p.x[1] == 0))
            table->point[table->count++] = p;
    }
    return lost_points;
}

static bool read_body(Body *body, Pool *scratch, Error *err) {
    size_t lines = 1;
    for (const char *line = body->header.body; *line; line = next_line(line))
        lines += *line != '\n';
    if (lines > GRID_MAX_SITES + 1000)
        return fail(err, "%zu rows is past the limit of %d points", lines - 1,
                    GRID_MAX_SITES);
    body->cell = pool_alloc(scratch, lines, sizeof *body->cell);
    body->value = pool_alloc(scratch, lines, sizeof *body->value);
    return pool_ok(scratch, err) && pick_cells(body, err) &&
           find_decimal_mark(body, err) && convert_cells(body, err);
}

static void label_table(const Body *body, Table *table) {
    const Columns *columns = &body->header.columns;
    const char *label = strstr(body->text, "# simulated");
    table->native = columns->column[ROLE_CELL] != SIZE_MAX;
    table->simulated = label && label < body->header.body;
    table->deformed = columns->deformed;
    table->by_id = columns->by_id;
    table->load = body->header.load;
    table->has_z = column_says_something(body, ROLE_Z);
    table->has_w = column_says_something(body, ROLE_UZ);
}

static bool has_data(bool any, Table *table, const char *otherwise,
                     Error *err) {
    table->blank = !any;
    return any || fail(err, "%s", otherwise);
}

bool table_parse(const char *bytes, size_t size, const TableOptions *options,
                 Pool *pool, Table *table, Notes *notes, Error *err) {
    Pool scratch = {0};
    Body body = {.text = text_decode(&scratch, bytes, size, err)};
    const Columns *columns = &body.header.columns;
    double factor[NEEDED];
    *table = (Table){.name = table->name};
    bool ok =
        body.text &&
        has_data(body.text[strspn(body.text, " \t\n,;")], table,
                 "the file is empty", err) &&
        header_find(body.text, options->columns, &body.header, err) &&
        unit_factors(columns, options->pixel_size, &table->unit, factor, err) &&
        read_body(&body, &scratch, err) &&
        has_data(body.rows > 0, table, "the table has no rows of numbers", err);
    table->point = POOL_NEW(pool, body.rows, Point);
    double *work = POOL_NEW(&scratch, body.rows, double);
    ok = ok && pool_ok(pool, err) && pool_ok(&scratch, err);
    if (ok) {
        label_table(&body, table);
        factor[ROLE_UY] *= options->flip_v ? -1 : 1;
        const size_t lost =
            make_points(&body, factor, least_correlation(&body, work), table);
        ok = has_data(lost < body.rows, table,
                      "every point is marked as lost, or has an empty cell",
                      err);
        if (ok && (options->columns || !has_our_names(columns)))
            say_columns(columns, notes);
        if (ok && lost > 0)
            notes_remark(notes, "Points that are empty, marked as lost, or "
                                "poorly correlated became holes.");
        if (table->has_w && columns->column[ROLE_Z] == SIZE_MAX &&
            table->unit == UNIT_NONE)
            notes_add(notes, "The table has w but no z, and names no unit. If "
                             "x and y are in pixels and the "
                             "displacements are not, every strain is wrong: "
                             "export the calibrated positions.");
    }
    pool_free(&scratch);
    return ok;
}
