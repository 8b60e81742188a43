#include "workflow/order.h"

#include <math.h>
#include <string.h>
#include <sys/stat.h>

#include "fields/course.h"
#include "files/names.h"
#include "workflow/loads.h"

typedef struct {
    const char *path; /* NULL for a reference that is no file */
    Sketch sketch;
} Take;

typedef struct {
    Workflow *w;
    size_t steps;
    Take *take;         /* the reference, and then each step */
    const char **other; /* the inputs, in an order to be tried */
    Pool pool;
} Hearing;

static bool open_hearing(Hearing *h, Workflow *w, Error *err) {
    const Import *import = &w->import;
    const Series *series = import->whole ? import->whole : import->series;
    const Paths *files = w->reference ? &w->sources : &w->inputs;
    Links links;
    *h = (Hearing){.w = w, .steps = series->steps};
    h->take = POOL_NEW(&h->pool, h->steps + 1, Take);
    h->other = POOL_NEW(&h->pool, w->inputs.count, const char *);
    if (!links_open(&links, series, &h->pool, err))
        return false;
    memcpy(h->other, w->inputs.path, w->inputs.count * sizeof *h->other);
    h->take->path = w->reference || import->has_reference ? *h->other : NULL;
    for (size_t k = 0; k < PATCH_TERMS; k++)
        h->take->sketch.count[k] =
            (double)series->grid->nodes; /* it is zero everywhere */
    for (size_t t = 0; t < h->steps; t++)
        h->take[t + 1] =
            (Take){files->path[import->source[t]], sketch_of(&links, t)};
    return true;
}

typedef struct {
    const char **inputs;
    size_t *take, *place; /* of the reference and each step; among the inputs */
    Course course;
    double zero; /* the force of the reference */
} Order;

static bool try_order(Hearing *h, const char **inputs, Order *o, Error *err) {
    const size_t takes = h->steps + 1;
    bool *placed = POOL_NEW(&h->pool, takes, bool);
    *o = (Order){inputs,
                 POOL_NEW(&h->pool, takes, size_t),
                 POOL_NEW(&h->pool, takes, size_t),
                 {h->steps, POOL_NEW(&h->pool, takes, const Sketch *),
                  POOL_NEW(&h->pool, takes, double), NULL, 0},
                 0};
    if (!pool_ok(&h->pool, err))
        return false;
    const size_t first = h->take->path ? 0 : 1;
    for (size_t k = 0, next = first; k < h->w->given; k++)
        for (size_t n = first; n < takes; n++)
            if (!placed[n] && strcmp(h->take[n].path, inputs[k]) == 0) {
                placed[n] = true;
                o->take[next] = n;
                o->place[next++] = k;
            }
    for (size_t t = 0; t < takes; t++)
        o->course.sketch[t] = &h->take[o->take[t]].sketch;
    course_measure(&o->course);
    return true;
}

static void adopt(Workflow *w, const Order *o, Ruling *ruling) {
    memcpy(w->inputs.path, o->inputs, w->given * sizeof *o->inputs);
    ruling->changed = true;
}

static bool can_read_twice(const char *path) {
    struct stat status;
    return !path || (stat(path, &status) == 0 && S_ISREG(status.st_mode));
}

static Workflow rearranged(Hearing *h, const Order *o) {
    Workflow copy = *h->w;
    const bool stacked = copy.reference && copy.pictures + 1 != copy.given;
    copy.notes = (Notes){0};
    copy.inputs.path = o->inputs;
    copy.import.source = POOL_NEW(&h->pool, h->steps, size_t);
    copy.sources.path = POOL_NEW(&h->pool, h->steps, const char *);
    copy.numbers = POOL_NEW(&h->pool, h->steps, size_t);
    for (size_t t = 0; !h->pool.failed && t < h->steps; t++) {
        copy.import.source[t] = copy.reference ? t : o->place[t + 1];
        copy.sources.path[t] = o->inputs[o->place[t + 1]];
        copy.numbers[t] =
            stacked ? h->w->numbers[h->w->import.source[t]] : o->place[t + 1];
    }
    return copy;
}

