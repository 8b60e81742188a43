#include "files/names.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum { FORCE = 1, TIME = 2, LENGTH = 4, STRESS = 8 } Quantity;

typedef struct {
    const char *name;
    Quantity quantity;
    double size;
} NameUnit;

static const NameUnit name_units[] = {
    {"mN", FORCE, 1e-3},     {"N", FORCE, 1},         {"daN", FORCE, 10},
    {"kN", FORCE, 1e3},      {"MN", FORCE, 1e6},      {"kgf", FORCE, 9.80665},
    {"lb", FORCE, 4.44822},  {"lbs", FORCE, 4.44822}, {"lbf", FORCE, 4.44822},
    {"kip", FORCE, 4448.22}, {"us", TIME, 1e-3},      {"\u00b5s", TIME, 1e-3},
    {"ms", TIME, 1},         {"s", TIME, 1e3},        {"sec", TIME, 1e3},
    {"m", TIME, 6e4},        {"min", TIME, 6e4},      {"h", TIME, 3.6e6},
    {"hr", TIME, 3.6e6},     {"d", TIME, 8.64e7},     {"nm", LENGTH, 1e-3},
    {"um", LENGTH, 1},       {"\u00b5m", LENGTH, 1},  {"\u03bcm", LENGTH, 1},
    {"mm", LENGTH, 1e3},     {"cm", LENGTH, 1e4},     {"m", LENGTH, 1e6},
    {"in", LENGTH, 25400},   {"Pa", STRESS, 1},       {"kPa", STRESS, 1e3},
    {"MPa", STRESS, 1e6},    {"GPa", STRESS, 1e9},    {NULL, FORCE, 0}};

/* The unit at *p, of one of these quantities, which *p then passes; or NULL. */
static const NameUnit *take_unit(const char **p, unsigned quantities) {
    const char *word = *p + (**p && strchr("_ -", **p));
    const NameUnit *found = NULL;
    for (const NameUnit *u = name_units; quantities && u->name; u++) {
        const size_t length = strlen(u->name);
        if (u->quantity & quantities &&
            (found ? strncmp : strncasecmp)(word, u->name, length) == 0 &&
            !isalpha((unsigned char)word[length]))
            found = u;
    }
    *p = found ? word + strlen(found->name) : *p;
    return found;
}

static const char digits[] = "0123456789";

typedef struct {
    const char *whole, *fraction, *end; /* end is NULL if there is no number */
    size_t figures, places;             /* of the two parts */
    const NameUnit *unit;               /* or NULL */
} Number;

typedef struct {
    Mark mark;
    unsigned quantities; /* those whose units are read */
} Reading;

static bool is_mark(const char *p) {
    return *p && strchr(".,p", *p) && isdigit((unsigned char)p[1]);
}

static Number number_at(const char *name, const char *p, Reading reading) {
    const bool chained =
        p > name + 1 && is_mark(p - 1) && isdigit((unsigned char)p[-2]);
    p += *p == '-' && (p == name || strchr("_ =/", p[-1]));
    if (!isdigit((unsigned char)*p))
        return (Number){0};
    Number n = {.whole = p + strspn(p, "0")};
    n.figures = strspn(n.whole, digits);
    n.end = n.fraction = n.whole + n.figures;
    if (!chained && is_mark(n.end)) {
        const size_t places = strspn(n.end + 1, digits);
        const char *after = n.end + 1 + places;
        if (!is_mark(after) && (reading.mark == MARK_DECIMAL ||
                                take_unit(&after, reading.quantities))) {
            n.places = places;
            n.end = ++n.fraction + places;
        }
    }
    n.unit = take_unit(&n.end, reading.quantities);
    return n;
}

static double value_of(Number n) {
    double value = 0;
    for (size_t k = 0; k < n.figures + n.places; k++)
        value =
            10 * value +
            ((k < n.figures ? n.whole[k] : n.fraction[k - n.figures]) - '0');
    return value * (n.unit ? n.unit->size : 1) / pow(10, (double)n.places);
}

static int compare_numbers(Number a, Number b) {
    if (a.unit != b.unit)
        return (value_of(a) > value_of(b)) - (value_of(a) < value_of(b));
    int order = a.figures == b.figures  ? strncmp(a.whole, b.whole, a.figures)
                : a.figures < b.figures ? -1
                                        : 1;
    for (size_t k = 0; order == 0 && (k < a.places || k < b.places); k++)
        order = (k < a.places ? a.fraction[k] : '0') -
                (k < b.places ? b.fraction[k] : '0');
    return order;
}

static int letter_at(const char *p) {
    return *p == '.' && !strpbrk(p + 1, "./") ? 1 : tolower((unsigned char)*p);
}

/* *alike says whether the names differ in their numbers alone. */
static int compare(const char *a, const char *b, Reading reading, bool *alike) {
    int order = 0;
    *alike = true;
    for (const char *p = a, *q = b; *alike && (*p || *q);) {
        const Number m = number_at(a, p, reading), n = number_at(b, q, reading);
        const bool numbers = m.end && n.end;
        const int step = numbers ? compare_numbers(m, n)
                                 : (m.end ? '0' : letter_at(p)) -
                                       (n.end ? '0' : letter_at(q));
        order = order ? order : step;
        *alike = numbers || step == 0;
        p = numbers ? m.end : p + 1;
        q = numbers ? n.end : q + 1;
    }
    return order ? order : strcmp(a, b);
}

