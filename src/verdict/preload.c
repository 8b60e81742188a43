#include "verdict/preload.h"

#include <math.h>
#include <string.h>

#include "fit/forces.h"
#include "verdict/assess.h"

/* The elastic field of an early step, scaled to the reference's force. */
static bool find_field(Preload *p, const Fit *fit, const Series *series,
                       const Series *upright, Error *err) {
    const Loads *loads = &fit->x->request->setup.loads;
    const size_t n = 2 * series->grid->nodes;
    size_t t = 0;
    while (t + 1 < series->steps &&
           loads->force[t][0] / loads->reference[0] < 0.5)
        t++;
    p->u = POOL_NEW(&p->pool, n, double);
    if (!pool_ok(&p->pool, err) ||
        !assess_elastic_field(fit, upright, t, p->u, err))
        return false;
    for (size_t i = 0; i < n; i++)
        p->u[i] *= loads->reference[0] / loads->force[t][0];
    return true;
}

/* The same stages and the same noise, with more strain and more force. */
static bool load_dataset(Dataset *x, const double *u, Error *err) {
    const Stage *unloaded = x->stage;
    const double force = x->request->setup.loads.reference[0] / x->newtons[0];
    double *sites = POOL_NEW(&x->pool, 2 * x->sites, double);
    x->stage = POOL_NEW(&x->pool, x->stages, Stage);
    for (size_t s = 0; !x->pool.failed && s < x->stages; s++) {
        Stage *stage = memcpy(&x->stage[s], &unloaded[s], sizeof *stage);
        stage->strain = POOL_NEW(&x->pool, x->cells, Modes);
        stage->force[0] += force;
        if (!stage->strain)
            break;
        sites_from_nodes(x->grid, u, sites);
        cells_strain(&x->grid->lattice, sites, stage->live, stage->strain);
        for (size_t k = 0; k < MODES * x->cells; k++)
            stage->strain[k / MODES].mode[k % MODES] +=
                unloaded[s].strain[k / MODES].mode[k % MODES];
    }
    return pool_ok(&x->pool, err);
}

/* By how much the rival is likelier if its reference was loaded. */
static bool weigh_preload(const Rival *rival, const double *u, double *lead,
                          Error *err) {
    Dataset x = *rival->fit.x;
    Rival loaded = {0};
    x.pool = (Pool){0};
    bool ok = load_dataset(&x, u, err) &&
              fit_open(&loaded.fit, &x, &rival->fit.material, SIZE_MAX,
                       FIT_FULL, err) &&
              fit_reach(&loaded.fit, err);
    if (ok) {
        fit_inherit(&loaded.fit, &rival->fit);
        loaded.fit.follows_bias = true;
        ok = rival_settle(&loaded, 12, 0.5, err);
    }
    *lead = rival->cost - loaded.cost;
    fit_close(&loaded.fit);
    pool_free(&x.pool);
    return ok;
}

static bool load_series(Preload *p, const Series *series,
                        const Request *request, Error *err) {
    Loads *loads = &p->request.setup.loads;
    p->request = *request;
    *loads = (Loads){1,
                     pool_alloc(&p->pool, series->steps, sizeof *loads->force),
                     {0},
                     NULL};
    p->series = pool_ok(&p->pool, err) ? series_copy(series, err) : NULL;
    for (size_t t = 0; p->series && t < series->steps; t++) {
        loads->force[t][0] = request->setup.loads.force[t][0] +
                             request->setup.loads.reference[0];
        for (size_t i = 0; i < 2 * series->grid->nodes; i++)
            p->series->u[t][i] += p->u[i];
    }
    return p->series != NULL;
}

static void tell(double force, double share, double lead, const Tuning *t,
                 Notes *notes) {
    const bool sure = fabs(lead) > t->margin;
    if (lead < -t->margin)
        notes_remark(notes,
                     "The fields show that the reference was unloaded: its "
                     "%.4g N are the load cell's zero.",
                     force);
    else if (sure)
        notes_remark(
            notes,
            "The fields show that the reference was under its %.4g N. The "
            "elastic strain of that force was added to every step.",
            force);
    else
        (share > t->discrepancy ? notes_add : notes_remark)(
            notes,
            "The reference was taken to be under its %.4g N, and the elastic "
            "strain of that force was added to every step. "
            "The fields cannot tell that from a load cell that was not zeroed: "
            "if it was that, subtract it in the log.",
            force);
    if (share > t->uneven_limit)
        notes_add(notes,
                  "If the reference bore that force, %.0f%% of the greatest, "
                  "it is too much to recover surely: what the material did "
                  "below it is lost. "
                  "Take the reference at a smaller load.",
                  100 * share);
}

bool preload_recover(Preload *p, const Selection *c, const Series *series,
                     const Series *upright, Notes *notes, Error *err) {
    const Dataset *x = c->contest->x;
    const Rival *rival = c->reported->explains ? c->reported : c->contest->best;
    const double force = x->request->setup.loads.reference[0];
    const double peak = x->forces ? forces_peak(x, 0)->force[0] * x->newtons[0]
                                  : 0,
                 share = force / (force + peak);
    double lead;
    if (x->forces == 0 || material_is_linear(&rival->fit.material) ||
        !(share > x->tuning->mention && share < 1))
        return true;
    if (x->forces > 1) {
        notes_add(notes,
                  "The reference bore %.0f%% of the greatest force. With two "
                  "forces its strain cannot be recovered, so the curves start "
                  "from that load.",
                  100 * share);
        return true;
    }
    if (!find_field(p, &rival->fit, series, upright, err) ||
        !weigh_preload(rival, p->u, &lead, err))
        return false;
    tell(force, share, lead, x->tuning, notes);
    return lead < -x->tuning->margin || load_series(p, series, x->request, err);
}

void preload_remove(const Preload *p, Finding *f) {
    for (size_t t = 0; p->series && t < p->series->steps; t++)
        for (size_t i = 0; i < 2 * p->series->grid->nodes; i++) {
            f->steps[t].computed[i] -= p->u[i];
            f->steps[t].elastic[i] -= p->u[i];
        }
}

void preload_close(Preload *p) {
    series_free(p->series);
    pool_free(&p->pool);
}
