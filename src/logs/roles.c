#include "logs/roles.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

LogColumn top_column(const Top *top, size_t place) {
    return (LogColumn){place, heading_read(row_cell(&top->names, place),
                                           row_cell(&top->units, place))};
}

static bool answers(const LogColumn *column, Cell wish, size_t cells) {
    const size_t number = strtoul(wish.start, NULL, 10);
    if (strspn(wish.start, "0123456789") == wish.length && number <= cells)
        return number == column->place + 1;
    return cell_alike(column->heading.whole, wish) ||
           cell_alike(column->heading.title, wish);
}

/* Returns how many columns share the best claim; `best` gets the first two. */
static size_t strongest(const Top *top, size_t cells, const Cell *wish,
                        LogColumn best[2], Claim *claim) {
    size_t count = 0;
    bool commands = true; /* the best so far, if any, are set points */
    *claim = wish || cells == 1 ? CLAIM_NONE : CLAIM_FOREIGN;
    for (size_t k = 0; k < cells; k++) {
        const LogColumn column = top_column(top, k);
        const Claim own = heading_claim(&column.heading, QUANTITY_FORCE);
        const bool command = heading_is_command(column.heading.title);
        if (own < *claim || (wish && !answers(&column, *wish, cells)) ||
            (own == *claim && command && !commands))
            continue;
        count = own > *claim || command != commands ? 0 : count;
        *claim = own;
        commands = command;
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

typedef enum { UNFIT, DOUBTFUL, LIKELY, NAMED, CERTAIN } Score;
typedef struct {
    const Top *top;
    size_t cells;
    bool is_force[MOST_CELLS];
    Score score[MOST_CELLS]; /* for the role that is being filled */
} Contest;
typedef struct {
    size_t from, to;
} Span;

static size_t best_in(const Contest *c, Span span) {
    size_t best = SIZE_MAX;
    for (size_t k = span.from; k < span.to; k++)
        if (c->score[k] > (best == SIZE_MAX ? UNFIT : c->score[best]))
            best = k;
    return best;
}

static bool is_gap(const Top *top, size_t k) {
    return !row_cell(&top->names, k).length &&
           !row_cell(&top->units, k).length && !row_cell(&top->first, k).length;
}

static Span block_of(const Contest *c, size_t force) {
    Span block = {force, force + 1};
    while (block.from > 0 && !is_gap(c->top, block.from - 1))
        block.from--;
    while (block.to < c->cells && !is_gap(c->top, block.to))
        block.to++;
    const Span all = {0, c->cells};
    const size_t own = best_in(c, block);
    return own != SIZE_MAX && (c->score[own] >= NAMED ||
                               c->score[own] == c->score[best_in(c, all)])
               ? block
               : all;
}

static bool are_twins(const Top *top, size_t a, size_t b) {
    Cell left = top_column(top, a).heading.title,
         right = top_column(top, b).heading.title, word;
    while (word_take(&left, &word))
        if (!word_take(&right, &word))
            return false;
    return !word_take(&right, &word);
}

/* The best of those that no force parts from `near`. */
static size_t best_around(const Contest *c, size_t near, size_t best) {
    size_t k = near, choice = near;
    while (k > 0 && !c->is_force[k - 1])
        k--;
    for (; k < c->cells && !c->is_force[k] && choice != best; k++)
        if (k == best || c->score[k] > c->score[choice] ||
            (c->score[k] == c->score[choice] && are_twins(c->top, k, best) &&
             !are_twins(c->top, choice, best)))
            choice = k;
    return choice;
}

static size_t partner(const Contest *c, size_t force) {
    const Span block = block_of(c, force);
    const size_t best = best_in(c, block);
    size_t mate[MOST_CELLS], mates = 0, before = 0, forces = 0, rank = 0;
    bool twins = true, leads = false;
    if (best == SIZE_MAX)
        return best;
    for (size_t k = block.from; k < block.to; k++)
        if (c->is_force[k]) {
            forces++;
            rank += k < force;
        } else if (c->score[k] >= NAMED || c->score[k] == c->score[best]) {
            mate[mates++] = k;
            before += k < force;
            leads |= forces == 0;
            twins &= are_twins(c->top, k, best);
        }
    if (mates < 2)
        return best;
    if (twins && forces == mates)
        return mate[rank];
    const size_t width = mate[1] - mate[0], nth = (force - block.from) / width;
    if (forces < 2)
        return twins && width > 1 && block.to - block.from == mates * width
                   ? mate[nth]
                   : best;
    const bool back = (leads && before > 0) || before == mates;
    return best_around(c, mate[before - back], best);
}

static bool may_be_number(Cell cell) {
    double missing;
    return cell_is_numeric(cell) ? !cell_is_file(cell)
                                 : cell_number(cell, '.', &missing);
}

static Score as_clock(const Top *top, size_t k) {
    const Heading h = top_column(top, k).heading;
    const Claim claim = heading_claim(&h, QUANTITY_TIME);
    const Cell cell = row_cell(&top->sample, k);
    if (claim == CLAIM_NONE || !may_be_number(cell))
        return UNFIT;
    if (!cell_is_numeric(cell))
        return DOUBTFUL;
    return claim == CLAIM_FULL                     ? CERTAIN
           : claim == CLAIM_FOREIGN                ? DOUBTFUL
           : heading_names(h.title, QUANTITY_TIME) ? NAMED
                                                   : LIKELY;
}

static Score as_name(const Top *top, size_t k) {
    const Cell cell = row_cell(&top->sample, k);
    const bool headed = words_hold(
        row_cell(&top->names, k),
        "file|filename|image|picture|photo|frame|field|name|bild|datei|"
        "dateiname|fichier|camera|cam|left|right|");
    return cell_is_file(cell)                 ? CERTAIN
           : headed && !cell_is_numeric(cell) ? LIKELY
                                              : UNFIT;
}

static const char picture_words[] =
    "frame|frames|image|images|img|picture|pictures|pic|photo|shot|snapshot|"
    "bild|bilder|foto|aufnahme|imagen|immagine|\u753b\u50cf|";
static const char counter_words[] =
    "count|counter|index|idx|id|number|num|no|nr|n|nummer|numero|step|stage|"
    "stufe|z\u00e4hler|num\u00e9ro|n\u00b0|n\u00ba|\u756a\u53f7|";

static bool tells_picture(Cell word) {
    for (size_t n = 3; n <= word.length && n <= 9; n++)
        if (cell_among((Cell){word.start, n}, picture_words) &&
            (n == word.length ||
             cell_among((Cell){word.start + n, word.length - n},
                        counter_words)))
            return true;
    return false;
}

static Score as_number(const Top *top, size_t k) {
    Cell parts[] = {row_cell(&top->names, k), row_cell(&top->units, k)}, word;
    Score score = UNFIT;
    for (size_t p = 0; p < 2; p++)
        while (word_take(&parts[p], &word))
            if (tells_picture(word))
                score = CERTAIN;
            else if (cell_among(word, counter_words))
                score = score == UNFIT ? DOUBTFUL : score;
            else if (!cell_among(word, "camera|cam|kamera|dic|of|the|d|de|"))
                return UNFIT;
    return may_be_number(row_cell(&top->first, k)) ? score : UNFIT;
}

static void mark_forces(Contest *c, Layout *l) {
    for (size_t k = 0; k < c->cells; k++) {
        const Heading h = top_column(c->top, k).heading;
        const Claim claim = heading_claim(&h, QUANTITY_FORCE);
        const bool taken =
            k == l->force[0].place || k == l->force[l->components - 1].place;
        c->is_force[k] =
            taken ||
            (claim >= CLAIM_HALF &&
             (claim >= l->claim || heading_names(h.title, QUANTITY_FORCE)));
        l->side_by_side |= c->is_force[k] && !taken;
    }
}

static LogColumn elect(Contest *c, Score (*judge)(const Top *, size_t),
                       size_t force) {
    for (size_t k = 0; k < c->cells; k++)
        c->score[k] = c->is_force[k] ? UNFIT : judge(c->top, k);
    return top_column(c->top, partner(c, force));
}

static LogColumn clock_of(Contest *c, const char *wish, size_t force) {
    if (!wish)
        return elect(c, as_clock, force);
    for (size_t k = 0; k < c->cells; k++) {
        const LogColumn column = top_column(c->top, k);
        const bool fits =
            answers(&column, (Cell){wish, strlen(wish)}, c->cells);
        c->score[k] = fits && k != force ? CERTAIN : UNFIT;
    }
    return top_column(c->top, partner(c, force));
}

static void choose_pictures(Contest *c, Layout *l) {
    const size_t own = elect(c, as_name, l->force[0].place).place;
    const bool lists_files = own != SIZE_MAX && c->score[own] == CERTAIN;
    if (own != SIZE_MAX)
        l->name[l->names++] = own;
    for (size_t k = 0; k < c->cells && l->names < MOST_NAMES; k++)
        if (k != own && c->score[k] != UNFIT)
            l->name[l->names++] = k;
    l->number = elect(c, as_number, l->force[0].place);
    l->of_pictures = l->number.place != SIZE_MAX &&
                     (lists_files || c->score[l->number.place] == CERTAIN);
}

void roles_assign(const Top *top, const ForceOptions *options, Layout *l) {
    l->cells = l->line ? top->names.count : top->first.count;
    l->time[0].place = l->time[1].place = SIZE_MAX;
    l->rival.place = l->number.place = SIZE_MAX;
    l->words = row_words(&top->first);
    for (size_t k = l->cells; k-- > 0;)
        if (cell_is_numeric(row_cell(&top->first, k)) &&
            !cell_is_file(row_cell(&top->first, k)))
            l->first_number = k;
    choose_forces(top, options->column, l);
    if (l->components == 0)
        return;
    Contest contest = {.top = top, .cells = l->cells};
    mark_forces(&contest, l);
    for (size_t c = 0; c < l->components; c++)
        l->time[c] =
            clock_of(&contest, options->time_column, l->force[c].place);
    choose_pictures(&contest, l);
}
