#include "pictures/hyperstack.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_AXIS = 1 << 20 }; /* so that three multiply safely */

typedef struct {
    size_t size[AXIS_SCENE];
    Axis order[AXIS_SCENE]; /* the fastest first */
} Shape;

typedef struct {
    Page *page;
    size_t count;
    size_t declared; /* pages that the note puts in this file */
    bool mixed;      /* it declares more than a plain series */
} Placing;

static size_t number_at(const char *digits, size_t otherwise) {
    const long value = digits ? strtol(digits, NULL, 10) : 0;
    return value <= 0             ? otherwise
           : value < LONGEST_AXIS ? (size_t)value
                                  : LONGEST_AXIS;
}

static void set_order(Shape *shape, const char *letters) {
    static const char names[] = "CZT";
    char own[AXIS_SCENE + 1] = "";
    for (size_t k = 0; letters && k < AXIS_SCENE && letters[k]; k++)
        own[k] = (char)toupper((unsigned char)letters[k]);
    const char *order = strspn(names, own) == AXIS_SCENE ? own : names;
    for (size_t k = 0; k < AXIS_SCENE; k++)
        shape->order[k] = (Axis)(strchr(names, order[k]) - names);
}

static size_t planes_of(const Shape *shape) {
    return shape->size[AXIS_CHANNEL] * shape->size[AXIS_SLICE] *
           shape->size[AXIS_FRAME];
}

/* Places `length` pages from `start` on, of which the first is at `from`. */
static void place_run(Placing *p, const Shape *shape, const size_t from[AXES],
                      size_t start, size_t length) {
    size_t at[AXES];
    memcpy(at, from, sizeof at);
    p->mixed |= shape->size[AXIS_CHANNEL] > 1 ||
                (shape->size[AXIS_SLICE] > 1 && shape->size[AXIS_FRAME] > 1);
    for (size_t k = start;
         p->declared < p->count && k < p->count && k - start < length; k++) {
        memcpy(p->page[k].at, at, sizeof at);
        p->page[k].channels = shape->size[AXIS_CHANNEL];
        for (size_t wheel = 0; wheel < AXIS_SCENE; wheel++) {
            const Axis axis = shape->order[wheel];
            if (++at[axis] < shape->size[axis])
                break;
            at[axis] = 0;
        }
    }
    p->declared += length;
}

static const char *after(const char *text, const char *key) {
    const char *found = strstr(text, key);
    return found ? found + strlen(key) : NULL;
}

size_t imagej_number(const char *text, const char *key) {
    return number_at(after(text, key), 1);
}

static void place_imagej(StackNote note, Placing *p) {
    Shape shape = {.size = {imagej_number(note.text, "\nchannels="),
                            imagej_number(note.text, "\nslices="),
                            imagej_number(note.text, "\nframes=")}};
    size_t *channels = &shape.size[AXIS_CHANNEL];
    set_order(&shape, after(note.text, "\norder="));
    if (planes_of(&shape) != p->count && *channels == note.samples)
        *channels = 1;
    if (planes_of(&shape) == *channels && p->count % *channels == 0 &&
        imagej_number(note.text, "\nimages=") == p->count)
        shape.size[AXIS_FRAME] = p->count / *channels; /* left unsaid */
    place_run(p, &shape, (size_t[AXES]){0}, 0, planes_of(&shape));
    p->page->overlaid = strstr(note.text, "\nmode=composite") ||
                        strstr(note.text, "\nmode=color");
}

static const char blanks[] = " \t\r\n";

static const char *next_tag(const char *text) {
    const char *bracket = strchr(text, '<');
    return bracket ? bracket + 1 : NULL;
}

/* Whether the tag opens that element, in any namespace. */
static bool opens(const char *tag, const char *name) {
    if (!tag)
        return false;
    const size_t prefix = strcspn(tag, ": \t\r\n/<>");
    tag += tag[prefix] == ':' ? prefix + 1 : 0;
    return strncmp(tag, name, strlen(name)) == 0 &&
           strchr(" \t\r\n/>", tag[strlen(name)]);
}

