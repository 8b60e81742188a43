/* The files of a test, and the numbers in their names. */
#pragma once
#include "tables/cells.h"

typedef struct {
    const char *path; /* of its picture or table */
    size_t number;    /* of that, from 1 after the reference */
} Shot;

typedef struct {
    const char *reference; /* its path; NULL if it is not among the files */
    size_t given;          /* after the reference, skipped ones too */
    size_t steps;
    const Shot *shot;
} Schedule;

typedef struct {
    bool found;        /* if not, the rest means nothing */
    size_t prefix;     /* the length of what stands before each number */
    double reference;  /* its number; NaN if it has none */
    double stride;     /* the least rise from one file to the next */
    bool even, padded; /* every rise is that; there are zeros as in 0007 */
    const Shot *skip;  /* the first that rises by more than one; or NULL */
} Numbering;

Cell shot_stem(const char *path);
Numbering numbering_of(const Schedule *schedule);
/* The number in the name of a step's file. */
double shot_number(const Numbering *numbering, const Shot *shot);
/* That of a field which `correlate` wrote; 0 for any other file. */
size_t field_number(const Shot *shot);
/* The number of the last field, if all have rising ones; else 0. */
size_t last_field_number(const Schedule *schedule);
