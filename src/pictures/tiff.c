#include "pictures/decoders.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <tiffio.h>
#include <unistd.h>

#include "core/pool.h"
#include "pictures/hyperstack.h"

typedef struct {
    uint32_t width, height, tile_width, tile_height;
    uint16_t bits, samples, format, photometric, planar, orientation;
    uint16_t *map[3]; /* the palette, if any */
    double white;
    bool cut_out;  /* by the last sample, which is an opacity */
    uint64_t skip; /* bytes from the directory's own pixels to those wanted */
} Layout;

typedef struct {
    Error *err;
    bool damaged;
} Complaints;

PRINTF_LIKE(4, 0)
static int on_error(TIFF *tiff, void *context, const char *module,
                    const char *format, va_list arguments) {
    Complaints *complaints = context;
    char message[200];
    (void)tiff;
    (void)module;
    vsnprintf(message, sizeof message, format, arguments);
    fail(complaints->err, "the TIFF file is truncated or damaged (%s)",
         message);
    complaints->damaged = true;
    return 1; /* handled: print nothing */
}

PRINTF_LIKE(4, 0)
static int on_warning(TIFF *tiff, void *context, const char *module,
                      const char *format, va_list arguments) {
    const bool of_libjpeg =
        module && (!strcmp(module, "JPEGLib") || !strcmp(module, "LibJpeg"));
    return of_libjpeg ? on_error(tiff, context, module, format, arguments) : 1;
}

static TIFF *open_tiff(const Page *page, Complaints *complaints) {
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    fail(complaints->err,
         options ? "the TIFF file is truncated or damaged" : "out of memory");
    if (!options)
        return NULL;
    TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, complaints);
    TIFFOpenOptionsSetWarningHandlerExtR(options, on_warning, complaints);
    TIFF *tiff = TIFFOpenExt(page->path, page->header ? "rmh" : "rm", options);
    TIFFOpenOptionsFree(options);
    if (tiff && page->header && !TIFFSetSubDirectory(tiff, page->header)) {
        TIFFClose(tiff);
        return NULL;
    }
    return tiff;
}

static uint64_t picture_bytes(TIFF *tiff) {
    uint32_t height = 0;
    TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &height);
    return TIFFScanlineSize64(tiff) * height;
}

/* The pictures that the first directory stands for; 1 in an ordinary file. */
static size_t stacked(TIFF *tiff) {
    const char *note = "";
    uint16_t compression, planar, samples;
    struct stat file;
    TIFFGetField(tiff, TIFFTAG_IMAGEDESCRIPTION, &note);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_PLANARCONFIG, &planar);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLESPERPIXEL, &samples);
    if (strncmp(note, "ImageJ=", 7) != 0 || !TIFFLastDirectory(tiff) ||
        TIFFIsTiled(tiff) ||
        (samples > 1 && (planar != PLANARCONFIG_CONTIG ||
                         imagej_number(note, "\nchannels=") > 1)) ||
        !TIFFGetField(tiff, TIFFTAG_COMPRESSION, &compression) ||
        compression != COMPRESSION_NONE ||
        fstat(TIFFFileno(tiff), &file) != 0 || picture_bytes(tiff) == 0 ||
        (uint64_t)file.st_size / 2 < picture_bytes(tiff))
        return 1;
    const size_t room = (uint64_t)file.st_size / picture_bytes(tiff) + 1,
                 noted = imagej_number(note, "\nimages=");
    return noted < room ? noted : room;
}

static bool list_directories(TIFF *tiff, Page page, Pages *pages, Error *err) {
    const size_t sharing = stacked(tiff);
    for (;;) {
        uint32_t kind = 0;
        TIFFGetField(tiff, TIFFTAG_SUBFILETYPE, &kind);
        const bool listed = !(kind & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK));
        page.header = TIFFCurrentDirOffset(tiff);
        for (page.behind = 0; listed && page.behind < sharing; page.behind++)
            if (!pages_add(pages, page, err))
                return false;
        if (TIFFLastDirectory(tiff))
            return true;
        if (!TIFFReadDirectory(tiff))
            return false;
    }
}

bool list_tiff_pages(const Source *source, Pages *pages, Error *err) {
    Complaints complaints = {.err = err};
    TIFF *tiff = open_tiff(&source->page, &complaints);
    if (!tiff)
        return false;
    const size_t first = pages->count;
    const char *text = "";
    uint16_t samples = 1;
    Pool pool = {0};
    TIFFGetField(tiff, TIFFTAG_IMAGEDESCRIPTION, &text);
    TIFFGetField(tiff, TIFFTAG_SAMPLESPERPIXEL, &samples);
    const StackNote note = {pool_text(&pool, text), samples ? samples : 1};
    const bool ok =
        pool_ok(&pool, err) &&
        list_directories(tiff, source->page, pages, err) &&
        (pages->count > first ||
         fail(err, "the TIFF file has only thumbnails or masks")) &&
        hyperstack_place(note, pages->page + first, pages->count - first, err);
    TIFFClose(tiff);
    pool_free(&pool);
    return ok;
}

