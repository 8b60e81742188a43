#include "report/report.h"

#include <math.h>
#include <string.h>

#include "output/readings.h"
#include "report/film.h"
#include "report/maps.h"
#include "report/plots.h"
#include "verdict/prediction.h"

static const double least_mapped = 0.005; /* of the unevenness */

static void show_verdict(const Page *page, const Finding *f) {
    const char *name = verdict_names[f->verdict.kind];
    fprintf(page->file, "<div class=\"verdict %s\"><p>%s: <b>%s</b></p>\n<p>",
            name, f->prediction ? "Explains" : "Verdict",
            !f->prediction            ? name
            : f->prediction->explains ? "yes"
                                      : "no");
    page_text(page, f->verdict.reason);
    fputs("</p>\n<p><i>Next:</i> ", page->file);
    page_text(page, f->verdict.advice);
    if (page->notes->count)
        fputs(" <b>Read the <a href=\"#warnings\">warnings</a>.</b>",
              page->file);
    fputs("</p></div>\n", page->file);
}

static void list_rivals(const Page *page, const Finding *f) {
    if (f->rivals == 0) {
        fputs("<p>This method tries no rival to damage.</p>\n", page->file);
        return;
    }
    fputs("<table id=\"rivals\"><caption>Simplest first. The misfit is what is "
          "left, over the noise. To explain the data, a rival must also be "
          "nearly as likely as the best.</caption>\n"
          "<tr><th>Rival<th>Misfit<th>Explains\n",
          page->file);
    for (const Entrant *e = f->rival; e < f->rival + f->rivals; e++)
        fprintf(page->file, "<tr%s><td>%s<td>%.3g<td>%s\n",
                e->explains && entrant_is_reported(e, f) ? " class=\"reported\""
                                                         : "",
                material_words(e->type, e->symmetry).text, e->misfit,
                entrant_outcome(e, f));
    fputs("</table>\n", page->file);
}

static void list_readings(FILE *file, const Gauge *g) {
    fputs("<tr><th>step", file);
    for (size_t k = 0; k < GAUGE_COLUMNS; k++)
        if (readings_heading(g, k))
            fprintf(file, "<th>%s", readings_heading(g, k));
    for (size_t t = 0; t < g->steps; t++) {
        if (!readings_include(g, t))
            continue;
        fprintf(file, "\n<tr><td>%zu", t + 1);
        for (size_t k = 0; k < GAUGE_COLUMNS; k++)
            if (readings_heading(g, k))
                fprintf(file, "<td>%s", readings_cell(g, t, k).text);
    }
}

static void show_gauge(Page *page, const Finding *f) {
    fprintf(page->file,
            "<div class=\"row\"><div class=\"tables\">\n<table id=\"gauge\">"
            "<caption>The gauge is %.4g mm long and %.4g mm² in section. "
            "Stresses are in MPa. Every step is in gauge.csv.</caption>\n",
            f->gauge->length, f->gauge->area);
    list_readings(page->file, f->gauge);
    fprintf(page->file, "\n</table>\n<p>%s</p></div>\n", readings_remark(f));
    plot_gauge(page, f);
    if (f->unloaded)
        plot_loops(page, f);
    fputs("</div>\n", page->file);
}

static void show_unevenness(const Page *page, const Account *account) {
    const Finding *f = account->finding;
    char sentence[128];
    snprintf(
        sentence, sizeof sentence,
        "The stiffness varies from place to place with a deviation of %.1f%%.",
        100 * f->unevenness);
    fputs("<h2 id=\"unevenness\">Unevenness</h2>\n", page->file);
    if (f->unevenness < least_mapped)
        fprintf(page->file,
                "<p>The specimen is even: its stiffness varies by "
                "less than %g%% from place to place.</p>\n",
                100 * least_mapped);
    else if (f->stiffness)
        maps_departure(
            page, account->series->grid,
            &(Map){"stiffness, % about nominal", f->stiffness, false},
            sentence);
    else
        fprintf(page->file, "<p>%s</p>\n", sentence);
}

static void list_law(FILE *file, const Finding *f) {
    const Driver driver = material_driver(&f->material);
    if (driver.in_shear)
        fputs("<tr><th>Driven by<td>|&gamma;12|, the engineering shear\n",
              file);
    else if (strcmp(driver.name, strain_names[f->criterion.kind]) != 0)
        fprintf(file, "<tr><th>Driven by<td>%s\n", driver.label);
    else
        fprintf(file, "<tr><th>Equivalent strain<td>%s, exponent %g\n",
                strain_names[f->criterion.kind], f->criterion.exponent);
    fprintf(file,
            "<tr><th>Supported strains<td>%.3g to %.3g\n<tr><th>Basis<td>%s",
            f->range[0], f->range[1], basis_names[f->law.basis]);
    for (size_t k = 0; f->law.basis == BASIS_EXPONENTIAL && k < 2; k++) {
        fputs(k ? "\n<tr><th>Amplitudes<td>" : "\n<tr><th>Scales<td>", file);
        for (size_t p = 0, listed = 0; p < f->law.terms; p++)
            if (f->law.amplitude[p] != 0 || f->method != METHOD_ROBUST)
                fprintf(file, "%s%.3g", listed++ ? ", " : "",
                        k ? f->law.amplitude[p] : f->law.scale[p]);
    }
}

