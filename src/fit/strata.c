#include "fit/strata.h"

#include <math.h>
#include <string.h>

bool strata_find_waves(const Fit *fit, const Weighing *w, Error *err) {
    Pool pool = {0};
    const Matrix V = matrix_new(&pool, fit->rows, fit->waves.rows);

    if (!pool_ok(&pool, err))
        return pool_abandon(&pool);
    for (size_t r = 0; r < fit->rows; r++)
        weighing_displace(w, r, fit->x->patterns.waves, matrix_row(V, r));
    envelope_forward_all(&w->term->L, V);
    for (size_t k = 0; k < fit->waves.rows; k++) {
        double *wave = matrix_row(fit->waves, k);
        for (size_t r = 0; r < fit->rows; r++)
            wave[r] = matrix_row(V, r)[k];
        for (size_t j = 0; j < k; j++)
            remove_part(wave, matrix_row(fit->waves, j), fit->rows);
        normalise(wave, fit->rows);
    }
    pool_free(&pool);
    return true;
}

static void turn(const double *a, size_t count, double *v, size_t stride) {
    double part = 0;
    for (size_t k = 0; k < count; k++)
        part += a[k] * v[k * stride];
    for (size_t k = 0; k < count; k++)
        v[k * stride] -= part * a[k];
}

static double deviation_of(const Fit *fit, size_t k) {
    const Dataset *x = fit->x;
    return sqrt(pow(fit->term[fit->skipped + k].stage->deviation, 2) +
                UNSHARED * x->shared *
                    pow(autocorrelation_spectrum(&x->noise.acf, 0), 2));
}

static void find_sharing(const Fit *fit, size_t count, double *a) {
    const Dataset *x = fit->x;
    for (size_t k = 0; k < count; k++)
        a[k] = sqrt((1 - UNSHARED) * x->shared) *
               autocorrelation_spectrum(&x->noise.acf, 0) /
               deviation_of(fit, k);
    const double s = sqrt(1 + dot(a, a, count));
    for (size_t k = 0; k < count; k++)
        a[k] /= sqrt(s * (s + 1));
}

static bool find_reflection(const Fit *fit, size_t count, size_t trend,
                            double *a) {
    double most = 0;
    for (size_t k = 0; k < count; k++) {
        const double level = fit->term[fit->skipped + k].stage->level;
        most = fmax(most, level);
        a[k] = (const double[]){level, level * level, most}[trend] /
               deviation_of(fit, k);
    }
    for (size_t j = 0; j <= fit->trends; j++)
        turn(matrix_row(fit->turns, j), count, a, 1);
    normalise(a, count);
    memset(a, 0, fit->trends * sizeof *a);
    if (normalise(a, count) < 0.01) /* it is one of those before */
        return false;
    a[fit->trends] += a[fit->trends] < 0 ? -1 : 1;
    const double length = sqrt(dot(a, a, count) / 2);
    for (size_t k = 0; k < count; k++)
        a[k] /= length;
    return true;
}

Time strata_time(const Fit *fit, size_t k) {
    return k == 0 || fit->kind == FIT_PLAIN ? TIME_LOAD
           : k < fit->trends                ? TIME_TREND
                                            : TIME_REST;
}

static size_t longest(const Fit *fit) {
    return fit->waves.rows / 8 * 2;
}

void strata_find_trends(Fit *fit) {
    const size_t count = fit->terms - fit->skipped;
    const size_t most = fit->kind == FIT_PLAIN ? 0
                        : count < 3            ? count
                                               : count - 1;
    double rank = 0;
    find_sharing(fit, count, fit->turns.entry);
    fit->trends = 0;
    for (size_t trend = 0; trend + 1 < TURNS && fit->trends < most; trend++)
        fit->trends += find_reflection(fit, count, trend,
                                       matrix_row(fit->turns, fit->trends + 1));
    for (size_t k = fit->skipped; k < fit->terms; k++)
        rank += (double)envelope_rank(&fit->term[k].L) / (double)count;
    for (size_t s = 0; s < (size_t)TIMES * WAVELENGTHS; s++)
        fit->stratum[s / WAVELENGTHS][s % WAVELENGTHS].size = 0;
    for (size_t k = 0; k < count; k++) {
        Stratum *s = fit->stratum[strata_time(fit, k)];
        s[WAVES_SHORT].size += fmax(rank - (double)fit->waves.rows, 0);
        s[WAVES_MEDIUM].size += (double)(fit->waves.rows - longest(fit));
        s[WAVES_LONG].size += (double)longest(fit);
    }
}