/* Where the value of an attribute begins; or NULL. */
static const char *attribute(const char *tag, const char *name) {
    const size_t length = strlen(name);
    for (const char *c = tag; *c && *c != '<'; c++) {
        if (!strchr(blanks, *c) || strncmp(c + 1, name, length) != 0)
            continue;
        const char *sign = c + 1 + length + strspn(c + 1 + length, blanks);
        if (*sign == '=')
            return sign + 1 + strspn(sign + 1, " \t\r\n\"'");
    }
    return NULL;
}

static Shape shape_of(const char *pixels, size_t samples) {
    const char *order = attribute(pixels, "DimensionOrder");
    Shape shape = {.size = {number_at(attribute(pixels, "SizeC"), 1),
                            number_at(attribute(pixels, "SizeZ"), 1),
                            number_at(attribute(pixels, "SizeT"), 1)}};
    if (shape.size[AXIS_CHANNEL] % samples == 0)
        shape.size[AXIS_CHANNEL] /= samples;
    set_order(&shape, order && strncmp(order, "XY", 2) == 0 ? order + 2 : NULL);
    return shape;
}

static void place_data(Placing *p, const Shape *shape, size_t scene,
                       const char *data) {
    const char *start = attribute(data, "IFD"),
               *length = attribute(data, "PlaneCount");
    const size_t from[AXES] = {number_at(attribute(data, "FirstC"), 0),
                               number_at(attribute(data, "FirstZ"), 0),
                               number_at(attribute(data, "FirstT"), 0), scene};
    const size_t all =
        opens(next_tag(data), "UUID") && planes_of(shape) > p->count
            ? p->count
            : planes_of(shape);
    place_run(p, shape, from, number_at(start, 0),
              number_at(length ? length : attribute(data, "NumPlanes"),
                        start ? 1 : all));
}

static bool lies_elsewhere(const char *data, const char *own) {
    const char *child = next_tag(data);
    if (!own || !opens(child, "UUID"))
        return false;
    child += strcspn(child, ">");
    child += strspn(child, "> \t\r\n");
    const size_t length = strcspn(child, "< \t\r\n");
    return length > 0 && strncmp(child, own, length) != 0;
}

static void place_ome(const char *root, size_t samples, Placing *p) {
    const char *own = attribute(root, "UUID");
    Shape shape = {0};
    size_t scenes = 0, runs = 0;
    bool spread = false;
    for (const char *tag = root; tag; tag = next_tag(tag))
        if (opens(tag, "Pixels")) {
            shape = shape_of(tag, samples);
            scenes++;
        } else if (scenes > 0 && opens(tag, "TiffData")) {
            runs++;
            if (lies_elsewhere(tag, own))
                spread = true;
            else
                place_data(p, &shape, scenes - 1, tag);
        }
    if (scenes == 1 && runs == 0)
        place_data(p, &shape, 0, "");
    for (size_t k = 0; k < p->count; k++)
        p->page[k].spread = spread;
}

bool hyperstack_place(StackNote note, Page *page, size_t count, Error *err) {
    Placing p = {.page = page, .count = count};
    const char *root = next_tag(note.text);
    while (root && !opens(root, "OME"))
        root = next_tag(root);
    if (strncmp(note.text, "ImageJ=", 7) == 0)
        place_imagej(note, &p);
    else if (root)
        place_ome(root, note.samples, &p);
    bool true_to_file = p.declared == count;
    for (size_t k = 0; k < count; k++)
        true_to_file &= page[k].channels > 0;
    for (size_t k = 0; !true_to_file && k < count; k++) {
        page[k].channels = 0;
        page[k].spread = false;
    }
    return true_to_file || !p.mixed || count == 1 ||
           fail(err,
                "the hyperstack declares %zu pages, of several channels or "
                "slices, but has %zu: it is truncated, or its description "
                "belongs to another file",
                p.declared, count);
}
