/* Picture files. */
#pragma once
#include <stdio.h>

#include "core/image.h"
#include "pictures/pages.h"

/* Lists the series that these files hold. Free its pool even if this fails. */
bool picture_list(const char *const *paths, size_t files, Pages *pages,
                  Notes *notes, Error *err);
Image *picture_read_page(const Page *page, Error *err);
/* Lists one file, and reads that picture of it, counted from 0. */
Image *picture_read(const char *path, size_t number, Error *err);
/* Reads the first page, and leaves NaN wherever it is transparent. */
Image *picture_read_cut_out(const char *path, Error *err);
/* Whether the file begins as a picture does. */
bool picture_recognised(const char *path);
/* Writes 8-bit grey levels as PGM. */
void picture_write(FILE *file, const Image *image);
