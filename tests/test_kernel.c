/* Equations (2) to (5) as written, and the tuned code against them. */
#include "tests/support/check.h"

#include "correlate/kernel.h"
#include "correlate/literal.h"
#include "tests/support/scene.h"

static const Motion gentle = {
    .shift = {0.31, -0.22}, .stretch = 1e-3, .degrees = 0.05};

typedef struct {
    Pool pool;
    Spline f, g;
    Field *field;
    Pair pair;
    Assembly *assembly;
    Factor *M;
    double *a;
} Bench;

static void set_up(Bench *b, Lattice lattice) {
    Error err;
    *b = (Bench){.field = field_new(grid_new(lattice, NULL, &err), &err)};
    for (size_t k = 0; k < 2; k++) {
        Image *image = scene_picture(k ? gentle : (Motion){0}, 1, k);
        Spline *spline = k ? &b->g : &b->f;
        *spline = spline_new(&b->pool, SCENE_SIDE, SCENE_SIDE);
        spline_fill(spline, image);
        image_free(image);
    }
    const Grid *grid = b->field->grid;
    ElementMatrix *M = POOL_NEW(&b->pool, grid->elements, ElementMatrix);
    b->pair = (Pair){grid, &b->f, &b->g, b->field->u};
    b->a = POOL_NEW(&b->pool, 2 * grid->nodes, double);
    for (size_t e = 0; e < grid->elements; e++)
        M[e] = literal_matrix(&b->pair, e);
    b->assembly = assembly_new(grid, NULL, &err);
    b->M = assembly_factor(b->assembly, M, 1, NULL, &err);
    assert_ok(b->M, err);
}

static void tear_down(Bench *b) {
    factor_free(b->M);
    assembly_free(b->assembly);
    field_free(b->field);
    pool_free(&b->pool);
}

TEST(eq2_is_least_at_the_solution_of_the_system) {
    Bench b;
    set_up(&b, (Lattice){3, 2, 100, 120, 16});
    literal_correct(&b.pair, b.M, b.a);
    memset(b.field->u, 0, 24 * sizeof(double));
    const double least = literal_functional(&b.pair, b.a);
    assert_below(least, literal_functional(&b.pair, b.field->u) / 20);
    for (size_t i = 0; i < 24; i++) {
        b.a[i] += 0.01;
        const double above = literal_functional(&b.pair, b.a);
        b.a[i] -= 0.02;
        assert_near(literal_functional(&b.pair, b.a), above, 1e-9);
        assert_above(above, least + 1e-6);
        b.a[i] += 0.01;
    }
    tear_down(&b);
}

TEST(eq3_converges_to_the_motion_of_the_material) {
    Bench b;
    double rms, worst, change = 1;
    Error err;
    Measurement m;
    set_up(&b, (Lattice){12, 10, 100, 120, 16});
    for (size_t k = 0; k < 8; k++)
        change = literal_correct(&b.pair, b.M, b.a);
    scene_errors(gentle, b.field, &rms, &worst);
    assert_below(change, 1e-6);
    assert_below(rms, 0.012);
    Image *f = scene_picture((Motion){0}, 1, 0),
          *g = scene_picture(gentle, 1, 1);
    Correlator *tuned = correlator_new(
        f,
        &(CorrelateOptions){
            .element = 16, .has_roi = true, .roi = {100, 120, 292, 280}},
        NULL, &err);
    assert_ok(tuned && correlator_measure(tuned, g, &m, &err) == MEASURED, err);
    assert_int_equal(m.field->grid->nodes, b.field->grid->nodes);
    assert_below(
        rms_difference(m.field->u, b.field->u, 2 * b.field->grid->nodes),
        rms / 4); /* it also fits the lighting */
    field_free(m.field);
    correlator_free(tuned);
    image_free(f);
    image_free(g);
    tear_down(&b);
}

static void compare_element(const Bench *b, const Tiles *tiles,
                            const Sums *sums, size_t e) {
    const Pair at_rest = {b->pair.grid, &b->f, &b->f, b->a};
    const ElementMatrix M = literal_matrix(&at_rest, e);
    const double area = pow(b->pair.grid->lattice.h, 2);
    double vector[8];
    literal_vector(&b->pair, e, vector);
    for (size_t q = 0; q < 64; q++) {
        assert_near(tiles->M[e].entry[q / 8][q % 8], M.entry[q / 8][q % 8],
                    1e-6 * area);
        assert_near(sums[e].b[q % 8], vector[q % 8], 1e-6 * area);
    }
}

/* Sides that fill their strips and sides that do not; displacements that cross
   whole numbers within a strip, and carry pixels off the picture. */
TEST(eq4_eq5_are_the_same_in_the_tuned_kernel) {
    static const double sides[] = {16, 5, 11, 24};
    for (size_t k = 0; k < COUNT(sides); k++) {
        Bench b;
        set_up(&b, (Lattice){4, 3, 3, 395 - 3 * sides[k], sides[k]});
        const Grid *grid = b.pair.grid;
        const Tiles tiles = tiles_new(&b.pool, grid, &b.f);
        double lighting[40];
        Sums sums[12];
        for (size_t i = 0; i < 40; i++) {
            b.field->u[i] = (i % 2 ? 2.3 : -3.1) + 1.7 * sin(2.1 * (double)i);
            lighting[i] = i % 2 ? 0 : 1;
        }
        tiles_restore(&tiles);
        tiles_sum(&tiles, &b.g, b.field->u, lighting, sums);
        assert_below(sums[8].n, tiles.pixels[8] - 1);
        for (size_t e = 0; e < grid->elements; e++)
            compare_element(&b, &tiles, sums, e);
        tear_down(&b);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(eq2_is_least_at_the_solution_of_the_system),
        cmocka_unit_test(eq3_converges_to_the_motion_of_the_material),
        cmocka_unit_test(eq4_eq5_are_the_same_in_the_tuned_kernel)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
