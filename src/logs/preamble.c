#include "logs/preamble.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "logs/layout.h"

static bool stands_alone(Cell word, const char *line) {
    const char *before = word.start;
    while (before > line && strchr(" \t\",;", before[-1]))
        before--;
    return !(before > line && strchr("0123456789/", before[-1])) &&
           strspn(word.start + word.length, "/*-") == 0 &&
           !cell_among(word, "kg|lb|lbs|pounds|");
}

const Measure *preamble_unit(const char *text, const char *end) {
    const Measure *unit = NULL;
    for (const char *line = text; line < end; line = next_line(line)) {
        Cell rest = {line, strcspn(line, "\n")}, word;
        if (!words_hold(rest, "unit|units|einheit|einheiten|") &&
            !(words_hold(rest, "in|") && heading_names(rest, QUANTITY_FORCE)))
            continue;
        while (word_take(&rest, &word)) {
            const Measure *own = measure_of(word, QUANTITY_FORCE);
            if (!own || !stands_alone(word, line))
                continue;
            if (unit && own != unit)
                return NULL;
            unit = own;
        }
    }
    return unit;
}

typedef struct {
    Cell name, number, unit;
} Statement;

static Cell number_at(const char *start) {
    const char *end = start + strspn(start, "+-0123456789.,eE");
    while (end > start && isdigit((unsigned char)end[-1]) &&
           (*end == ' ' || *end == '\'') && strspn(end + 1, "0123456789") == 3)
        end += 1 + strspn(end + 1, "0123456789.,");
    while (end > start && strchr(",eE", end[-1]))
        end--;
    return (Cell){start, (size_t)(end - start)};
}

static bool statement_at(const char *line, const char *sign, Statement *s) {
    const char *start = sign;
    s->number = number_at(sign + 1 + strspn(sign + 1, " \t\""));
    if (!cell_is_numeric(s->number))
        return false;
    while (start > line && sign - start < 80 && !strchr("#:=;,|\t", start[-1]))
        start--;
    s->name = (Cell){start, (size_t)(sign - start)};
    const char *unit = s->number.start + s->number.length;
    unit += strspn(unit, " \t,;\"[(");
    s->unit = (Cell){unit, strcspn(unit, " \t,;|\"])\n")};
    if (!measure_of(s->unit, QUANTITY_FORCE))
        s->unit.length = 0;
    return *sign != ' ' || s->unit.length > 0;
}

enum { ROOM = 4096 };

static void append(char *text, Cell cell, const char *after) {
    const size_t used = strlen(text);
    snprintf(text + used, ROOM - used, "%.*s%s", (int)cell.length, cell.start,
             after);
}

static void collect(const char *line, bool any, char *names, char *values) {
    Statement s;
    for (const char *c = line; *c && *c != '\n'; c++)
        if (strchr(":=;,\t ", *c) && statement_at(line, c, &s)) {
            if (any || heading_names(s.name, QUANTITY_FORCE)) {
                append(names, s.name, "\t");
                append(values, s.number, " ");
                append(values, s.unit, "\t");
            }
            c = s.number.start + s.number.length - 1;
        }
}

char *preamble_forces(Pool *pool, const char *text, const char *wish) {
    char names[ROOM] = "", values[ROOM] = "";
    char *table = POOL_NEW(pool, 2 * ROOM + 1, char);
    if (wish && isdigit((unsigned char)*wish))
        return table; /* a number is that of a true column */
    for (size_t n = 0; n < 200 && !cell_is_numeric(number_at(text)); n++) {
        collect(text, wish != NULL, names, values);
        text = next_line(text);
    }
    if (table && *names)
        snprintf(table, 2 * ROOM + 1, "%s\n%s\n", names, values);
    return table;
}