static void read_layout(TIFF *tiff, bool cut_out, Layout *l) {
    uint16_t compression = 0, extras = 0;
    const uint16_t *kinds;
    *l = (Layout){.photometric = PHOTOMETRIC_MINISBLACK};
    TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &l->width);
    TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &l->height);
    TIFFGetField(tiff, TIFFTAG_PHOTOMETRIC, &l->photometric);
    TIFFGetField(tiff, TIFFTAG_COMPRESSION, &compression);
    TIFFGetField(tiff, TIFFTAG_COLORMAP, &l->map[0], &l->map[1], &l->map[2]);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_BITSPERSAMPLE, &l->bits);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLESPERPIXEL, &l->samples);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLEFORMAT, &l->format);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_PLANARCONFIG, &l->planar);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_ORIENTATION, &l->orientation);
    l->tile_width = l->width;
    if (TIFFIsTiled(tiff)) {
        TIFFGetField(tiff, TIFFTAG_TILEWIDTH, &l->tile_width);
        TIFFGetField(tiff, TIFFTAG_TILELENGTH, &l->tile_height);
    } else {
        TIFFGetFieldDefaulted(tiff, TIFFTAG_ROWSPERSTRIP, &l->tile_height);
        l->tile_height =
            l->tile_height < l->height ? l->tile_height : l->height;
    }
    if (l->photometric == PHOTOMETRIC_YCBCR &&
        compression == COMPRESSION_JPEG &&
        TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB))
        l->photometric = PHOTOMETRIC_RGB;
    l->cut_out = cut_out &&
                 TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &extras, &kinds) &&
                 extras > 0 && l->samples > 1 &&
                 kinds[extras - 1] != EXTRASAMPLE_UNSPECIFIED;
    l->white = l->format == SAMPLEFORMAT_IEEEFP ? 1 : ldexp(1, l->bits) - 1;
}

static bool check_layout(const Layout *l, Error *err) {
    const bool whole_bytes = l->bits == 8 || l->bits == 16 || l->bits == 32;
    const bool readable = l->format == SAMPLEFORMAT_IEEEFP
                              ? l->bits == 32 || l->bits == 64
                              : whole_bytes || (l->format != SAMPLEFORMAT_INT &&
                                                l->bits > 0 && l->bits < 16);
    if (!readable || l->samples > 4 || l->format > SAMPLEFORMAT_VOID)
        return fail(err,
                    "TIFF pixels of %u samples of %u bits, in format %u, are "
                    "not supported",
                    l->samples, l->bits, l->format);
    if (l->photometric > PHOTOMETRIC_PALETTE ||
        (l->photometric == PHOTOMETRIC_RGB && l->samples < 3) ||
        (l->photometric == PHOTOMETRIC_PALETTE &&
         (!l->map[0] || l->bits > 16 || l->format != SAMPLEFORMAT_UINT)))
        return fail(
            err,
            "the TIFF colour model %u is not supported: save it as grey or RGB",
            l->photometric);
    return image_check_size(l->width, l->height, err) &&
           image_check_size(l->tile_width, l->tile_height, err);
}

static double sample_at(const Layout *l, const uint8_t *row, size_t k) {
    const bool is_signed = l->format == SAMPLEFORMAT_INT;
    const void *data = row;
    uint32_t bits = 0;
    if (l->format == SAMPLEFORMAT_IEEEFP)
        return l->bits == 32 ? ((const float *)data)[k]
                             : ((const double *)data)[k];
    switch (l->bits) {
    case 8:
        return is_signed ? ((const int8_t *)data)[k] : row[k];
    case 16:
        return is_signed ? ((const int16_t *)data)[k]
                         : ((const uint16_t *)data)[k];
    case 32:
        return is_signed ? (double)((const int32_t *)data)[k]
                         : ((const uint32_t *)data)[k];
    default:
        for (size_t b = k * l->bits; b < (k + 1) * l->bits; b++)
            bits = 2 * bits + ((row[b / 8] & (0x80U >> b % 8)) != 0);
        return bits;
    }
}

static double channel_at(const Layout *l, const uint8_t *row, size_t plane_size,
                         size_t k, size_t channel) {
    return l->planar == PLANARCONFIG_SEPARATE
               ? sample_at(l, row + channel * plane_size, k)
               : sample_at(l, row, k + channel);
}

