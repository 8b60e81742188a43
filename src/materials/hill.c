#include "materials/ingredient.h"

#include <math.h>

Hill hill_of(const Material *m) {
    const double r0 = exp(m->parameter[P_R0].value),
                 r45 = exp(m->parameter[P_R45].value),
                 r90 = exp(m->parameter[P_R90].value);
    const double G = 1 / (1 + r0), F = r0 / r90 * G;
    return (Hill){F, G, r0 * G, (F + G) * (r45 + 0.5)};
}

void surface_of_metal(Material *m) {
    const Hill h = hill_of(m);
    const double aa = sqrt(h.F + h.G), ab = (h.G - h.F) / aa;
    const double bb = sqrt(h.F + h.G + 4 * h.H - ab * ab), cc = sqrt(2 * h.N);
    const double ka = m->moduli.e1 / (2 - 2 * m->moduli.nu12) + m->kinematic;
    const double kb = m->moduli.g12 + m->kinematic / 3;
    const double turn =
        atan2(2 * ab * bb * kb, bb * bb * kb - aa * aa * ka - ab * ab * kb) / 2;
    const double c = cos(turn), s = sin(turn);
    const double rows[3][3] = {
        {c * aa, c * ab - s * bb, 0}, {s * aa, s * ab + c * bb, 0}, {0, 0, cc}};
    const double c2 = cos(2 * m->moduli.angle), s2 = sin(2 * m->moduli.angle);
    for (size_t i = 0; i < 3; i++) {
        const double b = rows[i][1] * c2 - rows[i][2] * s2;
        m->surface.W[i][0] = (rows[i][0] + b) / 2;
        m->surface.W[i][1] = (rows[i][0] - b) / 2;
        m->surface.W[i][2] = rows[i][1] * s2 + rows[i][2] * c2;
    }
    surface_complete(m);
}

bool guess_rolling(Material *m, size_t k, double top) {
    Parameter *p = m->parameter;
    const size_t turns = p[P_ANGLE].lower < p[P_ANGLE].upper ? 4 : 1;
    if (turns > 1) {
        p[P_ANGLE].value = (double)(k % turns) * M_PI / 8;
        p[P_R45].value = log(0.8);
    }
    return guess_afresh(m, k / turns, top);
}
