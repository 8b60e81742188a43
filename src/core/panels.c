#include "core/panels.h"

#include <math.h>
#include <string.h>

#include "core/pool.h"
#include "core/vector.h"

enum { WIDEST_PANEL = 32 };
typedef struct {
    int width, height;
    const int *row;               /* of its first column */
    double *column[WIDEST_PANEL]; /* column[c][r] is in row[r], for r >= c */
} Panel;

static void copy_in(const cs_di *C, const cs_dis *S, cs_di *L, int *next,
                    int *stack, double *x) {
    memcpy(L->p, S->cp, (size_t)(C->n + 1) * sizeof *L->p);
    memcpy(next, S->cp, (size_t)C->n * sizeof *next);
    for (int k = 0; k < C->n; k++) {
        int top = cs_di_ereach(C, k, S->parent, stack, next);
        for (int p = C->p[k]; p < C->p[k + 1]; p++)
            x[C->i[p]] = C->x[p];
        for (stack[--top] = k; top < C->n; top++) {
            const int j = stack[top];
            L->i[next[j]] = k;
            L->x[next[j]++] = x[j];
            x[j] = 0;
        }
    }
}

VECTORISED static void take_off(const Panel *panel, int columns, int r,
                                double *restrict y) {
    double *const *column = panel->column;
    int c = 0;
    for (; c + 4 <= columns; c += 4) {
        const double *s = column[c], *t = column[c + 1], *u = column[c + 2],
                     *v = column[c + 3];
        for (int i = r; i < panel->height; i++)
            y[i] -= (s[r] * s[i] + t[r] * t[i]) + (u[r] * u[i] + v[r] * v[i]);
    }
    for (; c < columns; c++)
        for (int i = r; i < panel->height; i++)
            y[i] -= column[c][r] * column[c][i];
}

static bool factor_panel(const Panel *panel) {
    for (int c = 0; c < panel->width; c++) {
        double *column = panel->column[c];
        take_off(panel, c, c, column);
        if (!(column[c] > 0))
            return false;
        const double pivot = sqrt(column[c]);
        for (int i = c; i < panel->height; i++)
            column[i] /= pivot;
    }
    return true;
}

static bool continues(const cs_di *L, int j) {
    const int length = L->p[j] - L->p[j - 1] - 1;
    return length == L->p[j + 1] - L->p[j] && L->i[L->p[j - 1] + 1] == j;
}

static void subtract_panel(const Panel *panel, cs_di *L, int *from_end,
                           double *y) {
    for (int r = panel->width; r < panel->height; r++) {
        const int j = panel->row[r], end = L->p[j + 1];
        if (r == panel->width || panel->row[r - 1] != j - 1 || !continues(L, j))
            for (int i = r, p = L->p[j]; i < panel->height; p++)
                if (L->i[p] == panel->row[i])
                    from_end[i++] = end - p;
        memset(y + r, 0, (size_t)(panel->height - r) * sizeof *y);
        take_off(panel, panel->width, r, y);
        for (int i = r; i < panel->height; i++)
            L->x[end - from_end[i]] += y[i];
    }
}

static Panel panel_at(const cs_di *L, int j) {
    Panel panel = {.height = L->p[j + 1] - L->p[j], .row = L->i + L->p[j]};
    do {
        panel.column[panel.width] = L->x + L->p[j + panel.width] - panel.width;
        panel.width++;
    } while (panel.width < WIDEST_PANEL && panel.width < panel.height &&
             continues(L, j + panel.width));
    return panel;
}

cs_di *factor_by_panels(const cs_di *A, const cs_dis *analysis) {
    const size_t n = (size_t)A->n;
    Pool pool = {0};
    int *places = POOL_NEW(&pool, 2 * n, int);
    double *y = POOL_NEW(&pool, n, double);
    cs_di *C = cs_di_symperm(A, analysis->pinv, true);
    cs_di *L = cs_di_spalloc(A->n, A->n, analysis->cp[n], true, false);
    bool ok = C && L && !pool.failed;
    if (ok)
        copy_in(C, analysis, L, places, places + n, y);
    for (int j = 0; ok && j < A->n;) {
        const Panel panel = panel_at(L, j);
        ok = factor_panel(&panel);
        subtract_panel(&panel, L, places, y);
        j += panel.width;
    }
    cs_di_spfree(C);
    pool_free(&pool);
    return ok ? L : cs_di_spfree(L);
}
