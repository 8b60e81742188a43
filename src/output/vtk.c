#include "output/vtk.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "output/base64.h"

typedef struct {
    const Account *account;
    uint64_t *buffer;
    void *array;    /* the buffer, from its second place */
    double *values; /* of the elements */
    char *mesh;     /* as text, the same at every step */
    size_t mesh_size;
} Writer;

static void put_array(FILE *file, const Writer *w, const char *type,
                      const char *name, size_t width, size_t bytes) {
    w->buffer[0] = bytes;
    fprintf(file,
            "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%zu\" "
            "format=\"binary\">",
            type, name, width);
    base64_write(file, w->buffer, bytes + sizeof *w->buffer);
    fputs("</DataArray>\n", file);
}

static void put_mesh(FILE *file, const Writer *w) {
    const Grid *grid = w->account->series->grid;
    double(*x)[3] = w->array;
    for (size_t node = 0; node < grid->nodes; node++) {
        grid_position(grid, node, x[node]);
        x[node][2] = 0;
    }
    fputs("<Points>\n", file);
    put_array(file, w, "Float64", "position", 3, grid->nodes * sizeof *x);
    fputs("</Points>\n<Cells>\n", file);
    enum { VTK_QUAD = 9 };
    static const size_t round_trip[4] = {0, 1, 3, 2};
    const size_t n = grid->elements;
    int32_t *whole = w->array;
    for (size_t k = 0; k < 4 * n; k++)
        whole[k] = (int32_t)grid->corner[k / 4][round_trip[k % 4]];
    put_array(file, w, "Int32", "connectivity", 1, 4 * n * sizeof *whole);
    for (size_t e = 0; e < n; e++)
        whole[e] = (int32_t)(4 * (e + 1));
    put_array(file, w, "Int32", "offsets", 1, n * sizeof *whole);
    memset(w->array, VTK_QUAD, n);
    put_array(file, w, "UInt8", "types", 1, n);
    fputs("</Cells>\n", file);
}

static bool spell_mesh(Writer *w, Error *err) {
    const Grid *grid = w->account->series->grid;
    /* Ample for base 64. A stream that grows would lose bytes in silence. */
    const size_t room = 33 * (grid->nodes + grid->elements) + 1024;
    w->mesh = malloc(room);
    FILE *text = w->mesh ? fmemopen(w->mesh, room, "w") : NULL;
    if (text) {
        put_mesh(text, w);
        w->mesh_size = (size_t)ftell(text);
    }
    const bool whole = text && !ferror(text);
    return (text && fclose(text) == 0 && whole) || fail(err, "out of memory");
}

static bool is_orphan(const Grid *grid, const bool *lost, size_t node) {
    for (size_t n = 0; n < 4; n++) {
        const size_t e = grid_around(grid, node, n);
        if (e != GRID_NONE && !lost[e])
            return false;
    }
    return true;
}

static void put_vectors(FILE *file, const Writer *w, const char *name, size_t t,
                        const double *u, const double *minus) {
    const Grid *grid = w->account->series->grid;
    const bool *lost = account_lost(w->account, t);
    double(*v)[3] = w->array;
    for (size_t node = 0; node < grid->nodes; node++) {
        for (size_t i = 0; i < 2; i++)
            v[node][i] = u[2 * node + i] - (minus ? minus[2 * node + i] : 0);
        v[node][2] = 0;
    }
    for (size_t k = 0; lost && k < 4 * grid->elements; k++) {
        const size_t node = grid->corner[k / 4][k % 4];
        if (lost[k / 4] && is_orphan(grid, lost, node))
            v[node][0] = v[node][1] = NAN;
    }
    put_array(file, w, "Float64", name, 3, grid->nodes * sizeof *v);
}

static void put_variable(FILE *file, const Writer *w, Variable v, size_t t) {
    static const char *const names[VARIABLES] = {
        "damage",    "strain",    "plastic_strain", "stiffness", "strain_xx",
        "strain_yy", "strain_xy", "stress_xx",      "stress_yy", "stress_xy"};
    const size_t n = w->account->series->grid->elements;
    const bool exact = v <= V_HISTORY;
    float *single = w->array;
    account_values(w->account, v, t, exact ? w->array : w->values);
    for (size_t e = 0; !exact && e < n; e++)
        single[e] = (float)w->values[e];
    put_array(file, w, exact ? "Float64" : "Float32", names[v], 1,
              n * (exact ? sizeof(double) : sizeof *single));
}

static void put_prolog(FILE *file, const Account *account) {
    fprintf(file, "<?xml version=\"1.0\"?>\n%s",
            account->label.simulated ? "<!-- simulated -->\n" : "");
}

static void put_step(FILE *file, const Writer *w, size_t t) {
    const Grid *grid = w->account->series->grid;
    put_prolog(file, w->account);
    fprintf(file,
            "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
            "byte_order=\"%s\" header_type=\"UInt64\">\n<UnstructuredGrid>\n"
            "<Piece NumberOfPoints=\"%zu\" NumberOfCells=\"%zu\">\n",
            __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "BigEndian"
                                                   : "LittleEndian",
            grid->nodes, grid->elements);
    fwrite(w->mesh, 1, w->mesh_size, file);
    const double *measured = w->account->series->u[t];
    const double *computed = w->account->finding->steps[t].computed;
    fputs("<PointData Vectors=\"measured\">\n", file);
    put_vectors(file, w, "measured", t, measured, NULL);
    put_vectors(file, w, "computed", t, computed, NULL);
    put_vectors(file, w, "residual", t, measured, computed);
    fputs("</PointData>\n<CellData Scalars=\"damage\">\n", file);
    for (Variable v = 0; v < VARIABLES; v++)
        if (account_has(w->account, v))
            put_variable(file, w, v, t);
    fputs("</CellData>\n", file);
    fputs("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n", file);
}

static bool write_collection(Folder *folder, const Account *account,
                             Error *err) {
    const size_t steps = account->series->steps;
    FILE *file = folder_begin(folder, "series.pvd", err);
    if (!file)
        return false;
    put_prolog(file, account);
    fputs("<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n",
          file);
    for (size_t t = 1; t <= steps; t++)
        fprintf(file, "<DataSet timestep=\"%zu\" file=\"%s\"/>\n", t,
                numbered("step", t, steps, "vtu").text);
    fputs("</Collection>\n</VTKFile>\n", file);
    return folder_end(folder, file, err);
}

bool vtk_write(Folder *folder, const Account *account, Error *err) {
    const Series *series = account->series;
    Pool pool = {0};
    Writer w = {.account = account,
                .buffer =
                    POOL_NEW(&pool, 1 + 3 * series->grid->nodes, uint64_t),
                .values = POOL_NEW(&pool, series->grid->elements, double)};
    w.array = w.buffer ? w.buffer + 1 : NULL;
    bool ok = pool_ok(&pool, err) && w.array && spell_mesh(&w, err) &&
              write_collection(folder, account, err);
    for (size_t t = 0; ok && t < series->steps; t++) {
        FILE *file = folder_begin(
            folder, numbered("step", t + 1, series->steps, "vtu").text, err);
        if (file)
            put_step(file, &w, t);
        ok = file && folder_end(folder, file, err);
    }
    free(w.mesh);
    pool_free(&pool);
    return ok;
}
