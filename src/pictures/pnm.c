#include "pictures/decoders.h"

#include <ctype.h>
#include <limits.h>
#include <netpbm/pam.h>
#include <setjmp.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "core/pool.h"

typedef struct {
    const Source *source;
    struct pam pam; /* the header of the last page seen */
    Pages *pages;   /* to be listed; NULL if one is to be read */
    Image *image;
    Pool pool;
} Reading;

enum {
    PAM_LENGTH =
        offsetof(struct pam, tuple_type) + sizeof((struct pam *)0)->tuple_type
};

static bool read_pam_header(FILE *file, struct pam *pam) {
    static const char *const keys[] = {"WIDTH", "HEIGHT", "DEPTH", "MAXVAL"};
    long value[4] = {0};
    char line[1024], key[16] = "";
    *pam = (struct pam){.size = PAM_LENGTH,
                        .len = PAM_LENGTH,
                        .file = file,
                        .format = PAM_FORMAT};
    while (strcmp(key, "ENDHDR") != 0 && fgets(line, sizeof line, file)) {
        int length = 0;
        if (sscanf(line, "%15s%n", key, &length) != 1)
            continue;
        const long number = strtol(line + length, NULL, 10);
        for (size_t k = 0; k < 4; k++)
            if (strcmp(key, keys[k]) == 0)
                value[k] = number > 0 && number <= INT_MAX ? number : 0;
        if (strcmp(key, "TUPLTYPE") == 0 && !*pam->tuple_type)
            sscanf(line + length, "%40s", pam->tuple_type);
    }
    pam->width = (int)value[0];
    pam->height = (int)value[1];
    pam->depth = (unsigned)value[2];
    pam->maxval = (sample)value[3];
    pam->bytes_per_sample = value[3] > 255 ? 2 : 1;
    return !feof(file) && value[2] > 0 && value[3] > 0 && value[3] <= 65535;
}

static bool read_header(Reading *r, Error *err) {
    struct pam *pam = &r->pam;
    FILE *file = r->source->file;
    char magic[2];
    const bool is_pam = fread(magic, 2, 1, file) &&
                        fseeko(file, -2, SEEK_CUR) == 0 && magic[1] == '7';
    if (!is_pam)
        pnm_readpaminit(file, pam, PAM_LENGTH);
    else if (!read_pam_header(file, pam))
        return fail(err, "the PAM header is truncated or damaged");
    if (pam->depth > 4 ||
        (pam->depth > 2 && strncmp(pam->tuple_type, "RGB", 3) != 0))
        return fail(err,
                    "a PAM of type \"%.40s\" with %u channels is not "
                    "supported: save it as grey or RGB",
                    pam->tuple_type, pam->depth);
    return image_check_size((size_t)pam->width, (size_t)pam->height, err);
}

static bool has_next_page(const struct pam *pam) {
    const bool text = pam->format == PBM_FORMAT || pam->format == PGM_FORMAT ||
                      pam->format == PPM_FORMAT;
    const off_t row =
        pam->format == RPBM_FORMAT
            ? ((off_t)pam->width + 7) / 8
            : (off_t)pam->width * pam->depth * pam->bytes_per_sample;
    int c = 0;
    if (!text && fseeko(pam->file, row * pam->height, SEEK_CUR) != 0)
        return false;
    for (bool comment = false; (c = getc_unlocked(pam->file)) != EOF;) {
        comment = text && (c == '#' || (comment && c != '\n' && c != '\r'));
        if (!comment && !isspace(c) && !(text && isdigit(c)))
            break;
    }
    return c == 'P' && isdigit(getc_unlocked(pam->file)) &&
           fseeko(pam->file, -2, SEEK_CUR) == 0;
}

static bool list_pnm(Reading *r, Error *err) {
    Page page = r->source->page;
    do {
        page.header = (uint64_t)ftello(r->source->file);
        if (!read_header(r, err) || !pages_add(r->pages, page, err))
            return false;
    } while (has_next_page(&r->pam));
    return true;
}

static float grey_of(const Reading *r, const sample *s) {
    const unsigned depth = r->pam.depth;
    if (r->source->cut_out && depth % 2 == 0 &&
        2 * s[depth - 1] < r->pam.maxval)
        return NAN;
    return depth < 3 ? (float)s[0]
                     : luminance((double)s[0], (double)s[1], (double)s[2]);
}

static void read_rows(const Reading *r, sample *samples, tuple *row,
                      gray *greys) {
    const struct pam *pam = &r->pam;
    const Image *image = r->image;
    for (size_t x = 0; x < image->width; x++)
        row[x] = samples + x * pam->depth;
    for (float *out = image->pixel;
         out < image->pixel + image->width * image->height; out += image->width)
        if (pam->format == RPGM_FORMAT) {
            pgm_readpgmrow(pam->file, greys, pam->width, (gray)pam->maxval,
                           pam->format);
            for (size_t x = 0; x < image->width; x++)
                out[x] = (float)(int)greys[x];
        } else {
            pnm_readpamrow(pam, row);
            for (size_t x = 0; x < image->width; x++)
                out[x] = grey_of(r, row[x]);
        }
}

static bool read_pnm(Reading *r, Error *err) {
    static const char label[] = "P5\n# simulated";
    char start[sizeof label] = "";
    const bool simulated = fread(start, sizeof label - 1, 1, r->source->file) &&
                           strcmp(start, label) == 0;
    if (fseeko(r->source->file, (off_t)r->source->page.header, SEEK_SET) != 0)
        return fail(err, "the PNM file is truncated");
    if (!read_header(r, err))
        return false;
    r->image = image_new((size_t)r->pam.width, (size_t)r->pam.height, err);
    if (!r->image)
        return false;
    r->image->simulated = simulated;
    sample *samples =
        POOL_NEW(&r->pool, r->image->width * r->pam.depth, sample);
    tuple *row = POOL_NEW(&r->pool, r->image->width, tuple);
    gray *greys = POOL_NEW(&r->pool, r->image->width, gray);
    if (!pool_ok(&r->pool, err))
        return false;
    read_rows(r, samples, row, greys);
    return true;
}

static void stay_silent(const char *message) {
    (void)message;
}

static bool try_pnm(Reading *r, Error *err) {
    jmp_buf here;
    jmp_buf *before;
    volatile bool ok = false;
    pm_setusererrormsgfn(stay_silent);
    pm_setjmpbufsave(&here, &before);
    if (setjmp(here) == 0)
        ok = r->pages ? list_pnm(r, err) : read_pnm(r, err);
    else
        fail(err, "the PNM %s",
             feof(r->source->file) ? "file is truncated"
             : r->image            ? "pixels are damaged"
                                   : "header is damaged, or past every limit");
    pm_setjmpbuf(before);
    pm_setusererrormsgfn(NULL);
    return ok;
}

static bool borrow_netpbm(Reading *r, Error *err) {
    bool ok;
#pragma omp critical(dimi_netpbm)
    ok = try_pnm(r, err);
    return ok;
}

bool list_pnm_pages(const Source *source, Pages *pages, Error *err) {
    return borrow_netpbm(&(Reading){.source = source, .pages = pages}, err);
}

Image *decode_pnm(const Source *source, Error *err) {
    Reading r = {.source = source};
    const bool ok = borrow_netpbm(&r, err);
    pool_free(&r.pool);
    if (!ok)
        image_free(r.image);
    return ok ? r.image : NULL;
}
