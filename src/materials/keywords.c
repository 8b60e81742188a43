#include "materials/ingredient.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void PRINTF_LIKE(2, 3) put(Keywords *card, const char *format, ...) {
    const size_t used = strlen(card->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(card->text + used, sizeof card->text - used, format, arguments);
    va_end(arguments);
}

static void put_flow_stress(const Material *m, Keywords *card) {
    const Law *law = &m->law[CURVE_HARDENING];
    for (size_t k = 0; k <= law->terms; k++) {
        const double p = k ? law->scale[k - 1] : 0;
        put(card, "%.7g, %.7g\n", material_curve(m, CURVE_HARDENING, p), p);
    }
}

static void put_potential(const Material *m, Keywords *card) {
    const Hill h = hill_of(m);
    put(card,
        "** Hill's ratios R11, R22, R33, R12, R13, R23; the last two are not "
        "measured.\n"
        "*POTENTIAL\n1., %.7g, %.7g, %.7g, 1., 1.\n",
        1 / sqrt(h.F + h.H), 1 / sqrt(h.F + h.G), sqrt(1.5 / h.N));
}

void keywords_of_metal(const Material *m, Keywords *card) {
    const bool rolled = m->symmetry == SYMMETRY_ORTHOTROPIC,
               prager = m->kinematic > 0;
    card->text[0] = 0;
    put(card,
        "** %s, %s hardening: flow stress, plastic strain.\n"
        "** The stress is constant beyond the last point.\n",
        rolled ? "Hill 1948" : "Von Mises", prager ? "combined" : "isotropic");
    if (rolled || prager)
        put(card, "** For Abaqus only. These keywords follow its manual, and "
                  "were not run.\n");
    if (prager)
        put(card,
            "*PLASTIC, HARDENING=COMBINED, DATA TYPE=PARAMETERS\n%.7g, %.7g, "
            "0.\n",
            material_curve(m, CURVE_HARDENING, 0), m->kinematic);
    else
        put(card, "*PLASTIC\n");
    if (!prager)
        put_flow_stress(m, card);
    if (rolled)
        put_potential(m, card);
    if (prager) {
        put(card, "*CYCLIC HARDENING\n");
        put_flow_stress(m, card);
    }
}
