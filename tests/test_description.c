/* What a material.json may hold, and its mistakes. */
#include "tests/support/check.h"

#include "output/description.h"

static const struct {
    const char *model, *constants, *rest, *message;
} mistakes[] = {
    {"rubber", "'e1': 9, 'nu12': 0.3", "", "'model': expected elastic, "},
    {"elastic", "'nu12': 0.3", "", "'e1': it is missing"},
    {"elastic", "'e1': '9 GPa', 'nu12': 0.3", "",
     "'e1': expected a plain number"},
    {"elastic", "'e1': -9, 'nu12': 0.3", "", "'e1': -9 is out of its range"},
    {"elastic", "'e1': 9, 'nu12': 0.6", "",
     "'nu12': 0.6 is out of its range, -0.9 to 0.49"},
    {"elastic", "'e1': 9, 'nu12': 0.3, 'e2': 4", "",
     "'e2': isotropic elasticity makes it 9"},
    {"elastic", "'e1': 9, 'nu12': 0.3, 'r0': 2", "",
     "'r0': isotropic elasticity has no such"},
    {"elastic", "'e1': 9, 'e1': 8, 'nu12': 0.3", "", "duplicate"},
    {"elastic", "'e1': 9, 'nu12': 0,3", "", "line 1 is not JSON"},
    {"elastic", "'e1': 9, 'e2': 36, 'g12': 4, 'nu12': 0.6",
     ", 'symmetry': 'orthotropic'", "unstable"},
    {"elastic", "'e1': 9, 'nu12': 0.3", ", 'law': [[0.01, 0.2]]",
     "'law': the model elastic has none"},
    {"elastic", "'e1': 9, 'nu12': 0.3", ", 'format': 2",
     "'format': expected 1"},
    {"elastic", "'e1': 9, 'nu12': 0.3", ", 'stress_unit': 'GPa'",
     "'stress_unit': expected MPa"},
    {"elastic", "'e1': 9, 'nu12': 0.3", ", 'la\\nw': 1",
     "'la?w': there is no such key"},
    {"shear-damage", "'e1': 9, 'nu12': 0.3", ", 'symmetry': 'isotropic'",
     "cannot be isotropic"},
    {"damage", "'e1': 9, 'nu12': 0.3", "", "'law': it is missing"},
    {"damage", "'e1': 9, 'nu12': 0.3", ", 'law': [[0.01, 40]]",
     "'law': it must not pass 1"},
    {"damage", "'e1': 9, 'nu12': 0.3", ", 'law': [[0, 0.1], [0.01, 0.4]]",
     "'law': it must be 0 at"},
    {"damage", "'e1': 9, 'nu12': 0.3", ", 'law': [[0.01, 0.4], [0.02, 0.3]]",
     "'law': it must never fall"},
    {"damage", "'e1': 9, 'nu12': 0.3", ", 'law': [[0.02, 0.2], [0.01, 0.3]]",
     "point 2 does not"},
    {"damage", "'e1': 9, 'nu12': 0.3",
     ", 'law': {'scales': [1, 2], 'amplitudes': [1]}", "as many"},
    {"plastic", "'e1': 7e4, 'nu12': 0.3", ", 'hardening': [[0.01, 200]]",
     "'hardening': it must start"},
    {"plastic", "'e1': 70, 'nu12': 0.3", ", 'hardening': [[0, 150]]",
     "'hardening': it must start"},
    {"plastic", "'e1': 7e4, 'nu12': 0.3", ", 'hardening': [[0, 150], 3]",
     "point 2 is not a pair"}};

static char *requoted(char *text) {
    for (char *c = strchr(text, '\''); c; c = strchr(c, '\''))
        *c = '"';
    return text;
}

TEST(each_mistake_gets_one_line_with_its_key_and_its_cause) {
    for (size_t k = 0; k < COUNT(mistakes); k++) {
        char text[400], message[100];
        Description d;
        Error err;
        snprintf(text, sizeof text, "{'model': '%s', 'constants': {%s}%s}",
                 mistakes[k].model, mistakes[k].constants, mistakes[k].rest);
        snprintf(message, sizeof message, "%s", mistakes[k].message);
        assert_false(description_parse(&d, requoted(text), &err));
        assert_says(err.message, requoted(message));
        assert_null(strchr(err.message, '\n'));
    }
}

TEST(a_rolled_metal_is_read_in_megapascals_and_degrees) {
    char text[] = "{'model': 'plastic', 'symmetry': 'orthotropic', "
                  "'hardening': [[0, 200], [0.1, 300]], 'constants': "
                  "{'kinematic': 900, 'r0': 2, 'r45': 1.5, 'r90': 2.5, "
                  "'angle': 30, 'nu12': 0.3, 'e1': 2e5}}";
    const double expected[] = {2e5, 2e5, 2e5 / 2.6, 0.3, M_PI / 6,
                               2,   1.5, 2.5,       900};
    Constant c[CONSTANTS];
    Description d;
    Error err;
    assert_ok(description_parse(&d, requoted(text), &err), err);
    assert_int_equal(material_constants(&d.material, c), COUNT(expected));
    for (size_t k = 0; k < COUNT(expected); k++)
        assert_near(c[k].value / expected[k], 1, 1e-12);
    assert_near(material_curve(&d.material, CURVE_HARDENING, 0.05), 250, 1e-9);
    assert_near(material_curve(&d.material, CURVE_HARDENING, 1), 300, 1e-9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mistake_gets_one_line_with_its_key_and_its_cause),
        cmocka_unit_test(a_rolled_metal_is_read_in_megapascals_and_degrees)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
