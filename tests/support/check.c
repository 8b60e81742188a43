#include "tests/support/check.h"

#include <stdio.h>
#include <unistd.h>

__attribute__((constructor)) static void choose_tests(void) {
    const char *length = getenv("TEST_LENGTH");
    if (length && strcmp(length, "short") == 0)
        cmocka_set_skip_filter("long: *");
    if (length && strcmp(length, "long") == 0)
        cmocka_set_test_filter("long: *");
}

void check_failed(const char *message, const char *file, int line) {
    print_error("%s:%d: %s\n", file, line, message);
    _fail(file, line);
    abort();
}

void check_between(double value, double low, double high, const char *what,
                   const char *file, int line) {
    char message[400];
    if (value >= low && value <= high)
        return;
    snprintf(message, sizeof message, "%s is %.10g, outside [%.10g, %.10g]",
             what, value, low, high);
    check_failed(message, file, line);
}

void check_says(const char *text, const char *part, const char *file,
                int line) {
    char message[2000];
    if (strstr(text, part))
        return;
    snprintf(message, sizeof message, "\"%s\" lacks \"%s\"", text, part);
    check_failed(message, file, line);
}

void data_path(char *path, size_t size, const char *name) {
    const char *folder = getenv("DIMI_DATA");
    snprintf(path, size, "%s/%s", folder ? folder : "../shared/data", name);
    if (access(path, R_OK) != 0)
        skip();
}

Grid *grid_drawn(const char *const *rows, size_t count, double h) {
    const Lattice lattice = {strlen(rows[0]), count, 0.3, -0.7, h};
    bool *present = test_calloc(lattice.nx * count, sizeof *present);
    Error err;
    for (size_t cell = 0; cell < lattice.nx * count; cell++)
        present[cell] = rows[cell / lattice.nx][cell % lattice.nx] == '#';
    Grid *grid = grid_new(lattice, present, &err);
    test_free(present);
    assert_ok(grid, err);
    return grid;
}
