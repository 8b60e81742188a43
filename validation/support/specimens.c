#include "validation/support/specimens.h"

#include <math.h>

const char *const kind_names[KINDS] = {
    "Isotropic",         "Orthotropic",        "Stiff in shear",
    "Thinned",           "Inclusion",          "Bowing",
    "Plastic",           "Plastic, unloaded",  "Damage",
    "Threshold",         "Orthotropic damage", "Shear damage",
    "S-shaped law",      "Convex law",         "Early threshold",
    "Steep start",       "Logarithmic law",    "Two stages",
    "Drawn steel",       "Rolled sheet",       "Kinematic",
    "Nonlinear elastic", "Unilateral damage",  "Ductile damage",
    "Ply that flows"};

static double sigmoid(double x) {
    return 0.5 * x * x / (1 + x * x);
}

static double convex(double x) {
    return fmin(0.1 * pow(x, 1.3), 0.45);
}

static double steep_start(double x) {
    return 0.3 * pow(x, 0.7) / (1 + 0.3 * x);
}

static double logarithm(double x) {
    return 0.22 * log(fmax(x / 0.4, 1));
}

static double two_stages(double x) {
    return 0.2 * (1 - exp(-x / 0.8)) + 0.25 * (1 - exp(-pow(x / 1.8, 4)));
}

/* D as a function of x = strain / 0.005, in ramps. */
static Law ramps(double (*damage)(double x)) {
    Law law = {.basis = BASIS_SPLINE, .terms = LAW_MAX_TERMS};
    for (size_t k = 0; k < law.terms; k++) {
        const double share = (double)(k + 1) / (double)law.terms;
        const double x = 8 * share * share;
        law.scale[k] = 0.005 * x;
        law.amplitude[k] = fmax(damage(x) - law_damage(&law, law.scale[k]), 0);
    }
    return law;
}

static Material material_of(Kind kind) {
    const double angle = M_PI / 3;
    const Material damage = stock_material(&damage_type, SYMMETRY_ISOTROPIC, 0);
    Material metal = stock_material(&plastic_type, SYMMETRY_ISOTROPIC, 0);
    switch (kind) {
    case KIND_STEEL:
        return stock_steel(SYMMETRY_ISOTROPIC, 0);
    case KIND_ROLLED:
        return stock_material(&plastic_type, SYMMETRY_ORTHOTROPIC, angle);
    case KIND_KINEMATIC:
        material_add_kinematic(&metal, 0.06);
        return metal;
    case KIND_RECOVERING:
        return stock_material(&nonlinear_elastic_type, SYMMETRY_ISOTROPIC, 0);
    case KIND_UNILATERAL:
        return stock_material(&unilateral_damage_type, SYMMETRY_ISOTROPIC, 0);
    case KIND_DUCTILE:
        return stock_material(&plastic_damage_type, SYMMETRY_ISOTROPIC, 0);
    case KIND_PLY:
        return stock_material(&plastic_shear_damage_type, SYMMETRY_ORTHOTROPIC,
                              angle);
    case KIND_ORTHOTROPIC:
        return stock_material(&elastic_type, SYMMETRY_ORTHOTROPIC, angle);
    case KIND_STIFF_IN_SHEAR:
        return material_new(&elastic_type, SYMMETRY_ORTHOTROPIC,
                            (Moduli){12e3, 12e3, 5.64e3, 0.3, 0},
                            damage.criterion, NULL, 0);
    case KIND_PLASTIC:
    case KIND_UNLOADED_PLASTIC:
        return metal;
    case KIND_DAMAGE:
        return damage;
    case KIND_THRESHOLD:
        return stock_with_curve(&damage, stock_curve(0.003, 0.012, 0.55));
    case KIND_ORTHOTROPIC_DAMAGE:
        return stock_material(&damage_type, SYMMETRY_ORTHOTROPIC, angle);
    case KIND_SHEAR_DAMAGE:
        return stock_material(&shear_damage_type, SYMMETRY_ORTHOTROPIC, angle);
    case KIND_SIGMOID:
        return stock_with_curve(&damage, ramps(sigmoid));
    case KIND_CONVEX:
        return stock_with_curve(&damage, ramps(convex));
    case KIND_EARLY_THRESHOLD:
        return stock_with_curve(&damage, stock_curve(0.0012, 0.012, 0.55));
    case KIND_STEEP_START:
        return stock_with_curve(&damage, ramps(steep_start));
    case KIND_LOGARITHM:
        return stock_with_curve(&damage, ramps(logarithm));
    case KIND_TWO_STAGES:
        return stock_with_curve(&damage, ramps(two_stages));
    default:
        return stock_material(&elastic_type, SYMMETRY_ISOTROPIC, 0);
    }
}

Trial trial_of(Kind kind, Geometry geometry) {
    Trial trial = {.experiment = (kind == KIND_STEEL ? experiment_drawn
                                                     : experiment_standard)(
                       geometry, material_of(kind)),
                   .faults = {.noise = 2e-4, .force = 0.002}};
    trial.experiment.thinning = kind == KIND_THINNED ? 0.1 : 0;
    trial.experiment.inclusion = kind == KIND_INCLUSION ? 0.5 : 0;
    trial.experiment.unloading = kind == KIND_UNLOADED_PLASTIC ? 2 : 0;
    trial.faults.bowing = kind == KIND_BOWING ? 1e-3 : 0;
    return trial;
}

