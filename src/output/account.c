#include "output/account.h"

#include <math.h>

const bool *account_lost(const Account *account, size_t t) {
    return account->series->lost ? account->series->lost[t] : NULL;
}

static const double *source(const Account *account, Variable variable,
                            size_t t) {
    const Finding *f = account->finding;
    const StepState *state = &f->states[t];
    if (variable >= V_STRESS)
        return state->stress ? *state->stress + (variable - V_STRESS) : NULL;
    if (variable >= V_STRAIN)
        return *state->strain + (variable - V_STRAIN);
    if (variable == V_STIFFNESS)
        return f->stiffness;
    if (variable == V_HISTORY)
        return f->history + t * account->series->grid->elements;
    return variable == V_DAMAGE ? f->steps[t].damage : state->plastic;
}

bool account_has(const Account *account, Variable variable) {
    return source(account, variable, 0) != NULL;
}

void account_values(const Account *account, Variable variable, size_t t,
                    double *values) {
    const double *from = source(account, variable, t);
    const bool *lost = account_lost(account, t);
    const size_t stride = variable >= V_STRAIN ? 3 : 1;
    const double factor = variable == V_STRAIN + XY ? 0.5 : 1;
    for (size_t e = 0; e < account->series->grid->elements; e++)
        values[e] = lost && lost[e] ? NAN : factor * from[stride * e];
}
