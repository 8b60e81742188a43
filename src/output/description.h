/* A whole material, in material.json. */
#pragma once
#include "materials/material.h"
#include "output/folder.h"

typedef struct {
    Material material; /* with all its constants held */
    bool in_mpa;       /* otherwise its stresses are in units of E1 */
    bool simulated;
    double range[2]; /* of the strains at which it was measured; or 0, 0 */
} Description;

/* The doubts, which may be NULL, are names of constants with commas between. */
bool description_write(Folder *folder, const char *name, const Description *d,
                       const char *doubts, Error *err);
/* A mistake gets one line, with the key and the cause; and for a file, its name. */
bool description_parse(Description *d, const char *text, Error *err);
bool description_read(Description *d, const char *path, Error *err);
