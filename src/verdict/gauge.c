#include "verdict/gauge.h"

#include <math.h>

#include "core/numeric.h"

typedef struct {
    const Rim *rim;
    size_t along,
        pulled;          /* the force's axis, and the strain that it works on */
    size_t lines, whole; /* in the gauge length, and in the field */
} Layout;

static bool in_gauge(const Rim *rim, size_t line) {
    return rim->section[line].whole &&
           rim->section[line].width - rim->narrowest < 1 + 1e-9;
}

static Layout lay_gauge(const Rim *rim, size_t along) {
    Layout layout = {rim, along, along == rim->normal ? along : XY, 0, 0};
    for (size_t line = 0; line < rim->lines; line++) {
        layout.lines += in_gauge(rim, line);
        layout.whole += rim->section[line].whole;
    }
    return layout;
}

static Modes strain_in(const Grid *grid, const double *u, size_t e) {
    double corners[8];
    Modes strain;
    for (size_t i = 0; i < 8; i++)
        corners[i] = u[2 * grid->corner[e][i / 2] + i % 2] / grid->lattice.h;
    cells_strain(&(Lattice){.nx = 1, .ny = 1}, corners, &(bool){true}, &strain);
    return strain;
}

static void mean_strain(const Rim *rim, const Series *series, size_t t,
                        double mean[GRADIENTS]) {
    double sum[GRADIENTS] = {0}, count = 0;
    for (size_t k = 0; k < rim->lines * rim->across; k++) {
        const size_t line = k / rim->across;
        const size_t e = rim_element(rim, line, k % rim->across);
        if (e == GRID_NONE || !in_gauge(rim, line) ||
            (series->lost && series->lost[t][e]))
            continue;
        const Modes strain = strain_in(series->grid, series->u[t], e);
        for (size_t m = 0; m < GRADIENTS; m++)
            sum[m] += strain.mode[m];
        count++;
    }
    for (size_t m = 0; m < GRADIENTS; m++)
        mean[m] = count > 0 ? sum[m] / count : NAN;
}

enum { SIDE = 4, BLOCKS = SIDE * SIDE };
typedef struct {
    double sum[3], count;
} Block;

static void add_section(Block row[SIDE], const Rim *rim, size_t line,
                        const StepState *state) {
    const Section *s = &rim->section[line];
    for (size_t b = s->from; b < s->to; b++) {
        const size_t e = rim_element(rim, line, b);
        Block *block = &row[SIDE * (b - s->from) / (s->to - s->from)];
        if (e == GRID_NONE || isnan(state->strain[e][XX]))
            continue;
        for (size_t m = 0; m < 3; m++)
            block->sum[m] += state->strain[e][m];
        block->count++;
    }
}

static double power_of(const Block *b) {
    const double *s = b->sum;
    return b->count > 0 ? (dot(s, s, 2) + s[XY] * s[XY] / 2) / b->count : 0;
}

static double variation(const Layout *layout, const StepState *state) {
    Block block[BLOCKS] = {0}, all = {0};
    double power = 0;
    for (size_t line = 0, k = 0; k < layout->lines; line++)
        if (in_gauge(layout->rim, line))
            add_section(block + SIDE * (SIDE * k++ / layout->lines),
                        layout->rim, line, state);
    for (const Block *b = block; b < block + BLOCKS; b++) {
        for (size_t m = 0; m < 3; m++)
            all.sum[m] += b->sum[m];
        all.count += b->count;
        power += power_of(b);
    }
    return sqrt(fabs(power / power_of(&all) - 1));
}

static bool is_uniform(const Gauge *g, const Finding *f, const Layout *layout,
                       const Tuning *tuning) {
    size_t furthest = g->peak;
    for (size_t t = f->first; t < f->end; t++)
        if (fabs(g->measured[t].strain) > fabs(g->measured[furthest].strain))
            furthest = t;
    return f->forces == 1 &&
           (layout->lines == layout->whole ||
            (double)layout->lines >= layout->rim->narrowest) &&
           variation(layout, &f->states[g->peak]) < tuning->uniform &&
           variation(layout, &f->states[furthest]) < tuning->uniform;
}

static bool free_sides(const Material *m, const State *before, size_t across,
                       Modes *gradient) {
    double *strain = gradient->mode;
    for (size_t round = 0; round < 30; round++) {
        State state = *before;
        const Modes stress = cell_stress(m, gradient, &state, NULL);
        const double a = stress.mode[across], b = stress.mode[XY];
        if (hypot(a, b) <= 1e-12 * m->moduli.e1)
            return true;
        const Tangent C = cell_tangent(m, gradient, before, &stress);
        const double *p = round ? C.entry[across] : m->elastic.entry[across],
                     *q = round ? C.entry[XY] : m->elastic.entry[XY];
        const double determinant = p[across] * q[XY] - p[XY] * q[across];
        strain[across] -= (q[XY] * a - p[XY] * b) / determinant;
        strain[XY] -= (p[across] * b - q[across] * a) / determinant;
    }
    return false;
}

typedef struct {
    Modes gradient;
    State state;
} Point;