/* The first that should come before the one before it; or else the count. */
static size_t first_misplaced(const char *const *paths, size_t count,
                              Reading reading, bool only_alike) {
    bool alike;
    for (size_t k = 1; k < count; k++)
        if (compare(paths[k - 1], paths[k], reading, &alike) > 0 &&
            (alike || !only_alike))
            return k;
    return count;
}

/* By binary insertion, since qsort would not pass the reading on. */
static void sort_by(const char **paths, size_t count, Reading reading) {
    for (size_t k = 1; k < count; k++) {
        const char *next = paths[k];
        size_t low = 0;
        for (size_t high = k; low < high;) {
            const size_t middle = (low + high) / 2;
            if (compare(paths[middle], next, reading, &(bool){0}) > 0)
                high = middle;
            else
                low = middle + 1;
        }
        memmove(paths + low + 1, paths + low, (k - low) * sizeof *paths);
        paths[low] = next;
    }
}

static bool is_counter(const char *name, Number n, const char *const *paths,
                       size_t count) {
    if (n.places < 2 || n.fraction[n.places - 1] != '0')
        return false;
    const size_t start = (size_t)(n.fraction - name);
    for (size_t k = 0; k < count; k++)
        if (strncmp(paths[k], name, start) == 0 &&
            strspn(paths[k] + start, digits) < n.places)
            return true;
    return false;
}

static bool steps_evenly(const char *name, Number n, const char *const *paths,
                         size_t count) {
    const size_t start = (size_t)(n.fraction - name);
    double sum = 0, squares = 0, low = INFINITY, high = 0;
    size_t others = 0;
    for (size_t k = 0; n.places == 1 && others < 2 && k < count; k++) {
        if (strncmp(paths[k], name, start) != 0) {
            others++;
            continue;
        }
        const char *figures = paths[k] + start;
        const double value =
            value_of((Number){figures, .figures = strspn(figures, digits)});
        sum += value;
        squares += value * value;
        low = fmin(low, value);
        high = fmax(high, value);
    }
    const double m = (double)(count - others), span = high - low;
    return others < 2 && m > 2 && high > 9 && 2 * sum == m * (low + high) &&
           12 * (m - 1) * (m * squares - sum * sum) ==
               m * m * (m + 1) * span * span; /* the variance of even steps */
}

/* A name that shows a counter after a decimal mark, or NULL. */
static const char *find_counter(const char *const *paths, size_t count,
                                unsigned quantities) {
    for (size_t k = 0; k < count; k++)
        for (const char *p = paths[k]; *p;) {
            const Number n =
                number_at(paths[k], p, (Reading){MARK_DECIMAL, quantities});
            if (n.end && !n.unit &&
                (is_counter(paths[k], n, paths, count) ||
                 steps_evenly(paths[k], n, paths, count)))
                return paths[k];
            p = n.end ? n.end : p + 1;
        }
    return NULL;
}

