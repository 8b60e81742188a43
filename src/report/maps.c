#include "report/maps.h"

#include <math.h>
#include <png.h>
#include <string.h>

#include "output/base64.h"
#include "report/raster.h"

static void draw_map(const Page *page, Raster *raster, const Map *map,
                     bool departure) {
    const size_t elements = raster->grid->elements;
    Scale scale = scale_empty(departure);
    if (map->nodal)
        raster_take_nodes(raster, map->value, NULL, NULL);
    else
        memcpy(raster->values, map->value, elements * sizeof *map->value);
    for (size_t e = 0; departure && e < elements; e++)
        raster->values[e] = 100 * (raster->values[e] - 1);
    scale_include(&scale, raster->values, elements);
    fputs("<div>", page->file);
    raster_show(page, raster, scale, map->title);
    scale_show(page, scale);
    fputs("</div>\n", page->file);
}

static void draw_row(const Page *page, const Grid *grid, const Map *maps,
                     size_t count, bool departure, const char *caption) {
    Pool pool = {0};
    Raster raster;
    if (!raster_open(&raster, grid, page->label, &pool))
        notes_add(page->notes, "The report lacks maps: out of memory.");
    fputs("<figure class=\"maps\"><div class=\"row\">\n", page->file);
    for (size_t k = 0; !pool.failed && k < count; k++)
        draw_map(page, &raster, &maps[k], departure);
    fprintf(page->file, "</div><figcaption>%s</figcaption></figure>\n",
            caption);
    pool_free(&pool);
}

void maps_draw(const Page *page, const Grid *grid, const Map *maps,
               size_t count, const char *caption) {
    draw_row(page, grid, maps, count, false, caption);
}

void maps_departure(const Page *page, const Grid *grid, const Map *ratio,
                    const char *caption) {
    draw_row(page, grid, ratio, 1, true, caption);
}

static void embed(FILE *file, const Image *picture) {
    const size_t step =
        (picture->width > picture->height ? picture->width : picture->height) /
            800 +
        1;
    const size_t width = (picture->width - 1) / step + 1,
                 height = (picture->height - 1) / step + 1;
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .format = PNG_FORMAT_GRAY,
                     .flags = PNG_IMAGE_FLAG_FAST,
                     .width = (png_uint_32)width,
                     .height = (png_uint_32)height};
    png_alloc_size_t size = 2 * width * height + 4096;
    const float scale = 255 / fmaxf(image_brightest(picture), 1e-30F);
    Pool pool = {0};
    png_byte *grey = POOL_NEW(&pool, width * height, png_byte),
             *bytes = POOL_NEW(&pool, size, png_byte);
    for (size_t k = 0; !pool.failed && k < width * height; k++)
        grey[k] = (png_byte)fmaxf(
            scale * picture->pixel[step *
                                   (k % width + picture->width * (k / width))],
            0);
    if (!pool.failed &&
        png_image_write_to_memory(&png, bytes, &size, 0, grey, 0, NULL)) {
        fprintf(file,
                "<image x=\"-0.5\" y=\"-0.5\" width=\"%zu\" height=\"%zu\" "
                "href=\"data:image/png;base64,",
                picture->width, picture->height);
        base64_write(file, bytes, size);
        fputs("\"/>\n", file);
    }
    pool_free(&pool);
}

static void trace_runs(FILE *file, const Grid *grid) {
    for (size_t k = 0; k < 2 * grid->elements; k++) {
        const size_t e = k / 2, forward = 2 * (k % 2), nx = grid->lattice.nx;
        long length = 1;
        if (grid_beside(grid, e, forward + 1) != GRID_NONE)
            continue;
        for (size_t next = e;
             (next = grid_beside(grid, next, forward)) != GRID_NONE;)
            length++;
        fprintf(file, "M%zu %zuh%ldv%ldh%ldz", grid->cell[e] % nx,
                grid->cell[e] / nx, forward ? 1 : length, forward ? length : 1,
                forward ? -1 : -length);
    }
}

void maps_mesh(const Page *page, const Grid *grid, const Image *picture) {
    const Lattice *l = &grid->lattice;
    const bool down = page->label.unit == UNIT_PX;
    fprintf(page->file,
            "<figure class=\"maps\"><svg role=\"img\" aria-label=\"The mesh\" "
            "height=\"560\" "
            "viewBox=\"-0.5 -0.5 %zu %zu\">\n",
            picture ? picture->width : l->nx + 1,
            picture ? picture->height : l->ny + 1);
    if (picture)
        embed(page->file, picture);
    fprintf(page->file,
            "<path fill=\"none\" stroke=\"%s\" "
            "vector-effect=\"non-scaling-stroke\" "
            "transform=\"matrix(%g 0 0 %g %g %g)\" d=\"",
            picture ? "#ffd400" : "#0072b2", picture ? l->h : 1,
            picture ? l->h
            : down  ? 1
                    : -1,
            picture ? l->x0 : 0,
            picture ? l->y0
            : down  ? 0
                    : (double)l->ny);
    trace_runs(page->file, grid);
    fprintf(page->file,
            "\"/></svg>\n<figcaption>%zu elements of side %.4g (%s), and %zu "
            "nodes. "
            "x runs right and y runs %s.</figcaption></figure>\n",
            grid->elements, l->h, page_unit(page), grid->nodes,
            down ? "down" : "up");
}
