#include "tests/support/scene.h"

#include "lab/speckle.h"
#include "tests/support/check.h"

static const double middle = SCENE_SIDE / 2.0;

static bool is_beyond(const Motion *m, const double X[2]) {
    return m->crack > 0 && X[0] > m->crack + X[1] / 5;
}

static double look_back(const void *context, const double x[2], double X[2]) {
    const Motion *m = context;
    const double c = cos(m->degrees * M_PI / 180),
                 s = sin(m->degrees * M_PI / 180);
    for (int beyond = 0; beyond < 2; beyond++) {
        const double a = x[0] - middle - m->shift[0] - beyond * m->opening[0];
        const double b = x[1] - middle - m->shift[1] - beyond * m->opening[1];
        X[0] = middle + (c * a + s * b) / (1 + m->stretch);
        X[1] = middle + c * b - s * a;
        if (is_beyond(m, X) == beyond)
            return 1;
    }
    return 0;
}

Image *scene_picture(Motion motion, double noise, unsigned long exposure) {
    Error err;
    Image *image =
        speckle_photograph((Camera){SCENE_SIDE, SCENE_SIDE, 5, noise},
                           look_back, &motion, exposure, &err);
    assert_ok(image, err);
    return image;
}

void scene_errors(Motion m, const Field *field, double *rms, double *worst) {
    const double c = cos(m.degrees * M_PI / 180),
                 s = sin(m.degrees * M_PI / 180);
    double X[2], sum = 0;
    *worst = 0;
    for (size_t node = 0; node < field->grid->nodes; node++) {
        grid_position(field->grid, node, X);
        if (m.crack > 0 && fabs(X[0] - m.crack - X[1] / 5) < 4)
            continue; /* a node on the crack may belong to either side */
        const double a = (X[0] - middle) * (1 + m.stretch), b = X[1] - middle,
                     beyond = is_beyond(&m, X);
        const double error =
            hypot(middle + c * a - s * b + m.shift[0] + beyond * m.opening[0] -
                      X[0] - field->u[2 * node],
                  middle + s * a + c * b + m.shift[1] + beyond * m.opening[1] -
                      X[1] - field->u[2 * node + 1]);
        sum += error * error;
        *worst = fmax(*worst, error);
    }
    *rms = sqrt(sum / (double)(2 * field->grid->nodes));
}