Material resin(void) {
    const Material damage = material_of(KIND_DAMAGE);
    return material_new(damage.type, SYMMETRY_ISOTROPIC,
                        moduli_isotropic(9e3, 0.3), damage.criterion,
                        &(Law){BASIS_EXPONENTIAL, 1, {0.007}, {0.5}}, 0);
}

Material alloy(void) {
    return material_of(KIND_PLASTIC);
}

Material weave(void) {
    return material_new(type_linear(), SYMMETRY_ORTHOTROPIC,
                        (Moduli){60e3, 60e3, 4.3e3, 0.04, M_PI_2},
                        material_of(KIND_ELASTIC).criterion, NULL, 0);
}

/* Its noise is slightly blurred, and is 0.0004 of the spacing. */
static Trial in_a_laboratory(Geometry geometry, Material material) {
    const Drawing *d = geometry_drawing(geometry);
    return (Trial){.experiment = experiment_standard(geometry, material),
                   .faults = {.noise = 4e-4 * d->width / (double)d->cells,
                              .blur = 0.6,
                              .force = 0.001},
                   .no_outline = true};
}

Trial trial_of_coupon(Material material) {
    Trial trial = in_a_laboratory(GEOMETRY_STRAIGHT, material);
    Experiment *x = &trial.experiment;
    x->refine = 3;
    x->inset = 2;
    x->clearance = 4;
    x->steps = 12;
    x->load = 0.009;
    x->scatter = 0.03;
    x->stiffening = 0.07;
    x->lean = (Lean){0.03, 0.006};
    trial.forces = true;
    trial.width = geometry_drawing(GEOMETRY_STRAIGHT)->width;
    return trial;
}

Trial trial_of_uneven(Material material, double thinning, double scatter,
                      bool forces) {
    Trial trial = in_a_laboratory(GEOMETRY_NOTCHED, material);
    Experiment *x = &trial.experiment;
    x->refine = 2;
    x->inset = 1;
    x->steps = 10;
    x->thinning = thinning;
    x->scatter = scatter;
    trial.forces = forces;
    return trial;
}

Trial trial_of_thin_waist(bool forces) {
    Trial trial = trial_of(KIND_PLASTIC, GEOMETRY_WAISTED);
    trial.experiment.thinning = 0.15;
    trial.forces = forces;
    return trial;
}

Record *trial_solve(const Trial *trial) {
    Error err;
    Record *record = experiment_run(&trial->experiment, (Progress){0}, &err);
    study_require(record, &err);
    return record;
}

Setup trial_setup(const Trial *trial, Record *record) {
    const Geometry geometry = trial->experiment.geometry;
    const bool biaxial = geometry == GEOMETRY_CRUCIFORM,
               shear = geometry == GEOMETRY_SHEAR;
    for (size_t t = 0; !biaxial && !shear && t < record->series->steps; t++)
        record->force[t][0] = record->force[t][1];
    record->outline.source = OUTLINE_POINTS; /* its raster ends where it does */
    return (Setup){.loads = {1 + biaxial, record->force, {0}},
                   .thickness = trial->experiment.thickness,
                   .millimetres = 1,
                   .width = trial->width,
                   .span = {geometry_drawing(geometry)->span[0],
                            geometry_drawing(geometry)->span[1]},
                   .shear = shear,
                   .outline = trial->experiment.refine > 1 && !trial->no_outline
                                  ? &record->outline
                                  : NULL};
}

/* A load cell's zero and gain stay wrong throughout a test. */
static void misread_forces(const Trial *trial, Record *record,
                           unsigned long seed) {
    const size_t steps = record->series->steps;
    Pool pool = {0};
    Error err;
    gsl_rng *random = random_new(&pool, seed + 1000000);
    study_require(pool_ok(&pool, &err), &err);
    for (size_t k = 0; k < 2; k++) {
        const double gain = 1 + random_normal(random, trial->calibration);
        const double zero = trial->offset + random_normal(random, trial->zero);
        double peak = 0;
        for (size_t t = 0; t < steps; t++)
            peak = fmax(peak, fabs(record->force[t][k]));
        for (size_t t = 0; t < steps; t++)
            record->force[t][k] = gain * record->force[t][k] + zero * peak;
    }
    pool_free(&pool);
}

Finding *trial_find(const Trial *trial, const Record *record,
                    unsigned long seed) {
    Request request = request_default();
    Error err;
    Record *seen = faults_measure(record, trial->faults, seed, &err);
    study_require(seen, &err);
    misread_forces(trial, seen, seed);
    request.tuning = trial->tuning;
    request.angle_given = trial->angle_given;
    request.angle = trial->experiment.material.moduli.angle;
    if (trial->forces)
        request.setup = trial_setup(trial, seen);
    Finding *f = find(seen->series, METHOD_ROBUST, request);
    record_free(seen);
    return f;
}

Request isotropic_damage(void) {
    Request request = request_default();
    request.type = &damage_type;
    request.symmetry_given = true;
    request.find_basis = false;
    return request;
}
