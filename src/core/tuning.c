#include "core/tuning.h"

const Tuning *tuning_standard(void) {
    // clang-format off
    static const Tuning standard = {
        .bumps = 150, .long_waves = 48, .patches = 70,
        .strain_noise = 0.03, .balance = 1.5, .border_noise = 3, .ripple = 0.01,
        .load_cell = 0.0025, .zero = 0.005, .rim_change = 2,
        .least_noise = 0.1, .most_uneven = 0.15, .most_bowing = 0.1,
        .bend = 1.4, .flow_bend = 0.3, .freedom = 2.5, .least_damage = 9,
        .idle_ratio = 0.5,
        .margin = 15, .dilution = 3, .contender = 0.5, .better_basis = 20,
        .decisive = 300, .alike = 0.05, .misfit_limit = 2, .discrepancy = 0.03,
        .uneven_limit = 0.25, .mention = 0.01, .uniform = 0.1, .unseen = 0.2,
        .small_strain = 0.05, .large_strain = 0.4,
        .unloading = 0.2, .wide_band = 0.3, .settled = 0.2};
    // clang-format on
    return &standard;
}
