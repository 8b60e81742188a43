#include "fields/import.h"

#include "fields/conventions.h"
#include "fields/fields.h"
#include "fields/pieces.h"
#include "fields/plane.h"
#include "fields/screen.h"
#include "fields/tracks.h"
#include "files/text.h"

typedef struct {
    Table *table;
    size_t count;
    const TableOptions *options;
    Import *import;
    Notes *notes;
    Survey survey;
    Field **fields;
    size_t *wild; /* the number of wild vectors in each table */
} Job;

static size_t measured_points(const Table *table) {
    size_t count = 0;
    for (size_t k = 0; k < table->count; k++)
        count += point_measured(&table->point[k]);
    return count;
}

static const char *why_no_data(const Table *table, size_t most,
                               bool zeros_lost) {
    if (measured_points(table) == 0)
        return "it has no measured point";
    if (20 * measured_points(table) < most)
        return "nearly all its points are lost";
    return zeros_lost && !table->native && table_at_rest(table)
               ? "every displacement is zero"
               : NULL;
}

static bool skip_blanks(Job *job, Error *err) {
    Import *import = job->import;
    size_t most = 0, kept = 0;
    bool moved = false;
    for (size_t t = 0; t < job->count; t++)
        most =
            (size_t)fmax((double)most, (double)measured_points(&job->table[t]));
    for (size_t t = 0; t < job->count; t++) {
        const Table *table = &job->table[t];
        const char *why = why_no_data(
            table, most, moved && !table->by_id && !job->options->incremental);
        if (why && (most == 0 || job->options->incremental))
            return fail(err, "%s: %s%s", table->name, why,
                        most ? ", and an increment cannot be skipped" : "");
        if (why)
            notes_skip(job->notes, "Skipped the table %s: %s.", table->name,
                       why);
        else {
            moved |= !table_at_rest(table);
            import->source[kept] = import->source[t];
            job->table[kept++] = *table;
        }
    }
    import->skipped += job->count - kept;
    job->count = kept;
    return true;
}

static bool share_a_unit(const Job *job, Error *err) {
    Import *import = job->import;
    for (const Table *table = job->table; table < job->table + job->count;
         table++) {
        const Unit unit = table->unit;
        if (unit != UNIT_NONE && import->unit != UNIT_NONE &&
            unit != import->unit)
            return fail(
                err, "%s: its unit is %s, but that of the steps before is %s",
                table->name, units[unit].name, units[import->unit].name);
        import->unit = unit == UNIT_NONE ? import->unit : unit;
        import->simulated |= table->simulated;
    }
    return true;
}

static bool follow_ids(Job *job, Pool *pool, Error *err) {
    Import *import = job->import;
    const TableOptions *options = job->options;
    for (size_t t = 0; t < job->count && !job->table->by_id; t++)
        if (job->table[t].by_id)
            return fail(err,
                        "%s: it has only positions, but the first file has "
                        "displacements",
                        job->table[t].name);
    if (!job->table->by_id)
        return true;
    if (import->source[0] > 0)
        return fail(err, "the first table is the reference of these positions, "
                         "and has no data");
    if (options->flip_v || options->incremental ||
        options->positions == POSITIONS_DEFORMED)
        return fail(err,
                    "%s: displacements from positions and ids need no "
                    "--flip-v, --incremental or --positions",
                    job->table->name);
    import->has_reference = true;
    import->source++;
    return tracks_follow(job->table++, job->count--, pool, job->notes, err) &&
           skip_blanks(job, err);
}

static bool lose_zeros(const Job *job, Error *err) {
    size_t zeros = 0;
    for (size_t t = 0; t < job->count; t++)
        if (!screen_zeros(&job->table[t], &zeros, err))
            return fail_in(err, job->table[t].name);
    if (zeros > 0)
        notes_remark(job->notes,
                     "Displacements of exactly (0, 0) in a moving field were "
                     "taken as lost points: %zu in all.",
                     zeros);
    return true;
}

