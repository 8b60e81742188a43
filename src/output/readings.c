#include "output/readings.h"

#include <math.h>

const char *readings_heading(const Gauge *g, size_t k) {
    static const char *const headings[2][GAUGE_COLUMNS] = {
        {"force/area", "mean strain", "their ratio", "apparent nu",
         "fitted stress"},
        {"force/area", "mean shear", "their ratio", NULL, "fitted stress"}};
    return headings[g->shear][k];
}

bool readings_include(const Gauge *g, size_t t) {
    return t == g->peak || (g->steps - 1 - t) % ((g->steps + 5) / 6) == 0;
}

Phrase readings_cell(const Gauge *g, size_t t, size_t k) {
    const GaugeReading r = g->measured[t];
    const double row[GAUGE_COLUMNS] = {r.stress, r.strain, r.stress / r.strain,
                                       round(1000 * reading_poisson(r)) / 1000,
                                       gauge_fitted(g, t).stress};
    return isfinite(row[k])
               ? modulus_phrase(&(Modulus){.unit = "", .value = row[k]})
               : (Phrase){"-"};
}

const char *readings_remark(const Finding *f) {
    if (f->forces > 1)
        return "With two forces, gauge and material are not expected to "
               "coincide.";
    return f->gauge->uniform
               ? "The strain is nearly uniform, so gauge and material should "
                 "coincide."
               : "The strain is not uniform, so gauge and material are not "
                 "expected to coincide.";
}
