#include "report/film.h"

#include <math.h>

typedef enum { OF_ELEMENTS, ALONG_X, ALONG_Y, RESIDUAL } Source;
typedef struct {
    Source source;
    Variable variable; /* of its first map, if that is of elements */
    size_t maps;
    const char *title[3], *caption;
} Panel;

static const Panel panels[PANELS] = {
    {OF_ELEMENTS,
     V_STRAIN,
     3,
     {"&epsilon;xx", "&epsilon;yy", "&epsilon;xy"},
     "Strain, as a tensor"},
    {OF_ELEMENTS,
     V_STRESS,
     3,
     {"&sigma;xx", "&sigma;yy", "&sigma;xy"},
     "Stress in MPa"},
    {OF_ELEMENTS, V_DAMAGE, 1, {"D"}, "Damage"},
    {OF_ELEMENTS, V_PLASTIC, 1, {"p"}, "Accumulated plastic strain"},
    {RESIDUAL,
     0,
     2,
     {"residual ux", "residual uy"},
     "Displacement, measured less computed; a pattern shows a misfit"},
    {ALONG_X, 0, 2, {"measured ux", "computed ux"}, "Displacement along x"},
    {ALONG_Y, 0, 2, {"measured uy", "computed uy"}, "Displacement along y"}};

/* Puts map k of a panel, at step t, in the raster. */
static void take(Film *film, const Panel *panel, size_t k, size_t t) {
    const Account *a = film->account;
    const double *measured = a->series->u[t];
    const double *computed = a->finding->steps[t].computed;
    if (panel->source == OF_ELEMENTS)
        account_values(a, (Variable)(panel->variable + k), t,
                       film->raster.values);
    else if (panel->source == RESIDUAL)
        raster_take_nodes(&film->raster, measured + k, computed + k,
                          account_lost(a, t));
    else
        raster_take_nodes(&film->raster,
                          (k ? computed : measured) +
                              (panel->source == ALONG_Y),
                          NULL, account_lost(a, t));
}

static bool is_shown(const Account *account, const Panel *panel) {
    if (panel->source != OF_ELEMENTS)
        return true;
    return panel->variable == V_DAMAGE
               ? material_damages(&account->finding->material)
               : account_has(account, panel->variable);
}

static Scale find_scale(Film *film, const Panel *panel, size_t maps) {
    const Series *series = film->account->series;
    Scale scale = scale_empty(panel->source == RESIDUAL || maps == 3);
    for (size_t k = 0; k < maps * series->steps; k++) {
        take(film, panel, k % maps, k / maps);
        scale_include(&scale, film->raster.values, series->grid->elements);
    }
    return scale;
}

static size_t most_deformed(const Account *account) {
    const Finding *f = account->finding;
    size_t chosen = f->first;
    double most = 0;
    for (size_t t = f->first; t < f->end; t++) {
        double sum = 0;
        for (size_t k = 0; k < 3 * account->series->grid->elements; k++) {
            const double strain = f->states[t].strain[k / 3][k % 3];
            sum += isnan(strain) ? 0 : fabs(strain);
        }
        chosen = sum >= most ? t : chosen;
        most = fmax(most, sum);
    }
    return chosen;
}

bool film_open(Film *film, const Account *account, Error *err) {
    *film = (Film){.account = account, .opening = most_deformed(account)};
    if (!raster_open(&film->raster, account->series->grid, account->label,
                     &film->pool))
        return pool_ok(&film->pool, err);
    for (size_t p = 0; p < PANELS; p++) {
        film->maps[p] = is_shown(account, &panels[p]) ? panels[p].maps : 0;
        film->scale[p] = find_scale(film, &panels[p], film->maps[p]);
    }
    return true;
}

void film_close(Film *film) {
    pool_free(&film->pool);
}

static void show_panel(Film *film, const Page *page, size_t p,
                       bool established) {
    const Panel *panel = &panels[p];
    fputs("<figure class=\"maps\"><div class=\"row\">\n", page->file);
    for (size_t k = 0; k < film->maps[p]; k++) {
        take(film, panel, k, film->opening);
        raster_show(page, &film->raster, film->scale[p], panel->title[k]);
    }
    fputs("</div>", page->file);
    scale_show(page, film->scale[p]);
    fprintf(page->file, "<figcaption>%s", panel->caption);
    if (panel->source != OF_ELEMENTS)
        fprintf(page->file, " (%s)", page_unit(page));
    else if (!established && panel->variable != V_STRAIN)
        fputs(", if the material were right, which is not established",
              page->file);
    fputs(".</figcaption></figure>\n", page->file);
}

void film_show(Film *film, const Page *page, bool established) {
    const size_t steps = film->account->series->steps;
    fprintf(
        page->file,
        "<section id=\"film\"><h2>Maps</h2>\n<p>Each quantity has one scale "
        "for all the steps. What was not measured is blank.</p>\n"
        "<div class=\"control\"><input id=\"step\" type=\"range\" min=\"1\" "
        "max=\"%zu\" value=\"%zu\" aria-label=\"Step\" disabled>"
        "<output id=\"shown\" for=\"step\">Step %zu of %zu</output></div>\n"
        "<div class=\"row panels\">\n",
        steps, film->opening + 1, film->opening + 1, steps);
    for (size_t p = 0; p < PANELS; p++)
        if (film->maps[p])
            show_panel(film, page, p, established);
    fputs("</div></section>\n", page->file);
}

static const char script[] =
    "<script>{\n"
    "const [slider, shown, table] =\n"
    "  ['step', 'shown', 'steps'].map(id => document.getElementById(id));\n"
    "const maps = [...document.querySelectorAll('#film img')];\n"
    "const frames = new Map([[+slider.defaultValue, maps.map(m => m.src)]]);\n"
    "for (const f of document.querySelectorAll('template[data-step]'))\n"
    "  frames.set(+f.dataset.step, "
    "f.content.textContent.trim().split('\\n'));\n"
    "slider.disabled = false;\n"
    "slider.oninput = slider.onchange = () => {\n"
    "  const off = step => Math.abs(step - slider.value);\n"
    "  const step = [...frames.keys()].reduce((a, b) => off(b) < off(a) ? b : "
    "a);\n"
    "  maps.forEach((map, k) => map.src = frames.get(step)[k]);\n"
    "  shown.textContent = `Step ${step} of ${slider.max}` +\n"
    "    (off(step) ? `, the nearest of the ${frames.size} in this page` : '') "
    "+\n"
    "    ': ' + table.rows[step].lastElementChild.textContent.trim();\n"
    "};\n"
    "slider.oninput();\n"
    "}</script>\n";

static void store_frame(Film *film, FILE *file, size_t t) {
    enum { FULL = 8000000 }; /* bytes; a frame takes less than 1.5 million */
    if (t == film->opening || ftell(file) > FULL)
        return;
    fprintf(file, "<template data-step=\"%zu\">", t + 1);
    for (size_t p = 0; p < PANELS; p++)
        for (size_t k = 0; k < film->maps[p]; k++) {
            take(film, &panels[p], k, t);
            raster_write(file, &film->raster, film->scale[p]);
            fputc('\n', file);
        }
    fputs("</template>\n", file);
}

void film_other_steps(Film *film, const Page *page) {
    const size_t last = film->account->series->steps - 1;
    size_t gap = 1;
    while (gap < last)
        gap *= 2;
    store_frame(film, page->file, last);
    if (last > 0)
        store_frame(film, page->file, 0);
    for (; gap > 1; gap /= 2)
        for (size_t back = gap / 2; back < last; back += gap)
            store_frame(film, page->file, last - back);
    fputs(script, page->file);
}
