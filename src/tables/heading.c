#include "tables/heading.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const Measure measures[] = {
    {"N", "n|newton|newtons|", QUANTITY_FORCE, 1},
    {"kN", "kn|kilonewton|kilonewtons|", QUANTITY_FORCE, 1e3},
    {"daN", "dan|", QUANTITY_FORCE, 10},
    {"cN", "cn|", QUANTITY_FORCE, 1e-2},
    {"mN", "", QUANTITY_FORCE, 1e-3},
    {"MN", "", QUANTITY_FORCE, 1e6},
    {"lbf", "lbf|lb|lbs|lb-f|lb_f|pounds|", QUANTITY_FORCE, 4.4482216152605},
    {"kip", "kip|kips|klbf|", QUANTITY_FORCE, 4448.2216152605},
    {"kgf", "kgf|kp|kg|", QUANTITY_FORCE, 9.80665},
    {"gf", "gf|", QUANTITY_FORCE, 9.80665e-3},
    {"s", "s|sec|secs|sek|second|seconds|\u79d2|", QUANTITY_TIME, 1},
    {"ms", "ms|msec|milliseconds|", QUANTITY_TIME, 1e-3},
    {"us", "us|usec|microseconds|", QUANTITY_TIME, 1e-6},
    {"min", "min|mins|minutes|", QUANTITY_TIME, 60},
    {"h", "h|hr|hrs|hours|", QUANTITY_TIME, 3600}};

enum { WIDE = 3 }; /* bytes in such a bracket */

static bool opens_wide(const char *c) {
    return cell_among((Cell){c, WIDE}, "\uff08|\uff3b|");
}

static bool closes_wide(Cell cell) {
    return cell.length > WIDE &&
           cell_among((Cell){cell.start + cell.length - WIDE, WIDE},
                      "\uff09|\uff3d|");
}

static Cell unwrapped(Cell cell) {
    if (closes_wide(cell) && opens_wide(cell.start))
        cell = (Cell){cell.start + WIDE, cell.length - WIDE - WIDE};
    while (cell.length && strchr("[(<{ ", *cell.start))
        cell = (Cell){cell.start + 1, cell.length - 1};
    while (cell.length && strchr("])>} _/,", cell.start[cell.length - 1]))
        cell.length--;
    return cell;
}

const Measure *measure_of(Cell cell, Quantity quantity) {
    cell = unwrapped(cell);
    for (size_t k = 0; k < sizeof measures / sizeof *measures; k++) {
        const Measure *m = &measures[k];
        if (m->quantity == quantity &&
            (cell_equal(cell, (Cell){m->name, strlen(m->name)}) ||
             cell_among(cell, m->spellings)))
            return m;
    }
    return NULL;
}

static bool is_letter(char c) {
    return isalpha((unsigned char)c) || (unsigned char)c > 127;
}

bool word_take(Cell *rest, Cell *word) {
    const char *c = rest->start, *end = c + rest->length;
    while (c < end && !is_letter(*c))
        c++;
    const char *start = c;
    while (c < end && is_letter(*c) &&
           !(c - start >= 3 && isupper((unsigned char)*c) &&
             islower((unsigned char)c[-1])))
        c++;
    *word = (Cell){start, (size_t)(c - start)};
    *rest = (Cell){c, (size_t)(end - c)};
    return word->length > 0;
}

bool words_hold(Cell text, const char *words) {
    for (Cell word; word_take(&text, &word);)
        if (cell_among(word, words))
            return true;
    return false;
}

static bool is_unit(Cell cell) {
    return measure_of(cell, QUANTITY_FORCE) || measure_of(cell, QUANTITY_TIME);
}

Heading heading_read(Cell cell, Cell below) {
    for (size_t k = closes_wide(cell) ? cell.length - WIDE : 0; k-- > 0;)
        if (opens_wide(cell.start + k) && below.length == 0)
            return (Heading){cell,
                             {cell.start, k},
                             unwrapped((Cell){cell.start + k, cell.length - k}),
                             false};
    const bool closed =
        cell.length && strchr("])>}", cell.start[cell.length - 1]);
    size_t k = cell.length;
    while (k > 0 && !strchr(closed ? "[(<{" : " _/,", cell.start[k - 1]))
        k--;
    const Cell last = unwrapped((Cell){cell.start + k, cell.length - k});
    Heading heading = {cell, cell, unwrapped(below), false};
    if (k > 0 && !is_unit(below) &&
        (is_unit(last) ||
         (closed && below.length == 0 && !cell_among(last, "x|y|z|1|2|"))))
        heading = (Heading){cell, {cell.start, k - 1}, last, !closed};
    while (heading.title.length &&
           strchr(" _/,", cell.start[heading.title.length - 1]))
        heading.title.length--;
    return heading;
}

