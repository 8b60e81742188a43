/* One decoder a format. Each is given the file at its start, and checks the
   size in the header before it allocates. */
#pragma once
#include <math.h>
#include <stdio.h>

#include "core/image.h"
#include "pictures/pages.h"

typedef struct {
    Page page;
    FILE *file;
    bool cut_out; /* what is more than half transparent becomes NaN */
} Source;

typedef Image *Decoder(const Source *source, Error *err);
Decoder decode_pnm, decode_png, decode_jpeg, decode_bmp, decode_tiff;
/* Adds every page of the file, and at least one. */
typedef bool Lister(const Source *source, Pages *pages, Error *err);
Lister list_pnm_pages, list_tiff_pages;

/* The grey of a colour; exact if the three are equal. */
static inline float luminance(double red, double green, double blue) {
    return (float)(green + 0.299 * (red - green) + 0.114 * (blue - green));
}

/* Room for a picture that is stored with this size and orientation. */
static inline Image *upright_new(size_t width, size_t height,
                                 unsigned orientation, Error *err) {
    return orientation > 4 ? image_new(height, width, err)
                           : image_new(width, height, err);
}

/* The place of the pixel that is stored at (x, y). */
static inline float *upright_pixel(Image *image, unsigned orientation, size_t x,
                                   size_t y) {
    const unsigned turn = (orientation + 3) % 4;
    size_t i = orientation > 4 ? y : x, j = orientation > 4 ? x : y;
    if (turn == 1 || turn == 2)
        i = image->width - 1 - i;
    if (turn >= 2)
        j = image->height - 1 - j;
    return image->pixel + i + image->width * j;
}
