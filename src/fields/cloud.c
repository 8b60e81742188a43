#include "fields/cloud.h"

#include "core/numeric.h"

static void lay_out(Cloud *cloud, const Table *table, double *work) {
    const double count = (double)cloud->count;
    double span[2];
    for (size_t alpha = 0; alpha < 2; alpha++) {
        const size_t n = table->count;
        for (size_t k = 0; k < n; k++)
            work[k] = table->point[k].x[alpha];
        cloud->origin[alpha] = quantile(work, n, 0.005);
        span[alpha] = quantile(work, n, 0.995) - cloud->origin[alpha];
    }
    cloud->side =
        fmax(sqrt(span[0] * span[1] / count), fmax(span[0], span[1]) / count);
    cloud->side = isnormal(cloud->side) ? cloud->side : 1;
    for (size_t alpha = 0; alpha < 2; alpha++)
        cloud->buckets[alpha] = (size_t)(span[alpha] / cloud->side) + 1;
}

static size_t bucket_along(const Cloud *cloud, size_t alpha, double x) {
    const double index = (x - cloud->origin[alpha]) / cloud->side;
    const size_t last = cloud->buckets[alpha] - 1;
    return index >= (double)last ? last : index > 0 ? (size_t)index : 0;
}

static size_t bucket_of(const Cloud *cloud, const Point *p) {
    return bucket_along(cloud, 0, p->x[0]) +
           cloud->buckets[0] * bucket_along(cloud, 1, p->x[1]);
}

bool cloud_open(Cloud *cloud, const Table *table, bool (*wanted)(const Point *),
                Error *err) {
    const Point *end = table->point + table->count;
    *cloud = (Cloud){.buckets = {1, 1}, .side = 1};
    for (const Point *p = table->point; p < end; p++)
        cloud->count += !wanted || wanted(p);
    double *work = POOL_NEW(&cloud->pool, table->count, double);
    if (work && cloud->count > 0)
        lay_out(cloud, table, work);
    const size_t buckets = cloud->buckets[0] * cloud->buckets[1];
    cloud->first = POOL_NEW(&cloud->pool, buckets + 1, size_t);
    cloud->point = POOL_NEW(&cloud->pool, cloud->count, const Point *);
    cloud->found = POOL_NEW(&cloud->pool, cloud->count, Neighbour);
    if (!pool_ok(&cloud->pool, err))
        return false;
    for (const Point *p = table->point; p < end; p++)
        if ((!wanted || wanted(p)) &&
            ++cloud->first[bucket_of(cloud, p)] > 5000)
            return fail(err,
                        "thousands of points crowd at (%g, %g): are the "
                        "right columns taken for x and y?",
                        p->x[0], p->x[1]);
    for (size_t b = 0; b < buckets; b++)
        cloud->first[b + 1] += cloud->first[b];
    for (const Point *p = table->point; p < end; p++)
        if (!wanted || wanted(p))
            cloud->point[--cloud->first[bucket_of(cloud, p)]] = p;
    return true;
}

size_t cloud_within(const Cloud *cloud, const double x[2], double radius) {
    const size_t left = bucket_along(cloud, 0, x[0] - radius),
                 right = bucket_along(cloud, 0, x[0] + radius),
                 top = bucket_along(cloud, 1, x[1] + radius);
    size_t count = 0;
    for (size_t j = bucket_along(cloud, 1, x[1] - radius); j <= top; j++) {
        const size_t *row = cloud->first + j * cloud->buckets[0];
        for (size_t k = row[left]; k < row[right + 1]; k++) {
            const Point *p = cloud->point[k];
            const double dx = p->x[0] - x[0], dy = p->x[1] - x[1];
            if (!(dx * dx + dy * dy > radius * radius))
                cloud->found[count++] =
                    (Neighbour){p, {dx, dy}, sqrt(dx * dx + dy * dy)};
        }
    }
    return count;
}

size_t cloud_nearest(const Cloud *cloud, const double x[2], size_t k) {
    Neighbour *found = cloud->found;
    double radius = 0.6 * cloud->side * sqrt((double)k + 1);
    size_t count;
    k = k < cloud->count ? k : cloud->count;
    while ((count = cloud_within(cloud, x, radius)) < k)
        radius *= 1.5;
    for (size_t i = 1; i < count; i++) { /* an insertion sort of the first k */
        const Neighbour next = found[i];
        size_t j = i < k ? i : k;
        for (; j > 0 && found[j - 1].distance > next.distance; j--)
            found[j] = found[j - 1];
        found[j] = next;
    }
    return k;
}