static void list_material(const Page *page, const Finding *f, const Digest *d) {
    FILE *file = page->file;
    fprintf(file, "<table id=\"material\">%s<tr><th>Material<td>%s\n",
            f->forces
                ? ""
                : "<caption>With no forces, stiffness and stress are known "
                  "only up to a factor.</caption>",
            material_words(f->material.type, f->material.symmetry).text);
    for (const Modulus *m = d->modulus; m < d->modulus + d->constants; m++)
        if (m->symbol)
            fprintf(file, "<tr><th>%s<td>%s\n", m->symbol,
                    modulus_phrase(m).text);
    if (material_damages(&f->material) && !f->prediction)
        list_law(file, f);
    fprintf(file,
            "\n<tr><th>Method<td>%s, on steps %zu to %zu\n"
            "<tr><th>Noise<td>%.2g (%s)\n</table>\n",
            method_names[f->method], f->first + 1, f->end, f->noise,
            page_unit(page));
}

static void show_material(Page *page, const Finding *f, const Digest *d) {
    fputs("<div class=\"row\"><div class=\"tables\">\n", page->file);
    list_material(page, f, d);
    if (d->established)
        list_rivals(page, f);
    fputs("</div><div>\n", page->file);
    plot_material(page, f, d);
    fputs("</div></div>\n", page->file);
}

static void list_steps(const Page *page, const Account *account) {
    const Finding *f = account->finding;
    fprintf(page->file,
            "<details%s><summary>Step by step</summary>\n"
            "<table id=\"steps\"><tr><th>Step<th>ρ<th>ρ, no damage",
            account->series->steps <= 20 ? " open" : "");
    for (size_t k = 0; k < f->forces; k++)
        fprintf(page->file, "<th>Force %c (N)<th>Computed",
                f->forces > 1 ? "xy"[k] : ' ');
    fputs("<th>File\n", page->file);
    for (size_t t = 0; t < account->series->steps; t++) {
        fprintf(page->file, "<tr><td>%zu%s<td>%.3g<td>%.3g", t + 1,
                t >= f->first && t < f->end ? "" : " (not fitted)",
                f->steps[t].rho, f->steps[t].rho_elastic);
        for (size_t k = 0; k < f->forces; k++)
            fprintf(page->file, "<td>%.6g<td>%.6g", f->states[t].force[k],
                    f->states[t].force_computed[k]);
        fputs("<td>", page->file);
        page_text(page, account->files[t]);
        fputc('\n', page->file);
    }
    fputs("</table></details>\n", page->file);
}

static void plot_steps(Page *page, const Account *account) {
    if (account->finding->forces)
        plot_forces(page, account);
    plot_quality(page, account);
    plot_strains(page, account);
}

static void lay_out(Page *page, const Account *account, const Digest *d,
                    Film *film) {
    const Finding *f = account->finding;
    show_verdict(page, f);
    if (f->gauge)
        show_gauge(page, f);
    if (d->established)
        show_material(page, f, d);
    else
        list_rivals(page, f);
    film_show(film, page, d->established);
    if (!isnan(f->unevenness))
        show_unevenness(page, account);
    fputs("<h2>The steps</h2>\n<div class=\"row\">\n", page->file);
    plot_steps(page, account);
    fputs("</div>\n", page->file);
    list_steps(page, account);
    if (!d->established) {
        fputs("<h2>The fitted material, not established</h2>\n<p>The verdict "
              "does not accept this "
              "material. Its limits allow for noise, not for a wrong "
              "model.</p>\n",
              page->file);
        show_material(page, f, d);
    }
}

static void lay_out_prediction(Page *page, const Account *account,
                               const Digest *d, Film *film) {
    const Finding *f = account->finding;
    show_verdict(page, f);
    fputs("<div class=\"row\"><div class=\"tables\">\n", page->file);
    list_material(page, f, d);
    fputs("</div>\n", page->file);
    plot_steps(page, account);
    fputs("</div>\n", page->file);
    if (f->gauge)
        show_gauge(page, f);
    film_show(film, page, f->prediction->explains);
    show_unevenness(page, account);
    list_steps(page, account);
}

bool report_write(Folder *folder, const Account *account, const Image *picture,
                  Notes *notes, Error *err) {
    const Digest digest = digest_of(account->finding);
    Page page;
    Film film;
    bool ok = film_open(&film, account, err) &&
              page_begin(&page, digest.headline, account->label, notes, err);
    if (ok) {
        (account->finding->prediction ? lay_out_prediction : lay_out)(
            &page, account, &digest, &film);
        plots_start(&page);
        fputs("<h2>The mesh</h2>\n", page.file);
        maps_mesh(&page, account->series->grid, picture);
        film_other_steps(&film, &page);
        ok = page_end(&page, folder, account->command, err);
    }
    film_close(&film);
    return ok;
}
