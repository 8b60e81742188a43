/* Bytes to text. */
#pragma once
#include <stdio.h>

#include "core/pool.h"

/* Opens a file to read, but not a folder. */
FILE *input_open(const char *path, Error *err);
/* The bytes of a whole stream, and a zero after them. */
char *stream_read(Pool *pool, FILE *file, size_t *size, Error *err);
/* UTF-8 with no mark and '\n' for line ends, from UTF-8, -16, -32, Shift-JIS
   or Windows' Latin-1. */
char *text_decode(Pool *pool, const char *bytes, size_t size, Error *err);
/* A whole file, so decoded. */
const char *text_read(Pool *pool, const char *path, Error *err);
/* The length of the UTF-8 character at the start of a string; 0 if it is none. */
size_t utf8_length(const char *text);
/* A copy in which any byte that is not UTF-8 is taken as Latin-1. */
char *utf8_repaired(Pool *pool, const char *text);
/* The place of the text among the names, which end in NULL; or -1. */
int text_choice(const char *text, const char *const *names, Error *err);