typedef struct {
    const char *words, *stems, *ideograms;
} Vocabulary;

static bool has_stem(Cell word, const char *stems) {
    for (size_t n = 4; n <= 8 && n <= word.length; n++)
        if (cell_among((Cell){word.start, n}, stems) ||
            cell_among((Cell){word.start + word.length - n, n}, stems))
            return true;
    return false;
}

static bool speaks_of(Cell title, const Vocabulary *v) {
    for (Cell word; word_take(&title, &word);) {
        if (cell_among(word, v->words) || has_stem(word, v->stems))
            return true;
        for (size_t k = 0; k < word.length; k++)
            for (size_t n = 6; n <= 9 && k + n <= word.length; n += 3)
                if ((unsigned char)word.start[k] >= 0xe0 &&
                    cell_among((Cell){word.start + k, n}, v->ideograms))
                    return true;
    }
    return false;
}

static const Vocabulary quantities[] = {
    [QUANTITY_FORCE] = {"fx|fy|fz|charge|effort|fuerza|carga|forza|carico|"
                        "\u529b|",
                        "force|load|kraft|",
                        "\u8a66\u9a13\u529b|\u8bd5\u9a8c\u529b|"
                        "\u8377\u91cd|\u8f7d\u8377|"},
    [QUANTITY_TIME] = {"temps|tiempo|tempo|elapsed|seconds|", "time|zeit|",
                       "\u6642\u9593|\u65f6\u95f4|"}};
static const char *const symbols[] = {
    [QUANTITY_FORCE] = "f|", [QUANTITY_TIME] = "t|"};

static const Vocabulary commands = {
    "command|commanded|cmd|demand|desired|set|sp|target|consigne|consigna|",
    "setpoint|soll|sollwert|befehl|vorgabe|",
    "\u76ee\u6a19|\u6307\u4ee4|\u8a2d\u5b9a|"}; /* target, command, setting */
static const Vocabulary results = {
    "max|maximum|min|minimum|peak|valley|break|yield|mean|",
    "maximal|minimal|bruch|h\u00f6chst|",
    "\u6700\u5927|\u7834\u65ad|\u964d\u4f0f|"}; /* largest, break, yield */
static const Vocabulary asides = {
    "limit|error|rate|step|stage|case|cycle|factor|ratio|cell|capacity|range|"
    "offset|unit|units|preload|vorkraft|kraftaufnehmer|abweichung|"
    "regelabweichung|",
    "fehler|grenze|", ""};

bool heading_is_command(Cell title) {
    return speaks_of(title, &commands);
}

bool heading_is_result(Cell title) {
    return speaks_of(title, &results) || words_hold(title, "at|bei|strength|");
}

bool heading_names(Cell title, Quantity quantity) {
    Cell rest = title, first;
    const bool symbol = word_take(&rest, &first) &&
                        first.start == title.start &&
                        cell_among(first, symbols[quantity]);
    return (symbol || speaks_of(title, &quantities[quantity])) &&
           !speaks_of(title, &commands) && !speaks_of(title, &results) &&
           !speaks_of(title, &asides);
}

Claim heading_claim(const Heading *heading, Quantity quantity) {
    const bool measured = measure_of(heading->unit, quantity) != NULL;
    if (heading_names(heading->title, quantity))
        return measured               ? CLAIM_FULL
               : heading->unit.length ? CLAIM_FOREIGN
                                      : CLAIM_HALF;
    return measured && heading->title.length && !heading->unit_is_word &&
                   !cell_among(heading->unit, "kg|lb|lbs|pounds|") &&
                   !cell_equal(heading->unit, (Cell){"S", 1})
               ? CLAIM_HALF
               : CLAIM_NONE;
}
