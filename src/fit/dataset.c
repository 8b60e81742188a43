#include "fit/dataset.h"

#include <math.h>

#include "fit/forces.h"
#include "noise/filter.h"
#include "noise/loess.h"

static double strain_change(const Dataset *x, const Stage *stage, size_t e) {
    const Grid *grid = x->grid;
    const double *here = stage->strain[grid->cell[e]].mode;
    double sum = 0, count = 1e-300;
    for (size_t side = 0; side < 4; side++) {
        const size_t other = grid_beside(grid, e, side);
        if (other == GRID_NONE || !stage->live[grid->cell[other]])
            continue;
        for (size_t m = 0; m < 3; m++)
            sum += pow(stage->strain[grid->cell[other]].mode[m] - here[m], 2);
        count++;
    }
    return sqrt(sum / count);
}

static void estimate_grid_error(const Dataset *x, Stage *stage, double *work) {
    const Grid *grid = x->grid;
    const double least = 1e-4 * cells_rms(stage->strain, stage->live, x->cells);
    for (size_t e = 0; e < grid->elements; e++) {
        const bool live = stage->live[grid->cell[e]];
        work[e] = hypot(live ? strain_change(x, stage, e) / 12 : 0, least);
        for (size_t n = 0; n < 4; n++) {
            double *at = stage->grid_error + grid->site[grid->corner[e][n]];
            *at = fmax(*at, work[e]);
        }
    }
    stage->deviation = sqrt(
        stage->variance * pow(autocorrelation_spectrum(&x->noise.acf, 0), 2) +
        pow(quantile(work, grid->elements, 0.5), 2));
}

static void split(const Dataset *x, const Stage *stage, const double *whole,
                  const double *smooth, Modes *part[2], double *work) {
    double *rest = work + 2 * x->sites;
    sites_from_nodes(x->grid, smooth, work);
    sites_from_nodes(x->grid, whole, rest);
    for (size_t i = 0; i < 2 * x->sites; i++)
        rest[i] -= work[i];
    cells_strain(&x->grid->lattice, work, stage->live, part[0]);
    cells_strain(&x->grid->lattice, rest, stage->live, part[1]);
}

static void fill_stage(const Dataset *x, size_t s, Series *const mock[2],
                       double *work) {
    const Grid *grid = x->grid;
    Stage *stage = &x->stage[s];
    for (size_t e = 0; e < grid->elements; e++)
        stage->live[grid->cell[e]] = !(x->means->lost && x->means->lost[s][e]);
    split(x, stage, x->means->u[s], x->filtered->u[s],
          (Modes *[]){stage->strain, stage->departure}, work);
    split(x, stage, mock[0]->u[s], mock[1]->u[s], stage->mock, work);
    estimate_grid_error(x, stage, work);
}

static Stage stage_new(Dataset *x, Span span) {
    const double frames = (double)(span.end - span.first);
    Stage stage = {.span = span,
                   .fitted = span.first >= x->request->first,
                   .live = POOL_NEW(&x->pool, x->cells, bool),
                   .strain = POOL_NEW(&x->pool, x->cells, Modes),
                   .departure = POOL_NEW(&x->pool, x->cells, Modes),
                   .mock = {POOL_NEW(&x->pool, x->cells, Modes),
                            POOL_NEW(&x->pool, x->cells, Modes)},
                   .grid_error = POOL_NEW(&x->pool, x->sites, double)};
    for (size_t t = span.first; t < span.end; t++)
        stage.variance += x->noise.own[t] / pow(frames * x->grid->lattice.h, 2);
    return stage;
}

static void measure_peak(Dataset *x, const Stage *peak) {
    double live = 1e-300, mean[3] = {0};
    for (size_t c = 0; c < x->cells; c++) {
        live += peak->live[c];
        for (size_t m = 0; m < 3; m++)
            mean[m] += peak->strain[c].mode[m];
    }
    x->strain = cells_rms(peak->strain, peak->live, x->cells) + 1e-15;
    const double noise = cells_rms(peak->mock[0], peak->live, x->cells) + 1e-15;
    const double uniform = dot(mean, mean, 3) / (live * live) + noise * noise;
    x->variation = sqrt(fmax(1 - uniform / (x->strain * x->strain), 0));
    x->uniform = x->variation <= x->tuning->uniform;
}

static double product(const Dataset *x, const Stage *a, const Stage *b,
                      const bool *live) {
    double sum = 0;
    for (size_t c = 0; c < x->cells; c++)
        sum += live[c] ? dot(a->strain[c].mode, b->strain[c].mode, 3) : 0;
    return sum;
}

static void take_levels(Dataset *x) {
    const Stage *peak = x->stage;
    for (const Stage *s = x->stage; s < x->stage + x->stages; s++)
        if (product(x, s, s, peak->live) > product(x, peak, peak, s->live))
            peak = s;

    for (Stage *s = x->stage; s < x->stage + x->stages; s++)
        s->level = product(x, s, peak, s->live) /
                   (product(x, peak, peak, s->live) + 1e-300);
    measure_peak(x, peak);
}

static Series *mock_noise(const Dataset *x, double *work, Error *err) {
    const Grid *grid = x->grid;
    Pool pool = {0};
    gsl_rng *random = random_new(&pool, 3141592);
    Series *mock = pool_ok(&pool, err)
                       ? series_new(grid_copy(grid, err), x->stages, err)
                       : NULL;
    for (size_t s = 0; mock && s <= x->stages; s++) { /* the last is shared */
        const bool own = s < x->stages;
        const double size =
            grid->lattice.h * sqrt(own ? x->stage[s].variance : x->shared);
        noise_draw(&x->noise, &grid->lattice, random, work,
                   work + 2 * x->sites);
        for (size_t t = own ? s : 0; t < (own ? s + 1 : s); t++)
            for (size_t i = 0; i < 2 * grid->nodes; i++)
                mock->u[t][i] += size * work[2 * grid->site[i / 2] + i % 2];
    }
    pool_free(&pool);
    return mock;
}

