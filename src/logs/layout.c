#include "logs/layout.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    Row names, units, first;
} Top;

bool cell_is_numeric(Cell cell) {
    size_t k = 0;
    while (k < cell.length && strchr("+-.,", cell.start[k]))
        k++;
    return k < cell.length && isdigit((unsigned char)cell.start[k]);
}

static size_t ending_length(Cell name) {
    for (size_t n = 4; n <= 5 && n < name.length; n++)
        if (cell_among((Cell){name.start + name.length - n, n},
                       ".tif|.tiff|.png|.bmp|.jpg|.jpeg|.pgm|.ppm|.pbm|.pnm|"
                       ".pam|.raw|.im7|.vc7|.csv|.tsv|.txt|.dat|.out|.mat|"))
            return n;
    return 0;
}

Cell file_stem(Cell path) {
    size_t k = path.length;
    while (k > 0 && !strchr("/\\", path.start[k - 1]))
        k--;
    Cell stem = {path.start + k, path.length - k};
    while (ending_length(stem) > 0)
        stem.length -= ending_length(stem);
    return stem;
}

static LogColumn column_at(const Top *top, size_t k) {
    return (LogColumn){
        k, heading_read(row_cell(&top->names, k), row_cell(&top->units, k))};
}

static bool same_text(Cell a, Cell b) {
    return a.length == b.length && strncasecmp(a.start, b.start, a.length) == 0;
}

static bool answers(const LogColumn *column, Cell wish) {
    if (strspn(wish.start, "0123456789") == wish.length)
        return strtoul(wish.start, NULL, 10) == column->place + 1;
    return same_text(column->heading.whole, wish) ||
           same_text(column->heading.title, wish);
}

/* Returns how many columns share the best claim; `best` gets the first two. */
static size_t strongest(const Top *top, size_t cells, const Cell *wish,
                        LogColumn best[2], Claim *claim) {
    size_t count = 0;
    *claim = wish || cells == 1 ? CLAIM_NONE : CLAIM_FOREIGN;
    for (size_t k = 0; k < cells; k++) {
        const LogColumn column = column_at(top, k);
        const Claim own = heading_claim(&column.heading, QUANTITY_FORCE);
        if (own < *claim || (wish && !answers(&column, *wish)))
            continue;
        count = own > *claim ? 0 : count;
        *claim = own;
        if (count++ < 2)
            best[count - 1] = column;
    }
    return count;
}

static bool lies_along(const LogColumn *column, size_t axis) {
    return words_hold(column->heading.title,
                      axis == 0 ? "x|fx|forcex|xforce|loadx|xload|"
                                : "y|fy|forcey|yforce|loady|yload|");
}

static bool take_force(const Top *top, const Cell *wish, Layout *l) {
    LogColumn best[2];
    const size_t count = strongest(top, l->cells, wish, best, &l->claim);
    for (size_t x = 0; !wish && count == 2 && x < 2; x++)
        if (lies_along(&best[x], 0) && lies_along(&best[1 - x], 1)) {
            l->force[0] = best[x];
            l->force[1] = best[1 - x];
            l->components = 2;
            return true;
        }
    if (count > 0)
        l->force[l->components++] = best[0];
    if (count > 1)
        l->rival = best[1];
    return count > 0;
}

static void choose_forces(const Top *top, const char *wish, Layout *l) {
    Row two;
    row_split(wish ? wish : "", ',', &two);
    if (!take_force(top, wish ? &(Cell){wish, strlen(wish)} : NULL, l) &&
        !(two.count == 2 && take_force(top, &two.cell[0], l) &&
          take_force(top, &two.cell[1], l)))
        l->components = 0;
}

static bool holds_names(const Top *top, size_t k) {
    const Cell heading = row_cell(&top->names, k),
               cell = row_cell(&top->first, k);
    return ending_length(cell) > 0 ||
           (cell.length > 0 && !cell_is_numeric(cell) &&
            words_hold(heading, "file|filename|image|picture|photo|frame|field|"
                                "name|bild|datei|dateiname|fichier|"));
}

