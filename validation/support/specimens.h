/* The simulated specimens of the trials, and their identification. */
#ifndef VALIDATION_SPECIMENS_H
#define VALIDATION_SPECIMENS_H
#include "lab/faults.h"
#include "materials/stock.h"
#include "validation/support/cases.h"

typedef enum {
    KIND_ELASTIC,
    KIND_ORTHOTROPIC,
    KIND_STIFF_IN_SHEAR,
    KIND_THINNED,
    KIND_INCLUSION,
    KIND_BOWING,
    KIND_PLASTIC,
    KIND_UNLOADED_PLASTIC,
    KIND_DAMAGE,
    KIND_THRESHOLD,
    KIND_ORTHOTROPIC_DAMAGE,
    KIND_SHEAR_DAMAGE,
    KIND_SIGMOID,
    KIND_CONVEX,
    KIND_EARLY_THRESHOLD,
    KIND_STEEP_START,
    KIND_LOGARITHM,
    KIND_TWO_STAGES,
    KIND_STEEL,
    KIND_ROLLED,
    KIND_KINEMATIC,
    KIND_RECOVERING,
    KIND_UNILATERAL,
    KIND_DUCTILE,
    KIND_PLY,
    KINDS
} Kind;
extern const char *const kind_names[KINDS];

typedef struct {
    Experiment experiment;
    Faults faults;
    bool forces; /* are they given to the fit? */
    /* The deviations of the load cell's zero, over the peak force, and of its gain. */
    double zero, calibration;
    double offset;   /* a further error of that zero, the same for every seed */
    double width;    /* of the narrowest section, if the fit is told it */
    bool no_outline; /* is the outline of a finer mesh kept from the fit? */
    bool angle_given;
    const Tuning *tuning; /* NULL for the standard one */
} Trial;

/* Eight steps with 0.2 micrometres of white noise, and no forces. */
Trial trial_of(Kind kind, Geometry geometry);
/* D = 0.5 (1 - exp(-strain / 0.007)) with E = 9 GPa; the standard metal; and a
   balanced weave, with its axis 1 along y. */
Material resin(void);
Material alloy(void);
Material weave(void);
/* A straight bar as a laboratory tests it: it scatters and stiffens, a grip
   leans, the field stops short, and the forces and the width are given. */
Trial trial_of_coupon(Material material);
/* The notched strip, solved on a finer mesh and seen short of its edges. */
Trial trial_of_uneven(Material material, double thinning, double scatter,
                      bool forces);
/* The waisted metal, 15% thinner at its hole. */
Trial trial_of_thin_waist(bool forces);
Record *trial_solve(const Trial *trial);
/* How it was loaded; this moves a single force to the record's first column. */
Setup trial_setup(const Trial *trial, Record *record);
/* The paper's material alone, with exponentials. */
Request isotropic_damage(void);
/* Measures the record with a seed, and identifies it with no option. */
Finding *trial_find(const Trial *trial, const Record *record,
                    unsigned long seed);
#endif
