#include "lab/photograph.h"

#include <math.h>

#include "core/q4.h"

typedef struct {
    const Grid *grid;
    const double *u;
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

static double specimen_scene(const void *context, const double x[2],
                             double X[2]) {
    const Pose *pose = context;
    double u[2] = {0, 0};
    for (size_t k = 0; k < 4; k++) {
        X[0] = x[0] - u[0];
        X[1] = x[1] - u[1];
        if (k == 3 || !pose->u || !displacement_near(pose, X, u))
            break;
    }
    return share_of_pixel(pose->grid, X);
}

const Camera standard_camera = {1024, 1024, 1, 1.0};

Image *photograph_step(Camera camera, const Series *series, size_t t,
                       unsigned long seed, Error *err) {
    const Pose pose = {series->grid, t ? series->u[t - 1] : NULL};
    return speckle_photograph(camera, specimen_scene, &pose,
                              1000 * (seed + 1) + t, err);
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
