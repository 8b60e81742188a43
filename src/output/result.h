/* The files of an identification. */
#pragma once
#include <jansson.h>

#include "output/account.h"

#define DIMI_VERSION_TEXT "1.1.0"

/* A JSON string, from a name in any encoding; a number. Both are null for
   what is missing: NULL, or NaN. */
json_t *json_text(const char *text);
json_t *json_number(double value);
/* Adds the format and the notes to an object, writes it, and frees it. */
bool json_write(Folder *folder, const char *name, json_t *object,
                const Notes *notes, Error *err);
/* result.json, the curves, the gauge, the damage tables and any card. */
bool result_write(Folder *folder, const Account *account, Error *err);