static bool fill_stages(Dataset *x, const Span *spans, Error *err) {
    double *work = POOL_NEW(&x->pool, 4 * x->sites, double);
    x->rung = POOL_NEW(&x->pool, x->stages, size_t);
    Series *mock[2] = {pool_ok(&x->pool, err) ? mock_noise(x, work, err)
                                              : NULL};
    mock[1] = mock[0] ? series_copy(mock[0], err) : NULL;
    x->filtered = mock[1] ? series_copy(x->means, err) : NULL;
    const bool ok =
        x->filtered &&
        filter_balance(x->filtered, mock[1], x->tuning, x->rung, err) &&
        loess_smooth(x->filtered, x->means, spans, err) &&
        loess_smooth(mock[1], x->means, spans, err);
    for (size_t s = 0; ok && s < x->stages; s++)
        fill_stage(x, s, mock, work);
    if (ok)
        take_levels(x);
    series_free(mock[0]);
    series_free(mock[1]);
    return ok;
}

static bool make_stages(Dataset *x, const Series *series, Error *err) {
    Span *spans = POOL_NEW(&x->pool, series->steps, Span);
    if (!pool_ok(&x->pool, err))
        return false;
    x->shared = x->noise.shared / pow(x->grid->lattice.h, 2);
    x->stages = stages_divide(series, x->request->setup.loads,
                              x->request->first, x->request->end, spans, err);
    x->stage = POOL_NEW(&x->pool, x->stages, Stage);
    for (size_t s = 0; x->stage && s < x->stages; s++)
        x->stage[s] = stage_new(x, spans[s]);
    if (x->stages > 0 && pool_ok(&x->pool, err))
        x->means = stages_average(series, spans, x->stages, err);
    return x->means && fill_stages(x, spans, err);
}

static void distrust_rim(const Dataset *x) {
    const Grid *grid = x->grid;
    for (size_t i = 0; i < 2 * grid->nodes; i++)
        if (!grid->interior[i / 2])
            x->noise.profile[2 * grid->site[i / 2] + i % 2] *=
                x->tuning->border_noise;
}

static bool take_ripples(Dataset *x, const Series *series, Error *err) {
    const Grid *grid = x->grid;
    double *sites = POOL_NEW(&x->pool, 2 * x->sites, double);
    x->ripples = series_new(grid_copy(grid, err), x->stages, err);
    for (Stage *s = x->stage; s < x->stage + x->stages; s++) {
        const double share =
            x->tuning->ripple / (double)(s->span.end - s->span.first);
        s->ripple = POOL_NEW(&x->pool, x->cells, Modes);
        if (!x->ripples || !pool_ok(&x->pool, err))
            return false;
        double *u = x->ripples->u[s - x->stage];
        for (size_t t = s->span.first; t < s->span.end; t++)
            for (size_t i = 0; i < 2 * grid->nodes; i++)
                u[i] += share * sin(2 * M_PI * series->u[t][i]);
        sites_from_nodes(grid, u, sites);
        cells_strain(&grid->lattice, sites, s->live, s->ripple);
    }
    return true;
}

/* The load is the force, if there is one; but a softening lowers that too. */
static void follow_load(Dataset *x) {
    const size_t k = x->forces > 1 && x->peak[1] > x->peak[0];
    const double enough = x->tuning->unloading;
    const Stage *top = x->stage;
    double highest = 0, lowest = 0;
    for (const Stage *s = x->stage; s < x->stage + x->stages; s++) {
        const double load = x->forces ? s->force[k] / x->peak[k] : s->level;
        const double then = x->forces ? top->force[k] / x->peak[k] : top->level;
        x->unloaded |= s->fitted && fabs(then) > 0.5 &&
                       (then - load) * copysign(1, then) > enough &&
                       (s->level - top->level) * top->level < 0;
        top =
            fabs(load) > fabs(then) || (s->level - top->level) * top->level > 0
                ? s
                : top;
        highest = fmax(highest, load);
        lowest = fmin(lowest, load);
    }
    x->reversed =
        x->unloaded && (!x->forces || fmin(highest, -lowest) > enough);
}

bool dataset_open(Dataset *x, const Series *series, const Series *upright,
                  const Request *request, Notes *notes, Error *err) {
    *x = (Dataset){.grid = series->grid,
                   .request = request,
                   .tuning = request->tuning,
                   .cells = lattice_cells(&series->grid->lattice),
                   .sites = lattice_sites(&series->grid->lattice),
                   .forces = request->setup.loads.components};
    if (!noise_estimate(&x->noise, upright, &x->pool, err))
        return false;
    if (request->in_pixels)
        distrust_rim(x);
    const bool ok =
        virtual_lay(&x->fields, x->grid, x->tuning->bumps, &x->pool, err) &&
        patterns_lay(&x->patterns, x->grid, x->tuning, &x->pool, err) &&
        make_stages(x, upright, err) &&
        (!request->in_pixels || take_ripples(x, series, err)) &&
        (x->forces == 0 || forces_attach(x, notes, err));
    if (ok)
        follow_load(x);
    return ok;
}

void dataset_close(Dataset *x) {
    series_free(x->ripples);
    series_free(x->means);
    series_free(x->filtered);
    pool_free(&x->pool);
}
