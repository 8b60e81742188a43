#include "fields/footprint.h"

#include "fields/cloud.h"
#include "fields/sites.h"

typedef struct {
    Outline *raster;
    bool material;
} Brush;

bool footprint_open(Outline *raster, const Survey *survey, Error *err) {
    const Axis *axis = survey->axis;
    const double width = axis[0].end - axis[0].start,
                 height = axis[1].end - axis[1].start;
    const double finest =
        fmax(sqrt(width * height / 4e7), (width + height) / 1e6);
    const double pitch =
        fmax(finest,
             fmin(fmax(fmin(width, height) / 1000, sqrt(width * height / 2e6)),
                  survey->spacing / 3));
    *raster = (Outline){.source = OUTLINE_POINTS,
                        .nx = (size_t)(width / pitch) + 5,
                        .ny = (size_t)(height / pitch) + 5,
                        .x0 = axis[0].start - 1.5 * pitch,
                        .y0 = axis[1].start - 1.5 * pitch,
                        .pitch = pitch};
    raster->inside = POOL_NEW(&raster->pool, raster->nx * raster->ny, bool);
    return pool_ok(&raster->pool, err);
}

static void paint_triangle(Brush brush, const Point *const corner[3]) {
    const Outline *o = brush.raster;
    const double margin = brush.material ? 1e-6 : 0.8;
    double x[3], y[3], slack[3];
    for (size_t k = 0; k < 3; k++) {
        if (!corner[k] || isnan(corner[k]->u[0]) ||
            (corner[k]->wild && !brush.material))
            return;
        x[k] = (corner[k]->x[0] - o->x0) / o->pitch;
        y[k] = (corner[k]->x[1] - o->y0) / o->pitch;
    }
    for (size_t k = 0; k < 3; k++)
        slack[k] = margin * hypot(x[(k + 1) % 3] - x[k], y[(k + 1) % 3] - y[k]);
    const double top =
        fmin(fmax(fmax(y[0], y[1]), y[2]) + margin, (double)o->ny - 1);
    for (long j = lround(fmax(ceil(fmin(fmin(y[0], y[1]), y[2]) - margin), 0));
         (double)j <= top; j++) {
        double left = fmax(fmin(fmin(x[0], x[1]), x[2]) - margin, 0);
        double right =
            fmin(fmax(fmax(x[0], x[1]), x[2]) + margin, (double)o->nx - 1);
        for (size_t k = 0; k < 3; k++) {
            const double dx = x[(k + 1) % 3] - x[k], dy = y[(k + 1) % 3] - y[k];
            const double room = dx * ((double)j - y[k]) + slack[k];
            if (dy > 0)
                right = fmin(right, x[k] + room / dy);
            else if (dy < 0)
                left = fmax(left, x[k] + room / dy);
        }
        for (long i = lround(ceil(fmin(left, right + 1)));
             left <= right && (double)i <= right; i++)
            o->inside[i + (long)o->nx * j] = true;
    }
}

static bool paint_cells(Brush brush, const Table *table, const Survey *survey,
                        Error *err) {
    const size_t nx = survey->axis[0].cells, ny = survey->axis[1].cells;
    Pool pool = {0};
    const Point **at = sites_seat(table, survey, &pool, err);
    for (size_t cell = 0; at && cell < nx * ny; cell++) {
        const Point **p = at + cell + cell / nx;
        if (sites_make_cell(p, nx, brush.material)) {
            paint_triangle(brush, (const Point *[]){p[0], p[1], p[nx + 2]});
            paint_triangle(brush,
                           (const Point *[]){p[0], p[nx + 2], p[nx + 1]});
        }
    }
    pool_free(&pool);
    return at != NULL;
}

enum { FAN = 24 };

