/* Whether the data support a law. */
#pragma once
#include "verdict/selection.h"

typedef enum {
    VERDICT_IDENTIFIED,
    VERDICT_NO_DAMAGE,
    VERDICT_MODEL_MISFIT,
    VERDICT_UNDETERMINED
} VerdictKind;
extern const char *const verdict_names[];

typedef struct {
    VerdictKind kind;
    char reason[640];   /* what explains the data, and what was ruled out */
    const char *advice; /* what to try next */
} Verdict;

Verdict verdict_of(const Selection *c);
Verdict verdict_say(VerdictKind kind, const char *advice, const char *format,
                    ...) PRINTF_LIKE(3, 4);
/* A material in plain words. */
typedef struct {
    char text[64];
} Words;
Words material_words(const MaterialType *type, Symmetry symmetry);
