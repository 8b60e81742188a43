/* The headings of a log: their words, their units, and what they may hold. */
#pragma once
#include "tables/cells.h"

typedef enum { QUANTITY_FORCE, QUANTITY_TIME } Quantity;
typedef struct {
    const char *name, *spellings;
    Quantity quantity;
    double size; /* in newtons or seconds */
} Measure;

typedef struct {
    Cell whole, title, unit; /* the title is the whole without the unit */
    bool unit_is_word;       /* as in force_N, where it may be no unit */
} Heading;

typedef enum {
    CLAIM_NONE,
    CLAIM_FOREIGN, /* the right name, with the unit of something else */
    CLAIM_HALF,    /* the name or the unit */
    CLAIM_FULL
} Claim;

/* The unit that a cell names, in brackets or not; or NULL. */
const Measure *measure_of(Cell cell, Quantity quantity);
/* Takes the first word off `rest`; false if there is none. */
bool word_take(Cell *rest, Cell *word);
/* Is one of its words among these? Each ends in '|'. */
bool words_hold(Cell text, const char *words);
/* `below` is its cell in a row of units, and may be empty. */
Heading heading_read(Cell cell, Cell below);
/* Does it name the quantity itself, rather than its peak, say? */
bool heading_names(Cell title, Quantity quantity);
/* Is it what the machine was asked for, rather than what it measured? */
bool heading_is_command(Cell title);
/* Is it one point of a curve, such as the force at break? */
bool heading_is_result(Cell title);
Claim heading_claim(const Heading *heading, Quantity quantity);
