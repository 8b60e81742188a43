#include "fields/conventions.h"

typedef struct {
    double x[2], y[2], xx[2], yy[2], xy[2], xxyy[2]; /* of each component */
} Differences;

static bool add_differences(const Field *field, size_t column, size_t line,
                            size_t lag, Differences *d) {
    static const double value[3] = {0, 1, 0}, first[3] = {-0.5, 0, 0.5},
                        second[3] = {1, -2, 1};

    for (size_t k = 0; k < 18; k++) {
        const size_t c = k % 2, i = k / 2 % 3, j = k / 6;
        const size_t node = grid_node(field->grid, column + i * lag - lag,
                                      line + j * lag - lag);
        if (node == GRID_NONE)
            return false;
        const double u = field->u[2 * node + c];
        d->x[c] += first[i] * value[j] * u;
        d->y[c] += value[i] * first[j] * u;
        d->xx[c] += second[i] * value[j] * u;
        d->yy[c] += value[i] * second[j] * u;
        d->xy[c] += first[i] * first[j] * u;
        d->xxyy[c] += second[i] * second[j] * u;
    }
    return true;
}

static bool differences_at(const Field *field, size_t site, size_t lag,
                           Differences *d) {
    const size_t row = field->grid->lattice.nx + 1, shift = lag / 3;
    bool ok = true;
    *d = (Differences){0};
    for (size_t k = 0; ok && k < (shift ? 9 : 1); k++)
        ok = add_differences(field, site % row + k % 3 * shift - shift,
                             site / row + k / 3 * shift - shift, lag, d);
    return ok;
}

static size_t sample_stride(const Field *field) {
    return field->grid->nodes / 1500 + 1;
}

enum { AS_GIVEN, FLIPPED, SWAPPED, SWAPPED_AND_FLIPPED, READINGS };

static double imbalance(const Differences *d, size_t reading, double k) {
    const size_t u = reading / 2, v = 1 - u;
    const double coupling = reading % 2 ? k - 1 : 1 - k;
    return hypot(d->xx[u] + k * d->yy[u] + coupling * d->xy[v],
                 d->yy[v] + k * d->xx[v] + coupling * d->xy[u]);
}

/* The gap of each reading, for the best of three Poisson's ratios. */
static bool weigh(const Field *field, size_t lag, double gap[READINGS]) {
    static const double k[3] = {0.45, 0.35, 0.25};
    double sum[READINGS][3] = {{0}};
    size_t stencils = 0;
    Differences d;
    for (size_t n = 0; n < field->grid->nodes; n += sample_stride(field))
        if (differences_at(field, field->grid->site[n], lag, &d)) {
            for (size_t q = 0; q < 3 * (size_t)READINGS; q++)
                sum[q / 3][q % 3] += imbalance(&d, q / 3, k[q % 3]);
            stencils++;
        }
    for (size_t r = 0; r < READINGS; r++)
        gap[r] = fmin(fmin(sum[r][0], sum[r][1]), sum[r][2]) +
                 1e-9 * field->grid->lattice.h * (double)stencils;
    return stencils >= 40;
}

static size_t best_reading(Field *const *fields, size_t count,
                           bool *flip_possible) {
    double won[READINGS] = {1, 1, 1, 1}, lost[READINGS] = {1, 1, 1, 1},
           gap[READINGS];
    size_t best = AS_GIVEN;
    for (size_t t = 0; t < count; t += 1 + count / 16)
        for (size_t lag = 1; weigh(fields[t], lag, gap); lag += (lag + 1) / 2)
            for (size_t r = 0; r < READINGS; r++) {
                won[r] = fmax(won[r], gap[AS_GIVEN] / gap[r]);
                lost[r] = fmax(lost[r], gap[r] / gap[AS_GIVEN]);
            }
    for (size_t r = FLIPPED; r < READINGS; r++)
        if (won[r] > (r == FLIPPED ? 1.5 : 3) * lost[r] && won[r] > won[best])
            best = r;
    *flip_possible = lost[FLIPPED] < 1.05 * won[FLIPPED];
    return best;
}

static size_t strain_lag(const Field *field) {
    const Lattice *l = &field->grid->lattice;
    return (l->nx < l->ny ? l->nx : l->ny) / 12 + 1;
}

static bool strip_widens(const Field *field) {
    const Lattice *l = &field->grid->lattice;
    double along = 0, across = 0, agree = 0, all = 0;
    Differences d;
    for (size_t n = 0; n < field->grid->nodes; n += sample_stride(field))
        if (differences_at(field, field->grid->site[n], strain_lag(field),
                           &d)) {
            along += l->nx > l->ny ? d.x[0] : d.y[1];
            across += l->nx > l->ny ? d.y[1] : d.x[0];
            agree += d.x[0] * d.y[1] > 0;
            all++;
        }
    return (l->nx >= 2 * l->ny || l->ny >= 2 * l->nx) && all >= 40 &&
           agree > 0.7 * all && across * along > 0.1 * along * along &&
           fabs(across) < 0.6 * fabs(along);
}