static bool lose_wild(const Job *job, Error *err) {
    for (size_t t = 0; t < job->count; t++)
        if (!screen_wild(&job->table[t], &job->wild[t], err))
            return fail_in(err, job->table[t].name);
    return true;
}

static void say_wild(const Job *job) {
    size_t wild = 0, most = 0, worst = 0;
    for (size_t t = 0; t < job->count; t++) {
        const size_t own = job->wild[t];
        wild += own;
        worst = own > most ? t : worst;
        most = own > most ? own : most;
    }
    if (wild > 0)
        notes_add(job->notes,
                  "%zu wild vector%s far from the neighbouring ones, and "
                  "became holes; step %zu has the most, %zu.",
                  wild, wild == 1 ? " was" : "s were", worst + 1, most);
}

static bool place_points(const Job *job, Survey *survey, Error *err) {
    size_t points = 0, strays = 0;
    for (size_t t = 0; t < job->count; t++)
        points += job->table[t].count;
    Pool pool = {0};
    double *work = POOL_NEW(&pool, 2 * points, double);
    bool ok = pool_ok(&pool, err);
    if (ok) {
        for (size_t t = 0; t < job->count; t++)
            strays += survey_drop_far(&job->table[t], work);
        survey_move_back(job->table, job->count,
                         job->import->has_reference ? POSITIONS_REFERENCE
                                                    : job->options->positions,
                         work, job->notes);
        plane_flatten(job->table, job->count, work, job->notes);
        ok =
            survey_tables(job->table, job->count, work, survey, &strays, err) ||
            fail_in(err, job->table->name);
    }
    if (strays > 0)
        notes_add(job->notes,
                  "Stray positions, off the grid of the others or far from "
                  "them, were left out: %zu in all.",
                  strays);
    pool_free(&pool);
    return ok;
}

static void add_up(Series *series, Notes *notes) {
    const Grid *grid = series->grid;
    double farthest = 0;
    for (size_t t = 1; t < series->steps; t++) {
        for (size_t i = 0; i < 2 * grid->nodes; i++) {
            farthest = fmax(farthest, fabs(series->u[t - 1][i]));
            series->u[t][i] += series->u[t - 1][i];
        }
        for (size_t e = 0; series->lost && e < grid->elements; e++)
            series->lost[t][e] |= series->lost[t - 1][e];
    }
    series->sigma = NULL;
    if (farthest > grid->lattice.h / 2)
        notes_add(notes,
                  "The increments were added at the same points, but the "
                  "material moves by %.1f elements. "
                  "The sums are right only if the tables' points follow the "
                  "material.",
                  farthest / grid->lattice.h);
}

static bool join_fields(const Job *job, Error *err) {
    Import *import = job->import;
    say_wild(job);
    if (!fields_make(job->table, job->count, &job->survey, job->fields,
                     &import->outline, job->notes, err) ||
        !(import->whole = series_unite(job->fields, job->count, err)))
        return false;
    if (job->options->incremental)
        add_up(import->whole, job->notes);
    return true;
}

static bool cut_to_shared(const Job *job, Error *err) {
    Import *import = job->import;
    Series *whole = import->whole;
    import->doubtful = !job->options->ours &&
                       conventions_doubt(job->fields, job->count, job->options,
                                         import->has_reference, job->notes);
    import->whole = whole->lost ? whole : NULL;
    import->series = whole->lost ? series_shared(whole, err) : whole;
    return import->series || job->options->whole_will_do;
}

void import_say_cut(const Import *import, Notes *notes) {
    if (import->whole && import->series)
        notes_remark(notes,
                     "The steps were cut to the %zu elements that they share, "
                     "out of %zu.",
                     import->series->grid->elements,
                     import->whole->grid->elements);
}

void import_close(Import *import) {
    series_free(import->series);
    series_free(import->whole);
    pool_free(&import->outline.pool);
    pool_free(&import->pool);
    *import = (Import){0};
}

