#include "fields/columns.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef enum { SAYS_DEFORMED = -1, SAYS_NOTHING, SAYS_REFERENCE } Says;
typedef struct {
    const char *spelling[3];
    Says says;
    Unit unit;
} Family;

#define XYZ(a, b) .spelling = {a "x" b "|", a "y" b "|", a "z" b "|"}
#define UVW(a, b) .spelling = {a "u" b "|", a "v" b "|", a "w" b "|"}

static const Family positions[] = {{XYZ("", "")},
                                   {XYZ("coordinate", "")},
                                   {XYZ("coordinates", "")},
                                   {XYZ("coord", "")},
                                   {XYZ("", "coordinate")},
                                   {XYZ("", "coord")},
                                   {XYZ("position", "")},
                                   {XYZ("pos", "")},
                                   {XYZ("", "position")},
                                   {XYZ("", "pos")},
                                   {XYZ("modelcoordinates", "")},
                                   {XYZ("subset", "")},
                                   {XYZ("stereo", "")},
                                   {XYZ("image", ""), .unit = UNIT_PX},
                                   {XYZ("", "pic"), .unit = UNIT_PX},
                                   {XYZ("", "c"), .unit = UNIT_MM},
                                   {XYZ("", "0"), SAYS_REFERENCE},
                                   {XYZ("", "ref"), SAYS_REFERENCE},
                                   {XYZ("ref", ""), SAYS_REFERENCE},
                                   {XYZ("", "undef"), SAYS_REFERENCE},
                                   {XYZ("", "undf"), SAYS_REFERENCE},
                                   {XYZ("", "undeformed"), SAYS_REFERENCE},
                                   {XYZ("coordundef", ""), SAYS_REFERENCE},
                                   {XYZ("", "def"), SAYS_DEFORMED},
                                   {XYZ("", "deformed"), SAYS_DEFORMED},
                                   {XYZ("coorddef", ""), SAYS_DEFORMED},
                                   {.says = SAYS_NOTHING}};

static const Family displacements[] = {
    {XYZ("u", "")}, /* first, since it may name gradients */
    {UVW("", "")},
    {UVW("", "c"), .unit = UNIT_MM},
    {UVW("displacement", "")},
    {UVW("disp", "")},
    {UVW("stereodisp", "")},
    {XYZ("d", "")},
    {XYZ("displacement", "")},
    {XYZ("disp", "")},
    {XYZ("displ", "")},
    {XYZ("", "displacement")},
    {XYZ("", "disp")},
    {XYZ("modeldisplacement", "")},
    {.spelling = {"u1|", "u2|", "u3|"}},
    {.spelling = {"horizontaldisplacementu|horizontaldisplacement|",
                  "verticaldisplacementv|verticaldisplacement|",
                  "outofplanew|outofplanedisplacementw|"}},
    {.spelling = {"axialdisplacement|", "lateraldisplacement|", ""}},
    {.says = SAYS_NOTHING}};

static const char *const others[ROLES] = {
    [ROLE_ID] = "id|pointid|nodeid|node|nodelabel|",
    [ROLE_CELL] = "cell|",
    [ROLE_STATUS] = "sigma|match|",            /* lost if negative */
    [ROLE_VALID] = "valid|isvalid|converged|", /* lost if zero */
    [ROLE_CORRELATION] = ("zncc|r1t2zncc|ncc|r|correlation|correlationvalue|"
                          "correlationcoefficient|costzncc|"),
    [ROLE_MATCHED] = "stereoconverged|", /* by the second camera */
    [ROLE_SX] = "sx|sigmaux|sigmau|",
    [ROLE_SY] = "sy|sigmauy|sigmav|"};

typedef struct {
    char letters[64];
    Cell key; /* points into the letters */
    Unit unit;
    bool capital;
} Name;

Unit unit_of(Cell cell) {
    while (cell.length && strchr("[( ", *cell.start))
        cell = (Cell){cell.start + 1, cell.length - 1};
    while (cell.length && strchr("]) ", cell.start[cell.length - 1]))
        cell.length--;
    Unit unit = UNIT_NONE;
    while (unit < UNITS && !cell_among(cell, units[unit].spellings))
        unit++;
    return unit;
}

