#include "cli/command.h"

#include <math.h>

#include "output/readings.h"
#include "workflow/pipeline.h"

static void list_gauge(const Finding *f, FILE *summary) {
    const Gauge *g = f->gauge;
    fprintf(
        summary,
        "Gauge: %.4g mm long, %.4g mm^2 in section; stresses in MPa\n  step",
        g->length, g->area);
    for (size_t k = 0; k < GAUGE_COLUMNS; k++)
        if (readings_heading(g, k))
            fprintf(summary, " %13s", readings_heading(g, k));
    for (size_t t = 0; t < g->steps; t++)
        if (readings_include(g, t)) {
            fprintf(summary, "\n  %4zu", t + 1);
            for (size_t k = 0; k < GAUGE_COLUMNS; k++)
                if (readings_heading(g, k))
                    fprintf(summary, " %13s", readings_cell(g, t, k).text);
        }
    fprintf(summary, "\n  %s\n", readings_remark(f));
}

static void list_curve(const CurvePoint *curve, const char *heading,
                       FILE *summary) {
    const size_t stride = (CURVE_POINTS - 1) / 5;
    fprintf(summary, "  %s\n", heading);
    for (size_t k = curve->value > 0 ? 0 : stride; k < CURVE_POINTS;
         k += stride) {
        const CurvePoint *p = &curve[k];
        const Modulus point = {
            .unit = "", .value = p->value, .limits = {p->lower, p->upper}};
        fprintf(summary, "  %14.3g  %s\n", p->strain,
                modulus_phrase(&point).text);
    }
}

static void list_terms(const Finding *f, const Digest *d, FILE *summary) {
    fprintf(summary, "Method %s, strain %s, ", method_names[f->method],
            material_driver(&f->material).name);
    if (d->modulus[C_NU12].origin == ORIGIN_FOUND)
        fprintf(summary, "nu %.3f, ", f->criterion.nu);
    fprintf(summary, "supported from strain %.3g to %.3g\n", f->range[0],
            f->range[1]);
    for (size_t k = 0; f->law.basis == BASIS_EXPONENTIAL && k < 2; k++) {
        fputs(k ? "  amplitudes" : "  scales    ", summary);
        for (size_t p = 0; p < f->law.terms; p++)
            fprintf(summary, " %8.4g",
                    k ? f->law.amplitude[p] : f->law.scale[p]);
        fputc('\n', summary);
    }
}

static void list_material(const Finding *f, const Digest *d, FILE *summary) {
    const bool damages = material_damages(&f->material);
    const bool hardens = material_has(&f->material, CURVE_HARDENING);
    fprintf(summary, "%s: %s\n",
            d->established ? "Material" : "Fitted, but not established",
            material_words(f->material.type, f->material.symmetry).text);
    for (const Modulus *m = d->modulus; m < d->modulus + d->constants; m++)
        if (m->symbol)
            fprintf(summary, "  %-7s %s\n", m->symbol, modulus_phrase(m).text);
    if (damages && (d->established || f->method != METHOD_ROBUST))
        list_terms(f, d, summary);
    if (damages && d->established)
        list_curve(f->curve, "        strain  damage", summary);
    if (hardens && d->established)
        list_curve(f->hardening,
                   d->stress_unit ? "plastic strain  flow stress in MPa"
                                  : "plastic strain  flow stress over E",
                   summary);
}

static void list_rivals(const Finding *f, FILE *summary) {
    if (f->rivals)
        fprintf(summary, "%-44s %12s  explains\n", "Rivals", "misfit/noise");
    for (const Entrant *e = f->rival; e < f->rival + f->rivals; e++)
        fprintf(summary, "  %-42s %12.3g  %s\n",
                material_words(e->type, e->symmetry).text, e->misfit,
                entrant_outcome(e, f));
}

void summarise_steps(const Workflow *w, FILE *summary) {
    const Finding *f = w->finding;
    const size_t steps =
        (w->import.whole ? w->import.whole : w->import.series)->steps;
    fputs("  step       rho  rho with no damage", summary);
    for (size_t k = 0; k < f->forces; k++)
        fprintf(summary, "  force %c (N)   computed",
                f->forces > 1 ? "xy"[k] : ' ');
    for (size_t t = 0; t < steps; t++) {
        if ((steps - 1 - t) % ((steps + 11) / 12) != 0)
            continue;
        fprintf(summary, "\n  %4zu %9.3g %9.3g", t + 1, f->steps[t].rho,
                f->steps[t].rho_elastic);
        for (size_t k = 0; k < f->forces; k++)
            fprintf(summary, " %*.6g %10.6g", k ? 12 : 22,
                    f->states[t].force[k], f->states[t].force_computed[k]);
    }
    fputc('\n', summary);
}

void summarise_law(const Workflow *w, FILE *summary) {
    const Finding *f = w->finding;
    const Digest d = digest_of(f);

    fprintf(summary, "Verdict: %s%s\n  %s\n  %s\n",
            verdict_names[f->verdict.kind],
            workflow_label(w).simulated ? " (simulated data)" : "",
            f->verdict.reason, f->verdict.advice);
    if (f->gauge)
        list_gauge(f, summary);
    if (d.established)
        list_material(f, &d, summary);
    list_rivals(f, summary);
    if (!d.established)
        list_material(f, &d, summary);
    if (!isnan(f->unevenness))
        fprintf(
            summary,
            "Unevenness: the stiffness varies by %.1f%% from place to place\n",
            100 * f->unevenness);
    summarise_steps(w, summary);
}

static bool work(Workflow *w, const Arguments *a, FILE *summary, Error *err) {
    if (!fields_to_law(w, a->operand, a->count, a->folder, err))
        return false;
    summarise_law(w, summary);
    return true;
}

const Command identify_command = {
    "identify",   "FIELD...", "Fields, in load order, to a law and a verdict",
    FOR_IDENTIFY, SIZE_MAX,   work};
