#include "cli/simulation.h"

#include <math.h>
#include <string.h>

#include "files/text.h"
#include "lab/photograph.h"
#include "materials/extension.h"
#include "materials/stock.h"

enum { DEPARTURES = 13 };

static size_t departures(const SimulateOptions *o,
                         const char *names[DEPARTURES]) {
    const struct {
        bool given;
        const char *name;
    } all[DEPARTURES] = {{o->file != NULL, "--material"},
                         {o->type != NULL, "--model"},
                         {o->has_symmetry, "--symmetry"},
                         {o->has_angle, "--angle"},
                         {o->truth == TRUTH_SWIFT, "--law swift"},
                         {o->levels > 0, "--levels"},
                         {o->finite_strain, "--finite-strain"},
                         {o->refine > 0, "--refine"},
                         {o->thinning != 0, "--thinning"},
                         {o->inclusion != 0, "--inclusion"},
                         {o->scatter != 0, "--scatter"},
                         {o->stiffening != 0, "--stiffening"},
                         {o->lean.shift != 0 || o->lean.turn != 0, "--lean"}};
    size_t count = 0;
    for (size_t k = 0; k < DEPARTURES; k++)
        if (all[k].given)
            names[count++] = all[k].name;
    return count;
}

static bool is_classic(Geometry geometry, const SimulateOptions *o) {
    const char *names[DEPARTURES];
    return geometry <= GEOMETRY_SHEAR && departures(o, names) == 0;
}

void simulation_remark(Geometry geometry, const SimulateOptions *o,
                       Notes *notes) {
    const char *names[DEPARTURES];
    char list[DEPARTURES * sizeof " and --finite-strain"], *end = list;
    const size_t count = departures(o, names);
    if (geometry > GEOMETRY_SHEAR || count == 0)
        return;
    for (size_t k = 0; k < count; k++) {
        const char *joint = k + 1 < count ? ", " : " and ";
        end = stpcpy(stpcpy(end, k ? joint : ""), names[k]);
    }
    const Drawing *d = geometry_drawing(geometry);
    notes_remark(notes,
                 "With %s, %s is not the classic test, but another specimen, "
                 "of %g x %g mm. Its default material, load, steps and mesh "
                 "are its own, and its fields are in %s.",
                 list, geometry_names[geometry], d->width, d->height,
                 o->images ? "its own pixels" : "mm");
}

static const MaterialType *type_of(const SimulateOptions *o) {
    if (o->type)
        return o->type;
    if (o->truth == TRUTH_SWIFT)
        return stock_steel(SYMMETRY_ISOTROPIC, 0).type;
    return o->truth == TRUTH_NONE ? type_linear() : type_of_paper();
}

static Symmetry symmetry_of(const SimulateOptions *o) {
    if (o->has_symmetry)
        return o->symmetry;
    return o->has_angle || !type_allows(type_of(o), SYMMETRY_ISOTROPIC)
               ? SYMMETRY_ORTHOTROPIC
               : SYMMETRY_ISOTROPIC;
}

bool simulation_check(const char *name, const SimulateOptions *o, Error *err) {
    const int geometry = text_choice(name, geometry_names, err);
    const MaterialType *type = type_of(o);
    if (geometry < 0)
        return fail_in(err, name);
    if (o->file && (o->type || o->has_symmetry || o->truth != TRUTH_STANDARD ||
                    o->kinematic > 0))
        return fail(err, "--material gives the whole material: drop --model, "
                         "--symmetry, --law and --kinematic");
    if (!type_allows(type, symmetry_of(o)))
        return fail(err, "--model %s cannot be %s: drop --symmetry and --angle",
                    type_name(type), symmetry_names[symmetry_of(o)]);
    if (o->has_angle && symmetry_of(o) == SYMMETRY_ISOTROPIC)
        return fail(err, "an isotropic material has no --angle");
    if (o->truth != TRUTH_STANDARD &&
        (o->truth == TRUTH_NONE ? type != type_linear()
         : o->truth == TRUTH_SWIFT
             ? type != stock_steel(SYMMETRY_ISOTROPIC, 0).type
             : !type_has(type, CURVE_DAMAGE)))
        return fail(err, "this --law does not suit --model %s",
                    type_name(type));
    Material metal = stock_material(type, symmetry_of(o), 0);
    if (o->kinematic > 0 && !material_add_kinematic(&metal, 0.1))
        return fail(err,
                    "--kinematic is for --model plastic or plastic-damage");
    if (o->levels && (o->steps || o->unload))
        return fail(err,
                    "--levels gives every step: drop --steps and --unload");
    if (o->small_strain && o->finite_strain)
        return fail(err, "give --small-strain or --finite-strain, not both");
    if (o->increments && !is_classic((Geometry)geometry, o))
        return fail(err, "--increments is only for the five classic tests; "
                         "this one is iterated to equilibrium");
    return !(o->images && faults_drift(o->faults)) ||
           fail(err, "--drift cannot be photographed: drop it, or --images");
}

static VirtualTest describe(Shape shape, const SimulateOptions *o) {
    VirtualTest test = virtual_test(shape);
    const size_t cells = o->cells ? o->cells : test.lattice.nx;
    if (o->images)
        test.lattice = virtual_test(SHAPE_CRUCIFORM).lattice;
    if (o->load > 0)
        test.load = o->load;
    if (o->increments || o->converged)
        test.increments = o->converged ? 0 : o->increments;
    if (o->truth == TRUTH_THRESHOLD)
        test.law = virtual_threshold_law(&test);
    if (o->truth == TRUTH_NONE)
        test.law.terms = 0;
    test.steps = (o->steps ? o->steps : test.steps) + o->unload;
    return virtual_remesh(test, cells);
}

