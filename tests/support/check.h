/* What every C suite includes. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>
#undef fail /* the library has its own */

#include "validation/support/cases.h"

/* Defines a test; cmocka's state is not used. */
#define TEST(name) static void name(void **state __attribute__((unused)))
/* In place of cmocka_unit_test, leaves a test to `make test-long`. Its setup and
   teardown may follow. */
#define long_test(...) LONG_TEST(__VA_ARGS__, NULL, NULL, NULL)
#define LONG_TEST(test, setup, teardown, ...)                                  \
    { "long: " #test, test, setup, teardown, NULL }

#define assert_between(value, low, high)                                       \
    check_between(value, low, high, #value, __FILE__, __LINE__)
#define assert_near(value, expected, tolerance)                                \
    assert_between(value, (expected) - (tolerance), (expected) + (tolerance))
#define assert_below(value, bound) assert_between(value, -INFINITY, bound)
#define assert_above(value, bound) assert_between(value, bound, INFINITY)
#define assert_says(text, part) check_says(text, part, __FILE__, __LINE__)
/* The call succeeded; if not, shows the Error and leaves the test. */
#define assert_ok(call, err)                                                   \
    ((call) ? (void)0 : check_failed((err).message, __FILE__, __LINE__))

void check_between(double value, double low, double high, const char *what,
                   const char *file, int line);
void check_says(const char *text, const char *part, const char *file, int line);
_Noreturn void check_failed(const char *message, const char *file, int line);

/* The path of a file of the public data; skips the test if it is absent. */
void data_path(char *path, size_t size, const char *name);
/* A grid drawn as rows of equal length, '#' for an element. */
Grid *grid_drawn(const char *const *rows, size_t count, double h);
#endif
