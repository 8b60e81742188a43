/* The plainest real test: a straight woven bar, a new one for each seed. */
#include <math.h>

#include "validation/trials/trials.h"

enum { SEEDS = 20, FIRST_SEED = 50200 };

void trials_coupon(Study *study) {
    const Trial trial = trial_of_coupon(weave());
    Judged outcomes[SEEDS];
    int established = 0, modulus = 0, nu = 0, sound[2] = {0}, settled[2] = {0};
    double worst_modulus = 0, worst_nu = 0;
    judge_seeds(&trial, FIRST_SEED, SEEDS, outcomes);
    for (const Judged *o = outcomes; o < outcomes + SEEDS; o++) {
        printf("seed %td: %s, E off by %.1f%%, nu by %.3f, unevenness %.3f for "
               "%.3f\n",
               FIRST_SEED + (o - outcomes), verdict_names[o->verdict],
               100 * o->axial_error, o->nu_error, o->unevenness,
               o->true_unevenness);
        established += o->established;
        modulus += o->axial_error <= 0.03;
        nu += o->nu_error <= 0.02;
        worst_modulus = fmax(worst_modulus, o->axial_error);
        worst_nu = fmax(worst_nu, o->nu_error);
        for (size_t k = 0; k < 2; k++) {
            sound[k] += !o->missed[k];
            settled[k] += o->determined[k];
        }
    }
    trials_say(study, "coupon-seeds", "%d", SEEDS);
    trials_say(study, "coupon-established", "%d", established);
    trials_say(study, "coupon-modulus", "%d", modulus);
    trials_say(study, "coupon-modulus-worst", "%.1f", 100 * worst_modulus);
    trials_say(study, "coupon-nu", "%d", nu);
    trials_say(study, "coupon-nu-worst", "%.3f", worst_nu);
    trials_say(study, "coupon-across", "%d", sound[0]);
    trials_say(study, "coupon-across-determined", "%d", settled[0]);
    trials_say(study, "coupon-shear", "%d", sound[1]);
    trials_say(study, "coupon-shear-determined", "%d", settled[1]);
}