static void say_broken(const Job *job, size_t t, Wholeness state) {
    const char *const *pictures = job->options->pictures;
    notes_skip(job->notes, "Skipped %s%s: %s.", pictures ? "" : "the table ",
               pictures ? pictures[job->import->source[t]] : job->table[t].name,
               state == STEP_IN_PIECES ? "the specimen is in pieces"
                                       : "the specimen broke before it");
}

static void forget_fields(const Job *job) {
    for (size_t t = 0; t < job->count; t++) {
        field_free(job->fields[t]);
        job->fields[t] = NULL;
    }
    series_free(job->import->whole);
    pool_free(&job->import->outline.pool);
    job->import->whole = NULL;
    job->import->outline = (Outline){0};
}

static bool join_whole_steps(Job *job, Pool *pool, Error *err) {
    Import *import = job->import;
    const Notes before = job->notes ? *job->notes : (Notes){0};
    Wholeness *state = POOL_NEW(pool, job->count, Wholeness);
    size_t kept = 0;
    if (!pool_ok(pool, err) || !join_fields(job, err) ||
        !pieces_find(import->whole, job->options->incremental, state, err))
        return false;
    while (kept < job->count && state[kept] == STEP_WHOLE)
        kept++;
    if (kept == job->count)
        return true;
    notes_rewind(job->notes, &before);
    forget_fields(job);
    for (size_t t = kept; t < job->count; t++)
        if (state[t] == STEP_WHOLE) {
            import->source[kept] = import->source[t];
            job->wild[kept] = job->wild[t];
            job->table[kept++] = job->table[t];
        } else {
            say_broken(job, t, state[t]);
        }
    import->skipped += job->count - kept;
    job->count = kept;
    return join_fields(job, err);
}

bool import_tables(Table *tables, size_t count, const TableOptions *options,
                   Import *import, Notes *notes, Error *err) {
    Pool pool = {0};
    Field **fields = POOL_NEW(&pool, count, Field *);
    Job job = {tables,
               count,
               options,
               import,
               notes,
               .fields = fields,
               .wild = POOL_NEW(&pool, count, size_t)};
    *import = (Import){0};
    import->source = POOL_NEW(&import->pool, count, size_t);
    for (size_t t = 0; import->source && t < count; t++)
        import->source[t] = t;
    const bool ok =
        pool_ok(&pool, err) && pool_ok(&import->pool, err) &&
        skip_blanks(&job, err) && share_a_unit(&job, err) &&
        follow_ids(&job, &pool, err) && lose_zeros(&job, err) &&
        place_points(&job, &job.survey, err) && lose_wild(&job, err) &&
        join_whole_steps(&job, &pool, err) && cut_to_shared(&job, err);
    import->resampled = import->outline.source != OUTLINE_NONE;
    import->scattered = !job.survey.regular;
    for (size_t t = 0; fields && t < count; t++)
        field_free(fields[t]);
    pool_free(&pool);
    return ok;
}

static bool read_table(const char *path, const TableOptions *options,
                       Pool *pool, Table *table, Notes *notes, Error *err) {
    Pool scratch = {0};
    size_t size = 0;
    table->name = path;
    FILE *file = input_open(path, err);
    const char *bytes = file ? stream_read(&scratch, file, &size, err) : NULL;
    const bool ok =
        bytes && table_parse(bytes, size, options, pool, table, notes, err);
    if (file)
        fclose(file);
    pool_free(&scratch);
    return ok || fail_in(err, path);
}

bool import_files(const char *const *paths, size_t count,
                  const TableOptions *options, Import *import, Notes *notes,
                  Error *err) {
    Pool pool = {0};
    Table *tables = POOL_NEW(&pool, count, Table);
    bool ok =
        (count > 0 || fail(err, "no field was given")) && pool_ok(&pool, err);
    *import = (Import){0};
    for (size_t t = 0; ok && t < count; t++)
        ok = read_table(paths[t], options, &pool, &tables[t], notes, err) ||
             (tables[t].blank && count > 1);
    ok = ok && import_tables(tables, count, options, import, notes, err);
    pool_free(&pool);
    return ok;
}
