#include "fields/pieces.h"

#include <math.h>

#include "core/noise.h"
#include "core/numeric.h"
#include "fields/links.h"

enum { MOST_PIECES = 20 };

typedef struct {
    size_t root;      /* one of its nodes */
    Sketch now, peak; /* of its links */
} Piece;

typedef struct {
    Links links;
    size_t step, peak;
    double *gain,
        *held;     /* of a node; `held` is its largest strain at the peak */
    size_t *group; /* node -> another of its piece, and so to the root */
    size_t *part;  /* the same, if nothing is torn */
    size_t *tally; /* a number for each node */
    bool *lip;
    double *work; /* a nodal vector */
    Piece *piece;
} Search;

static double link_noise(const Search *s, size_t step) {
    const Series *series = s->links.series;
    return fmax(M_SQRT2 *
                    noise_level(series->grid, series->u[step], 1, s->work) /
                    series->grid->lattice.h,
                1e-5);
}

/* Returns the median gain. */
static double measure_gains(Search *s) {
    Links *links = &s->links;
    const size_t nodes = links->series->grid->nodes;
    size_t count = 0;
    links_join(links, s->step, s->peak);
    for (size_t node = 0; node < nodes; node++)
        s->gain[node] = s->held[node] = 0;
    for (const Link *l = links->link; l < links->link + links->count; l++) {
        const double held = fabs(link_strain(links, l, s->peak)),
                     gain = fabs(link_strain(links, l, s->step)) - held;
        for (size_t end = 0; end < 2; end++) {
            const size_t node = end ? l->to : l->from;
            s->gain[node] = gain > s->gain[node] ? gain : s->gain[node];
            s->held[node] = held > s->held[node] ? held : s->held[node];
        }
    }
    for (size_t node = 0; node < nodes; node++)
        if (links->measured[node])
            s->work[count++] = s->gain[node];
    return count ? quantile(s->work, count, 0.5) : 0;
}

static size_t root_of(size_t *group, size_t node) {
    while (group[node] != node)
        node = group[node] = group[group[node]];
    return node;
}

static void mark_lips(const Search *s, double level) {
    const Links *links = &s->links;
    for (size_t node = 0; node < links->series->grid->nodes; node++)
        s->lip[node] = false;
    for (const Link *l = links->link; l < links->link + links->count; l++)
        if ((s->gain[l->from] > level) != (s->gain[l->to] > level))
            s->lip[s->gain[l->from] > level ? l->to : l->from] = true;
}

static bool joins(const Search *s, const Link *l, double level) {
    const bool spans = s->links.next[l->from][l->term % WAYS] != l->to;
    return l->term % WAYS < 2 && s->gain[l->from] <= level &&
           s->gain[l->to] <= level &&
           !(spans && (s->lip[l->from] || s->lip[l->to]));
}

static void group_nodes(const Search *s, double level, size_t *group) {
    const Links *links = &s->links;
    mark_lips(s, level);
    for (size_t node = 0; node < links->series->grid->nodes; node++)
        group[node] = node;
    for (const Link *l = links->link; l < links->link + links->count; l++)
        if (joins(s, l, level)) {
            const size_t root = root_of(group, l->from);
            group[root_of(group, l->to)] = root;
        }
}

/* Lists the pieces, and leaves in the tally of each root its piece, if any. */
static size_t list_pieces(const Search *s, double level) {
    const size_t nodes = s->links.series->grid->nodes;
    size_t pieces = 0;
    group_nodes(s, level, s->group);
    for (size_t node = 0; node < nodes; node++)
        s->tally[node] = 0;
    for (size_t node = 0; node < nodes; node++)
        s->tally[root_of(s->group, node)] += s->links.measured[node];
    for (size_t node = 0; node < nodes; node++) {
        const bool large = MOST_PIECES * s->tally[node] > s->links.nodes;
        s->tally[node] = large ? pieces : GRID_NONE;
        if (large)
            s->piece[pieces++] = (Piece){.root = node};
    }
    return pieces;
}

typedef struct {
    double gain, held; /* the medians of the torn nodes */
    double width;      /* in nodes */
    double usual;      /* the strain of the pieces at the peak */
    double kept;       /* their strain now, as a share of that */
} Tear;

