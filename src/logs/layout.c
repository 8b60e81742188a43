#include "logs/layout.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

#include "logs/roles.h"

enum { MOST_LINES = 1000 }; /* that are looked through for anything */

bool cell_is_numeric(Cell cell) {
    size_t k = 0;
    while (k < cell.length && strchr("+-.,", cell.start[k]))
        k++;
    return k < cell.length && isdigit((unsigned char)cell.start[k]);
}

size_t row_words(const Row *row) {
    size_t words = 0;
    for (size_t k = 0; k < row->count; k++)
        words += row->cell[k].length > 0 && !cell_is_numeric(row->cell[k]);
    return words;
}

static size_t ending_length(Cell name) {
    for (size_t n = 4; n <= 5 && n < name.length; n++)
        if (name.start[name.length - n] == '.' &&
            cell_among((Cell){name.start + name.length - n, n},
                       ".tif|.tiff|.png|.bmp|.jpg|.jpeg|.pgm|.ppm|.pbm|.pnm|"
                       ".pam|.raw|.im7|.vc7|.csv|.tsv|.txt|.dat|.out|.mat|"))
            return n;
    return 0;
}

bool cell_is_file(Cell cell) {
    return ending_length(cell) > 0;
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

static bool has_unquoted(const char *line, char sign) {
    for (bool quoted = false; *line && *line != '\n'; line++) {
        quoted ^= *line == '"' &&
                  (quoted || line[strcspn(line + 1, "\"\n") + 1] == '"');
        if (*line == sign && !quoted)
            return true;
    }
    return false;
}

char separator_of(const char *line) {
    const char *s = separators;
    while (*s != ' ' && !has_unquoted(line, *s))
        s++;
    return *s;
}

static bool is_comment(const char *line) {
    double missing;
    return *line == '#' &&
           !cell_number((Cell){line, strcspn(line, "\t;|,\n")}, '.', &missing);
}

bool line_is_rule(const char *line) {
    line += strspn(line, " \t,;|\"-=");
    return *line == '\n' || *line == '\0';
}

static const char *content_from(const char *line, size_t most) {
    while (*line && most-- > 0 && (is_comment(line) || line_is_rule(line)))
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

static bool heads_numbers(const Top *top) {
    for (size_t k = 0; k < top->names.count; k++) {
        const Heading h = top_column(top, k).heading;
        const Cell below = row_cell(&top->first, k);
        if (cell_is_numeric(below) && !cell_is_file(below) &&
            !(cell_is_numeric(h.whole) && top->units.count == 0) &&
            (heading_claim(&h, QUANTITY_FORCE) >= CLAIM_HALF ||
             heading_claim(&h, QUANTITY_TIME) >= CLAIM_HALF))
            return top->first.count + 1 >= top->names.count ||
                   top->units.count > 0;
    }
    return false;
}

static bool are_units(const Row *row, const Row *below) {
    for (size_t k = 0; k < row->count; k++)
        if (measure_of(row->cell[k], QUANTITY_FORCE) &&
            cell_is_numeric(row_cell(below, k)))
            return true;
    return false;
}

static bool read_top(Top *top, Layout *l) {
    const size_t most = *l->line == '#' ? MOST_LINES : SIZE_MAX;
    const char *below = content_from(next_line(l->line), most),
               *lower = content_from(next_line(below), most);
    const bool numbered =
        has_number(l->line + strspn(l->line, "#%"), l->separator, &top->names);
    double missing;
    if (numbered && row_words(&top->names) == 0)
        return false;
    const bool row_below = has_number(below, l->separator, &top->units) ||
                           (top->units.count == 1 &&
                            cell_number(top->units.cell[0], '.', &missing));
    const bool row_lower = has_number(lower, l->separator, &top->first);
    l->body = lower;
    if (row_below && !are_units(&top->units, &top->first)) {
        l->body = below;
        row_split(below, l->separator, &top->first);
        top->units.count = 0;
    }
    return (row_below || row_lower) && (!numbered || heads_numbers(top));
}

static void take_sample(Top *top, const Layout *l) {
    const char *line = l->body;
    Row row;
    double missing;
    top->sample = top->first;
    for (size_t n = 0; n < 8 && *(line = next_line(line)); n++) {
        if (!has_number(line, l->separator, &row))
            return;
        for (size_t k = 0; k < row.count; k++) {
            const Cell known = row_cell(&top->sample, k);
            if (!cell_is_numeric(known) && cell_number(known, '.', &missing))
                top->sample.cell[k] = row.cell[k];
            top->sample.count += k == top->sample.count;
        }
    }
}

bool layout_at(const char *line, const ForceOptions *options, Layout *l) {
    Top top;
    *l = (Layout){.line = line, .separator = separator_of(line)};
    if (line_is_rule(line))
        return false;
    bool found = read_top(&top, l);
    if (l->separator == ' ' &&
        (!found || top.names.count != top.first.count || top.names.count < 2)) {
        l->separator = '\n';
        found = read_top(&top, l);
    }
    if (!found || top.names.count == 0)
        return false;
    take_sample(&top, l);
    roles_assign(&top, options, l);
    return true;
}

static bool may_be_one_column(const char *line) {
    double value;
    for (size_t n = 0; *line && n < MOST_LINES; n++) {
        const Cell whole = {line, strcspn(line, "\n")};
        if (cell_is_numeric(whole) && memchr(line, ',', whole.length) &&
            (cell_decimal_mark(whole) == '.' ||
             !cell_number(whole, ',', &value)))
            return false;
        if (n == 0 && !cell_is_numeric(whole))
            return false;
        line = next_line(line);
    }
    return true;
}

static bool without_header(const char *text, const ForceOptions *options,
                           Layout *l) {
    Top top = {0};
    const char *line = content_from(text, SIZE_MAX);
    *l = (Layout){.body = line, .separator = separator_of(line)};
    if (!has_number(line, l->separator, &top.first))
        return false;
    if (l->separator == ' ' && top.first.count == 1)
        l->separator = '\n';
    take_sample(&top, l);
    roles_assign(&top, options, l);
    return l->components > 0 &&
           !(l->separator == ',' && l->cells == 2 && !options->time_column &&
             may_be_one_column(line));
}

static size_t rows_of(const Layout *l) {
    Row row;
    size_t rows = 0;
    const char *line = l->body;
    for (size_t n = 0; *line && n < MOST_LINES; n++, line = next_line(line)) {
        row_split(line, l->separator, &row);
        if (cell_is_numeric(row_cell(&row, l->force[0].place)))
            rows++;
        else if (*line != '#' && row_words(&row) > l->words)
            break;
    }
    return rows;
}

static bool is_curve_beside(const Layout *curve, const Layout *results) {
    return curve->claim >= CLAIM_HALF &&
           heading_is_result(results->force[0].heading.title) &&
           !heading_is_result(curve->force[0].heading.title) &&
           rows_of(curve) >
               (curve->claim < results->claim ? rows_of(results) : 1);
}

bool layouts_agree(const Layout *a, const Layout *b) {
    bool same = a->components == b->components &&
                (a->time->place == SIZE_MAX) == (b->time->place == SIZE_MAX);
    for (size_t c = 0; same && c < a->components; c++)
        same = cell_equal(a->force[c].heading.title, b->force[c].heading.title);
    return same;
}

static bool displaces(const Layout *later, const Layout *best) {
    if (best->components == 0 || is_curve_beside(later, best))
        return true;
    if (is_curve_beside(best, later))
        return false;
    if (later->claim != best->claim || layouts_agree(later, best))
        return later->claim > best->claim;
    const size_t rows = rows_of(later), others = rows_of(best);
    if (best->time->place != SIZE_MAX && later->time->place == SIZE_MAX)
        return rows > others;
    return rows >= others || (rows > 1 && 4 * rows >= others);
}

static const char *next_candidate(const char *line) {
    do
        line = next_line(line);
    while (*line && line_is_rule(line));
    return line;
}

bool layout_find(const char *text, const ForceOptions *options, Layout *best) {
    const char *line = text;
    Layout next;
    *best = (Layout){0};
    for (size_t n = 0; *line && n < MOST_LINES;
         n++, line = next_candidate(line))
        if (layout_at(line, options, &next) && next.components > 0 &&
            displaces(&next, best))
            *best = next;
    for (line = text; best->line && line < best->line;
         line = next_candidate(line))
        if (layout_at(line, options, &next) && next.claim == best->claim &&
            layouts_agree(&next, best))
            *best = next;
    if (best->claim == CLAIM_NONE && without_header(text, options, &next) &&
        (!best->line || best->line > next.body))
        *best = next;
    return best->components > 0;
}
