/* How often the 95% limits hold the truth. */
#ifndef VALIDATION_COVERAGE_H
#define VALIDATION_COVERAGE_H
#include "validation/support/specimens.h"

enum { HELD_CURVE, HELD_NU, HELD_MODULI, HELD_KINDS };
typedef struct {
    double held[HELD_KINDS]; /* shares; NaN where there is nothing to hold */
    double error, width;  /* the largest: of D, or relative for a flow stress */
    double top;           /* of the history over which they were taken */
    double modulus_error; /* relative; 0 with no forces */
    bool right;           /* the material and the verdict */
} Score;

typedef struct { /* what one identification made of one specimen */
    Score score;
    VerdictKind verdict;
    bool established;
    bool named, typed;   /* the true type and symmetry; the type at least */
    double damage_error; /* of D, whatever material was named */
    double unevenness, true_unevenness;
    double axial_error,
        nu_error; /* of E, relative, and of nu, for a pull along y */
    /* The modulus across that pull, and G12, where the true axis 1 is along it: is
       each determined, and if so do its limits miss the truth? */
    bool determined[2], missed[2];
} Judged;

/* Damage, if it has any; else its hardening. One that recovers is scored by its stress. */
CurveKind curve_scored(const Material *material);
Score score_of(const Finding *f, const Material *truth, size_t elements);
/* Means of the shares, and medians of the rest; `right` counts. */
Score score_summary(const Score *scores, size_t count, size_t *right);
/* Measures a solved specimen with a seed, identifies it, and judges the result. */
Judged judge(const Trial *trial, const Record *record, unsigned long seed);
/* The same for a run of seeds. One that scatters is a new specimen each time. */
void judge_seeds(const Trial *trial, unsigned long first_seed, size_t seeds,
                 Judged *outcomes);
#endif
