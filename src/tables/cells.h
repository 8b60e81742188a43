/* Lines to cells, and cells to numbers. */
#pragma once
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *start;
    size_t length;
} Cell;

enum { MOST_CELLS = 256 }; /* later cells of a line are not seen */
typedef struct {
    size_t count; /* up to the last that is not empty */
    Cell cell[MOST_CELLS];
} Row;

/* The separators to try, in order; ' ' stands for any run of blanks. */
extern const char separators[];
/* The start of the line after this one, or the end of the text. */
const char *next_line(const char *line);
void row_split(const char *line, char separator, Row *row);
/* Cell k, which is empty if the row is too short. */
Cell row_cell(const Row *row, size_t k);
bool cell_equal(Cell a, Cell b);
/* The same, in any case. */
bool cell_alike(Cell a, Cell b);
/* Is the cell, in any case, one of these words? Each ends in '|'. */
bool cell_among(Cell cell, const char *words);
/* The decimal mark that the cell proves to be in use, '.' or ','; or 0. */
char cell_decimal_mark(Cell cell);
/* False if it is no number. A missing value gives NaN. */
bool cell_number(Cell cell, char decimal_mark, double *value);
