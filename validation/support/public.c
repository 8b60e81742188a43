#include "validation/support/public.h"

#include <glob.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/numeric.h"
#include "core/q4.h"
#include "correlate/shifts.h"
#include "fields/import.h"
#include "pictures/picture.h"

enum { PATH_SIZE = 4400 };

bool public_measure(const char *folder, const char *reference,
                    const char *pattern, CorrelateOptions options,
                    Fields *fields, Error *err) {
    char path[PATH_SIZE];
    glob_t found = {0};
    *fields = (Fields){0};
    snprintf(path, sizeof path, "%s/%s", folder, reference);
    Image *image = picture_read(path, 0, err);
    Correlator *correlator =
        image ? correlator_new(image, &options, NULL, err) : NULL;
    image_free(image);
    snprintf(path, sizeof path, "%s/%s", folder, pattern);
    bool ok = correlator && (glob(path, 0, NULL, &found) == 0 ||
                             fail(err, "%s matches nothing", path));
    const size_t room = sizeof fields->field / sizeof(Field *);
    for (size_t k = found.gl_pathc > room ? found.gl_pathc - room : 0;
         ok && k < found.gl_pathc; k++) {
        Measurement m;
        image = picture_read(found.gl_pathv[k], 0, err);
        ok =
            image && correlator_measure(correlator, image, &m, err) == MEASURED;
        if (ok)
            fields->field[fields->count++] = m.field;
        image_free(image);
    }
    globfree(&found);
    correlator_free(correlator);
    return ok;
}

void public_free(Fields *fields) {
    while (fields->count > 0)
        field_free(fields->field[--fields->count]);
}

void public_shift_errors(const Fields *fields, double *bias, double *deviation,
                         double *ratio) {
    double stated = 0, seen = 0;
    *bias = *deviation = 0;
    for (size_t k = 0; k < fields->count; k++) {
        const Field *f = fields->field[k];
        double b, d;
        shift_errors(f, (double)k / 10, &b, &d);
        *bias = fmax(*bias, fabs(b));
        *deviation = fmax(*deviation, d);
        stated += dot(f->sigma, f->sigma, 2 * f->grid->nodes);
        for (size_t i = 0; i < 2 * f->grid->nodes; i++)
            seen += pow(f->u[i] - (double)k / 10, 2);
    }
    *ratio = sqrt(stated / seen);
}

double public_sinusoid_error(const char *folder, const Field *field) {
    enum { WIDTH = 2048 };
    char line[PATH_SIZE];
    double command[WIDTH] = {0}, x[2], sum = 0;
    size_t count = 0;
    snprintf(line, sizeof line, "%s/command.csv", folder);
    FILE *file = fopen(line, "r");
    if (!file)
        return NAN;
    for (Row row; count < WIDTH && fgets(line, sizeof line, file); count++) {
        row_split(line, ',', &row);
        cell_number(row_cell(&row, 5), '.', &command[count]);
    }
    fclose(file);
    for (size_t node = 0; node < field->grid->nodes; node++) {
        grid_position(field->grid, node, x);
        sum += pow(field->u[2 * node] - command[(size_t)x[0]], 2);
    }
    return count == WIDTH ? sqrt(sum / (double)field->grid->nodes) : NAN;
}

size_t public_against_dice(const char *path, const Field *field, double rms[2],
                           Error *err) {
    Import dice;
    size_t count = 0;
    double x[2], local[2], u[2], sum[2] = {0, 0};
    if (!import_files(&path, 1, &(TableOptions){0}, &dice, NULL, err)) {
        import_close(&dice);
        return 0;
    }
    for (size_t node = 0; node < dice.series->grid->nodes; node++) {
        grid_position(dice.series->grid, node, x);
        const size_t e = grid_locate(field->grid, x, local);
        if (e == GRID_NONE)
            continue;
        q4_displacement(field->grid, field->u, e, local[0], local[1], u);
        for (size_t alpha = 0; alpha < 2; alpha++)
            sum[alpha] +=
                pow(u[alpha] - dice.series->u[0][2 * node + alpha], 2);
        count++;
    }
    import_close(&dice);
    for (size_t alpha = 0; alpha < 2; alpha++)
        rms[alpha] = sqrt(sum[alpha] / (double)count);
    return count;
}
