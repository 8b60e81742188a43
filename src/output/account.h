/* A finding, its fields, and its values in each element. */
#pragma once
#include "output/csv.h"
#include "output/digest.h"

typedef struct {
    const Finding *finding;
    const Series *series;
    const char *const *files; /* of the steps */
    Label label;
    const Notes *notes;
    const char *command; /* or NULL */
} Account;

typedef enum {
    V_DAMAGE,
    V_HISTORY,
    V_PLASTIC,
    V_STIFFNESS,
    V_STRAIN,                /* xx, yy and xy of the tensor */
    V_STRESS = V_STRAIN + 3, /* the same */
    VARIABLES = V_STRESS + 3
} Variable;

/* The elements that step t has lost, or NULL. */
const bool *account_lost(const Account *account, size_t t);
bool account_has(const Account *account, Variable variable);
/* Fills in a value for each element; NaN where it was lost. */
void account_values(const Account *account, Variable variable, size_t t,
                    double *values);
