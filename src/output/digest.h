/* A finding in the user's units and words. */
#pragma once
#include "verdict/gauge.h"
#include "verdict/identify.h"

typedef enum {
    ORIGIN_FOUND,
    ORIGIN_GIVEN,    /* held, or only a unit */
    ORIGIN_ISOTROPY, /* it follows from the others, if the sheet is isotropic */
    ORIGIN_GUESS     /* the test did not settle it */
} Origin;

typedef struct {
    const char *key;    /* in result.json */
    const char *symbol; /* for a reader; NULL if it would tell nothing */
    const char *unit;   /* with the space before it */
    double value, limits[2];
    bool determined;
    Origin origin;
} Modulus;

typedef struct {
    const char *name, *header; /* of its file */
    const CurvePoint *points;  /* NULL if the material has no such curve */
} Curve;

enum { CURVES = 3 };
typedef struct {
    char headline[128];
    bool established;        /* does the verdict accept the material? */
    const char *stress_unit; /* NULL if there were no forces */
    size_t constants;
    Modulus modulus[CONSTANTS]; /* as material_constants lists them */
    Curve curve[CURVES];
} Digest;

Digest digest_of(const Finding *f);
/* "0.3 (95%: 0.29 to 0.31)", or "not determined (95%: 0.1 to 0.5)". */
typedef struct {
    char text[96];
} Phrase;
Phrase modulus_phrase(const Modulus *modulus);
/* Is this the material that the finding reports? */
bool entrant_is_reported(const Entrant *entrant, const Finding *f);
/* Does it explain the data? In a word, or with the reason if that is unclear. */
const char *entrant_outcome(const Entrant *entrant, const Finding *f);
