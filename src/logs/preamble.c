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
    bool is_value; /* ARAMIS calls it a value element */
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

static const char *past_kind(const char *c, Statement *s) {
    for (size_t n = 0; n < 2; n++) {
        const Cell word = {c, strcspn(c, " \t:\n")};
        const char *sign = c + word.length + strspn(c + word.length, " \t");
        if (*sign != ':')
            break;
        if (cell_among(word, "value_element|"))
            s->is_value = true;
        else if (measure_of(word, QUANTITY_FORCE))
            s->unit = word;
        else if (!cell_among(word, "analog_input|inspection_value_element|"))
            break;
        c = sign + 1 + strspn(sign + 1, " \t");
    }
    return c;
}

static bool statement_at(const char *line, const char *sign, Statement *s) {
    const char *start = sign, *value = sign + 1 + strspn(sign + 1, " \t\"");
    s->unit = (Cell){"", 0};
    s->is_value = false;
    s->number = number_at(*sign == ':' ? past_kind(value, s) : value);
    if (!cell_is_numeric(s->number))
        return false;
    while (start > line && start[-1] == ' ')
        start--;
    const char *end = start;
    while (start > line && end - start < 80 && !strchr("#:=;,|\t", start[-1]))
        start--;
    s->name = (Cell){start, (size_t)(end - start)};
    const char *unit = s->number.start + s->number.length;
    unit += strspn(unit, " \t,;:\"[(");
    const Cell after = {unit, strcspn(unit, " \t,;|\"])\n")};
    if (measure_of(after, QUANTITY_FORCE))
        s->unit = after;
    return *sign != ' ' || s->unit.length > 0;
}

enum { ROOM = 4096 };

static void append(char *text, Cell cell, const char *after) {
    const size_t used = strlen(text);
    snprintf(text + used, ROOM - used, "%.*s%s", (int)cell.length, cell.start,
             after);
}

typedef struct {
    char names[ROOM], values[ROOM];
    bool of_values; /* it holds value elements alone */
} Statements;

static void collect(const char *line, bool any, Statements *all) {
    Statement s;
    for (const char *c = line; *c && *c != '\n'; c++) {
        if (!strchr(":=;,\t ", *c) ||
            (isblank((unsigned char)*c) && c[1] == *c) ||
            !statement_at(line, c, &s))
            continue;
        c = s.number.start + s.number.length - 1;
        if (!any && !heading_names(s.name, QUANTITY_FORCE))
            continue;
        if (!any && s.is_value && !all->of_values)
            *all = (Statements){.of_values = true};
        if (s.is_value || !all->of_values) {
            append(all->names, s.name, "\t");
            append(all->values, s.number, " ");
            append(all->values, s.unit, "\t");
        }
    }
}

Stated preamble_forces(Pool *pool, const char *text, const char *wish) {
    Statements all = {0};
    char *table = POOL_NEW(pool, 2 * ROOM + 1, char);
    if (wish && isdigit((unsigned char)*wish))
        return (Stated){table, false}; /* a number is that of a true column */
    for (size_t n = 0; n < 200 && !cell_is_numeric(number_at(text)); n++) {
        collect(text, wish != NULL, &all);
        text = next_line(text);
    }
    if (table && *all.names)
        snprintf(table, 2 * ROOM + 1, "%s\n%s\n", all.names, all.values);
    return (Stated){table, all.of_values};
}
