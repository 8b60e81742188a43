#include "fields/screen.h"

#include "core/numeric.h"
#include "fields/cloud.h"

enum { NEAR = 8, JURY = 24, MAJORITY = 15, LARGEST_PATCH = 25 };

typedef struct {
    double x[2], u[2], slope[2][2]; /* u at x, and its gradient */
} Affine;

static double length(const double a[2]) {
    return sqrt(a[0] * a[0] + a[1] * a[1]);
}

/* The size of what the field leaves unexplained at a point; and that, in r. */
static double residual(const Affine *a, const Point *p, double r[2]) {
    for (size_t alpha = 0; alpha < 2; alpha++)
        r[alpha] = p->u[alpha] - a->u[alpha] -
                   a->slope[alpha][0] * (p->x[0] - a->x[0]) -
                   a->slope[alpha][1] * (p->x[1] - a->x[1]);
    return length(r);
}

static double steepness(const Affine *a) {
    return hypot(length(a->slope[0]), length(a->slope[1]));
}

static Affine affine_fit(const Neighbour *near, size_t n) {
    Affine a = {0};
    double xx[2][2] = {{0}}, ux[2][2] = {{0}};
    for (size_t k = 0; k < 2 * n; k++) {
        a.x[k % 2] += near[k / 2].point->x[k % 2] / (double)n;
        a.u[k % 2] += near[k / 2].point->u[k % 2] / (double)n;
    }
    for (size_t k = 0; k < n; k++)
        for (size_t q = 0; q < 4; q++) {
            const Point *p = near[k].point;
            const double dx = p->x[q % 2] - a.x[q % 2];
            xx[q / 2][q % 2] += (p->x[q / 2] - a.x[q / 2]) * dx;
            ux[q / 2][q % 2] += (p->u[q / 2] - a.u[q / 2]) * dx;
        }
    const double det = xx[0][0] * xx[1][1] - xx[0][1] * xx[0][1] +
                       1e-12 * pow(xx[0][0] + xx[1][1], 2);
    for (size_t q = 0; det > 0 && q < 4; q++)
        a.slope[q / 2][q % 2] = (ux[q / 2][q % 2] * xx[1 - q % 2][1 - q % 2] -
                                 ux[q / 2][1 - q % 2] * xx[0][1]) /
                                det;
    return a;
}

static Affine trimmed_fit(const Neighbour *jury, double *scatter) {
    Affine a = {0};
    double size[JURY], work[JURY], r[2];
    for (size_t alpha = 0; alpha < 2; alpha++) {
        for (size_t k = 0; k < JURY; k++)
            work[k] = jury[k].point->u[alpha];
        a.u[alpha] = quantile(work, JURY, 0.5);
    }
    for (size_t round = 0;; round++) {
        Neighbour kept[JURY];
        size_t n = 0;
        for (size_t k = 0; k < JURY; k++)
            work[k] = size[k] = residual(&a, jury[k].point, r);
        *scatter = quantile(work, JURY, (double)MAJORITY / JURY);
        if (round == 3)
            return a;
        for (size_t k = 0; k < JURY; k++)
            if (size[k] <= *scatter)
                kept[n++] = jury[k];
        a = affine_fit(kept, n);
    }
}

static bool has_company(const Cloud *cloud, const Affine *a, const Point *p) {
    const Point *group[LARGEST_PATCH + NEAR + 1] = {p};
    double own[2], r[2];
    const double size = residual(a, p, own);
    size_t count = 1;
    for (size_t next = 0; next < count && count <= LARGEST_PATCH; next++)
        for (size_t k = cloud_nearest(cloud, group[next]->x, NEAR + 1);
             k-- > 0;) {
            const Point *other = cloud->found[k].point;
            size_t seen = 0;
            while (seen < count && group[seen] != other)
                seen++;
            residual(a, other, r);
            if (seen == count &&
                r[0] * own[0] + r[1] * own[1] > size * size / 3)
                group[count++] = other;
        }
    return count > LARGEST_PATCH;
}

static bool is_chaos(const Neighbour *jury) {
    const Affine a = affine_fit(jury, JURY), mean = {.u = {a.u[0], a.u[1]}};
    double left = 0, all = 0, r[2];
    for (size_t k = 0; k < JURY; k++) {
        left += pow(residual(&a, jury[k].point, r), 2);
        all += pow(residual(&mean, jury[k].point, r), 2);
    }
    return left > 0.6 * all;
}

typedef enum { SOUND, WILD, NO_MATERIAL } Judgement;

static Judgement judge(const Cloud *cloud, const Point *p, double noise) {
    double scatter, r[2];
    cloud_nearest(cloud, p->x, JURY + 1);
    const Neighbour *jury = cloud->found + 1;
    const Affine a = trimmed_fit(jury, &scatter);
    const double step = steepness(&a) * jury[0].distance;
    const double leverage = hypot(1, hypot(p->x[0] - a.x[0], p->x[1] - a.x[1]) /
                                         (1.2 * jury[2].distance));
    const double limit =
        5 * scatter + leverage * (fmax(2.5 * noise, 4 * length(p->sigma)) +
                                  leverage * step / 2);
    if (scatter > fmax(10 * noise, 0.02 * jury[0].distance) && is_chaos(jury))
        return NO_MATERIAL;
    return residual(&a, p, r) > limit && !has_company(cloud, &a, p) ? WILD
                                                                    : SOUND;
}