static bool measure_pieces(const Search *s, size_t pieces, Tear *tear) {
    const Links *links = &s->links;
    const double least = link_noise(s, s->peak) / 4;
    for (const Link *l = links->link; l < links->link + links->count; l++) {
        const size_t root = root_of(s->group, l->from), k = s->tally[root];
        if (k != GRID_NONE && root == root_of(s->group, l->to)) {
            sketch_add(&s->piece[k].now, l, link_strain(links, l, s->step));
            sketch_add(&s->piece[k].peak, l, link_strain(links, l, s->peak));
        }
    }
    group_nodes(s, INFINITY, s->part);
    for (const Piece *a = s->piece; a < s->piece + pieces; a++)
        for (const Piece *b = s->piece; b < a; b++) {
            const double p = sketch_size(&a->peak), q = sketch_size(&b->peak);
            tear->usual = (p + q) / 2;
            tear->kept =
                (sketch_size(&a->now) + sketch_size(&b->now)) / (p + q);
            if (root_of(s->part, a->root) == root_of(s->part, b->root) &&
                fmin(p, q) > fmax(least, fmax(p, q) / 10))
                return true;
        }
    return false;
}

static double torn_median(const Search *s, double level, const double *value) {
    size_t count = 0;
    for (size_t node = 0; node < s->links.series->grid->nodes; node++)
        if (s->gain[node] > level)
            s->work[count++] = value[node];
    return count ? quantile(s->work, count, 0.5) : 0;
}

static double torn_width(const Search *s, double level) {
    double torn = 0, touching = 0;
    mark_lips(s, level);
    for (size_t node = 0; node < s->links.series->grid->nodes; node++) {
        torn += s->gain[node] > level;
        touching += s->lip[node];
    }
    return 2 * torn / fmax(touching, 1);
}

static const double SHARP = 2.6, THIN = 7;         /* widths, in nodes */
static const double UNLOADED = 0.3, SPRUNG = 0.98; /* shares of the peak */

static bool is_break(const Tear *tear) {
    const double growth = tear->gain / (tear->held * fmax(tear->kept, 1));
    const bool sharp = tear->width < SHARP;
    const bool sudden = growth > 4;
    const bool grown = tear->held > 10 * tear->usual ? sudden : growth > 0.5;
    if (tear->width > THIN)
        return false;
    if (tear->kept < SPRUNG)
        return sharp || tear->kept < UNLOADED ? grown : sudden;
    return (sharp && growth > 20) || (sudden && tear->gain > 0.5);
}

static bool is_in_pieces(Search *s) {
    const double median = measure_gains(s);
    double level = fmax(4 * link_noise(s, s->step), 2 * median);
    Tear tear;
    while ((tear.gain = torn_median(s, level, s->gain)) > 0) {
        const size_t pieces = tear.gain > 3 * level ? list_pieces(s, level) : 0;
        if (pieces > 1 && measure_pieces(s, pieces, &tear)) {
            tear.held = torn_median(s, level, s->held);
            tear.width = torn_width(s, level);
            if (is_break(&tear))
                return true;
        }
        level *= 2;
    }
    return false;
}

static void judge_steps(Search *s, bool summed, Wholeness *state) {
    double most = 0;
    size_t nodes = 0; /* at the peak */
    for (size_t t = 0; t < s->links.series->steps; t++) {
        const Sketch sketch = sketch_of(&s->links, t);
        const double size = sketch_size(&sketch);
        const size_t own = s->links.nodes;
        const bool follows =
            t > 0 && state[t - 1] != STEP_WHOLE &&
            (summed || 4 * own < 3 * nodes || size < UNLOADED * most);
        s->step = t;
        state[t] = most > 0 && is_in_pieces(s) ? STEP_IN_PIECES
                   : follows                   ? STEP_AFTER_BREAK
                                               : STEP_WHOLE;
        if (state[t] == STEP_WHOLE && size > most) {
            most = size;
            nodes = own;
            s->peak = t;
        }
    }
}

bool pieces_find(const Series *series, bool summed, Wholeness *state,
                 Error *err) {
    const size_t nodes = series->grid->nodes;
    Pool pool = {0};
    Search s = {.gain = POOL_NEW(&pool, nodes, double),
                .held = POOL_NEW(&pool, nodes, double),
                .group = POOL_NEW(&pool, nodes, size_t),
                .part = POOL_NEW(&pool, nodes, size_t),
                .tally = POOL_NEW(&pool, nodes, size_t),
                .lip = POOL_NEW(&pool, nodes, bool),
                .work = POOL_NEW(&pool, 2 * nodes, double),
                .piece = POOL_NEW(&pool, MOST_PIECES, Piece)};
    const bool ok = links_open(&s.links, series, &pool, err);
    if (ok)
        judge_steps(&s, summed, state);
    pool_free(&pool);
    return ok;
}