/* True if it has any. Of two components we take the larger. */
static bool add_forces(Hearing *h, Order *o) {
    Workflow copy = rearranged(h, o);
    double *force = POOL_NEW(&h->pool, h->steps + 1, double), sum[2] = {0, 0};
    Loads loads;
    const bool ok =
        !h->pool.failed && can_read_twice(copy.settings->forces.file) &&
        workflow_forces(&copy, &h->pool, &loads, &(double){0}, &(Error){{0}}) &&
        loads.components > 0;
    notes_free(&copy.notes);
    if (!ok)
        return false;
    for (size_t k = 0; k < 2 * h->steps; k++)
        sum[k % 2] += fabs(loads.force[k / 2][k % 2]);
    for (size_t t = 0; t < h->steps; t++)
        force[t + 1] = loads.force[t][sum[1] > sum[0]];
    o->zero = loads.reference[sum[1] > sum[0]];
    o->course.force = force;
    return true;
}

/* `given` is the order of the takes themselves. */
static bool forces_stay_put(Hearing *h, Order *given, Order *other) {
    if (!add_forces(h, given) || !add_forces(h, other))
        return false;
    const double *a = given->course.force, *b = other->course.force;
    for (size_t t = 1; t <= h->steps; t++)
        if (fabs(a[other->take[t]] - a[other->take[0]] - b[t]) >
            1e-9 * (fabs(b[t]) + fabs(a[other->take[0]])))
            return true;
    return false;
}

/* The winner, and in *by what decided; or NULL. */
static const Order *winner_of(Hearing *h, Order *given, Order *other,
                              const char **by) {
    if (forces_stay_put(h, given, other)) {
        const size_t a = course_discords(&given->course),
                     b = course_discords(&other->course);
        *by = "the fields follow the forces";
        if (3 * a < b || 3 * b < a)
            return a < b ? given : other;
    }
    const bool grows = course_grows(&given->course);
    *by = "the strain grows";
    return grows == course_grows(&other->course) ? NULL : grows ? given : other;
}

/* Puts that order in `other`, which starts as a copy of the inputs. */
static bool find_reading(const Workflow *w, const char **other, Mark *mark) {
    for (size_t first = w->named_first; first < 2 && first < w->given;
         first++) {
        memcpy(other, w->inputs.path, w->given * sizeof *other);
        if (names_read_otherwise(w->inputs.path + first, w->given - first,
                                 other + first, mark))
            return true;
    }
    return false;
}

bool order_is_open(const Workflow *w) {
    Pool pool = {0};
    const char **other = POOL_NEW(&pool, w->given, const char *);
    const bool open = other && find_reading(w, other, &(Mark){0});
    pool_free(&pool);
    return open;
}

static void rule_on_reading(Hearing *h, Order *given, Order *other, Mark mark,
                            Ruling *ruling) {
    static const char *const as[] = {
        [MARK_DECIMAL] = "decimals, 1.11 before 1.6",
        [MARK_COUNTER] = "counters, 1.6 before 1.11"};
    const char *by, *name = given->inputs[h->w->given - 1];
    const Order *winner = winner_of(h, given, other, &by);
    ruling->is_doubt = h->w->sorted ? !winner : winner == other;
    if (h->w->sorted && winner)
        error_set(&ruling->sentence,
                  "The numbers in names such as %s were read as %s, because in "
                  "that order %s.",
                  name, as[winner == given ? mark : !mark], by);
    else if (h->w->sorted)
        error_set(
            &ruling->sentence,
            "The numbers in names such as %s were read as %s, but may be "
            "%s: neither the forces nor the growth of the strain decides. "
            "Name the files one by one to settle their order.",
            name, as[mark], as[!mark]);
    else if (winner == other)
        error_set(&ruling->sentence,
                  "The files look out of order: if the numbers in their names "
                  "are read as %s, %s. They are taken as given; name their "
                  "folder to have them sorted.",
                  as[!mark], by);
    if (h->w->sorted && winner == other)
        adopt(h->w, other, ruling);
}