static float grey_at(const Layout *l, const uint8_t *row, size_t plane_size,
                     size_t x) {
    const size_t k = l->planar == PLANARCONFIG_SEPARATE ? x : x * l->samples;
    const double first = sample_at(l, row, k);
    if (l->cut_out &&
        2 * channel_at(l, row, plane_size, k, l->samples - 1U) < l->white)
        return NAN;
    if (l->photometric == PHOTOMETRIC_PALETTE) {
        const size_t index = (size_t)first, cut = l->bits > 8 ? 0 : 8;
        return luminance(l->map[0][index] >> cut, l->map[1][index] >> cut,
                         l->map[2][index] >> cut);
    }
    if (l->photometric != PHOTOMETRIC_RGB)
        return (float)(l->photometric == PHOTOMETRIC_MINISWHITE
                           ? l->white - first
                           : first);
    return luminance(first, channel_at(l, row, plane_size, k, 1),
                     channel_at(l, row, plane_size, k, 2));
}

static bool read_stacked(TIFF *tiff, const Layout *l, uint32_t y,
                         uint8_t *data) {
    const uint32_t strip = TIFFComputeStrip(tiff, y, 0), left = l->height - y;
    const tmsize_t size =
        TIFFVStripSize(tiff, left < l->tile_height ? left : l->tile_height);
    const uint64_t place = TIFFGetStrileOffset(tiff, strip) + l->skip;
    return pread(TIFFFileno(tiff), data, (size_t)size, (off_t)place) == size &&
           TIFFReadFromUserBuffer(tiff, strip, data, size, data, size);
}

static bool read_tile(TIFF *tiff, const Layout *l, uint32_t x, uint32_t y,
                      uint8_t *data, size_t plane_size) {
    const uint16_t planes = l->planar == PLANARCONFIG_SEPARATE ? l->samples : 1;
    bool ok = true;
    if (l->skip > 0)
        return read_stacked(tiff, l, y, data);
    for (uint16_t k = 0; ok && k < planes; k++, data += plane_size)
        ok = (TIFFIsTiled(tiff)
                  ? TIFFReadTile(tiff, data, x, y, 0, k)
                  : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, y, k),
                                         data, -1)) > 0;
    return ok;
}

static bool read_tiles(TIFF *tiff, const Layout *l, Image *image, Error *err) {
    const size_t row_size =
        (size_t)(TIFFIsTiled(tiff) ? TIFFTileRowSize(tiff)
                                   : TIFFScanlineSize(tiff));
    const size_t plane_size =
        (size_t)(TIFFIsTiled(tiff) ? TIFFTileSize(tiff) : TIFFStripSize(tiff));
    Pool pool = {0};
    uint8_t *data = pool_alloc(&pool, l->samples, plane_size);
    bool ok = pool_ok(&pool, err) && row_size > 0 &&
              plane_size >= row_size * l->tile_height;
    for (uint32_t y0 = 0; ok && y0 < l->height; y0 += l->tile_height)
        for (uint32_t x0 = 0; ok && x0 < l->width; x0 += l->tile_width) {
            ok = read_tile(tiff, l, x0, y0, data, plane_size);
            for (size_t j = 0; ok && j < l->tile_height && y0 + j < l->height;
                 j++)
                for (size_t i = 0; i < l->tile_width && x0 + i < l->width; i++)
                    *upright_pixel(image, l->orientation, x0 + i, y0 + j) =
                        grey_at(l, data + j * row_size, plane_size, i);
        }
    pool_free(&pool);
    return ok;
}

static Image *read_page(TIFF *tiff, const Layout *l, Complaints *complaints) {
    Error *err = complaints->err;
    Image *image = check_layout(l, err)
                       ? upright_new(l->width, l->height, l->orientation, err)
                       : NULL;
    complaints->damaged = false; /* a bad tag has not touched the pixels */
    bool ok = image && read_tiles(tiff, l, image, err) && !complaints->damaged;
    for (size_t k = 0; ok && l->format == SAMPLEFORMAT_IEEEFP &&
                       k < image->width * image->height;
         k++)
        ok = fabsf(image->pixel[k]) < 1e18F ||
             (l->cut_out && isnan(image->pixel[k])) ||
             fail(err, "some grey levels are not finite numbers");
    if (!ok)
        image_free(image);
    return ok ? image : NULL;
}

Image *decode_tiff(const Source *source, Error *err) {
    Complaints complaints = {.err = err};
    TIFF *tiff = open_tiff(&source->page, &complaints);
    if (!tiff)
        return NULL;
    Layout l;
    read_layout(tiff, source->cut_out, &l);
    if (source->page.behind > 0)
        l.skip = source->page.behind * picture_bytes(tiff);
    Image *image = read_page(tiff, &l, &complaints);
    TIFFClose(tiff);
    return image;
}
