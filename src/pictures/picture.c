#include "pictures/picture.h"

#include <errno.h>
#include <string.h>

#include "files/text.h"
#include "pictures/decoders.h"

typedef struct {
    const char *magic;
    Decoder *decode;
    Lister *list; /* NULL if there is always one page */
} Format;

static const Format formats[] = {{"II", decode_tiff, list_tiff_pages},
                                 {"MM", decode_tiff, list_tiff_pages},
                                 {"\x89P", decode_png, NULL},
                                 {"\xff\xd8", decode_jpeg, NULL},
                                 {"BM", decode_bmp, NULL},
                                 {"P1", decode_pnm, list_pnm_pages},
                                 {"P2", decode_pnm, list_pnm_pages},
                                 {"P3", decode_pnm, list_pnm_pages},
                                 {"P4", decode_pnm, list_pnm_pages},
                                 {"P5", decode_pnm, list_pnm_pages},
                                 {"P6", decode_pnm, list_pnm_pages},
                                 {"P7", decode_pnm, list_pnm_pages}};

static const Format *recognise(FILE *file, Error *err) {
    char magic[2];
    const size_t length = fread(magic, 1, 2, file);
    for (size_t k = 0; length == 2 && k < sizeof formats / sizeof *formats; k++)
        if (memcmp(magic, formats[k].magic, 2) == 0 &&
            fseek(file, 0, SEEK_SET) == 0)
            return &formats[k];
    fail(err, length ? "not a PNM, TIFF, PNG, BMP or JPEG picture"
                     : "the file is empty");
    return NULL;
}

bool picture_recognised(const char *path) {
    Error unused;
    FILE *file = input_open(path, &unused);
    const bool known = file && recognise(file, &unused);
    if (file)
        fclose(file);
    return known;
}

static bool list_file(const char *path, Pages *pages, Error *err) {
    const Source source = {.page.path = path, .file = input_open(path, err)};
    const Format *format = source.file ? recognise(source.file, err) : NULL;
    errno = 0;
    const bool ok =
        format && (format->list ? format->list(&source, pages, err)
                                : pages_add(pages, source.page, err));
    if (format && !ok)
        error_heed_errno(err);
    if (source.file)
        fclose(source.file);
    return ok;
}

bool picture_list(const char *const *paths, size_t files, Pages *pages,
                  Notes *notes, Error *err) {
    for (size_t k = 0; k < files; k++) {
        const size_t first = pages->count;
        if (!list_file(paths[k], pages, err) ||
            !pages_order(pages, first, files == 1, notes, err))
            return fail_in(err, paths[k]);
    }
    return pages_keep_channel(pages, notes, err);
}

static Image *decode(const Page *page, bool cut_out, Error *err) {
    FILE *file = input_open(page->path, err);
    const Format *format = file ? recognise(file, err) : NULL;
    errno = 0;
    Image *image =
        format ? format->decode(&(Source){*page, file, cut_out}, err) : NULL;
    if (format && !image)
        error_heed_errno(err);
    if (file)
        fclose(file);
    if (!image)
        fail_in(err, page->path);
    return image;
}

Image *picture_read_page(const Page *page, Error *err) {
    return decode(page, false, err);
}

static Image *find_and_decode(const char *path, size_t number, bool cut_out,
                              Error *err) {
    Pages pages = {0};
    const bool ok =
        list_file(path, &pages, err) &&
        pages_order(&pages, 0, false, NULL, err) &&
        pages_keep_channel(&pages, NULL, err) &&
        (number < pages.count || fail(err, "it has no picture %zu", number));
    Image *image = ok ? decode(&pages.page[number], cut_out, err) : NULL;
    if (!ok)
        fail_in(err, path);
    pool_free(&pages.pool);
    return image;
}

Image *picture_read(const char *path, size_t number, Error *err) {
    return find_and_decode(path, number, false, err);
}

Image *picture_read_cut_out(const char *path, Error *err) {
    return find_and_decode(path, 0, true, err);
}

void picture_write(FILE *file, const Image *image) {
    fprintf(file, "P5\n%s%zu %zu\n255\n",
            image->simulated ? "# simulated by dimi\n" : "", image->width,
            image->height);
    for (size_t k = 0; k < image->width * image->height; k++)
        putc_unlocked((int)image->pixel[k], file);
}
