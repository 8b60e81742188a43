/* What each chosen constant does, when it is halved and doubled. */
#include <math.h>
#include <stddef.h>

#include "validation/trials/trials.h"

#define NAMED(name) #name, offsetof(Tuning, name)
static const struct {
    const char *name;
    size_t offset;
    const char *meaning, *origin;
} constants[] = {
    {NAMED(bumps), "Bumps in each direction", "For speed"},
    {NAMED(long_waves), "Long and medium waves, likewise",
     "Set on the real laminate"},
    {NAMED(patches), "Fine patches of stiffness", "For speed"},
    {NAMED(strain_noise), "Noise left in the filtered strain",
     "Its square is negligible"},
    {NAMED(balance), "Bar of the balancing principle", "A convention"},
    {NAMED(border_noise), "Noise of the outermost nodes",
     "Set on the simulated cruciform"},
    {NAMED(ripple), "Ripple, in pixels", "A usual interpolation"},
    {NAMED(load_cell), "Noise and gain of the force", "A usual load cell"},
    {NAMED(zero), "Error of its zero", "A zero that was set with care"},
    {NAMED(rim_change), "Factor on a rim's uncertainty",
     "Set on the unloaded metal strip"},
    {NAMED(least_noise), "Least variance of a stratum",
     "Set on the public plate that yields"},
    {NAMED(most_uneven), "Ceiling of the patches",
     "More than a sheet's tolerances"},
    {NAMED(most_bowing), "Ceiling of the false strain",
     "Set on the strips that bow"},
    {NAMED(bend), "Prior of a spline of damage",
     "Set on laws with a threshold"},
    {NAMED(flow_bend), "Prior of a hardening curve", "Set on the metal strip"},
    {NAMED(freedom), "Prior of the exponentials in a band",
     "Set on S-shaped and convex laws"},
    {NAMED(least_damage), "Tolerance of least damage",
     "Three deviations, squared"},
    {NAMED(idle_ratio), "Prior of $\\ln(E_2/E_1)$ in a plain bar",
     "Set on woven coupons"},
    {NAMED(decisive), "Lead that cuts the screening short", "For speed"},
    {NAMED(margin), "Lead that beats a rival", "Set on noisy strips"},
    {NAMED(dilution), "Largest gain taken as dilution",
     "Set on the real laminate"},
    {NAMED(contender), "Share of a lead that drops a rival", "For speed"},
    {NAMED(better_basis), "Lead that a spline needs", "Set on smooth laws"},
    {NAMED(alike), "Difference of stress that is ignored", "A convention"},
    {NAMED(misfit_limit), "Misfit of a close material", "Twice the noise"},
    {NAMED(discrepancy), "Its error of stress or force", "A convention"},
    {NAMED(uneven_limit), "Its unevenness", "A convention"},
    {NAMED(mention), "Least fault that is reported", "A convention"},
    {NAMED(uniform), "Variation of a uniform strain",
     "Between a bar and the paper's block"},
    {NAMED(unloading), "Fall of load that is an unloading", "A convention"},
    {NAMED(small_strain), "Limit of small strain",
     "Where small strain is 5\\% wrong"},
    {NAMED(large_strain), "Limit of finite strain", "Set on drawn steel"},
    {NAMED(unseen), "Damage that may pass unseen", "A convention"},
    {NAMED(wide_band), "Widest band of a law", "A convention"},
    {NAMED(settled), "Interval of a determined constant", "A convention"}};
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
        trials_row(
            table,
            "\\texttt{\\detokenize{%s}} & %g & %s & %s & %.3f & %.2f & %zu",
            constants[k].name,
            *(const double *)((const char *)tuning_standard() +
                              constants[k].offset),
            constants[k].meaning, constants[k].origin, effects[k].curve,
            exp(effects[k].band), effects[k].verdicts);
    study_close(table);
}
