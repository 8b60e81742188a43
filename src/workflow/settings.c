#include "workflow/settings.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "files/text.h"
#include "tables/heading.h"
#include "workflow/parse.h"

static bool set_element(Settings *s, const char *text, Error *err) {
    s->element_given = true;
    return parse_whole(text, 4, 512, &s->correlate.element, err);
}

static bool set_roi(Settings *s, const char *text, Error *err) {
    double roi[4];
    if (!parse_numbers(text, roi, 4, 4, err))
        return false;
    for (size_t k = 0; k < 4; k++) {
        if (roi[k] < 0 || roi[k] > IMAGE_MAX_PIXELS ||
            roi[k] != floor(roi[k]) || roi[k % 2] >= roi[k % 2 + 2])
            return fail(
                err,
                "expected whole pixels, with 0 <= X0 < X1 and 0 <= Y0 < Y1");
        s->correlate.roi[k] = (size_t)roi[k];
    }
    return s->correlate.has_roi = true;
}

static bool set_mask(Settings *s, const char *text, Error *err) {
    s->mask = pool_text(&s->pool, text);
    return pool_ok(&s->pool, err);
}

static bool set_regularize(Settings *s, const char *text, Error *err) {
    s->correlate.cutoff = 0;
    s->correlate.find_cutoff = strcmp(text, "auto") == 0;
    return s->correlate.find_cutoff ||
           parse_real(text, 0, 2000, &s->correlate.cutoff, err);
}

static bool set_method(Settings *s, const char *text, Error *err) {
    const int k = text_choice(text, method_names, err);
    s->method = (Method)k;
    return k >= 0;
}

static bool set_strain(Settings *s, const char *text, Error *err) {
    const int k = text_choice(text, strain_names, err);
    s->request.criterion.kind = (StrainKind)k;
    return k >= 0;
}

static bool set_basis(Settings *s, const char *text, Error *err) {
    const int k = text_choice(
        text, (const char *[]){basis_names[0], basis_names[1], "auto", NULL},
        err);
    s->request.find_basis = k == 2;
    s->request.law.basis = k == 1 ? BASIS_SPLINE : BASIS_EXPONENTIAL;
    return k >= 0;
}

static bool set_model(Settings *s, const char *text, Error *err) {
    const char *names[MOST_RIVALS + 2] = {"auto"};
    for (size_t k = 0; type_at(k); k++)
        names[k + 1] = type_name(type_at(k));
    const int k = text_choice(text, names, err);
    s->request.type = k > 0 ? type_at((size_t)k - 1) : NULL;
    return k >= 0;
}

static bool set_symmetry(Settings *s, const char *text, Error *err) {
    const int k = text_choice(
        text,
        (const char *[]){"auto", symmetry_names[0], symmetry_names[1], NULL},
        err);
    s->request.symmetry_given = k > 0;
    s->request.symmetry = k == 2 ? SYMMETRY_ORTHOTROPIC : SYMMETRY_ISOTROPIC;
    return k >= 0;
}

static bool set_angle(Settings *s, const char *text, Error *err) {
    double degrees = 0;
    s->request.angle_given = strcmp(text, "auto") != 0;
    const bool ok =
        !s->request.angle_given || parse_real(text, -360, 360, &degrees, err);
    s->request.angle = degrees * M_PI / 180;
    return ok;
}

static bool set_sum(Settings *s, const char *text, Error *err) {
    const int k = text_choice(
        text, (const char *[]){"free", "at-most-one", "one", NULL}, err);
    s->request.sum = (SumRule)k;
    return k >= 0;
}

static bool set_exponent(Settings *s, const char *text, Error *err) {
    return parse_real(text, 0.1, 20, &s->request.criterion.exponent, err);
}

static bool set_nu(Settings *s, const char *text, Error *err) {
    s->request.criterion.nu = request_default().criterion.nu;
    s->request.find_nu = strcmp(text, "auto") == 0;
    return s->request.find_nu ||
           parse_numbers(text, &s->request.criterion.nu, 1, 1, err);
}

