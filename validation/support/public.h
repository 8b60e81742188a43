/* Known answers for the public data, for the studies and the tests. */
#ifndef VALIDATION_PUBLIC_H
#define VALIDATION_PUBLIC_H
#include "correlate/correlator.h"

typedef struct {
    Field *field[11];
    size_t count;
} Fields;

/* Correlates the files of a folder that match a pattern against a reference. */
bool public_measure(const char *folder, const char *reference,
                    const char *pattern, CorrelateOptions options,
                    Fields *fields, Error *err);
void public_free(Fields *fields);
/* The worst bias and deviation of shifts that grow by 0.1 px from 0, and the
   ratio of the stated uncertainty to the scatter. */
void public_shift_errors(const Fields *fields, double *bias, double *deviation,
                         double *ratio);
/* The rms error of ux against the sinusoid's command.csv; NaN if unreadable. */
double public_sinusoid_error(const char *folder, const Field *field);
/* The rms differences from a result of DICe, at those of its points that the
   field covers; returns their number. */
size_t public_against_dice(const char *path, const Field *field, double rms[2],
                           Error *err);
#endif