static void take_apart(Cell cell, Name *name) {
    size_t end = 0, length = 0;
    while (end < cell.length && !strchr("[(", cell.start[end]))
        end++;
    name->unit = unit_of((Cell){cell.start + end, cell.length - end});
    for (size_t k = end; end == cell.length && k-- > 1;)
        if (strchr(" _/", cell.start[k])) {
            const Unit unit = unit_of((Cell){cell.start + k + 1, end - k - 1});
            if (unit != UNIT_NONE && unit != UNITS) {
                name->unit = unit;
                end = k;
            }
            break;
        }
    for (size_t k = 0; k < end && length < sizeof name->letters; k++) {
        const unsigned char c = (unsigned char)cell.start[k];
        if (c == '.' && k + 1 < end &&
            isalpha((unsigned char)cell.start[k + 1]))
            length = 0;
        else if (isalnum(c) || c > 127)
            name->letters[length++] = (char)c;
    }
    name->key = (Cell){name->letters, length};
    name->capital = length && isupper((unsigned char)name->letters[0]);
}

typedef struct {
    size_t count;
    Name name[MOST_CELLS];
} Names;

typedef struct {
    size_t column[3];
    const Family *family;
    Unit unit;
    bool capital, alike; /* are its two columns written alike? */
} Vector;

static bool written_alike(const Name *a, const Name *b) {
    return a->unit == b->unit && a->capital == b->capital;
}

/* The first column with one of the spellings, and written `like` unless NULL. */
static size_t column_named(const Names *names, const char *spellings,
                           const Name *like) {
    for (size_t k = 0; k < names->count; k++)
        if (cell_among(names->name[k].key, spellings) &&
            (!like || written_alike(&names->name[k], like)))
            return k;
    return SIZE_MAX;
}

static Vector vector_of(const Names *names, const Family *family, size_t i,
                        size_t j) {
    const Name *x = &names->name[i];
    return (Vector){{i, j, column_named(names, family->spelling[2], x)},
                    family,
                    x->unit == UNIT_NONE ? family->unit : x->unit,
                    x->capital,
                    written_alike(x, &names->name[j])};
}

enum { MOST_VECTORS = 16 };

static size_t find_vectors(const Names *names, const Family *family,
                           Vector *found) {
    size_t count = 0;
    for (; family->spelling[0]; family++)
        for (size_t i = 0; i < names->count; i++) {
            if (!cell_among(names->name[i].key, family->spelling[0]))
                continue;
            for (size_t j = 0; j < names->count && count < MOST_VECTORS; j++)
                if (cell_among(names->name[j].key, family->spelling[1]))
                    found[count++] = vector_of(names, family, i, j);
        }
    return count;
}

static bool is_metric(Unit unit) {
    return unit != UNIT_NONE && unit != UNIT_PX && unit != UNITS;
}

static int merit(const Vector *x, const Vector *u) {
    const bool z = x->column[2] != SIZE_MAX, w = u->column[2] != SIZE_MAX;
    const int agreement =
        x->unit == u->unit || (is_metric(x->unit) && is_metric(u->unit))
            ? 2
            : x->unit == UNIT_NONE || u->unit == UNIT_NONE;
    const int digits[] = {
        x->alike + u->alike,      agreement, z || !w,
        x->capital == u->capital, z + w,     is_metric(x->unit),
        x->family->says + 1};
    int sum = 0;
    for (size_t k = 0; k < sizeof digits / sizeof *digits; k++)
        sum = 3 * sum + digits[k];
    return sum;
}

static void choose_set(const Names *names, Vector *x, Vector *u,
                       Columns *columns) {
    Vector xs[MOST_VECTORS], us[MOST_VECTORS];
    const bool gradients = column_named(names, "v|", NULL) != SIZE_MAX &&
                           column_named(names, "vx|vy|", NULL) != SIZE_MAX;
    const size_t nx = find_vectors(names, positions, xs),
                 nu = find_vectors(names, displacements + gradients, us);
    int most = -1;
    if (nu > 0)
        *u = us[0];
    for (size_t k = 0; k < nx * (nu ? nu : 1); k++) {
        const Vector *a = &xs[k % nx], *b = nu ? &us[k / nx] : u;
        const int own = merit(a, nu ? b : a);
        if (own > most) {
            *x = *a;
            *u = *b;
        } else if (own == most)
            for (size_t q = 0; q < NEEDED; q++)
                columns->rival[q] = (q < 2 ? a : b)->column[q % 2];
        columns->tied = own == most || (own < most && columns->tied);
        most = own > most ? own : most;
    }
}