bool order_choose_reading(Workflow *w, Ruling *ruling, Error *err) {
    Hearing h;
    Order given, other;
    Mark mark;
    bool ok = open_hearing(&h, w, err);
    *ruling = (Ruling){0};
    if (ok && find_reading(w, h.other, &mark)) {
        ok = try_order(&h, w->inputs.path, &given, err) &&
             try_order(&h, h.other, &other, err);
        if (ok)
            rule_on_reading(&h, &given, &other, mark, ruling);
    }
    pool_free(&h.pool);
    return ok;
}

void order_say(const Ruling *ruling, Notes *notes) {
    if (*ruling->sentence.message)
        (ruling->is_doubt ? notes_add : notes_remark)(notes, "%s",
                                                      ruling->sentence.message);
}

static bool forces_fit_reverse(Hearing *h, Order *given, Order *reverse) {
    const Workflow *w = h->w;
    if (h->take->path || w->settings->tables.incremental ||
        course_grows(&given->course))
        return false;
    for (size_t k = 0; k < w->given; k++)
        h->other[k] = w->inputs.path[w->given - 1 - k];
    return try_order(h, h->other, reverse, &(Error){{0}}) &&
           forces_stay_put(h, given, reverse) &&
           course_discords(&reverse->course) == 0 &&
           3 * course_discords(&given->course) > h->steps;
}

static const char *sign_of_peak_first(Hearing *h, Order *given, bool *sure) {
    const Course *c = &given->course;
    const bool shortens = course_shortens(c);
    if (!course_grows(c) || !(shortens || h->take->path))
        return NULL;
    *sure = add_forces(h, given) &&
            fabs(given->zero + c->force[c->steps]) < fabs(given->zero) / 5;
    if (*sure)
        return "the reference bears the largest force";
    *sure = h->w->sorted && h->take->path;
    return shortens && course_heals(c) ? "the specimen shortens, and gets "
                                         "stiffer or more evenly strained"
                                       : NULL;
}

static void rule_on_direction(Hearing *h, Order *given, Ruling *ruling) {
    Workflow *w = h->w;
    Order reverse;
    bool sure = true;
    const bool proved = forces_fit_reverse(h, given, &reverse);
    const char *sign = proved ? "the forces fit the fields only in reverse"
                       : course_falls(&given->course)
                           ? "the strain starts at its largest, and only falls"
                           : sign_of_peak_first(h, given, &sure);
    ruling->is_doubt = sign != NULL;
    if (proved && w->sorted && !w->named_first &&
        course_grows(&reverse.course)) {
        adopt(w, &reverse, ruling);
        error_set(&ruling->sentence,
                  "The tables were taken in the reverse order of their names, "
                  "from %s on: only so does the strain grow with the forces.",
                  w->inputs.path[0]);
    } else if (sign) {
        ruling->backwards = sure;
        error_set(&ruling->sentence,
                  "The series looks reversed: from %s on, %s. Name the files "
                  "one by one, in the order in which they were taken, from the "
                  "start of the loading.",
                  w->inputs.path[0], sign);
    } else if (h->take->path && course_grows(&given->course) &&
               course_shortens(&given->course)) {
        error_set(&ruling->sentence,
                  "The specimen shortens from %s on. If it was pulled, the "
                  "series is reversed.",
                  w->inputs.path[0]);
    }
}

bool order_check_direction(Workflow *w, Ruling *ruling, Error *err) {
    Hearing h;
    Order given;
    const bool ok =
        open_hearing(&h, w, err) && try_order(&h, w->inputs.path, &given, err);
    *ruling = (Ruling){0};
    if (ok)
        rule_on_direction(&h, &given, ruling);
    pool_free(&h.pool);
    return ok;
}
