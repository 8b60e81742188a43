/* The constants of the robust method that were chosen, and not derived. */
#pragma once

typedef struct {
    /* How many bumps, long waves in each direction, and fine patches. */
    double bumps, long_waves, patches;
    /* The filter; fields in pixels; the forces and their sections. */
    double strain_noise, balance, border_noise, ripple;
    double load_cell, zero, rim_change;
    /* Bounds on the variances. */
    double least_noise, most_uneven, most_bowing;
    /* The priors of a curve. */
    double bend, flow_bend, freedom, least_damage;
    double idle_ratio; /* deviation of log(E2/E1), under a uniform strain */
    /* The contest. */
    double decisive, margin, dilution, contender, better_basis, alike;
    /* The verdict. */
    double misfit_limit, discrepancy, uneven_limit, mention;
    double small_strain, large_strain;
    double uniform, unloading, unseen, wide_band, settled;
} Tuning;

const Tuning *tuning_standard(void);
