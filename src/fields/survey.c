#include "fields/survey.h"

#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>

#include "core/numeric.h"

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) -
           (*(const double *)a < *(const double *)b);
}

/* The rows of most tables are in order along one axis already. */
static void sort(double *x, size_t n) {
    for (size_t k = 1; k < n; k++)
        if (x[k] < x[k - 1]) {
            qsort(x, n, sizeof *x, ascending);
            return;
        }
}

static Axis fit_axis(const double *x, size_t n, double *gap) {
    Axis axis = {x[0], x[n - 1], 0, 0, INFINITY};
    size_t gaps = 0;
    double sum = 0, spacing = 0, cells = 0;
    for (size_t k = 1; k < n; k++)
        if (x[k] > x[k - 1])
            gap[gaps++] = x[k] - x[k - 1];
    sort(gap, gaps);
    for (size_t k = 0; k < gaps && sum < (axis.end - axis.start) / 10; k++)
        sum += spacing = gap[k];
    for (size_t k = 1; gaps > 0 && k < n; k++)
        cells += round((x[k] - x[k - 1]) / spacing);
    if (cells < 1 || cells > 1e9)
        return axis;
    axis.cells = (size_t)cells;
    axis.spacing = (axis.end - axis.start) / cells;
    axis.misfit = 0;
    for (size_t k = 0; k < n; k++) {
        const double index = (x[k] - axis.start) / axis.spacing;
        axis.misfit = fmax(axis.misfit, fabs(index - round(index)));
    }
    return axis;
}

static const double ROUNDING = 0.04; /* of a spacing */

static Axis fit_axis_to_most(double *x, size_t n, size_t crowd, double *work) {
    sort(x, n);
    const Axis all = fit_axis(x, n, work);
    const double close = ROUNDING / 4 * (x[n - 1] - x[0]) / sqrt((double)n);
    size_t kept = 0;
    for (size_t k = 0; crowd > 0 && k + crowd < n; k++)
        if (x[k + crowd] - x[k] < close)
            x[kept++] = x[k + crowd / 2];
    const Axis most = 2 * kept > n ? fit_axis(x, kept, work) : all;
    return most.misfit < ROUNDING &&
                   (all.misfit >= ROUNDING || most.spacing > 1.5 * all.spacing)
               ? most
               : all;
}

static double position(const Point *point, size_t alpha, bool deformed) {
    return point->x[alpha] - (deformed ? point->u[alpha] : 0);
}

static bool is_off(const Survey *survey, const Point *p, bool deformed) {
    bool off = false;
    for (size_t alpha = 0; alpha < 2; alpha++) {
        const Axis *axis = &survey->axis[alpha];
        const double index =
            (position(p, alpha, deformed) - axis->start) / axis->spacing;
        off |= !(fabs(index - round(index)) < ROUNDING);
    }
    return off;
}

static size_t coordinates(const Table *tables, size_t count, size_t alpha,
                          bool deformed, double *x) {
    size_t n = 0;
    for (const Table *table = tables; table < tables + count; table++)
        for (const Point *p = table->point; p < table->point + table->count;
             p++)
            if (!isnan(p->u[0]))
                x[n++] = position(p, alpha, deformed);
    return n;
}

/* Returns the misfit, or 1 if it is no lattice. A crowd of 0 allows no stray. */
static double fit_lattice(const Table *tables, size_t count, bool deformed,
                          size_t crowd, Survey *survey, double *work) {
    size_t n = 0, off = 0;
    for (size_t alpha = 0; alpha < 2; alpha++) {
        n = coordinates(tables, count, alpha, deformed, work);
        survey->axis[alpha] = fit_axis_to_most(work, n, crowd, work + n);
    }
    const double misfit = fmax(survey->axis[0].misfit, survey->axis[1].misfit);
    const double sites =
        (double)survey->axis[0].cells * (double)survey->axis[1].cells;
    for (const Table *table = tables; table < tables + count; table++)
        for (const Point *p = table->point; p < table->point + table->count;
             p++)
            off += !isnan(p->u[0]) && is_off(survey, p, deformed);
    survey->regular = misfit < ROUNDING && off <= count + n / 50 &&
                      sites < 20 * (double)n / (double)count;
    return survey->regular ? misfit : 1;
}

enum { SAMPLE = 300, NEIGHBOURS = 9 };

static void nearest(const Table *table, const Point *from, bool deformed,
                    double distance[NEIGHBOURS], double *work) {
    size_t n = 0;
    for (const Point *p = table->point; p < table->point + table->count; p++)
        if (!isnan(p->u[0]))
            work[n++] =
                pow(position(p, 0, deformed) - position(from, 0, deformed), 2) +
                pow(position(p, 1, deformed) - position(from, 1, deformed), 2);
    gsl_sort_smallest(distance, n < NEIGHBOURS ? n : NEIGHBOURS, work, 1, n);
    for (size_t k = 0; k < NEIGHBOURS; k++)
        distance[k] = k < n ? sqrt(distance[k]) : 0;
}

/* A quantile of the distance from the points of one table to their k-th nearest in another. */
static double typical_distance(const Table *from, const Table *to,
                               bool deformed, size_t k, double p,
                               double *work) {
    double sample[SAMPLE], distance[NEIGHBOURS];
    size_t n = 0;
    for (size_t i = 0; i < from->count; i += from->count / SAMPLE + 1)
        if (!isnan(from->point[i].u[0])) {
            nearest(to, &from->point[i], deformed, distance, work);
            sample[n++] = distance[k];
        }
    return n ? quantile(sample, n, p) : 0;
}

