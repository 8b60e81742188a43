#include "logs/schedule.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "logs/layout.h"

Cell shot_stem(const char *path) {
    return file_stem((Cell){path, strlen(path)});
}

static double number_after(const char *path, size_t prefix) {
    const Cell stem = shot_stem(path);
    size_t k = prefix;
    double number = 0;
    for (; k < stem.length && isdigit((unsigned char)stem.start[k]); k++)
        number = 10 * number + (stem.start[k] - '0');
    if (k == prefix || k - prefix > 15)
        return NAN;
    Cell rest = {stem.start + k, stem.length - k}, word;
    const bool decimals = rest.length > 1 && strchr(".,", *rest.start) &&
                          isdigit((unsigned char)rest.start[1]);
    const bool unit =
        word_take(&rest, &word) && word.start == stem.start + k &&
        (measure_of(word, QUANTITY_FORCE) || measure_of(word, QUANTITY_TIME) ||
         cell_among(word, "mm|um|mpa|"));
    return decimals || unit ? NAN : number;
}

double shot_number(const Numbering *numbering, const Shot *shot) {
    return number_after(shot->path, numbering->prefix);
}

static size_t shared_length(Cell a, const char *path) {
    const Cell b = shot_stem(path);
    size_t k = 0;
    while (k < a.length && k < b.length &&
           tolower((unsigned char)a.start[k]) ==
               tolower((unsigned char)b.start[k]))
        k++;
    return k;
}

/* A file that is alone has its counter in its longest run of digits. */
static size_t longest_number(Cell stem) {
    size_t end = 0, most = 0;
    for (size_t k = 0, run = 0; k < stem.length; k++) {
        run = isdigit((unsigned char)stem.start[k]) ? run + 1 : 0;
        end = run >= most ? k : end;
        most = run >= most ? run : most;
    }
    return end;
}

static size_t prefix_of(const Schedule *s) {
    Cell shared = shot_stem(s->shot->path);
    if (s->steps == 1)
        shared.length = longest_number(shared);
    for (size_t t = 1; t < s->steps; t++)
        shared.length = shared_length(shared, s->shot[t].path);
    while (shared.length > 0 &&
           isdigit((unsigned char)shared.start[shared.length - 1]))
        shared.length--;
    return shared.length;
}

Numbering numbering_of(const Schedule *s) {
    if (s->steps == 0)
        return (Numbering){0};
    const Cell stem = shot_stem(s->shot->path);
    Numbering n = {true, prefix_of(s), NAN, NAN, .even = true};
    if (s->reference && shared_length(stem, s->reference) >= n.prefix)
        n.reference = number_after(s->reference, n.prefix);
    n.padded = strncmp(stem.start + n.prefix, "00", 2) == 0;
    double before = n.reference;
    for (size_t t = 0; t < s->steps; t++) {
        const double number = shot_number(&n, &s->shot[t]);
        const size_t files =
            s->shot[t].number - (t ? s->shot[t - 1].number : 0);
        const double rise = fabs(number - before) / (double)files;
        n.found &= !isnan(number) && rise != 0;
        n.even &= isnan(n.stride) || rise == n.stride;
        n.stride = fmin(n.stride, rise);
        n.skip = !n.skip && rise > 1 ? &s->shot[t] : n.skip;
        before = number;
    }
    n.stride = isnan(n.stride) ? 1 : n.stride;
    return n;
}

size_t field_number(const Shot *shot) {
    const Cell stem = shot_stem(shot->path);
    return stem.length > 6 && stem.length < 15 &&
                   strncmp(stem.start, "field-", 6) == 0 &&
                   strspn(stem.start + 6, "0123456789") == stem.length - 6
               ? strtoul(stem.start + 6, NULL, 10)
               : 0;
}

size_t last_field_number(const Schedule *s) {
    size_t last = 0;
    for (size_t t = 0; t < s->steps; t++) {
        if (field_number(&s->shot[t]) <= last)
            return 0;
        last = field_number(&s->shot[t]);
    }
    return last;
}
