#include "workflow/parse.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

size_t parse_numbers(const char *text, double *values, size_t least,
                     size_t most, Error *err) {
    char *end;
    for (size_t count = 0; count < most; text = end + 1) {
        values[count] = strtod(text, &end);
        if (end == text || !isfinite(values[count++]))
            break;
        if (*end == '\0' && count >= least)
            return count;
        if (*end != ',')
            break;
    }
    if (most == 1)
        fail(err, "expected a number, such as 0.5");
    else
        fail(err, "expected %s%zu numbers with commas between",
             least < most ? "up to " : "", most);
    return 0;
}

bool parse_real(const char *text, double least, double most, double *value,
                Error *err) {
    double number;
    if (!parse_numbers(text, &number, 1, 1, err) || number < least ||
        number > most)
        return fail(err, "expected a number from %g to %g", least, most);
    *value = number;
    return true;
}

bool parse_whole(const char *text, size_t least, size_t most, size_t *value,
                 Error *err) {
    double number;
    if (!parse_real(text, (double)least, (double)most, &number, err) ||
        number != floor(number))
        return fail(err, "expected a whole number from %zu to %zu", least,
                    most);
    *value = (size_t)number;
    return true;
}

static size_t lesser(size_t a, size_t b) {
    return a < b ? a : b;
}

size_t edit_distance(const char *a, const char *b) {
    enum { LONGEST = 24 };
    const size_t m = strnlen(a, LONGEST), n = strnlen(b, LONGEST);
    size_t d[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= m; i++)
        for (size_t j = 0; j <= n; j++) {
            d[i][j] = i && j ? lesser(lesser(d[i - 1][j], d[i][j - 1]) + 1,
                                      d[i - 1][j - 1] + (a[i - 1] != b[j - 1]))
                             : i + j;
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i][j] = lesser(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[m][n];
}