/* The next neighbour after `from`, turning left (1) or right (-1); or NULL. */
static const Neighbour *next_corner(const Neighbour *near, size_t n,
                                    const Neighbour *from, double turn,
                                    double *radius) {
    const Neighbour *best = NULL;
    const double *a = from->offset;
    double least = INFINITY;
    for (size_t k = 0; k < n; k++) {
        const double *b = near[k].offset;
        const double cross = turn * (a[0] * b[1] - a[1] * b[0]);
        if (!(cross > 1e-9 * from->distance * near[k].distance))
            continue;
        const double centre =
            (b[0] * (b[0] - a[0]) + b[1] * (b[1] - a[1])) / cross;
        best = centre < least ? &near[k] : best;
        least = fmin(least, centre);
    }
    *radius = from->distance / 2 * sqrt(1 + least * least);
    return best;
}

static double allowed_radius(double a, double b, double c) {
    const double least = fmin(fmin(a, b), c);
    return fmin(a + b + c - least - fmax(fmax(a, b), c), 2 * least);
}

static void paint_fan(Brush brush, const Table *table, const Cloud *cloud,
                      const double *reach, const Point *p) {
    const size_t n = cloud_nearest(cloud, p->x, FAN + 1);
    const Neighbour *start = cloud->found;
    while (start < cloud->found + n - 1 && start->distance == 0)
        start++;
    for (int turn = 1; turn >= -1; turn -= 2) {
        const Neighbour *a = start, *b;
        double radius;
        for (size_t k = 0;
             k < n && (b = next_corner(cloud->found, n, a, turn, &radius));
             k++, a = b) {
            if (radius <= allowed_radius(reach[p - table->point],
                                         reach[a->point - table->point],
                                         reach[b->point - table->point]))
                paint_triangle(brush,
                               (const Point *[]){p, (turn > 0 ? a : b)->point,
                                                 (turn > 0 ? b : a)->point});
            if (b == start)
                return;
        }
    }
}

static bool paint_cloud(Brush brush, const Table *table, const Survey *survey,
                        Error *err) {
    Cloud cloud;
    bool ok = cloud_open(&cloud, table, NULL, err);
    double *reach = POOL_NEW(&cloud.pool, table->count, double);
    ok = ok && pool_ok(&cloud.pool, err);
    for (size_t k = 0; ok && k < table->count; k++) {
        const size_t n = cloud_nearest(&cloud, table->point[k].x, 9);
        reach[k] = cloud.found[n - 1].distance * (1.2 - 0.8 * survey->evenness);
    }
    for (size_t k = 0; ok && k < table->count; k++)
        paint_fan(brush, table, &cloud, reach, &table->point[k]);
    pool_free(&cloud.pool);
    return ok;
}

bool footprint_paint(Outline *raster, const Table *table, const Survey *survey,
                     bool material, Error *err) {
    return (survey->regular ? paint_cells : paint_cloud)(
        (Brush){raster, material}, table, survey, err);
}

static size_t flood(const Outline *o, size_t dot, bool *seen, uint32_t *queue) {
    size_t end = 0;
    seen[queue[end++] = (uint32_t)dot] = true;
    for (size_t next = 0; next < end; next++) {
        const size_t at = queue[next];
        const size_t beside[4] = {at - 1, at + 1, at - o->nx, at + o->nx};
        for (size_t k = 0; k < 4; k++)
            if (beside[k] < o->nx * o->ny && !seen[beside[k]] &&
                !o->inside[beside[k]])
                seen[queue[end++] = (uint32_t)beside[k]] = true;
    }
    return end;
}

bool footprint_mend(Outline *raster, const Survey *survey, Error *err) {
    const size_t dots = raster->nx * raster->ny;
    const double small = 7.5 * pow(survey->spacing / raster->pitch, 2);
    Pool pool = {0};
    bool *seen = POOL_NEW(&pool, dots, bool);
    uint32_t *queue = POOL_NEW(&pool, dots, uint32_t);
    const bool ok = pool_ok(&pool, err);
    for (size_t dot = 0; ok && dot < dots; dot++) {
        size_t size = seen[dot] || raster->inside[dot]
                          ? 0
                          : flood(raster, dot, seen, queue);
        while (dot > 0 && (double)size < small &&
               size > 0) /* dot 0 is outside */
            raster->inside[queue[--size]] = true;
    }
    pool_free(&pool);
    return ok;
}