static bool are_deformed(const Table *tables, size_t count, double *work,
                         Notes *notes) {
    Survey given, other;
    const double as_given =
        fit_lattice(tables, count, false, 2 * count, &given, work);
    if (as_given < 1e-6)
        return false;
    const double moved_back =
        fit_lattice(tables, count, true, 2 * count, &other, work);
    if (given.regular || other.regular)
        return moved_back < as_given / 3;
    const double still =
        typical_distance(&tables[count - 1], tables, false, 0, 0.5, work);
    const double moving =
        typical_distance(&tables[count - 1], tables, true, 0, 0.5, work);
    if (!(still < moving / 3) && !(moving < still / 3))
        notes_remark(
            notes, "Nothing shows whether x and y are reference or deformed "
                   "positions. They were taken as "
                   "reference positions; --positions deformed says otherwise.");
    return moving < still / 3;
}

void survey_move_back(Table *tables, size_t count, Positions positions,
                      double *work, Notes *notes) {
    if (positions == POSITIONS_REFERENCE ||
        (positions == POSITIONS_AUTO && !tables->deformed &&
         !are_deformed(tables, count, work, notes)))
        return;
    for (Table *table = tables; table < tables + count; table++) {
        size_t kept = 0; /* a lost point has no place now */
        for (Point *p = table->point; p < table->point + table->count; p++) {
            for (size_t alpha = 0; alpha < 3; alpha++)
                p->x[alpha] -= p->u[alpha];
            if (!isnan(p->u[0]))
                table->point[kept++] = *p;
        }
        table->count = kept;
    }
    notes_remark(notes, "The positions are deformed ones; the displacements "
                        "were taken off them.");
}

size_t survey_drop_far(Table *table, double *work) {
    double low[2], high[2];
    size_t far = 0, kept = 0;
    for (size_t alpha = 0; alpha < 2; alpha++) {
        const size_t n = coordinates(table, 1, alpha, false, work);
        low[alpha] = quantile(work, n, 0.05);
        high[alpha] = quantile(work, n, 0.95);
    }
    const double size = fmax(high[0] - low[0], high[1] - low[1]);
    for (size_t k = 0; k < table->count; k++) {
        const double *x = table->point[k].x;
        work[k] = fmax(fmax(low[0] - x[0], x[0] - high[0]),
                       fmax(low[1] - x[1], x[1] - high[1]));
        far += work[k] > size && !isnan(table->point[k].u[0]);
    }
    if (table->count < 20 || far > 2 + table->count / 200)
        return 0;
    for (size_t k = 0; k < table->count; k++)
        if (work[k] <= size)
            table->point[kept++] = table->point[k];
    table->count = kept;
    return far;
}

static size_t drop_off_lattice(Table *table, const Survey *survey) {
    size_t off = 0;
    for (Point *p = table->point; p < table->point + table->count; p++)
        if (!isnan(p->u[0]) && is_off(survey, p, false)) {
            p->u[0] = NAN;
            off++;
        }
    return off;
}

static int by_position(const void *a, const void *b) {
    const Point *p = a, *q = b;
    const int order = ascending(&p->x[1], &q->x[1]);
    return order ? order : ascending(&p->x[0], &q->x[0]);
}

static void drop_repeats(Table *table) {
    size_t kept = 1;
    qsort(table->point, table->count, sizeof(Point), by_position);
    for (const Point *p = table->point + 1; p < table->point + table->count;
         p++) {
        const Point *last = &table->point[kept - 1];
        if (by_position(p, last) != 0 || p->u[0] != last->u[0] ||
            p->u[1] != last->u[1])
            table->point[kept++] = *p;
    }
    table->count = kept;
}

static bool measure_cloud(Table *tables, size_t count, Survey *survey,
                          double *work, Error *err) {
    for (size_t t = 0; t < count; t++)
        drop_repeats(&tables[t]);
    const double eighth = typical_distance(tables, tables, false, 8, 0.5, work);
    survey->spacing = eighth * sqrt(M_PI / 8);
    survey->evenness =
        typical_distance(tables, tables, false, 1, 0.1, work) / eighth;
    return (eighth > 0 &&
            typical_distance(tables, tables, false, 1, 0.5, work) > 0) ||
           fail(err, "the points are too few, or the same ones occur many "
                     "times: give each step a file of its own");
}

bool survey_tables(Table *tables, size_t count, double *work, Survey *survey,
                   size_t *strays, Error *err) {
    const Axis *axis = survey->axis;
    fit_lattice(tables, count, false, 2 * count, survey, work);
    for (size_t t = 0; survey->regular && t < count; t++)
        *strays += drop_off_lattice(&tables[t], survey);
    fit_lattice(tables, count, false, 0, survey, work);
    if (axis[0].cells == 0 || axis[1].cells == 0)
        return fail(err, "the points do not cover an area, so there is no "
                         "element and no interior node");
    survey->spacing = sqrt(axis[0].spacing * axis[1].spacing);
    return survey->regular || measure_cloud(tables, count, survey, work, err);
}
