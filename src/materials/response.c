#include "materials/ingredient.h"

#include <math.h>

double material_curve(const Material *m, CurveKind kind, double history) {
    const double sum = law_damage(&m->law[kind], history);
    return kind == CURVE_HARDENING ? m->moduli.e1 * (m->yield + sum) : sum;
}

double damage_advance(const Material *m, double now, State *state) {
    double *v = state->variable;
    if (now > v[S_HISTORY]) {
        v[S_HISTORY] = now;
        v[S_DAMAGE] = fmin(law_damage(&m->law[CURVE_DAMAGE], now), MOST_DAMAGE);
    }
    return v[S_DAMAGE];
}

Internals state_read(const State *state) {
    const double *v = state->variable;
    return (Internals){{v[S_HISTORY], v[S_FLOW]}, v[S_DAMAGE]};
}

State state_more_damaged(const State *state) {
    State more = *state;
    more.variable[S_HISTORY] = INFINITY;
    more.variable[S_DAMAGE] += 1;
    return more;
}

void respond_elastically(const Material *m, const double strain[3],
                         double share, Response *response) {
    for (size_t i = 0; i < 3; i++) {
        double *row = response->secant.entry[i];
        for (size_t j = 0; j < 3; j++)
            row[j] = share * m->elastic.entry[i][j];
        response->stress[i] =
            row[0] * strain[0] + row[1] * strain[1] + row[2] * strain[2];
    }
}

void scale_secant(Response *response, double share) {
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 3; j++)
            response->secant.entry[i][j] *= share;
}

Stiffness material_tangent(const Material *m, const double strain[3],
                           const State *before) {
    const double step =
        1e-6 * (fabs(strain[0]) + fabs(strain[1]) + fabs(strain[2])) + 1e-14;
    Response response[4];
    Stiffness tangent;
    for (size_t k = 0; k < 4; k++) {
        double nudged[4] = {strain[0], strain[1], strain[2], 0};
        State state = *before;
        nudged[k] += step;
        m->respond(m, nudged, &state, &response[k]);
    }
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 3; j++)
            tangent.entry[i][j] =
                (response[j].stress[i] - response[3].stress[i]) / step;
    return tangent;
}

double material_history(const Material *m, const double strain[3],
                        const State *state, double before) {
    const Tensor eps = {strain[0], strain[1], strain[2] / 2};
    return material_has(m, CURVE_DAMAGE)
               ? fmax(before, state->variable[S_HISTORY])
               : fmax(before, equivalent_strain(m->criterion, eps));
}