static bool run_classic(Simulation *s, const SimulateOptions *o,
                        Progress progress, Error *err) {
    const double modulus = 12e3;
    const VirtualTest test = describe((Shape)s->geometry, o);
    s->material = material_new(type_of(o), SYMMETRY_ISOTROPIC,
                               moduli_isotropic(modulus, test.criterion.nu),
                               test.criterion, &test.law, 0);
    s->material.small_strain = true;
    s->thickness = 2;
    s->pixel_size = 48 / (test.lattice.h * (double)test.lattice.nx);
    s->unit = o->images || test.shape == SHAPE_CRUCIFORM ? UNIT_PX : UNIT_NONE;
    s->camera = standard_camera;
    s->record = record_of_virtual(
        test, o->unload, modulus * s->thickness * s->pixel_size, progress, err);
    return s->record != NULL;
}

static Material material_of(const SimulateOptions *o) {
    const double angle = o->has_angle ? o->angle : M_PI / 3;
    Material m = o->truth == TRUTH_SWIFT
                     ? stock_steel(symmetry_of(o), angle)
                     : stock_material(type_of(o), symmetry_of(o), angle);
    if (o->truth == TRUTH_THRESHOLD)
        m = stock_with_curve(&m, stock_curve(0.003, 0.012, 0.55));
    if (o->kinematic > 0)
        material_add_kinematic(&m, o->kinematic / m.moduli.e1);
    const bool plain = type_is_first(m.type, m.symmetry) && m.kinematic == 0 &&
                       o->truth != TRUTH_SWIFT && o->load < 0.02;
    m.small_strain = o->small_strain || (plain && !o->finite_strain);
    return m;
}

static bool read_material(Description *d, const SimulateOptions *o,
                          Error *err) {
    if (!description_read(d, o->file, err))
        return false;
    if (o->has_angle)
        material_turn(&d->material, o->angle);
    d->material.small_strain =
        !o->finite_strain && (o->small_strain || d->material.small_strain);
    return true;
}

static Experiment plan(Geometry geometry, const Description *d,
                       const SimulateOptions *o) {
    const bool drawn = o->truth == TRUTH_SWIFT ||
                       (d->range[1] > 0.1 &&
                        material_protocol(&d->material) == PROTOCOL_RISING);
    Experiment x =
        (drawn ? experiment_drawn : experiment_standard)(geometry, d->material);
    if (d->range[1] > 0 && !(material_damages(&d->material) &&
                             material_has(&d->material, CURVE_HARDENING)))
        x.load = fmin(x.load * 20, geometry_drawing(geometry)->load *
                                       d->range[1] / (drawn ? 5 : 2.5));
    if (o->steps || o->unload || o->levels) {
        x.levels = o->levels ? o->level : NULL;
        x.steps = o->levels ? o->levels : (o->steps ? o->steps : 8) + o->unload;
    }
    x.cells = o->cells ? o->cells : x.cells;
    x.refine = o->refine ? o->refine : x.refine;
    x.load = o->load > 0 ? o->load : x.load;
    x.unloading = o->unload;
    x.thinning = o->thinning;
    x.inclusion = o->inclusion;
    x.scatter = o->scatter;
    x.seed = o->seed;
    x.stiffening = o->stiffening;
    x.lean = o->lean;
    return x;
}

static bool frame(Simulation *s, Experiment x, Progress progress, Error *err) {
    const Drawing *d = geometry_drawing(s->geometry);
    const Outline *o = &s->record->outline;
    const double height = o->pitch * (double)o->ny;
    s->unit = UNIT_PX;
    s->pixel_size = ceil(fmax(d->width, d->height) / 4.8 - 1e-9) / 200;
    const double travel =
        x.load * fmax(d->width, d->height) / 2 / s->pixel_size;
    const double margin = 32 + (x.material.small_strain ? 0 : ceil(travel));
    s->camera = standard_camera;
    s->camera.width = (size_t)ceil(d->width / s->pixel_size + 2 * margin);
    s->camera.height = (size_t)ceil(height / s->pixel_size + 2 * margin);
    record_in_pixels(s->record, s->pixel_size, margin);
    if (x.refine == 1)
        return true;
    x.cells *= x.refine;
    x.refine = 1;
    s->fine = experiment_run(&x, progress, err);
    if (s->fine)
        record_in_pixels(s->fine, s->pixel_size, margin);
    return s->fine != NULL;
}

bool simulation_run(Simulation *s, const char *name, const SimulateOptions *o,
                    Progress progress, Error *err) {
    *s = (Simulation){(Geometry)text_choice(name, geometry_names, err),
                      .unit = UNIT_MM};
    if (is_classic(s->geometry, o))
        return run_classic(s, o, progress, err);
    Description d = {.material = material_of(o)};
    if (o->file && !read_material(&d, o, err))
        return false;
    const Experiment x = plan(s->geometry, &d, o);
    s->material = x.material;
    s->thickness = x.thickness;
    s->record = experiment_run(&x, progress, err);
    return s->record && (!o->images || frame(s, x, progress, err));
}

void simulation_close(Simulation *s) {
    record_free(s->record);
    record_free(s->fine);
}
