/* The materials that grow from another, by one ingredient. */
#pragma once
#include "materials/material.h"

typedef enum { NEEDS_MISFIT, NEEDS_UNLOADING, NEEDS_REVERSAL } Need;
typedef struct {
    Material material; /* like its parent, as far as it can be */
    Need need;         /* what the test must show, for it to be tried */
    bool guesses;      /* must its new parameters be searched for? */
} Extension;

/* The k-th that might grow from a material; false after the last. If this one
   cannot, its type is NULL. */
bool material_extension(const Material *parent, size_t k, Extension *extension);
/* Is it tried from the start, rather than grown? */
bool type_is_first(const MaterialType *type, Symmetry symmetry);
/* Can the second type grow from the first? */
bool type_leads_to(const MaterialType *from, const MaterialType *to);
/* How many of Hill's ratios, Prager's modulus and a second curve it has. */
size_t material_additions(const Material *material);
/* Have two materials the same ingredients? */
bool material_is_like(const Material *a, const Material *b);
/* Does the first come before the second, in a list from the simplest? */
bool material_precedes(const Material *a, const Material *b);