static double plain_error(const Cloud *cloud, const Point *p) {
    double r[2];
    cloud_nearest(cloud, p->x, NEAR + 1);
    const Affine a = affine_fit(cloud->found + 1, NEAR);
    return residual(&a, p, r);
}

static size_t screen_once(Table *table, const Cloud *cloud, double *work,
                          Judgement *judgement) {
    double *error = work + cloud->count;
    size_t found = 0;
    double largest = 0;
    for (size_t k = 0; k < cloud->count; k++) {
        work[k] = error[k] = plain_error(cloud, cloud->point[k]);
        largest = fmax(largest, length(cloud->point[k]->u));
    }
    const double noise = quantile(work, cloud->count, 0.5) + 1e-7 * largest;
    for (size_t k = 0; k < cloud->count; k++)
        judgement[k] =
            error[k] > 3 * noise ? judge(cloud, cloud->point[k], noise) : SOUND;
    for (size_t k = 0; k < cloud->count; k++) {
        Point *p = &table->point[cloud->point[k] - table->point];
        p->wild = judgement[k] == WILD;
        p->u[0] = judgement[k] == NO_MATERIAL ? NAN : p->u[0];
        found += judgement[k] != SOUND;
    }
    return found;
}

bool screen_wild(Table *table, size_t *count, Error *err) {
    bool ok = true;
    for (size_t pass = 0, found = 1; ok && found > 0 && pass < 4; pass++) {
        Cloud cloud;
        ok = cloud_open(&cloud, table, point_measured, err);
        double *work = POOL_NEW(&cloud.pool, 2 * cloud.count, double);
        Judgement *judgement = POOL_NEW(&cloud.pool, cloud.count, Judgement);
        ok = ok && pool_ok(&cloud.pool, err);
        found = ok && cloud.count > JURY
                    ? screen_once(table, &cloud, work, judgement)
                    : 0;
        *count += found;
        pool_free(&cloud.pool);
    }
    return ok;
}

static bool moves(const Point *p) {
    return point_measured(p) && (p->u[0] != 0 || p->u[1] != 0 || p->u[2] != 0);
}

bool table_at_rest(const Table *table) {
    for (size_t k = 0; k < table->count; k++)
        if (moves(&table->point[k]))
            return false;
    return true;
}

static bool zero_is_suspect(const Cloud *moving, const Point *p, double digit) {
    double r[2];
    const size_t n = cloud_nearest(moving, p->x, NEAR);
    const Affine a = affine_fit(moving->found, n);
    const Neighbour nearest = moving->found[0];
    cloud_nearest(moving, nearest.point->x, 4);
    const double spacing = moving->found[3].distance;
    return length(nearest.point->u) > 3 * digit &&
           (nearest.distance > 1.7 * spacing ||
            residual(&a, p, r) > steepness(&a) * spacing / 2);
}

static double last_digit(const Cloud *cloud) {
    double digit = INFINITY;
    for (size_t k = 2; k < 2 * cloud->count; k++) {
        const double change = fabs(cloud->point[k / 2]->u[k % 2] -
                                   cloud->point[k / 2 - 1]->u[k % 2]);
        digit = change > 0 ? fmin(digit, change) : digit;
    }
    return isinf(digit) ? 0 : digit;
}

static bool zeros_are_lost(const Table *table, const Cloud *moving,
                           size_t zeros) {
    const double digit = last_digit(moving);
    size_t seen = 0, tried = 0, suspect = 0, unplaced = 0;

    for (const Point *p = table->point; p < table->point + table->count; p++)
        if (point_measured(p) && !moves(p) && seen++ % (zeros / 200 + 1) == 0) {
            unplaced += p->x[0] == 0 && p->x[1] == 0;
            suspect += zero_is_suspect(moving, p, digit);
            tried++;
        }
    return 4 * suspect > tried || unplaced > 4;
}

bool screen_zeros(Table *table, size_t *count, Error *err) {
    Point *end = table->point + table->count;
    size_t zeros = 0;
    Cloud moving = {0};
    for (const Point *p = table->point; p < end; p++)
        zeros += point_measured(p) && !moves(p);
    const bool ok = zeros == 0 || cloud_open(&moving, table, moves, err);
    if (ok && moving.count >= NEAR && zeros_are_lost(table, &moving, zeros)) {
        table->count = 0;
        for (Point *p = table->point; p < end; p++) {
            p->u[0] = moves(p) ? p->u[0] : NAN;
            if (moves(p) || p->x[0] != 0 || p->x[1] != 0)
                table->point[table->count++] = *p;
        }
        *count += zeros;
    }
    pool_free(&moving.pool);
    return ok;
}
