/* What the note of a TIFF file says of its pages. */
#pragma once
#include "pictures/pages.h"

typedef struct {
    const char *text;
    size_t samples; /* of a pixel */
} StackNote;

/* The number after a key such as "\nimages=" in ImageJ's note; at least 1. */
size_t imagej_number(const char *text, const char *key);
/* Gives the pages of one file their positions, if the note declares any. */
bool hyperstack_place(StackNote note, Page *page, size_t count, Error *err);
