#include "tables/cells.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char separators[] = "\t;|, ";

const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

static bool ends_cell(const char *c, char separator) {
    if (separator != ' ' || !isblank((unsigned char)*c))
        return *c == separator;
    if (isblank((unsigned char)c[-1]))
        return false; /* the first blank of this run did not end it */
    c += strspn(c, " \t");
    return *c != '[' && *c != '(';
}

static Cell trimmed(const char *start, const char *end) {
    while (start < end && strchr(" \t\"'=", *start))
        start++;
    while (end > start && strchr(" \t\"'", end[-1]))
        end--;
    return (Cell){start, (size_t)(end - start)};
}

void row_split(const char *line, char separator, Row *row) {
    row->count = 0;
    for (size_t k = 0; k < MOST_CELLS; k++, line++) {
        const char *start = line += separator == ' ' ? strspn(line, " \t") : 0;
        for (bool quoted = false;
             *line && *line != '\n' && (quoted || !ends_cell(line, separator));
             line++)
            quoted ^= *line == '"';
        row->cell[k] = trimmed(start, line);
        if (row->cell[k].length > 0)
            row->count = k + 1;
        if (!*line || *line == '\n')
            break;
    }
}

Cell row_cell(const Row *row, size_t k) {
    return k < row->count ? row->cell[k] : (Cell){"", 0};
}

bool cell_equal(Cell a, Cell b) {
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

bool cell_alike(Cell a, Cell b) {
    return a.length == b.length && strncasecmp(a.start, b.start, a.length) == 0;
}

bool cell_among(Cell cell, const char *words) {
    for (const char *end; (end = strchr(words, '|')); words = end + 1)
        if ((size_t)(end - words) == cell.length &&
            strncasecmp(words, cell.start, cell.length) == 0)
            return true;
    return false;
}

static bool three_digits(const char *c, const char *end) {
    size_t digits = 0;
    while (c + digits < end && isdigit((unsigned char)c[digits]))
        digits++;
    return digits == 3;
}

char cell_decimal_mark(Cell cell) {
    const char *start = cell.start + (cell.length && strchr("+-", *cell.start)),
               *end = cell.start + cell.length;
    const char *first = NULL, *last = NULL;
    for (const char *c = start; c < end; c++)
        if (*c == '.' || *c == ',') {
            first = first ? first : c;
            last = c;
        }
    if (!last)
        return 0;
    const bool may_group = end - last == 4 && three_digits(last + 1, end) &&
                           first > start && first - start <= 3 &&
                           *start != '0' && *first == *last;
    if (may_group)
        return (char)(first == last ? 0 : '.' + ',' - *last);
    return *last;
}

bool cell_number(Cell cell, char decimal_mark, double *value) {
    char plain[80], *rest;
    size_t length = 0;
    const char *end = cell.start + cell.length;
    *value = NAN;
    for (const char *c = cell.start; c < end && length + 1 < sizeof plain;
         c++) {
        const bool groups =
            (*c == '.' || *c == ',' || *c == ' ' || *c == '\'') &&
            *c != decimal_mark;
        if (!(groups && length > 0 && three_digits(c + 1, end)))
            plain[length++] = (char)(groups                   ? '?'
                                     : *c == decimal_mark     ? '.'
                                     : *c == 'D' || *c == 'd' ? 'e'
                                                              : *c);
    }
    plain[length] = '\0';
    const double number = strtod(plain, &rest);
    if (*rest || cell.length >= sizeof plain || length == 0)
        return cell_among(
            cell,
            "|na|n/a|#n/a|#nv|null|none|-|--|---|?|???|#num!|#value!|#ref!|"
            "#name?|#wert!|#bezug!|#div/0!|-nan(ind)|1.#qnan|-1.#ind|");
    if (fabs(number) < 1e30) /* larger ones stand for "lost" */
        *value = number;
    return true;
}
