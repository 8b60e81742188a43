#include "lab/photograph.h"

#include <math.h>

#include "core/q4.h"
#include "mechanics/cells.h"

typedef struct {
    const Grid *grid;
    const double *u;
    double *
        everywhere; /* the same at every site; NULL if it is less than a cell */
} Pose;

static bool displacement_near(const Pose *pose, const double X[2],
                              double u[2]) {
    static const double look[3] = {0, -1, 1};
    const double h = pose->grid->lattice.h;
    for (size_t k = 0; k < 9; k++) {
        const double near[2] = {X[0] + h * look[k % 3], X[1] + h * look[k / 3]};
        double local[2];
        const size_t e = grid_locate(pose->grid, near, local);
        if (e != GRID_NONE) {
            q4_displacement(pose->grid, pose->u, e, local[0] - 2 * look[k % 3],
                            local[1] - 2 * look[k / 3], u);
            return true;
        }
    }
    return false;
}

static double share_of_pixel(const Grid *grid, const double X[2]) {
    const double h = grid->lattice.h,
                 start[2] = {grid->lattice.x0, grid->lattice.y0};
    double before[2], local[2], share = 0;
    for (size_t alpha = 0; alpha < 2; alpha++) {
        const double edge = (X[alpha] - 0.5 - start[alpha]) / h;
        before[alpha] = fmin(h * (floor(edge) + 1 - edge), 1);
    }
    for (size_t k = 0; k < 4; k++) {
        const double area = (k % 2 ? 1 - before[0] : before[0]) *
                            (k / 2 ? 1 - before[1] : before[1]);
        const double corner[2] = {X[0] + (k % 2 ? 0.5 : -0.5),
                                  X[1] + (k / 2 ? 0.5 : -0.5)};
        share += area > 0 && grid_locate(grid, corner, local) != GRID_NONE
                     ? area
                     : 0;
    }
    return share;
}

/* Each site off the grid takes the displacement of a near one on it. */
static void extend(const Grid *grid, const double *u, double *sites) {
    const size_t row = grid->lattice.nx + 1,
                 count = row * (grid->lattice.ny + 1);
    for (size_t i = 0; i < 2 * count; i++)
        sites[i] = NAN;
    for (size_t i = 0; i < 2 * grid->nodes; i++)
        sites[2 * grid->site[i / 2] + i % 2] = u[i];
    for (size_t pass = 0; pass < 4; pass++) {
        const size_t stride = 2 * (pass < 2 ? 1 : row);
        for (size_t k = stride; k < 2 * count; k++) {
            const size_t i = pass % 2 ? 2 * count - 1 - k : k;
            if (isnan(sites[i]) && (pass > 1 || k / 2 % row > 0))
                sites[i] = sites[pass % 2 ? i + stride : i - stride];
        }
    }
}

static void come_near(const Pose *pose, const double x[2], double u[2]) {
    const Lattice *l = &pose->grid->lattice;
    for (size_t k = 0; k < 12; k++) {
        const double i =
            fmin(fmax(round((x[0] - u[0] - l->x0) / l->h), 0), (double)l->nx);
        const double j =
            fmin(fmax(round((x[1] - u[1] - l->y0) / l->h), 0), (double)l->ny);
        const double *there =
            pose->everywhere + 2 * ((size_t)i + (l->nx + 1) * (size_t)j);
        u[0] += 0.7 * (there[0] - u[0]);
        u[1] += 0.7 * (there[1] - u[1]);
    }
}

static double specimen_scene(const void *context, const double x[2],
                             double X[2]) {
    const Pose *pose = context;
    double u[2] = {0, 0};
    if (pose->everywhere)
        come_near(pose, x, u);
    for (size_t k = 0; k < 40; k++) {
        const double moved =
            k ? fabs(x[0] - u[0] - X[0]) + fabs(x[1] - u[1] - X[1]) : 1;
        X[0] = x[0] - u[0];
        X[1] = x[1] - u[1];
        if ((k >= 3 && moved < 0.01) || !pose->u ||
            !displacement_near(pose, X, u))
            break;
    }
    return share_of_pixel(pose->grid, X);
}

const Camera standard_camera = {1024, 1024, 1, 1.0};

Image *photograph_step(Camera camera, const Series *series, size_t t,
                       unsigned long seed, Error *err) {
    const Grid *grid = series->grid;
    Pool pool = {0};
    Pose pose = {grid, t ? series->u[t - 1] : NULL, NULL};
    for (size_t i = 0;
         t && !pose.everywhere && !pool.failed && i < 2 * grid->nodes; i++)
        if (fabs(pose.u[i]) > grid->lattice.h)
            pose.everywhere =
                POOL_NEW(&pool, 2 * lattice_sites(&grid->lattice), double);
    if (pose.everywhere)
        extend(grid, pose.u, pose.everywhere);
    Image *image = pool_ok(&pool, err)
                       ? speckle_photograph(camera, specimen_scene, &pose,
                                            1000 * (seed + 1) + t, err)
                       : NULL;
    pool_free(&pool);
    return image;
}

Image *photograph_mask(Camera camera, const Grid *grid, Error *err) {
    Image *mask = image_new(camera.width, camera.height, err);
    for (size_t j = 0; mask && j < mask->height; j++)
        for (size_t i = 0; i < mask->width; i++) {
            double local[2];
            if (grid_locate(grid, (double[]){(double)i, (double)j}, local) !=
                GRID_NONE)
                mask->pixel[i + mask->width * j] = 255;
        }
    if (mask)
        mask->simulated = true;
    return mask;
}