static const char *last_part(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool is_joined(const char *p) { /* to the letter before it */
    const unsigned char before = (unsigned char)p[-1], here = (unsigned char)*p;
    return isalpha(before) && isalpha(here) &&
           !(islower(before) && isupper(here));
}

bool name_has_word(const char *path, const char *word) {
    const char *name = last_part(path);
    for (const char *p = name; *p; p++)
        if (strncasecmp(p, word, strlen(word)) == 0 &&
            (p == name || !is_joined(p)) && !is_joined(p + strlen(word)))
            return true;
    return false;
}

/* How many files are named as the reference, and the first of them. */
static size_t find_reference(const char *const *paths, size_t count,
                             size_t *first) {
    static const char *const words[] = {
        "undeformed", "undef", "reference", "ref", "refimage", "refimg", NULL};
    for (const char *const *word = words; *word; word++) {
        size_t named = 0;
        *first = 0;
        for (size_t k = count; k-- > 0;)
            if (name_has_word(paths[k], *word)) {
                named++;
                *first = k;
            }
        if (named > 0 && named < count)
            return named;
    }
    *first = 0;
    return 0;
}

/* If not, *zero says whether its last number is zero, or it has none. */
static bool has_unit(const char *path, Quantity quantity, bool *zero) {
    const char *name = last_part(path);
    *zero = true;
    for (const char *p = name; *p;) {
        const Number n = number_at(name, p, (Reading){MARK_DECIMAL, quantity});
        if (n.unit)
            return true;
        *zero = n.end ? value_of(n) == 0 : *zero;
        p = n.end ? n.end : p + 1;
    }
    return false;
}

static Reading reading_of(const char *const *paths, size_t count) {
    Reading reading = {MARK_DECIMAL, 0};
    size_t first;
    const bool named = find_reference(paths, count, &first) > 0;
    for (unsigned quantity = FORCE; quantity <= STRESS; quantity *= 2) {
        size_t bare = 0;
        bool zero, all = true;
        for (size_t k = 0; all && k < count; k++)
            all = (named && k == first) ||
                  has_unit(paths[k], (Quantity)quantity, &zero) ||
                  (zero && bare++ == 0);
        reading.quantities |= all ? quantity : 0;
    }
    if (find_counter(paths, count, reading.quantities))
        reading.mark = MARK_COUNTER;
    return reading;
}

static void put_reference_first(const char **paths, size_t count,
                                Notes *notes) {
    size_t first;
    const size_t named = find_reference(paths, count, &first);
    const char *reference = paths[first];
    memmove(paths + 1, paths, first * sizeof *paths);
    paths[0] = reference;
    if (first > 0 && named == 1)
        notes_remark(notes, "%s was put first, because of its name.",
                     reference);
    else if (first > 0)
        notes_add(
            notes,
            "%zu files are named as the reference, and only %s was put first. "
            "Name the files one by one if that is wrong.",
            named, reference);
}

void names_sort(const char **paths, size_t count, Notes *notes) {
    const Reading reading = reading_of(paths, count),
                  decimals = {MARK_DECIMAL, reading.quantities};
    sort_by(paths, count, reading);
    if (first_misplaced(paths, count, decimals, false) < count)
        notes_add(notes,
                  NAMES_DOUBT
                  " %s were sorted as if a counter followed "
                  "the mark, 9 before 10. "
                  "If they hold decimals, name the files one by one.",
                  find_counter(paths, count, reading.quantities));
    put_reference_first(paths, count, notes);
}

static bool is_sorted_by(const char *const *paths, size_t count,
                         Reading reading, const char **sorted) {
    memcpy(sorted, paths, count * sizeof *paths);
    sort_by(sorted, count, reading);
    put_reference_first(sorted, count, NULL);
    return memcmp(sorted, paths, count * sizeof *paths) == 0;
}

bool names_read_otherwise(const char *const *paths, size_t count,
                          const char **other, Mark *mark) {
    const unsigned quantities = reading_of(paths, count).quantities;
    const Reading decimals = {MARK_DECIMAL, quantities},
                  counters = {MARK_COUNTER, quantities};
    *mark = is_sorted_by(paths, count, decimals, other) ? MARK_DECIMAL
                                                        : MARK_COUNTER;
    if (*mark == MARK_DECIMAL)
        return !is_sorted_by(paths, count, counters, other);
    return is_sorted_by(paths, count, counters, other) &&
           !is_sorted_by(paths, count, decimals, other);
}

void names_review(const char *const *paths, size_t count, Notes *notes) {
    static const char advice[] =
        "They are taken as given; name their folder to have them sorted.";
    const Reading reading = reading_of(paths, count),
                  counters = {MARK_COUNTER, reading.quantities};
    const size_t k = first_misplaced(paths, count, reading, true);
    size_t first;
    const size_t skip = find_reference(paths, count, &first) > 0 ? 1 : 0;
    if (first > 0)
        notes_add(notes,
                  "The files look out of order: %s is named as the reference, "
                  "but is not the first. %s",
                  paths[first], advice);
    if (k < count && first_misplaced(paths + skip, count - skip, counters,
                                     false) < count - skip)
        notes_add(notes, "The files look out of order: %s comes before %s. %s",
                  paths[k - 1], paths[k], advice);
}

static bool has_tag(const char *path, const char *tag) {
    const size_t length = strlen(tag);
    for (const char *p = last_part(path); *p; p++)
        if (strncasecmp(p, tag, length) == 0 &&
            (tag[length - 1] == '.' ? !strchr(p + length, '.')
                                    : isalpha((unsigned char)tag[length - 1]) ||
                                          !isdigit((unsigned char)p[length])))
            return true;
    return false;
}

static const char *const camera_tags[][2] = {
    {"_0.", "_1."},         {"_1.", "_2."},     {"-0.", "-1."},
    {"_L.", "_R."},         {"-L.", "-R."},     {"_L_", "_R_"},
    {"left", "right"},      {"cam0", "cam1"},   {"cam1", "cam2"},
    {"cam_0", "cam_1"},     {"cam_1", "cam_2"}, {"camera0", "camera1"},
    {"camera1", "camera2"}, {NULL, NULL}};

bool names_of_one_camera(const char *const *paths, size_t count, Error *err) {
    for (const char *const(*tag)[2] = camera_tags; **tag; tag++) {
        size_t only[2] = {0, 0};
        for (size_t k = 0; k < count; k++)
            if (has_tag(paths[k], (*tag)[0]) != has_tag(paths[k], (*tag)[1]))
                only[has_tag(paths[k], (*tag)[1])]++;
        if (only[0] > 1 && only[1] > 1 && only[0] + only[1] + 1 >= count)
            return fail(err,
                        "the pictures seem to come from two cameras, \"%s\" "
                        "and \"%s\": "
                        "name those of one camera only, as in *%s*",
                        (*tag)[0], (*tag)[1], (*tag)[0]);
    }
    return true;
}