static bool doubt_axes(Field *const *fields, size_t count, bool flipped,
                       Notes *notes) {
    bool flip_possible;
    const size_t reading = best_reading(fields, count, &flip_possible);
    const char *flip = flipped ? "leave out --flip-v" : "give --flip-v";
    if (reading == FLIPPED)
        notes_add(notes,
                  "v seems to run against y: the fields are far closer to "
                  "equilibrium with its sign changed. "
                  "If the y axis points down and v up, or the reverse, %s.",
                  flip);
    if (reading == AS_GIVEN && flip_possible && strip_widens(fields[count - 1]))
        notes_add(notes,
                  "The strip widens as it stretches, or narrows as it "
                  "shortens. It may have moved out of its plane; or v may run "
                  "against y, and then %s.",
                  flip);
    if (reading >= SWAPPED)
        notes_add(
            notes,
            "The components seem to be swapped: the fields are far closer to "
            "equilibrium with u along y and v along x. "
            "If so, name them in the other order with --columns X,Y,V,U%s%s.",
            reading == SWAPPED ? "" : ", and ", reading == SWAPPED ? "" : flip);
    return reading != AS_GIVEN;
}

/* The strain of a along that of b, as a multiple of it. */
static double level(const Field *a, const Field *b) {
    const size_t lag = strain_lag(b);
    double ab = 0, bb = 0;
    Differences p, q;
    for (size_t n = 0; n < b->grid->nodes; n += sample_stride(b))
        if (differences_at(a, b->grid->site[n], lag, &p) &&
            differences_at(b, b->grid->site[n], lag, &q)) {
            ab += p.x[0] * q.x[0] + p.y[1] * q.y[1] +
                  (p.y[0] + p.x[1]) * (q.y[0] + q.x[1]) / 2;
            bb +=
                q.x[0] * q.x[0] + q.y[1] * q.y[1] + pow(q.y[0] + q.x[1], 2) / 2;
        }
    return bb > 0 ? ab / bb : 0;
}

/* From -1 if successive steps are rough in opposite ways, to 1 if in the same;
   drawn towards 0 by what chance could give. */
static double likeness(Field *const *fields, size_t count) {
    double sum = 0;
    size_t terms = 0;
    Differences p, q;
    for (size_t t = 1; t < count; t += 1 + count / 32) {
        const Grid *grid = fields[t]->grid;
        const double sense = level(fields[t - 1], fields[t]);
        for (size_t n = 0; sense > 0 && n < grid->nodes;
             n += sample_stride(fields[t]))
            if (differences_at(fields[t - 1], grid->site[n], 1, &p) &&
                differences_at(fields[t], grid->site[n], 1, &q))
                for (size_t c = 0; c < 2; c++, terms++)
                    sum += (p.xxyy[c] * q.xxyy[c] > 0) -
                           (p.xxyy[c] * q.xxyy[c] < 0);
    }
    return terms > 0 ? copysign(fmax(fabs(sum) / (double)terms -
                                         5 / sqrt((double)terms),
                                     0),
                                sum)
                     : 0;
}

static bool doubt_totals(Field *const *fields, size_t count, Notes *notes) {
    bool flat = count >= 3;
    for (size_t t = 1; flat && t < count; t++)
        flat = fabs(level(fields[0], fields[t]) - 1) < 0.18;
    const bool opposed = likeness(fields, count) < -0.1;
    if (flat || opposed)
        notes_add(notes,
                  "The fields may run from frame to frame: %s. If each table "
                  "holds the change since the one before, give --incremental.",
                  opposed ? "the noise of each is undone in the next"
                          : "their strain hardly grows");
    return opposed;
}

static void doubt_first(Field *const *fields, size_t count, Notes *notes) {
    for (size_t t = 1; t < count; t++)
        if (level(fields[t - 1], fields[t]) * level(fields[t], fields[t - 1]) >
                0.5 &&
            level(fields[t], fields[t - 1]) < 0) {
            notes_add(notes,
                      "Steps %zu and %zu are strained in opposite senses. "
                      "Unless the load was reversed, the first file is not the "
                      "unloaded reference: put that first.",
                      t, t + 1);
            return;
        }
}

bool conventions_doubt(Field *const *fields, size_t count,
                       const TableOptions *options, bool by_id, Notes *notes) {
    if (by_id) {
        doubt_first(fields, count, notes);
        return false;
    }
    const bool axes = doubt_axes(fields, count, options->flip_v, notes);
    return (!options->incremental && doubt_totals(fields, count, notes)) ||
           axes;
}