static size_t chosen_column(const Row *header, Cell wish) {
    Name wanted, name;
    double number;
    if (cell_number(wish, '.', &number) && number >= 1 && number <= MOST_CELLS)
        return (size_t)number <= header->count ? (size_t)number - 1 : SIZE_MAX;
    take_apart(wish, &wanted);
    for (size_t k = 0; k < header->count; k++)
        if (cell_equal(header->cell[k], wish))
            return k;
    for (size_t k = 0; k < header->count && wanted.key.length > 0; k++) {
        take_apart(header->cell[k], &name);
        if (name.key.length == wanted.key.length &&
            strncasecmp(name.letters, wanted.letters, name.key.length) == 0)
            return k;
    }
    return SIZE_MAX;
}

static void choose_vector(const Names *names, const Family *family, size_t i,
                          size_t j, Vector *vector) {
    vector->column[0] = i;
    vector->column[1] = j;
    for (; i != SIZE_MAX && j != SIZE_MAX && family->spelling[0]; family++)
        for (size_t first = 0; first < 2; first++)
            if (cell_among(names->name[i].key, family->spelling[first]) &&
                cell_among(names->name[j].key, family->spelling[1 - first]))
                *vector = vector_of(names, family, i, j);
}

static void choose_vectors(const Row *header, const Names *names,
                           const Row *chosen, Vector vector[2],
                           Columns *columns) {
    static const Family unknown = {.says = SAYS_NOTHING};
    vector[0] = vector[1] =
        (Vector){.column = {SIZE_MAX, SIZE_MAX, SIZE_MAX}, .family = &unknown};
    if (!chosen)
        choose_set(names, &vector[0], &vector[1], columns);
    for (size_t k = 0; chosen && k < 2; k++)
        choose_vector(names, k ? displacements : positions,
                      chosen_column(header, row_cell(chosen, 2 * k)),
                      chosen_column(header, row_cell(chosen, 2 * k + 1)),
                      &vector[k]);
}

size_t columns_match(const Row *header, const Row *chosen, Columns *columns) {
    Names names;
    Vector vector[2];
    size_t found = 0;
    names.count = header->count;
    for (size_t k = 0; k < header->count; k++)
        take_apart(header->cell[k], &names.name[k]);
    *columns = (Columns){0};
    choose_vectors(header, &names, chosen, vector, columns);
    for (size_t role = 0; role < ROLES; role++) {
        columns->column[role] =
            role < NEEDED    ? vector[role / 2].column[role % 2]
            : role < ROLE_ID ? vector[role - ROLE_Z].column[2]
                             : column_named(&names, others[role], NULL);
        columns->name[role] = row_cell(header, columns->column[role]);
    }
    const bool calibrated =
        vector[0].family->unit == UNIT_MM || vector[1].family->unit == UNIT_MM;
    for (size_t role = 0; role < NEEDED; role++) {
        if (columns->column[role] == SIZE_MAX)
            continue;
        const Unit own = names.name[columns->column[role]].unit,
                   implied = vector[role / 2].family->unit;
        columns->unit[role] = own != UNIT_NONE       ? own
                              : implied != UNIT_NONE ? implied
                              : calibrated           ? UNIT_PX
                                                     : UNIT_NONE;
        found++;
    }
    if (column_named(&names, "sxy|", NULL) != SIZE_MAX)
        columns->column[ROLE_SX] = columns->column[ROLE_SY] = SIZE_MAX;
    columns->deformed = vector[0].family->says == SAYS_DEFORMED;
    columns->by_id = !chosen && found == 2 &&
                     columns->column[ROLE_X] != SIZE_MAX &&
                     columns->column[ROLE_ID] != SIZE_MAX;
    return columns->by_id ? NEEDED : found;
}

static void describe_set(const Row *header, const size_t *column, char *text,
                         size_t room) {
    for (size_t role = 0, used = 0; role < NEEDED && column[role] != SIZE_MAX;
         role++) {
        const Cell name = row_cell(header, column[role]);
        used += (size_t)snprintf(text + used, room - used, "%s\"%.*s\" (%zu)",
                                 role ? ", " : "",
                                 name.length < 60 ? (int)name.length : 60,
                                 name.start, column[role] + 1);
    }
}

bool columns_check(const Row *header, const Columns *columns, Error *err) {
    char one[400], other[400];
    if (!columns->tied)
        return true;
    describe_set(header, columns->column, one, sizeof one);
    describe_set(header, columns->rival, other, sizeof other);
    return fail(err,
                "two sets of columns are equally good, %s and %s: choose by "
                "number, with --columns",
                one, other);
}