static GaugeReading advance(Point *point, const Material *m,
                            const Layout *layout, const double goal[GRADIENTS],
                            double share) {
    const bool shear = layout->pulled == XY;
    Point next = *point;
    double *strain = next.gradient.mode;
    for (size_t k = 0; k < GRADIENTS; k++)
        if (shear || k == layout->pulled)
            strain[k] += share * (goal[k] - strain[k]);
    if (isnan(*goal) ||
        !(shear || free_sides(m, &next.state, !layout->along, &next.gradient)))
        return (GaugeReading){NAN, NAN, NAN};
    const Modes stress = cell_stress(m, &next.gradient, &next.state, NULL);
    const double twist = !shear          ? 0
                         : layout->along ? stress.mode[SPIN]
                                         : -stress.mode[SPIN];
    *point = next;
    return (GaugeReading){stress.mode[layout->pulled] + twist,
                          strain[layout->pulled], strain[!layout->along]};
}

GaugeReading gauge_fitted(const Gauge *g, size_t t) {
    return g->fitted[(t + 1) * g->parts - 1];
}

double reading_poisson(GaugeReading reading) {
    return -reading.transverse / reading.strain;
}

static double stress_gap(const Gauge *g, const Finding *f,
                         double most_zero_error) {
    double sum = 0, squares = 0, count = 0;
    for (size_t t = f->first; t < f->end; t++) {
        const double gap = (g->measured[t].stress - gauge_fitted(g, t).stress) /
                           g->measured[g->peak].stress;
        if (isnan(gap))
            continue;
        sum += gap;
        squares += gap * gap;
        count++;
    }
    const double mean = fabs(sum / count), zero = fmin(mean, most_zero_error);
    return sqrt(fabs(squares / count - 2 * zero * mean + zero * zero));
}

static void withdraw(Finding *f, const Gauge *g, const Tuning *tuning) {
    static const char advice[] =
        "Trust gauge.csv before the fit. Check the width, that the forces are "
        "in step, and that the specimen kept its distance from the camera.";
    const GaugeReading a = g->measured[g->peak], b = gauge_fitted(g, g->peak);
    const double gap = stress_gap(g, f, tuning->discrepancy);
    if (gap > tuning->alike)
        f->verdict = verdict_say(VERDICT_MODEL_MISFIT, advice,
                                 "The strain is nearly uniform, yet the fitted "
                                 "material misses force over "
                                 "area by %.0f%% of its peak, in rms. At step "
                                 "%zu the gauge has %.4g MPa, "
                                 "and the material gives %.4g MPa.",
                                 100 * gap, g->peak + 1, a.stress, b.stress);
    else if (!g->shear && fabs(reading_poisson(a) - reading_poisson(b)) >
                              tuning->settled / 2)
        f->verdict = verdict_say(
            VERDICT_MODEL_MISFIT, advice,
            "The strain is nearly uniform, yet at step %zu the gauge has an "
            "apparent "
            "Poisson's ratio of %.2f, and the fitted material gives %.2f.",
            g->peak + 1, reading_poisson(a), reading_poisson(b));
}

static void read_steps(Gauge *g, const Finding *f, const Layout *layout,
                       const Series *upright, double sign) {
    Point point = {0};
    for (size_t t = 0; t < g->steps; t++) {
        double mean[GRADIENTS];
        mean_strain(layout->rim, upright, t, mean);
        g->measured[t] =
            (GaugeReading){sign * f->states[t].force[0] / g->area,
                           mean[layout->pulled], mean[!layout->along]};
        for (size_t k = 0; k < g->parts; k++)
            g->fitted[t * g->parts + k] = advance(
                &point, &f->material, layout, mean, 1 / (double)(g->parts - k));
    }
}

static size_t peak_of(const GaugeReading *measured, size_t first, size_t end) {
    size_t peak = first;
    for (size_t t = first; t < end; t++)
        if (isnan(measured[peak].strain) ||
            (!isnan(measured[t].strain) &&
             fabs(measured[t].stress) > fabs(measured[peak].stress)))
            peak = t;
    return peak;
}

bool gauge_record(Finding *f, const Dataset *x, const Series *upright,
                  Error *err) {
    if (!f->forces || x->request->setup.span[0] > 0)
        return true;
    const Layout layout = lay_gauge(&x->rim[0], x->direction[0]);
    const size_t steps = upright->steps, parts = 1 + CURVE_POINTS / steps;
    const double side =
        upright->grid->lattice.h * x->request->setup.millimetres;
    Gauge *g = POOL_NEW(&f->pool, 1, Gauge);
    GaugeReading *readings =
        POOL_NEW(&f->pool, steps * (1 + parts), GaugeReading);
    if (!pool_ok(&f->pool, err))
        return false;
    *g = (Gauge){.steps = steps,
                 .parts = parts,
                 .area =
                     x->rim[0].narrowest * side * x->request->setup.thickness,
                 .length = (double)layout.lines * side,
                 .shear = layout.pulled == XY,
                 .measured = readings,
                 .fitted = readings + steps};
    read_steps(g, f, &layout, upright, copysign(1, x->newtons[0]));
    g->peak = peak_of(g->measured, f->first, f->end);
    g->uniform = is_uniform(g, f, &layout, x->tuning);
    if (g->uniform && !f->prediction &&
        (f->verdict.kind == VERDICT_IDENTIFIED ||
         f->verdict.kind == VERDICT_NO_DAMAGE))
        withdraw(f, g, x->tuning);
    f->gauge = g;
    return true;
}
