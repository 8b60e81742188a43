#include "fields/header.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "tables/heading.h"

static size_t numbers_in(const Row *row) {
    size_t count = 0;
    for (size_t k = 0; k < row->count; k++) {
        double value;
        count += (cell_number(row->cell[k], '.', &value) ||
                  cell_number(row->cell[k], ',', &value)) &&
                 !isnan(value);
    }
    return count;
}

/* The separator that makes a line four numbers or more; or 0. */
static char data_separator(const char *line) {
    Row row;
    for (const char *s = separators; *s; s++) {
        row_split(line, *s, &row);
        if (numbers_in(&row) >= 4 && 4 * numbers_in(&row) >= 3 * row.count)
            return *s;
    }
    return 0;
}

static size_t try_line(const char *line, const Row *chosen, Header *header,
                       Row *row) {
    size_t most = 0;
    line += strspn(line, "#%*/!");
    for (const char *s = separators; *s && most < NEEDED; s++) {
        row_split(line, *s, row);
        const size_t found = columns_match(row, chosen, &header->columns);
        most = found > most ? found : most;
        header->separator = *s;
        header->cells = row->count;
    }
    return most;
}

static void units_below(Header *header) {
    Row row;
    Unit unit[NEEDED];
    bool all = true;
    row_split(header->body, header->separator, &row);
    for (size_t role = 0; role < NEEDED; role++) {
        unit[role] = unit_of(row_cell(&row, header->columns.column[role]));
        all &= (unit[role] != UNIT_NONE && unit[role] != UNITS) ||
               header->columns.column[role] == SIZE_MAX;
    }
    if (all) {
        memcpy(header->columns.unit, unit, sizeof unit);
        header->body = next_line(header->body);
    }
}

static Unit unit_stated(Cell line) {
    const bool of_length = words_hold(line, "length|lengths|");
    const char *cue = of_length ? "length|lengths|" : "unit|units|";
    Cell word, rest = line;
    if (!words_hold(line, "unit|units|"))
        return UNIT_NONE;
    while (word_take(&rest, &word) && !cell_among(word, cue))
        ;
    Unit unit = UNIT_NONE;
    while (word_take(&rest, &word))
        if (cell_among(word, "in|"))
            unit = UNIT_IN; /* unless it is a preposition */
        else if (!cell_among(word, "unit|units|is|are|"))
            return unit_of(word) != UNITS           ? unit_of(word)
                   : of_length && unit == UNIT_NONE ? UNITS
                                                    : unit;
    return unit;
}

static void units_above(const char *text, Header *header) {
    Unit unit = UNIT_NONE;
    for (; text < header->line && unit == UNIT_NONE; text = next_line(text)) {
        const Cell line = {text, strcspn(text, "\n")};
        if (words_hold(line, "length|") ||
            !words_hold(line, "thickness|width|strain|subset|step|"))
            unit = unit_stated(line);
    }
    for (size_t role = 0; role < NEEDED; role++)
        if (header->columns.unit[role] == UNIT_NONE &&
            header->columns.column[role] != SIZE_MAX)
            header->columns.unit[role] = unit;
}

static bool davis_header(const char *text, Header *header, Error *err) {
    Row row;
    row_split("x,y,u,v", ',', &row);
    columns_match(&row, NULL, &header->columns);
    row_split(text, ' ', &row);
    if (!cell_among(row_cell(&row, 2), "2D-vector|"))
        return fail(err, "this DaVis file is not of 2D vectors");
    for (size_t role = 0; role < NEEDED; role++)
        header->columns.unit[role] =
            unit_of(row_cell(&row, 7 + 2 * (role < ROLE_UY ? role : ROLE_UX)));
    *header = (Header){header->columns, ' ', 4, NULL, next_line(text), true, 0};
    return true;
}

