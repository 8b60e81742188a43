/* The parts of `make trials`. Each writes its tables, and prints them too. */
#ifndef VALIDATION_TRIALS_H
#define VALIDATION_TRIALS_H
#include "validation/support/coverage.h"

void trials_classic(Study *study);
void trials_constants(Study *study);
void trials_coupon(Study *study);
void trials_uneven(Study *study);
/* The table of verdicts: on the tuned shapes alone, and with the crank too. */
void trials_confusion(Study *study);
void trials_untuned(Study *study);
void trials_strain(Study *study);
/* The five groups of the table of limits. */
void trials_intervals(Study *study);
void trials_uneven_bands(Study *study);
void trials_ingredients(Study *study);
void trials_awkward(Study *study);
void trials_blind(Study *study);
/* The narrowest 95% band that an unbiased curve could have up to `top`, at its
   widest, by Cramer and Rao; relative for a flow stress. */
double least_width(const Trial *trial, double top);
/* Writes one row of a table, and shows it. */
void trials_row(FILE *table, const char *format, ...) PRINTF_LIKE(2, 3);
/* Defines a \val, and shows it. */
void trials_say(Study *study, const char *key, const char *format, ...)
    PRINTF_LIKE(3, 4);

enum { VERDICTS = 4 };
typedef struct {
    size_t verdicts[VERDICTS], named;
} Count;
typedef struct {
    char text[64];
} CountCells;
void count_add(Count *count, const Judged *outcome);
/* Five cells: each verdict, and the true material. */
CountCells count_cells(Count count);
#endif
