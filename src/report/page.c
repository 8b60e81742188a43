#include "report/page.h"

#include <stdlib.h>
#include <string.h>

#include "files/text.h"
#include "output/base64.h"

static const char style[] =
    "body{font:16px/1.45 system-ui,sans-serif;color:#1b1b1b;background:#fff;"
    "max-width:72rem;margin:1.2rem auto;padding:0 1rem}"
    "h1{font-size:1.5rem;margin:0}h2{font-size:1.15rem;margin:1.6rem 0 .4rem}"
    "figure{margin:.6rem 0;width:min-content;max-width:100%}"
    "figcaption,caption{color:#555;font-size:.9rem;text-align:left}"
    "figure img,figure svg{max-width:calc(100vw - 4rem)}"
    ".row{display:flex;flex-wrap:wrap;gap:.3rem 2rem;align-items:flex-start}"
    "table{border-collapse:collapse}td,th{padding:.15rem .6rem;text-align:left;"
    "border-bottom:1px solid #ddd}td{overflow-wrap:anywhere}"
    "caption{caption-side:bottom;padding-top:.3rem}"
    ".tables{flex:0 1 35rem}.tables table{width:100%;margin:.6rem 0 1rem}"
    "#gauge td{white-space:nowrap}#rivals td{padding-block:0}"
    ".reported{font-weight:bold}summary{cursor:pointer}"
    "pre{white-space:pre-wrap;overflow-wrap:anywhere;background:#f4f4f4;"
    "padding:.6rem}li{overflow-wrap:anywhere}"
    ".verdict{border-left:.5rem solid #d55e00;background:#fdf1e7;"
    "padding:.5rem 1rem;margin:.7rem 0}.verdict p{margin:.2rem 0}"
    ".identified{border-color:#009e73;background:#e8f6f1}"
    ".no-damage{border-color:#0072b2;background:#e9f2f9}"
    "figure.maps{width:auto;margin:.6rem 0}.maps .row,.panels{gap:.3rem 1rem}"
    ".panels figcaption{contain:inline-size}"
    ".map{display:grid;grid-template-columns:auto auto}"
    ".map b{grid-column:2;text-align:center}"
    ".map img{image-rendering:pixelated;background:#fff;outline:1px solid #bbb}"
    ".axis{display:flex;justify-content:space-between;font-size:.8rem}"
    ".x{grid-column:2}.y{writing-mode:vertical-lr;rotate:180deg}"
    ".scale{width:330px;max-width:90%;margin:.3rem 0 0 1.15rem}"
    ".scale div:first-child{height:.8rem}"
    ".control{position:sticky;top:0;z-index:1;background:#f4f4f4;padding:.4rem "
    "1rem;"
    "white-space:nowrap;overflow:hidden;text-overflow:ellipsis}"
    ".control input{width:40%;vertical-align:middle;margin-right:1rem}";

bool page_begin(Page *page, const char *title, Label label, Notes *notes,
                Error *err) {
    const char *kind = label.simulated ? " (simulated data)" : "";
    *page = (Page){.label = label, .notes = notes};
    page->file = open_memstream(&page->body, &page->size);
    if (!page->file)
        return fail(err, "out of memory");
    fprintf(page->file,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width\">\n"
            "<title>%s%s</title>\n<style>%s</style>\n<h1>%s%s</h1>\n",
            title, kind, style, title, kind);
    return true;
}

const char *page_unit(const Page *page) {
    return page->label.unit == UNIT_NONE ? "file units"
                                         : units[page->label.unit].name;
}

void page_text(const Page *page, const char *text) {
    while (*text) {
        const size_t length = utf8_length(text);
        if (length == 0 || strchr("<>&\"'\f", *text))
            fprintf(page->file, "&#%d;", (unsigned char)*text);
        else
            fwrite(text, 1, length, page->file);
        text += length ? length : 1;
    }
}

FILE *plot_begin(Page *page, int width, int height) {
    if (page->plots++ == 0)
        page->script = tmpfile();
    if (page->script)
        fprintf(page->script,
                "reset\nset datafile separator ','\nset encoding utf8\n"
                "set terminal svg size %d,%d font 'sans-serif,14'\n"
                "set tics scale 0.6\nset key top left Left reverse\n"
                "set linetype 1 lc rgb '#0072b2' lw 2 pt 7 ps 0.7\n"
                "set linetype 2 lc rgb '#d55e00' lw 2 pt 5 ps 0.7\n",
                width, height);
    return page->script;
}

void plot_end(const Page *page, const char *caption) {
    fprintf(page->file,
            "<figure><img alt=\"%s\" \f><figcaption>%s</figcaption></figure>\n",
            caption, caption);
}

void plots_start(Page *page) {
    if (page->plots)
        gnuplot_start(&page->gnuplot, page->script, &page->trouble);
    page->plots = 0;
}

static const char *collect_plots(Page *page, Pool *pool) {
    plots_start(page);
    const char *plots =
        page->gnuplot.output
            ? gnuplot_finish(&page->gnuplot, pool, &page->trouble)
            : NULL;
    if (page->script)
        fclose(page->script);
    if (*page->trouble.message)
        notes_add(page->notes,
                  "The report lacks plots, but has all the numbers: %s.",
                  page->trouble.message);
    return plots ? plots : "";
}

static void fill_in(FILE *file, const char *body, const char *plots) {
    for (const char *gap; (gap = strchr(body, '\f')); body = gap + 1) {
        const char *start = strstr(plots, "<svg");
        const char *end = start ? strstr(start, "</svg>") : NULL;
        fwrite(body, 1, (size_t)(gap - body), file);
        fputs(end ? "src=\"data:image/svg+xml;base64," : "hidden=\"", file);
        if (end) {
            plots = end + strlen("</svg>");
            base64_write(file, start, (size_t)(plots - start));
        }
        fputc('"', file);
    }
    fputs(body, file);
}

static void list_sentences(const Page *page, const char *heading,
                           char *const *sentences, size_t count) {
    if (count == 0)
        return;
    fprintf(page->file, "%s\n<ul>\n", heading);
    for (size_t k = 0; k < count; k++) {
        fputs("<li>", page->file);
        page_text(page, sentences[k]);
    }
    fputs("</ul>\n", page->file);
}

bool page_end(Page *page, Folder *folder, const char *command, Error *err) {
    Pool pool = {0};
    const char *plots = collect_plots(page, &pool);
    const Notes *notes = page->notes;
    list_sentences(page, "<h2 id=\"warnings\">Warnings</h2>", notes->text,
                   notes->count);
    list_sentences(page, "<h2 id=\"notes\">Notes</h2>", notes->remark,
                   notes->remarks);
    fputs("<h2>The command</h2>\n<pre>", page->file);
    page_text(page, command ? command : "A program called libdimi.");
    fputs("</pre>\n</html>\n", page->file);
    const bool whole = !ferror(page->file);
    const bool ok =
        (fclose(page->file) == 0 && whole) || fail(err, "out of memory");
    FILE *file = ok ? folder_begin(folder, "report.html", err) : NULL;
    if (file)
        fill_in(file, page->body, plots);
    free(page->body);
    pool_free(&pool);
    return file && folder_end(folder, file, err);
}