static double load_above(const char *text, const Header *header) {
    Row row, below;
    double load;
    for (; text < header->line; text = next_line(text)) {
        const bool colon = memchr(text, ':', strcspn(text, "\n"));
        row_split(text + strspn(text, "# "),
                  (char)(colon ? ':' : header->separator), &row);
        row_split(colon ? "" : next_line(text), header->separator, &below);
        for (size_t k = 0; k < 2 * row.count; k++) {
            Cell value =
                k % 2 ? row_cell(&below, k / 2) : row_cell(&row, k / 2 + 1);
            value.length =
                value.length ? strspn(value.start, "+-0123456789.eE") : 0;
            if (heading_names(row.cell[k / 2], QUANTITY_FORCE) &&
                cell_number(value, '.', &load) && !isnan(load))
                return load;
        }
    }
    return 0;
}

static bool looks_like_matrix(const char *text) {
    Row row;
    size_t wide = 0;
    double value;
    for (size_t n = 0; *text && n < 200; n++, text = next_line(text))
        for (const char *s = separators; *s; s++) {
            row_split(text, *s, &row);
            size_t words = 0;
            for (size_t k = 0; k < row.count; k++)
                words += !cell_number(row.cell[k], '.', &value) &&
                         !cell_number(row.cell[k], ',', &value);
            if (n == 0 && row.count >= 4 && words == row.count &&
                !cell_equal(row.cell[0], row.cell[1]))
                return false; /* a header, with names that we do not know */
            wide += row.count >= 10 && numbers_in(&row) >= 5;
        }
    return wide >= 3;
}

static bool explain(const char *text, const char *nearest, Error *err) {
    if (nearest)
        return fail(err,
                    "the header \"%.*s\" lacks one of the columns x, y, ux, "
                    "uy: name them with --columns",
                    (int)fmin((double)strcspn(nearest, "\n"), 120), nearest);
    if (looks_like_matrix(text))
        return fail(err, "this looks like a matrix of one quantity, and such "
                         "exports are not read: export one table a "
                         "step, with a row for each point and a header that "
                         "names x, y, u and v");
    return fail(err, "no header names the columns x, y, ux, uy: give their "
                     "names or numbers with --columns");
}

static bool numbered_header(const char *text, const Row *chosen, Header *header,
                            Error *err) {
    const char *before = NULL, *line = text;
    Row row;
    for (; *line && !data_separator(line); line = next_line(line))
        before = *line == '\n' ? before : line;
    const char separator = data_separator(line);
    row_split(line, separator, &row);
    if (!separator || columns_match(&row, chosen, &header->columns) < NEEDED)
        return fail(
            err, "no row of numbers has the columns that --columns asks for");
    *header =
        (Header){header->columns, separator, row.count, NULL, line, false, 0};
    for (size_t role = 0; role < NEEDED; role++)
        header->columns.name[role] = (Cell){"", 0};
    row_split(before ? before + strspn(before, "#%") : "", separator, &row);
    if (row.count >= header->cells) {
        header->cells = row.count;
        columns_match(&row, chosen, &header->columns);
    }
    return true;
}

static bool named_header(const char *text, const Row *chosen, Header *header,
                         Error *err) {
    const char *nearest = NULL;
    size_t most = 1, lines = 0;
    Row row;
    for (const char *line = text; *line && lines < 1000;
         line = next_line(line), lines++) {
        const size_t found = try_line(line, chosen, header, &row);
        if (found == NEEDED) {
            header->line = line;
            header->body = next_line(line);
            units_below(header);
            units_above(text, header);
            header->load = load_above(text, header);
            if (data_separator(header->body) &&
                (*line == '#' || header->separator == ' '))
                header->separator = data_separator(header->body);
            return columns_check(&row, &header->columns, err);
        }
        nearest = found > most ? line : nearest;
        most = found > most ? found : most;
    }
    return explain(text, nearest, err);
}

bool header_find(const char *text, const char *chosen, Header *header,
                 Error *err) {
    Row wishes;
    *header = (Header){0};
    row_split(chosen ? chosen : "", ',', &wishes);
    if (numbers_in(&wishes) == NEEDED)
        return numbered_header(text, &wishes, header, err);
    if (!chosen && strncmp(text, "#DaVis", 6) == 0)
        return davis_header(text, header, err);
    return named_header(text, chosen ? &wishes : NULL, header, err);
}
