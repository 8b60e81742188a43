/* The pictures that files hold, and which of them make a series. */
#pragma once
#include <stdint.h>

#include "core/pool.h"

typedef enum { AXIS_CHANNEL, AXIS_SLICE, AXIS_FRAME, AXIS_SCENE, AXES } Axis;

typedef struct {
    const char *path;
    uint64_t header; /* its place in the file */
    size_t behind;   /* pictures before it that share this header */
    size_t at[AXES]; /* from 0 */
    size_t channels; /* that its file declares; 0 if it declares nothing */
    bool overlaid;   /* its channels are shown as colours */
    bool spread;     /* its hyperstack goes on in other files */
} Page;

typedef struct { /* starts as {0} */
    size_t count, room;
    Page *page;
    Pool pool;
} Pages;

bool pages_add(Pages *pages, Page page, Error *err);
/* Orders the pages of one file, the last from `first` on, as steps. */
bool pages_order(Pages *pages, size_t first, bool only_file, Notes *notes,
                 Error *err);
/* Leaves one channel of the whole series. */
bool pages_keep_channel(Pages *pages, Notes *notes, Error *err);