static void choose_others(const Top *top, Layout *l) {
    Claim best = CLAIM_FOREIGN;
    for (size_t k = l->cells; k-- > 0;) {
        const LogColumn column = column_at(top, k);
        const Claim claim = heading_claim(&column.heading, QUANTITY_TIME);
        if (holds_names(top, k)) {
            l->name = k;
        } else if (cell_is_numeric(row_cell(&top->first, k))) {
            l->first_number = k;
            l->time = claim >= best ? column : l->time;
            best = claim >= best ? claim : best;
        }
    }
}

char separator_of(const char *line) {
    const char *s = separators;
    while (*s != ' ' && !memchr(line, *s, strcspn(line, "\n")))
        s++;
    return *s;
}

static const char *content_from(const char *line) {
    while (*line &&
           (*line == '#' || strspn(line, " \t,;|\"-=") == strcspn(line, "\n")))
        line = next_line(line);
    return line;
}

static bool has_number(const char *line, char separator, Row *row) {
    double value;
    row_split(line, separator, row);
    for (size_t k = 0; k < row->count; k++) {
        Cell cell = row->cell[k];
        while (cell.length &&
               isalpha((unsigned char)cell.start[cell.length - 1]))
            cell.length--; /* a unit */
        while (cell.length && cell.start[cell.length - 1] == ' ')
            cell.length--;
        if (cell_is_numeric(cell) &&
            (cell_number(cell, '.', &value) || cell_number(cell, ',', &value)))
            return true;
    }
    return false;
}

static void lay_out(const Top *top, const char *wish, Layout *l) {
    l->cells = l->line ? top->names.count : top->first.count;
    l->time.place = l->rival.place = l->name = SIZE_MAX;
    choose_forces(top, wish, l);
    choose_others(top, l);
}

static bool read_top(Top *top, Layout *l) {
    const char *below = content_from(next_line(l->line));
    double missing;
    top->units.count = 0;
    if (has_number(l->line + strspn(l->line, "#%"), l->separator, &top->names))
        return false;
    l->body = below;
    if (has_number(below, l->separator, &top->first) ||
        (top->first.count == 1 &&
         cell_number(top->first.cell[0], '.', &missing)))
        return true;
    top->units = top->first;
    l->body = content_from(next_line(below));
    return has_number(l->body, l->separator, &top->first);
}

bool layout_at(const char *line, const char *wish, Layout *l) {
    Top top;
    *l = (Layout){.line = line, .separator = separator_of(line)};
    bool found = read_top(&top, l);
    if (l->separator == ' ' &&
        (!found || top.names.count != top.first.count || top.names.count < 2)) {
        l->separator = '\n';
        found = read_top(&top, l);
    }
    if (!found || top.names.count == 0)
        return false;
    lay_out(&top, wish, l);
    return true;
}

bool layouts_agree(const Layout *a, const Layout *b) {
    bool same = a->components == b->components;
    for (size_t c = 0; same && c < a->components; c++)
        same = cell_equal(a->force[c].heading.title, b->force[c].heading.title);
    return same;
}

static bool without_header(const char *text, const char *wish, Layout *l) {
    Top top = {0};
    double value;
    const char *line = content_from(text);
    *l = (Layout){.body = line, .separator = separator_of(line)};
    if (!has_number(line, l->separator, &top.first))
        return false;
    if (l->separator == ' ' && top.first.count == 1)
        l->separator = '\n';
    lay_out(&top, wish, l);
    return l->components > 0 &&
           !(l->separator == ',' && l->cells == 2 &&
             cell_decimal_mark((Cell){line, strcspn(line, "\n")}) != '.' &&
             cell_number((Cell){line, strcspn(line, "\n")}, ',', &value));
}

bool layout_find(const char *text, const char *wish, Layout *best) {
    const char *line = text;
    Layout next;
    *best = (Layout){0};
    for (size_t n = 0; *line && n < 1000; n++, line = next_line(line))
        if (layout_at(line, wish, &next) && next.components > 0 &&
            next.claim >= best->claim &&
            (next.claim > best->claim || !layouts_agree(&next, best)))
            *best = next;
    if (best->claim == CLAIM_NONE && without_header(text, wish, &next) &&
        (!best->line || best->line > next.body))
        *best = next;
    return best->components > 0;
}