static bool set_scales(Settings *s, const char *text, Error *err) {
    Law *law = &s->request.law;
    law->terms = 0;
    if (strcmp(text, "auto") == 0)
        return true;
    law->terms = parse_numbers(text, law->scale, 1, LAW_MAX_TERMS, err);
    for (size_t p = 0; p < law->terms; p++)
        if (law->scale[p] <= 0)
            return fail(err, "expected positive scales");
    return law->terms > 0;
}

static void keep_fixed(Request *r, const char *key, double value) {
    size_t k = 0;
    while (k < r->fixes && r->fixed[k].key != key)
        k++;
    r->fixes += k == r->fixes;
    r->fixed[k] = (Fixed){key, value};
    if (strcmp(key, "e1") == 0) {
        r->fixed[k] = r->fixed[0];
        r->fixed[0] = (Fixed){key, value};
    }
}

static bool set_constant(Settings *s, char *name, Error *err) {
    char *text = strchr(name, '=');
    double value;
    if (!text)
        return fail(err, "expected NAME=VALUE, with commas between");
    *text++ = 0;
    for (char *c = name; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    const int k = text_choice(strcmp(name, "e") == 0    ? "e1"
                              : strcmp(name, "nu") == 0 ? "nu12"
                                                        : name,
                              constant_names, err);
    if (k < 0 || k == C_NU12 || k == C_ANGLE)
        return k >= 0 && (k == C_NU12 ? set_nu : set_angle)(s, text, err);
    if (!parse_real(text, 1e-6, 1e12, &value, err))
        return false;
    keep_fixed(&s->request, constant_names[k], value);
    return true;
}

static bool set_fix(Settings *s, const char *text, Error *err) {
    char item[80];
    do {
        text += strspn(text, " ");
        const size_t length = strcspn(text, ",");
        snprintf(item, sizeof item, "%.*s", (int)length, text);
        if (!set_constant(s, item, err))
            return false;
        text += length;
    } while (*text++);
    return true;
}

static bool set_span(Settings *s, const char *text, Error *err) {
    double *span = s->forces.span;
    span[1] = 0;
    return (parse_numbers(text, span, 1, 2, err) && span[1] >= 0 &&
            span[0] > span[1]) ||
           fail(err, "expected OUTER or OUTER,INNER in mm, with the outer span "
                     "the longer");
}

static bool set_material(Settings *s, const char *text, Error *err) {
    s->simulate.file = pool_text(&s->pool, text);
    return pool_ok(&s->pool, err) && (*text || fail(err, "expected a file"));
}

static bool set_steps(Settings *s, const char *text, Error *err) {
    char first[24];
    const char *dash = strchr(text, '-');
    snprintf(first, sizeof first, "%.*s", (int)strcspn(text, "-"), text);
    if (!parse_whole(first, 1, 1000000, &s->request.first, err) ||
        !parse_whole(dash ? dash + 1 : text, s->request.first, 1000000,
                     &s->request.end, err))
        return fail(err, "expected A-B, with 1 <= A <= B");
    s->request.first--;
    return true;
}

static bool set_forces(Settings *s, const char *text, Error *err) {
    s->forces.file = pool_text(&s->pool, text);
    return pool_ok(&s->pool, err) && (*text || fail(err, "expected a file"));
}

static bool set_force_column(Settings *s, const char *text, Error *err) {
    s->forces.column = pool_text(&s->pool, text);
    return pool_ok(&s->pool, err) &&
           (*text || fail(err, "expected a name or a number, or two as FX,FY"));
}

static bool set_force_unit(Settings *s, const char *text, Error *err) {
    if (!measure_of((Cell){text, strlen(text)}, QUANTITY_FORCE))
        return fail(err,
                    "expected N, kN, MN, daN, cN, mN, lbf, kip, kgf or gf");
    s->forces.unit = pool_text(&s->pool, text);
    return pool_ok(&s->pool, err);
}

static bool set_time_column(Settings *s, const char *text, Error *err) {
    s->forces.time_column = pool_text(&s->pool, text);
    return pool_ok(&s->pool, err) &&
           (*text || fail(err, "expected a name or a number"));
}

static bool set_times(Settings *s, const char *text, Error *err) {
    double times[2];
    if (!parse_numbers(text, times, 2, 2, err) || times[1] <= 0)
        return fail(err, "expected T0,DT in seconds, with DT above 0");
    s->forces.start = times[0];
    s->forces.interval = times[1];
    return true;
}

static bool set_force_axis(Settings *s, const char *text, Error *err) {
    const int k =
        text_choice(text, (const char *[]){"auto", "x", "y", NULL}, err);
    s->forces.axis = (ForceAxis)k;
    return k >= 0;
}

static bool set_thickness(Settings *s, const char *text, Error *err) {
    return parse_real(text, 1e-6, 1e6, &s->forces.thickness, err);
}

static bool set_width(Settings *s, const char *text, Error *err) {
    return parse_real(text, 1e-6, 1e6, &s->forces.width, err);
}

static bool set_true_model(Settings *s, const char *text, Error *err) {
    const char *names[16] = {NULL};
    for (size_t k = 0; type_at(k) && k < 15; k++)
        names[k] = type_name(type_at(k));
    const int k = text_choice(text, names, err);
    s->simulate.type = k < 0 ? NULL : type_at((size_t)k);
    return k >= 0;
}

static bool set_true_symmetry(Settings *s, const char *text, Error *err) {
    const int k = text_choice(text, symmetry_names, err);
    s->simulate.symmetry = (Symmetry)k;
    return s->simulate.has_symmetry = k >= 0;
}

static bool set_true_angle(Settings *s, const char *text, Error *err) {
    double degrees = 0;
    s->simulate.has_angle = parse_real(text, -360, 360, &degrees, err);
    s->simulate.angle = degrees * M_PI / 180;
    return s->simulate.has_angle;
}

static bool set_law(Settings *s, const char *text, Error *err) {
    const int k = text_choice(
        text, (const char *[]){"standard", "threshold", "none", "swift", NULL},
        err);
    s->simulate.truth = (Truth)k;
    return k >= 0;
}

static bool set_drift(Settings *s, const char *text, Error *err) {
    double v[3];
    if (!parse_numbers(text, v, 3, 3, err))
        return false;
    memcpy(s->simulate.faults.shift, v, sizeof(double[2]));
    s->simulate.faults.turn = v[2] * M_PI / 180;
    return (fabs(v[0]) <= 1e6 && fabs(v[1]) <= 1e6 && fabs(v[2]) <= 360) ||
           fail(err, "expected shifts of at most 1e6, and at most 360 degrees");
}

static bool set_lean(Settings *s, const char *text, Error *err) {
    double v[2];
    if (!parse_numbers(text, v, 2, 2, err))
        return false;
    s->simulate.lean = (Lean){v[0], v[1] * M_PI / 180};
    return (fabs(v[0]) <= 2 && fabs(v[1]) <= 2) ||
           fail(err, "expected a shift of at most 2 mm, and at most 2 degrees");
}

static bool set_levels(Settings *s, const char *text, Error *err) {
    SimulateOptions *o = &s->simulate;
    o->levels = parse_numbers(text, o->level, 1,
                              sizeof o->level / sizeof *o->level, err);
    for (size_t t = 0; t < o->levels; t++)
        if (fabs(o->level[t]) > 1 || o->level[t] == (t ? o->level[t - 1] : 0))
            return fail(
                err,
                "expected shares from -1 to 1, each unlike the one before");
    return o->levels > 0;
}

#define SETTER(name, parse, least, most, field)                                \
    static bool name(Settings *s, const char *text, Error *err) {              \
        return parse(text, least, most, &s->simulate.field, err);              \
    }
SETTER(set_load, parse_real, 1e-9, 0.5, load)
SETTER(set_kinematic, parse_real, 10, 5e4, kinematic)
SETTER(set_rising_steps, parse_whole, 1, 10000, steps)
SETTER(set_unload, parse_whole, 0, 10000, unload)
SETTER(set_cells, parse_whole, 4, 1999, cells)
SETTER(set_refine, parse_whole, 1, 16, refine)
SETTER(set_increments, parse_whole, 1, 10000, increments)
SETTER(set_thinning, parse_real, 0, 0.9, thinning)
SETTER(set_inclusion, parse_real, -0.9, 100, inclusion)
SETTER(set_scatter, parse_real, 0, 0.3, scatter)
SETTER(set_stiffening, parse_real, -0.5, 0.5, stiffening)
SETTER(set_bowing, parse_real, -0.1, 0.1, faults.bowing)
SETTER(set_noise, parse_real, 0, 1e6, noise)
SETTER(set_shared_noise, parse_real, 0, 1e6, faults.shared)
SETTER(set_blur, parse_real, 0, 10, faults.blur)
SETTER(set_force_noise, parse_real, 0, 1, faults.force)
SETTER(set_seed, parse_whole, 0, 4000000000, seed)

static bool set_columns(Settings *s, const char *text, Error *err) {
    Row row;
    row_split(text, ',', &row);
    s->tables.columns = pool_text(&s->pool, text);
    return pool_ok(&s->pool, err) &&
           (row.count == 4 ||
            fail(err, "expected four names or numbers, with commas between"));
}

static bool set_positions(Settings *s, const char *text, Error *err) {
    const int k = text_choice(
        text, (const char *[]){"auto", "reference", "deformed", NULL}, err);
    s->tables.positions = (Positions)k;
    return k >= 0;
}

static bool set_pixel_size(Settings *s, const char *text, Error *err) {
    return parse_real(text, 1e-9, 1e6, &s->tables.pixel_size, err);
}

static bool set_reference(Settings *s, const char *text, Error *err) {
    s->contrast.by_mean = strcmp(text, "mean") == 0;
    s->contrast.has_point = !s->contrast.by_mean && strcmp(text, "centre") != 0;
    return !s->contrast.has_point ||
           parse_numbers(text, s->contrast.point, 2, 2, err) ||
           fail(err, "expected mean, centre or X,Y");
}

static bool set_coarsen(Settings *s, const char *text, Error *err) {
    return parse_whole(text, 1, 2000, &s->contrast.coarsening, err);
}

static bool set_threads(Settings *s, const char *text, Error *err) {
    return parse_whole(text, 1, 256, &s->threads, err);
}

enum {
    FITS = FOR_IDENTIFY | FOR_RANK,
    TABLES = FITS | FOR_CONTRAST | FOR_POISSON,
    PICTURES = FOR_CORRELATE | FOR_UNCERTAINTY
};

const Option option_table[] = {
    {"element", "PX", PICTURES, set_element, "side of an element (16)"},
    {"roi", "X0,Y0,X1,Y1", PICTURES, set_roi, "rectangle to measure"},
    {"mask", "IMG", PICTURES, set_mask, "picture, white on the specimen"},
    {"regularize", "PX|auto", PICTURES, set_regularize,
     "cut-off length (none)"},
    {"columns", "X,Y,UX,UY", TABLES, set_columns, "names, or numbers from 1"},
    {"positions", "WHICH", TABLES, set_positions,
     "auto, reference or deformed"},
    {"flip-v", NULL, TABLES, NULL, "v runs against y"},
    {"incremental", NULL, TABLES, NULL,
     "each table is the change since the last"},
    {"pixel-size", "MM", TABLES, set_pixel_size,
     "for forces, or if units are mixed"},
    {"method", "NAME", FOR_IDENTIFY, set_method,
     "robust, reconditioned or plain"},
    {"strain", "NAME", FOR_IDENTIFY, set_strain,
     "mazars, mazars-printed, marigo or energy"},
    {"exponent", "M", FOR_IDENTIFY, set_exponent, "of Mazars' strain (2)"},
    {"nu", "V|auto", FITS | FOR_CONTRAST, set_nu, "Poisson's ratio (auto)"},
    {"scales", "A,B,...|auto", FITS, set_scales,
     "of the trial functions (auto)"},
    {"basis", "NAME", FITS, set_basis, "auto, exponential or spline"},
    {"model", "NAME", FOR_IDENTIFY, set_model,
     "auto, elastic, damage, plastic, ... (see the manual)"},
    {"symmetry", "NAME", FITS, set_symmetry, "auto, isotropic or orthotropic"},
    {"angle", "DEG|auto", FITS, set_angle,
     "of axis 1, from x towards y (auto)"},
    {"fix", "NAME=V,...", FOR_IDENTIFY, set_fix,
     "constants that are known, such as e1"},
    {"small-strain", NULL, FITS | FOR_SIMULATE, NULL,
     "linear strains, not logarithmic ones"},
    {"sum", "RULE", FITS, set_sum, "of amplitudes: free, at-most-one or one"},
    {"steps", "A-B", FITS, set_steps, "steps that enter the fit (all)"},
    {"reference", "WHERE", FOR_CONTRAST, set_reference,
     "contrast 1 at: mean, centre or X,Y"},
    {"coarsen", "K", FOR_CONTRAST, set_coarsen, "a mesh K times coarser (1)"},
    {"forces", "FILE", FOR_IDENTIFY, set_forces, "the testing machine's log"},
    {"thickness", "MM", FOR_IDENTIFY, set_thickness, "needed with forces"},
    {"force-column", "NAME|N", FOR_IDENTIFY, set_force_column,
     "or two, as FX,FY"},
    {"force-unit", "UNIT", FOR_IDENTIFY, set_force_unit,
     "if the file has none: N, kN, lbf, ..."},
    {"times", "T0,DT", FOR_IDENTIFY, set_times,
     "of the reference; between pictures (s)"},
    {"time-column", "NAME|N", FOR_IDENTIFY, set_time_column,
     "the clock of --times"},
    {"force-axis", "AXIS", FOR_IDENTIFY, set_force_axis, "auto, x or y"},
    {"shear", NULL, FOR_IDENTIFY, NULL, "the force lies in its sections"},
    {"width", "MM", FOR_IDENTIFY, set_width,
     "of the narrowest section; a beam's depth"},
    {"span", "OUTER[,INNER]", FOR_IDENTIFY, set_span,
     "a beam's rollers, in mm"},
    {"material", "FILE", FOR_SIMULATE, set_material, "a material.json"},
    {"model", "NAME", FOR_SIMULATE, set_true_model,
     "elastic, damage, plastic, ... (see the manual)"},
    {"symmetry", "NAME", FOR_SIMULATE, set_true_symmetry,
     "isotropic or orthotropic"},
    {"angle", "DEG", FOR_SIMULATE, set_true_angle,
     "of axis 1, from x towards y (60)"},
    {"law", "NAME", FOR_SIMULATE, set_law,
     "standard, threshold, none or swift"},
    {"load", "STRAIN", FOR_SIMULATE, set_load,
     "greatest mean strain between the grips"},
    {"steps", "N", FOR_SIMULATE, set_rising_steps, "steps of rising load"},
    {"unload", "N", FOR_SIMULATE, set_unload, "more steps, back to half (0)"},
    {"levels", "A,B,...", FOR_SIMULATE, set_levels,
     "instead: each step, as a share of the load"},
    {"kinematic", "MPA", FOR_SIMULATE, set_kinematic,
     "Prager's modulus, for a metal (none)"},
    {"finite-strain", NULL, FOR_SIMULATE, NULL,
     "logarithmic strains, even at a small load"},
    {"cells", "N", FOR_SIMULATE, set_cells, "elements across the specimen"},
    {"refine", "K", FOR_SIMULATE, set_refine, "solve K times finer (1)"},
    {"increments", "N", FOR_SIMULATE, set_increments,
     "explicit increments in each step"},
    {"converged", NULL, FOR_SIMULATE, NULL, "iterate each step to equilibrium"},
    {"images", NULL, FOR_SIMULATE, NULL, "also take photographs"},
    {"thinning", "SHARE", FOR_SIMULATE, set_thinning,
     "of the thickness, lost round the hole (0)"},
    {"inclusion", "SHARE", FOR_SIMULATE, set_inclusion,
     "of the stiffness, gained in a disc (0)"},
    {"scatter", "SHARE", FOR_SIMULATE, set_scatter,
     "deviation of the thickness, at random (0)"},
    {"stiffening", "SHARE", FOR_SIMULATE, set_stiffening,
     "of the stiffness, gained with the load (0)"},
    {"lean", "X,DEG", FOR_SIMULATE, set_lean,
     "of one grip, in mm and degrees (none)"},
    {"bowing", "SHARE", FOR_SIMULATE, set_bowing,
     "of the distance to the camera (0)"},
    {"drift", "X,Y,DEG", FOR_SIMULATE, set_drift, "a rigid motion (none)"},
    {"noise", "S", FOR_SIMULATE | FOR_UNCERTAINTY, set_noise,
     "deviation of added noise (0)"},
    {"shared-noise", "S", FOR_SIMULATE, set_shared_noise,
     "deviation of noise that all steps share (0)"},
    {"blur", "B", FOR_SIMULATE, set_blur, "of both noises, in spacings (0)"},
    {"force-noise", "SHARE", FOR_SIMULATE, set_force_noise,
     "of the greatest force (0)"},
    {"seed", "N", FOR_SIMULATE, set_seed, "of the noise and the scatter (0)"},
    {"no-report", NULL, FOR_ALL, NULL, "do not write report.html"},
    {"threads", "N", FOR_ALL, set_threads, "how many to use (all cores)"},
    {"quiet", NULL, FOR_ALL, NULL, "print only failures"},
    {0}};

Settings settings_default(void) {
    return (Settings){.correlate.element = 16,
                      .request = request_default(),
                      .contrast = {.by_mean = true, .coarsening = 1},
                      .report = true};
}

const Option *option_named(const char *name, unsigned audience) {
    for (const Option *option = option_table; option->name; option++)
        if (strcmp(name, option->name) == 0 && (option->audience & audience))
            return option;
    return NULL;
}

bool option_apply(const Option *option, Settings *settings, const char *text,
                  Error *err) {
    Settings changed = *settings;
    Error cause;
    if (!option->value != !text)
        return fail(err, text ? "--%s takes no value" : "--%s needs a value",
                    option->name);
    const bool ok = !option->parse || option->parse(&changed, text, &cause);
    changed.simulate.images |= strcmp(option->name, "images") == 0;
    changed.simulate.converged |= strcmp(option->name, "converged") == 0;
    changed.request.small_strain |= strcmp(option->name, "small-strain") == 0;
    changed.simulate.small_strain = changed.request.small_strain;
    changed.simulate.finite_strain |=
        strcmp(option->name, "finite-strain") == 0;
    changed.forces.shear |= strcmp(option->name, "shear") == 0;
    changed.tables.flip_v |= strcmp(option->name, "flip-v") == 0;
    changed.tables.incremental |= strcmp(option->name, "incremental") == 0;
    changed.report &= strcmp(option->name, "no-report") != 0;
    changed.quiet |= strcmp(option->name, "quiet") == 0;
    settings->pool = changed.pool;
    if (ok)
        *settings = changed;
    return ok ||
           fail(err, "--%s %.100s: %s", option->name, text, cause.message);
}
