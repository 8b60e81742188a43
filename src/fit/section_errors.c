#include "fit/section_errors.h"

#include <math.h>

#include "balance/sections.h"
#include "fit/forces.h"

static size_t peak_term(const Fit *fit, size_t force) {
    size_t peak = fit->terms - 1;
    for (size_t k = 0; k < fit->terms; k++)
        if (fit->term[k].stage->fitted &&
            fabs(fit->term[k].stage->force[force]) >
                fabs(fit->term[peak].stage->force[force]))
            peak = k;
    return peak;
}

bool slack_match_forces(Fit *fit, Error *err) {
    if (fit->x->forces == 0)
        return true;
    if (!gap_of_anchors(fit, &fit->material, fit->gap, err))
        return false;
    const size_t k = peak_term(fit, 0);
    const double gap =
        sections_resultant(&fit->x->fields, 0, fit->gap + k * fit->rows);
    const double ratio = fabs(1 + gap / fit->term[k].stage->force[0]);
    Parameter *p = material_parameter(&fit->material, "e1");
    if (ratio > 0)
        p->value = fmax(fmin(p->value - log(ratio), p->upper), p->lower);
    material_update(&fit->material);
    return true;
}

static const double first_slack = 0.1;

static void add_doubt(Dataset *x, FieldKind kind, double variance) {
    for (size_t r = x->fields.interior; r < x->fields.count; r++) {
        VirtualField *f = &x->fields.field[r];
        if (f->kind == kind)
            f->doubt = sqrt(f->doubt * f->doubt + variance);
    }
}

void slack_loosen(Dataset *x) {
    add_doubt(x, FIELD_SECTION, first_slack * first_slack);
    add_doubt(x, FIELD_EDGES, first_slack * first_slack);
}

typedef struct {
    double chi2,
        scatter; /* for each field; the excess over noise, as a share */
} Disagreement;

static Disagreement disagreement(const Fit *fit, FieldKind kind, double slack) {
    const VirtualFields *fields = &fit->x->fields;
    double weight[2] = {0}, sum[2] = {0}, squares = 0, noisy = 0,
           count = 1e-300;
    for (size_t r = fields->interior; r < fields->count; r++) {
        const VirtualField *f = &fields->field[r];
        const size_t k = peak_term(fit, f->force);
        const double F = fit->term[k].stage->force[f->force];
        const double error = fit->gap[k * fit->rows + r] / F;
        const double noise =
            fit->term[k].edge_noise[r - fields->interior] / (F * F);
        const double variance = f->doubt * f->doubt + slack * slack + noise;
        if (f->kind != kind || !(variance > 0))
            continue;
        weight[f->force] += 1 / variance;
        sum[f->force] += error / variance;
        squares += error * error / variance;
        noisy += noise / variance;
        count++;
    }
    for (size_t force = 0; kind == FIELD_SECTION && force < fit->x->forces;
         force++)
        squares -= sum[force] * sum[force] / weight[force];
    return (Disagreement){squares / count, sqrt(fmax(squares - 2.5 * noisy, 0) /
                                                (weight[0] + weight[1]))};
}

void slack_estimate(Dataset *x, const Fit *fit, double scatter[2]) {
    for (size_t k = 0; x->forces && k < 2; k++) {
        const FieldKind kind = k ? FIELD_EDGES : FIELD_SECTION;
        add_doubt(x, kind, -first_slack * first_slack);
        double slack = disagreement(fit, kind, 0).chi2 > 2.5 ? 1e-3 : 0;
        while (slack > 0 && slack < 1 &&
               disagreement(fit, kind, slack).chi2 > 1)
            slack *= 1.1;
        scatter[k] = k ? slack : disagreement(fit, kind, slack).scatter;
        add_doubt(x, kind, slack * slack);
    }
}
