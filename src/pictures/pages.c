#include "pictures/pages.h"

#include <stdlib.h>
#include <string.h>

bool pages_add(Pages *pages, Page page, Error *err) {
    if (pages->count == pages->room) {
        Page *longer = POOL_NEW(&pages->pool, 2 * pages->room + 8, Page);
        if (!pool_ok(&pages->pool, err))
            return false;
        if (pages->count > 0)
            memcpy(longer, pages->page, pages->count * sizeof *longer);
        pages->page = longer;
        pages->room = 2 * pages->room + 8;
    }
    pages->page[pages->count++] = page;
    return true;
}

static bool runs_along(const Page *page, size_t count, Axis axis) {
    for (size_t k = 1; k < count; k++)
        if (page[k].at[axis] != page->at[axis])
            return true;
    return false;
}

static bool refuse_axes(Axis one, Axis other, Error *err) {
    static const char *const names[AXES] = {"channels", "slices", "frames",
                                            "scenes"};
    return fail(err,
                "the hyperstack has several %s and several %s, so its steps "
                "are ambiguous: save one series of it, as with ImageJ's "
                "Make Substack",
                names[one], names[other]);
}

static int compare_pages(const void *one, const void *other) {
    const Page *a = one, *b = other;
    for (size_t axis = AXES; axis-- > 0;)
        if (a->at[axis] != b->at[axis])
            return a->at[axis] < b->at[axis] ? -1 : 1;
    return (a->header > b->header) - (a->header < b->header);
}

static bool order_channels(Page *page, size_t count, bool only_file,
                           Notes *notes, Error *err) {
    const size_t most_colours = 4;
    if (only_file && page->overlaid)
        return fail(err,
                    "its %zu pages are the channels of one picture, and "
                    "no series",
                    count);
    if (page->overlaid || page->spread || (!only_file && count <= most_colours))
        return true;
    notes_add(notes, "A stack has no frames, and calls its pages channels. "
                     "They were taken for steps.");
    for (size_t k = 0; k < count; k++)
        page[k].channels = 0;
    return true;
}

bool pages_order(Pages *pages, size_t first, bool only_file, Notes *notes,
                 Error *err) {
    Page *page = pages->page + first;
    const size_t count = pages->count - first;
    Axis time = AXES;
    if (count < 2 || page->channels == 0)
        return true;
    for (Axis axis = AXIS_SLICE; axis < AXES; axis++) {
        if (!runs_along(page, count, axis))
            continue;
        if (time != AXES)
            return refuse_axes(time, axis, err);
        time = axis;
    }
    qsort(page, count, sizeof *page, compare_pages);
    return time != AXES || order_channels(page, count, only_file, notes, err);
}

static bool check_spread(const Pages *pages, Error *err) {
    const Page *first = NULL;
    bool slices = false, frames = false;
    for (size_t k = 0; k < pages->count; k++) {
        const Page *page = &pages->page[k];
        if (!page->spread)
            continue;
        first = first ? first : page;
        slices |= page->at[AXIS_SLICE] != first->at[AXIS_SLICE];
        frames |= page->at[AXIS_FRAME] != first->at[AXIS_FRAME];
        if (slices && frames)
            return refuse_axes(AXIS_SLICE, AXIS_FRAME, err) ||
                   fail_in(err, page->path);
    }
    return true;
}

bool pages_keep_channel(Pages *pages, Notes *notes, Error *err) {
    Page first = {0};
    size_t kept = 0;
    for (size_t k = 0; k < pages->count; k++) {
        const Page page = pages->page[k];
        if (page.channels > 1 && first.channels == 0)
            first = page;
        if (page.channels < 2 ||
            page.at[AXIS_CHANNEL] == first.at[AXIS_CHANNEL])
            pages->page[kept++] = page;
    }
    if (kept < pages->count)
        notes_remark(notes,
                     "The pictures have %zu channels, and channel %zu was "
                     "used. For another, split the channels.",
                     first.channels, first.at[AXIS_CHANNEL] + 1);
    pages->count = kept;
    return check_spread(pages, err);
}
