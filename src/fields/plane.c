#include "fields/plane.h"

#include <string.h>

#include "core/numeric.h"

typedef struct {
    double centre[3], normal[3];
    double bulge; /* rms distance from the plane, over the rms half-width */
} Plane;

static void cross(const double a[3], const double b[3], double c[3]) {
    for (size_t i = 0; i < 3; i++)
        c[i] =
            a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}

static void find_normal(double S[3][3], Plane *plane) {
    double A[3][3], square[3][3], *n = plane->normal;
    for (size_t i = 0; i < 3; i++)
        cross(S[(i + 1) % 3], S[(i + 2) % 3], A[i]);
    const double sum = S[0][0] + S[1][1] + S[2][2],
                 product = A[0][0] + A[1][1] + A[2][2];
    for (size_t round = 0; round < 8; round++) {
        for (size_t k = 0; k < 9; k++)
            square[k / 3][k % 3] = dot(A[k / 3], A[k % 3], 3) /
                                   pow(A[0][0] + A[1][1] + A[2][2], 2);
        memcpy(A, square, sizeof A);
    }
    const double *row =
        A[A[2][2] >= fmax(A[0][0], A[1][1]) ? 2 : A[1][1] > A[0][0]];
    for (size_t i = 0; i < 3; i++)
        n[i] = row[i] / copysign(sqrt(dot(row, row, 3)), row[2]);
    const double least = n[0] * dot(S[0], n, 3) + n[1] * dot(S[1], n, 3) +
                         n[2] * dot(S[2], n, 3);
    plane->bulge =
        sqrt(fabs(least) / (sum / 2 - sqrt(fmax(sum * sum / 4 - product, 0))));
}

static void place_of(const Point *p, bool loaded, const double origin[3],
                     double x[3]) {
    for (size_t i = 0; i < 3; i++)
        x[i] = p->x[i] + (loaded ? p->u[i] : 0) - origin[i];
}

static double distance_from(const Plane *plane, const Point *p, bool loaded) {
    double x[3];
    place_of(p, loaded, plane->centre, x);
    return fabs(dot(x, plane->normal, 3));
}

static Plane refit(const Table *table, bool loaded, const Plane *old,
                   double limit) {
    Plane plane = *old;
    double S[3][3] = {{0}}, mean[3] = {0}, x[3], count = 0;
    for (const Point *p = table->point; p < table->point + table->count; p++)
        if (point_measured(p) && distance_from(old, p, loaded) <= limit) {
            place_of(p, loaded, old->centre, x);
            for (size_t k = 0; k < 9; k++)
                S[k / 3][k % 3] += x[k / 3] * x[k % 3];
            for (size_t i = 0; i < 3; i++)
                mean[i] += x[i];
            count++;
        }
    for (size_t k = 0; k < 9; k++)
        S[k / 3][k % 3] -= mean[k / 3] * mean[k % 3] / count;
    for (size_t i = 0; i < 3; i++)
        plane.centre[i] += mean[i] / count;
    find_normal(S, &plane);
    return plane;
}

static Plane fit_plane(const Table *table, bool loaded, double *work) {
    Plane plane = {.normal = {0, 0, 1}};
    for (size_t round = 0; round < 5 && !isnan(plane.normal[0]); round++) {
        size_t n = 0;
        for (size_t i = 0; round == 0 && i < 3; i++, n = 0) {
            for (const Point *p = table->point; p < table->point + table->count;
                 p++)
                if (point_measured(p))
                    work[n++] = p->x[i] + (loaded ? p->u[i] : 0);
            plane.centre[i] = quantile(work, n, 0.5);
        }
        for (const Point *p = table->point; p < table->point + table->count;
             p++)
            if (point_measured(p))
                work[n++] = distance_from(&plane, p, loaded);
        plane = refit(table, loaded, &plane, 8 * quantile(work, n, 0.5));
    }
    return plane;
}

static void turn(const double from[3], const double to[3], double v[3]) {
    const double sign = copysign(1, dot(from, to, 3));
    double axis[3], once[3], twice[3];
    cross(from, to, axis);
    cross(axis, v, once);
    cross(axis, once, twice);
    for (size_t i = 0; i < 3; i++)
        v[i] += sign * once[i] + twice[i] / (1 + sign * dot(from, to, 3));
}

static void undo_tilt(Table *table, const Plane *unloaded,
                      const Plane *loaded) {
    for (Point *p = table->point; p < table->point + table->count; p++) {
        double x[3], turned[3];
        place_of(p, true, loaded->centre, x);
        memcpy(turned, x, sizeof x);
        turn(loaded->normal, unloaded->normal, turned);
        for (size_t i = 0; i < 3; i++)
            p->u[i] += turned[i] - x[i];
    }
}

static void face_forward(Table *table, const Plane *plane) {
    const double z[3] = {0, 0, 1}, *n = plane->normal;
    for (Point *p = table->point; p < table->point + table->count; p++) {
        if (!table->has_w &&
            n[2] > 0.1) /* then it is taken to stay in its plane */
            p->u[2] = -dot(p->u, n, 2) / n[2];
        place_of(p, false, plane->centre, p->x);
        turn(n, z, p->x);
        turn(n, z, p->u);
        for (size_t i = 0; i < 3; i++)
            p->x[i] += plane->centre[i];
    }
}

static const double FLAT = 0.03; /* the largest bulge of a plane */

static double level_steps(Table *tables, size_t count, double *work) {
    double bulge = 0;
    for (Table *table = tables; table < tables + count; table++) {
        if (!table->has_w)
            continue;
        const Plane unloaded = fit_plane(table, false, work),
                    loaded = fit_plane(table, true, work);
        if (unloaded.bulge < FLAT && loaded.bulge < FLAT)
            undo_tilt(table, &unloaded, &loaded);
        bulge = fmax(bulge, loaded.bulge);
    }
    return bulge;
}

void plane_flatten(Table *tables, size_t count, double *work, Notes *notes) {
    const double loaded_bulge = level_steps(tables, count, work);
    const Plane plane = tables->has_z ? fit_plane(tables, false, work)
                                      : (Plane){.normal = {0, 0, 1}};
    const double degrees = acos(plane.normal[2]) * 180 / M_PI;
    if (fmax(plane.bulge, loaded_bulge) >= FLAT)
        notes_add(notes,
                  "The surface %s flat: it departs from a plane by about "
                  "%.0f%% of its width. "
                  "The analysis assumes a flat specimen in plane stress.",
                  plane.bulge >= FLAT ? "is not" : "does not stay",
                  100 * fmax(plane.bulge, loaded_bulge));
    if (!(degrees > (plane.bulge < FLAT ? 1 : 10)))
        return;
    for (size_t t = 0; t < count; t++)
        face_forward(&tables[t], &plane);
    notes_remark(notes,
                 "The specimen's plane is turned %.1f degrees from that of x "
                 "and y; the fields were turned into it.",
                 degrees);
}