static void whiten_block(const Fit *fit, size_t k, Matrix block) {
    const Matrix gaps = matrix_rows(block, 0, fit->rows);
    const Matrix waves = matrix_rows(block, fit->rows, fit->waves.rows);
    envelope_forward_all(&fit->term[fit->skipped + k].L, gaps);
    matrix_clear(waves);
    for (size_t j = 0; j < block.width; j += MATRIX_STRIP) {
        const Matrix strip = matrix_strip(gaps, j);
        for (size_t w = 0; w < waves.rows; w++)
            matrix_combine(matrix_row(waves, w) + j, 1,
                           matrix_row(fit->waves, w), 1, strip);
    }
}

static void turn_rows(const double *a, Matrix in_time) {
    for (size_t j = 0; j < in_time.width; j += MATRIX_UNIT) {
        double part[MATRIX_UNIT] = {0};
        for (size_t k = 0; k < in_time.rows; k++)
            for (size_t i = 0; i < MATRIX_UNIT; i++)
                part[i] += a[k] * matrix_row(in_time, k)[j + i];
        for (size_t k = 0; k < in_time.rows; k++)
            for (size_t i = 0; i < MATRIX_UNIT; i++)
                matrix_row(in_time, k)[j + i] -= a[k] * part[i];
    }
}

void strata_whiten(const Fit *fit, Matrix X) {
    const size_t count = fit->terms - fit->skipped, height = X.rows / count;
#pragma omp parallel for schedule(dynamic)
    for (size_t k = 0; k < count; k++)
        whiten_block(fit, k, fit_block(fit, X, k));
#pragma omp parallel for schedule(static)
    for (size_t r = 0; r < height; r++)
        for (size_t j = fit->x->shared > 0 ? 0 : 1; j <= fit->trends; j++)
            turn_rows(
                matrix_row(fit->turns, j),
                (Matrix){matrix_row(X, r), count, X.width, height * X.stride});
}

static void multiply_strip(const Fit *fit, Matrix X, size_t first) {
    for (size_t s = 0; s < (size_t)TIMES * WAVELENGTHS; s++) {
        const Matrix G = fit->stratum[s / WAVELENGTHS][s % WAVELENGTHS].gram;
        matrix_clear(
            (Matrix){G.entry + first, X.width, X.width - first, G.stride});
    }
    for (size_t k = 0; k < fit->terms - fit->skipped; k++) {
        const Stratum *s = fit->stratum[strata_time(fit, k)];
        const Matrix block = fit_block(fit, X, k);
        matrix_gram(matrix_rows(block, 0, fit->rows), first,
                    s[WAVES_SHORT].gram);
        matrix_gram(matrix_rows(block, fit->rows, longest(fit)), first,
                    s[WAVES_LONG].gram);
        matrix_gram(matrix_rows(block, fit->rows + longest(fit),
                                fit->waves.rows - longest(fit)),
                    first, s[WAVES_MEDIUM].gram);
    }
}

void strata_multiply(const Fit *fit, size_t first) {
    const size_t wide = MATRIX_STRIP,
                 strips = (fit->X.width - first + wide - 1) / wide;
#pragma omp parallel for schedule(dynamic)
    for (size_t k = 0; k < strips; k++) { /* the tallest first */
        Matrix X = fit->X;
        X.width -= k * wide;
        multiply_strip(fit, X, k + 1 < strips ? X.width - wide : first);
    }
}

double strata_weight(const Fit *fit, size_t row) {
    const size_t height = fit->rows + fit->waves.rows;
    const Stratum *s = fit->stratum[strata_time(fit, row / height)];
    const double weight = 1 / s[WAVES_SHORT].variance;
    const Wavelength w =
        row % height < fit->rows + longest(fit) ? WAVES_LONG : WAVES_MEDIUM;
    return row % height < fit->rows ? weight : 1 / s[w].variance - weight;
}

void strata_unwhiten(const Fit *fit, double *rows, double *gap) {
    const size_t count = fit->terms - fit->skipped,
                 height = fit->rows + fit->waves.rows;
    memset(gap, 0, fit->size * sizeof *gap);
    for (size_t r = 0; r < height; r++)
        for (size_t j = fit->trends + 1; j-- > 0;)
            turn(matrix_row(fit->turns, j), count, rows + r, height);
    for (size_t k = fit->skipped; k < fit->terms; k++, rows += height) {
        double *g = memcpy(gap + k * fit->rows, rows, fit->rows * sizeof *g);
        for (size_t w = 0; w < fit->waves.rows; w++)
            for (size_t r = 0; r < fit->rows; r++)
                g[r] += rows[fit->rows + w] * matrix_row(fit->waves, w)[r];
        envelope_backward(&fit->term[k].L, g);
    }
}
