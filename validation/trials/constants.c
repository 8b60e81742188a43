/* What each chosen constant does, when it is halved and doubled. */
#include <math.h>
#include <stddef.h>

#include "validation/trials/trials.h"

#define NAMED(name) #name, offsetof(Tuning, name)
static const struct {
    const char *name;
    size_t offset;
    const char *origin;
} constants[] = {{NAMED(bumps), "Virtual fields; for speed"},
                 {NAMED(long_waves), "Set on the real laminate"},
                 {NAMED(patches), "Patches of stiffness; for speed"},
                 {NAMED(strain_noise), "Its square is a tenth of a per cent"},
                 {NAMED(balance), "The balancing principle's threshold"},
                 {NAMED(rim_noise), "Set on the simulated cruciform"},
                 {NAMED(ripple), "A usual bias of interpolation, in pixels"},
                 {NAMED(load_cell), "A usual load cell"},
                 {NAMED(zero), "A zero that was set with care"},
                 {NAMED(rim_change), "Set on the unloaded metal strip"},
                 {NAMED(least_noise), "Set on the public plate that yields"},
                 {NAMED(most_uneven), "More than a sheet's tolerances"},
                 {NAMED(most_bowing), "Set on the strips that bow"},
                 {NAMED(bend), "Set on laws with a threshold"},
                 {NAMED(flow_bend), "Set on the metal strip"},
                 {NAMED(freedom), "Set on S-shaped and convex laws"},
                 {NAMED(least_damage), "Three deviations, squared"},
                 {NAMED(idle_ratio), "Set on woven coupons"},
                 {NAMED(decisive), "A lead that ends the search; for speed"},
                 {NAMED(margin), "Set on strips at five times the noise"},
                 {NAMED(dilution), "Set on the real laminate"},
                 {NAMED(contender), "Share of the best gain; for speed"},
                 {NAMED(better_basis), "Set on smooth laws"},
                 {NAMED(alike), "A few per cent of the stress"},
                 {NAMED(misfit_limit), "Twice the noise"},
                 {NAMED(discrepancy), "A few per cent of the stress or force"},
                 {NAMED(uneven_limit), "A quarter; a convention"},
                 {NAMED(mention), "The least fault worth a word"},
                 {NAMED(uniform), "Between a plain bar and the paper's block"},
                 {NAMED(unloading), "A fifth of the load; a convention"},
                 {NAMED(small_strain), "Where small strain is 5\\% wrong"},
                 {NAMED(large_strain), "Set on drawn steel"},
                 {NAMED(unseen), "Damage that may hide; a convention"},
                 {NAMED(wide_band), "A band too wide for a law; a convention"},
                 {NAMED(settled), "Limits of a determined constant; the same"}};
_Static_assert(COUNT(constants) == sizeof(Tuning) / sizeof(double),
               "every constant has a row");

enum { SPECIMENS = 3 };
typedef struct {
    double curve, band;
    size_t verdicts;
} Effect;

static Trial specimen(size_t k) {
    static const Kind kinds[] = {KIND_DAMAGE, KIND_PLASTIC, KIND_THRESHOLD};
    Trial trial = trial_of(kinds[k], GEOMETRY_STRIP);
    trial.experiment.cells = 30;
    trial.experiment.steps = 6;
    trial.experiment.scatter = k == 0 ? 0.04 : 0;
    trial.experiment.thinning = k == 1 ? 0.12 : 0;
    trial.forces = k < 2;
    return trial;
}

static double curve_of(const Finding *f, double history, bool hardens) {
    return hardens ? log(material_curve(&f->material, CURVE_HARDENING, history))
                   : law_damage(&f->law, history);
}

static void compare(Effect *effect, const Finding *f, const Finding *usual,
                    const Trial *trial, size_t elements) {
    const Material *truth = &trial->experiment.material;
    const bool hardens = material_has(truth, CURVE_HARDENING);
    const Score score = score_of(f, truth, elements),
                base = score_of(usual, truth, elements);
    if (f->verdict.kind != usual->verdict.kind ||
        f->material.type != usual->material.type) {
        effect->verdicts++;
        return;
    }
    for (int k = 0; k <= 100; k++)
        effect->curve = fmax(
            effect->curve, fabs(curve_of(f, base.top * k / 100, hardens) -
                                curve_of(usual, base.top * k / 100, hardens)));
    effect->band = fmax(effect->band, fabs(log(score.width / base.width)));
}

static void vary(Effect *effects, const Trial *trial) {
    Record *record = trial_solve(trial);
    Finding *usual = trial_find(trial, record, 1);
#pragma omp parallel for schedule(dynamic)
    for (size_t k = 0; k < COUNT(constants); k++)
        for (size_t twice = 0; twice < 2; twice++) {
            Tuning tuning = *tuning_standard();
            Trial varied = *trial;
            *(double *)((char *)&tuning + constants[k].offset) *=
                twice ? 2 : 0.5;
            varied.tuning = &tuning;
            Finding *f = trial_find(&varied, record, 1);
            compare(&effects[k], f, usual, trial,
                    record->series->grid->elements);
            finding_free(f);
        }
    finding_free(usual);
    record_free(record);
}

void trials_constants(Study *study) {
    Effect effects[COUNT(constants)] = {{0}};
    for (size_t k = 0; k < SPECIMENS; k++) {
        const Trial trial = specimen(k);
        vary(effects, &trial);
    }
    FILE *table = study_table(study, "trials-constants.tab");
    for (size_t k = 0; k < COUNT(constants); k++)
        trials_row(table,
                   "\\texttt{\\detokenize{%s}} & %g & %s & %.3f & %.2f & %zu",
                   constants[k].name,
                   *(const double *)((const char *)tuning_standard() +
                                     constants[k].offset),
                   constants[k].origin, effects[k].curve, exp(effects[k].band),
                   effects[k].verdicts);
    study_close(table);
}
