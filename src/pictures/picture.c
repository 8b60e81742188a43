#include "pictures/picture.h"

#include <string.h>

#include "files/text.h"
#include "pictures/decoders.h"

typedef struct {
    const char *magic;
    Decoder *decode;
    PageCounter *count; /* NULL if there is always one page */
} Format;

static const Format formats[] = {{"II", decode_tiff, count_tiff_pages},
                                 {"MM", decode_tiff, count_tiff_pages},
                                 {"\x89P", decode_png, NULL},
                                 {"\xff\xd8", decode_jpeg, NULL},
                                 {"BM", decode_bmp, NULL},
                                 {"P1", decode_pnm, count_pnm_pages},
                                 {"P2", decode_pnm, count_pnm_pages},
                                 {"P3", decode_pnm, count_pnm_pages},
                                 {"P4", decode_pnm, count_pnm_pages},
                                 {"P5", decode_pnm, count_pnm_pages},
                                 {"P6", decode_pnm, count_pnm_pages},
                                 {"P7", decode_pnm, count_pnm_pages}};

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

static Image *decode(const char *path, size_t page, bool cut_out, Error *err) {
    FILE *file = input_open(path, err);
    const Format *format = file ? recognise(file, err) : NULL;
    Image *image =
        format ? format->decode(&(Source){path, file, page, cut_out}, err)
               : NULL;
    if (file)
        fclose(file);
    if (!image)
        fail_in(err, path);
    return image;
}

Image *picture_read(const char *path, size_t page, Error *err) {
    return decode(path, page, false, err);
}

Image *picture_read_cut_out(const char *path, Error *err) {
    return decode(path, 0, true, err);
}

size_t picture_pages(const char *path, Error *err) {
    FILE *file = input_open(path, err);
    const Format *format = file ? recognise(file, err) : NULL;
    const size_t pages =
        !format ? 0
        : format->count
            ? format->count(&(Source){.path = path, .file = file}, err)
            : 1;
    if (file)
        fclose(file);
    if (pages == 0)
        fail_in(err, path);
    return pages;
}

void picture_write(FILE *file, const Image *image) {
    fprintf(file, "P5\n%s%zu %zu\n255\n",
            image->simulated ? "# simulated by dimi\n" : "", image->width,
            image->height);
    for (size_t k = 0; k < image->width * image->height; k++)
        putc_unlocked((int)image->pixel[k], file);
}
