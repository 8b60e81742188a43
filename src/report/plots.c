#include "report/plots.h"

#include <math.h>

enum { WIDTH = 550, HEIGHT = 360 }; /* two to a row */

static void set_strain_axis(FILE *script, const char *label, double least,
                            double largest) {
    const double span = largest > least ? largest - least : 1e-12;
    const double decade = pow(10, floor(log10(span / 2.5))),
                 ratio = span / decade;
    fprintf(script, "set xlabel '%s'\nset xrange [%g:%g]\nset xtics %g\n",
            label, least, least + span,
            decade * (ratio > 12.5 ? 5
                      : ratio > 5  ? 2
                                   : 1));
}

static const char *history_label(const Finding *f) {
    return material_driver(&f->material).label;
}

static FILE *begin_curve(Page *page, const CurvePoint *curve, const char *x,
                         const char *y) {
    FILE *script = plot_begin(page, WIDTH, HEIGHT);
    if (!script)
        return NULL;
    fputs("$curve << END\n", script);
    for (const CurvePoint *p = curve; p < curve + CURVE_POINTS; p++)
        csv_row(script, (double[]){p->strain, p->value, p->lower, p->upper}, 4,
                6);
    fprintf(script, "END\nset ylabel '%s'\nset yrange [0:1e-12<*]\n", y);
    set_strain_axis(script, x, 0, curve[CURVE_POINTS - 1].strain);
    return script;
}

static void end_curve(const Page *page, const CurvePoint *curve,
                      const char *title, const char *caption) {
    fprintf(
        page->script,
        "set key above\nplot %s $curve using 1:2 with lines lt 1 title '%s'\n",
        isnan(curve->lower) ? ""
                            : "$curve using 1:3:4 with filledcurves "
                              "fc rgb '#a9d0e8' title '95% band',",
        title);
    plot_end(page, caption);
}

static void plot_law(Page *page, const Finding *f, const char *title) {
    FILE *script = begin_curve(page, f->curve, history_label(f), "damage D");
    if (!script)
        return;
    fprintf(script,
            "set yrange [0:0.1<*]\nset style rectangle behind "
            "fillcolor rgb '#ececec' fillstyle solid noborder\n"
            "set object rectangle from graph 0,0 to first %g, graph 1\n"
            "set object rectangle from first %g, graph 0 to graph 1,1\n",
            f->range[0], f->range[1]);
    end_curve(page, f->curve, title,
              material_damages(&f->material)
                  ? "The damage law. The data do not reach into the grey."
                  : "The band is the damage that could have passed unseen.");
}

void plot_material(Page *page, const Finding *f, const Digest *d) {
    const char *title = d->established ? "identified" : "not established";
    const char *stress = d->stress_unit ? "stress (MPa)" : "stress over E1";
    const bool damages = material_damages(&f->material);
    const bool hardens = material_has(&f->material, CURVE_HARDENING);
    const bool shear = material_driver(&f->material).in_shear;
    const bool guess = d->modulus[shear ? C_G12 : C_E1].origin == ORIGIN_GUESS;
    if (damages)
        plot_law(page, f, title);
    if (hardens && begin_curve(page, f->hardening, "plastic strain", stress))
        end_curve(
            page, f->hardening, title,
            !damages ? "The hardening curve."
            : shear
                ? "The hardening curve in shear, of the stress over 1 \u2212 D."
                : "The hardening curve, of the stress over 1 \u2212 D.");
    if (begin_curve(page, f->stress_strain, shear ? "shear \u03b312" : "strain",
                    stress))
        end_curve(page, f->stress_strain, guess ? "not determined" : title,
                  shear
                      ? "Stress and strain in shear along the material's axes."
                      : "Stress and strain in uniaxial tension along axis 1.");
    if (!damages && f->curve[CURVE_POINTS - 1].upper > 0)
        plot_law(page, f, "no damage");
}

static void put_gauge(FILE *script, const Finding *f) {
    const Gauge *g = f->gauge;
    double least = 0, largest = 0;
    fputs("$fitted << END\n0,0\n", script);
    for (const GaugeReading *r = g->fitted; r < g->fitted + g->steps * g->parts;
         r++)
        csv_row(script, (double[]){r->strain, r->stress}, 2, 6);
    fputs("END\n$gauge << END\n", script);
    for (size_t t = 0; t < g->steps; t++) {
        const GaugeReading r = g->measured[t];
        csv_row(script,
                (double[]){r.strain, r.stress, t >= f->first && t < f->end}, 3,
                6);
        least = fmin(least, 1.05 * r.strain);
        largest = fmax(largest, 1.05 * r.strain);
    }
    fputs("END\n", script);
    set_strain_axis(script, g->shear ? "mean shear strain" : "mean strain",
                    least, largest);
}

void plot_gauge(Page *page, const Finding *f) {
    FILE *script = plot_begin(page, WIDTH, HEIGHT);
    if (!script)
        return;
    put_gauge(script, f);
    fprintf(
        script,
        "set ylabel 'stress (MPa)'\nset yrange [*<0:1e-12<*]\nset key above\n"
        "set offsets 0, 0, graph 0.04, graph 0.04\n"
        "plot $fitted with lines lt 1 title 'fitted material', "
        "$gauge using 1:2:(6+$3) with points lt 2 pt variable ps %g notitle, "
        "keyentry with points lt 2 pt 7 title 'force over area'\n",
        f->gauge->steps <= 40 ? 0.7 : 0.25);
    plot_end(
        page,
        f->gauge->shear
            ? "The gauge, which assumes no material, and the fitted material "
              "taken through the same strains."
            : "The gauge, which assumes no material, and the fitted material "
              "pulled along the force through the same strains.");
}

void plot_loops(Page *page, const Finding *f) {
    const Gauge *g = f->gauge;
    FILE *script = plot_begin(page, WIDTH, HEIGHT);
    double least = 0, largest = 0;
    if (!script)
        return;
    fputs("$loops << END\n0,0,0\n", script);
    for (size_t t = 0; t < f->end; t++) {
        const double strain = g->measured[t].strain,
                     force = g->measured[t].stress * g->area;
        const double sign = force * f->states[t].force[0] < 0 ? -1 : 1;
        csv_row(
            script,
            (double[]){strain, force, sign * f->states[t].force_computed[0]}, 3,
            6);
        least = fmin(least, 1.05 * strain);
        largest = fmax(largest, 1.05 * strain);
    }
    fputs("END\n", script);
    set_strain_axis(script, g->shear ? "mean shear strain" : "mean strain",
                    least, largest);
    fprintf(script,
            "set ylabel 'force (N)'\nset key above\nset offsets 0, 0, graph "
            "0.04, graph 0.04\n"
            "plot $loops using 1:3 with lines lt 1 lw 4 title 'computed', "
            "$loops using 1:2 with linespoints lt 2 lw 1 pt 7 ps %g title "
            "'measured'\n",
            g->steps <= 40 ? 0.7 : 0.25);
    plot_end(page, "The loops that were measured, over those that the material "
                   "gives from the measured fields. "
                   "Damage lowers their slope, and flow moves their foot.");
}

static FILE *begin_steps(Page *page, size_t steps, const char *y) {
    FILE *script = plot_begin(page, WIDTH, HEIGHT);
    if (script)
        fprintf(script,
                "set xrange [0.5:%zu.5]\nset xtics %zu\nset xlabel 'step'\n"
                "set ylabel '%s'\nset key above\nset pointsize %g\n"
                "set yrange [*<0:1e-12<*]\n$steps << END\n",
                steps, steps <= 12 ? 1 : 5 * ((steps + 39) / 40), y,
                steps <= 40 ? 0.7 : 0.25);
    return script;
}

void plot_forces(Page *page, const Account *account) {
    const Finding *f = account->finding;
    FILE *script = begin_steps(page, account->series->steps, "force (N)");
    if (!script)
        return;
    for (size_t t = 0; t < account->series->steps; t++) {
        const double *a = f->states[t].force, *b = f->states[t].force_computed;
        csv_row(script, (double[]){(double)t + 1, a[0], b[0], a[1], b[1]}, 5,
                6);
    }
    fprintf(
        script,
        "END\nplot for [k=1:%zu] $steps using 1:2*k with points lt k "
        "title 'measured '.word('%s', k), for [k=1:%zu] $steps using 1:2*k+1 "
        "with linespoints lt k pt 1 title 'computed '.word('%s', k)\n",
        f->forces, f->forces > 1 ? "x y" : "", f->forces,
        f->forces > 1 ? "x y" : "");
    plot_end(page, "The force that was measured, and the one that the material "
                   "gives from the measured strains.");
}

void plot_quality(Page *page, const Account *account) {
    const StepQuality *step = account->finding->steps;
    FILE *script =
        begin_steps(page, account->series->steps, "relative error ρ");
    if (!script)
        return;
    for (size_t t = 0; t < account->series->steps; t++)
        csv_row(script,
                (double[]){(double)t + 1, step[t].rho, step[t].rho_elastic}, 3,
                6);
    fputs("END\nplot $steps using 1:3 with linespoints lt 2 title 'elastic', "
          "$steps using 1:2 with linespoints lt 1 title 'as fitted'\n",
          script);
    plot_end(page, "What is left unexplained. Damage or yielding explains "
                   "something only where it does better than elasticity.");
}

enum { BINS = 60 };

static void count_strains(const Account *account, double width, size_t *count) {
    const Finding *f = account->finding;
    const size_t n = account->series->grid->elements;
    for (size_t t = f->first; t < f->end; t++) {
        const bool *lost = account_lost(account, t);
        for (size_t e = 0; e < n; e++)
            if (!lost || !lost[e])
                count[(size_t)fmin(f->history[t * n + e] / width, BINS - 1)]++;
    }
}

void plot_strains(Page *page, const Account *account) {
    const Finding *f = account->finding;
    const double width = (f->curve[CURVE_POINTS - 1].strain + 1e-12) / BINS;
    size_t count[BINS] = {0};
    FILE *script = plot_begin(page, WIDTH, HEIGHT);
    if (!script)
        return;
    count_strains(account, width, count);
    set_strain_axis(script, history_label(f), 0, width * BINS);
    fprintf(script,
            "set logscale y\nset yrange [0.5:10<*]\nset ylabel 'elements'\n"
            "set boxwidth %g\n"
            "plot '-' with boxes lt 1 lw 1 fill solid 0.4 notitle\n",
            width);
    for (size_t bin = 0; bin < BINS; bin++)
        fprintf(script, "%g,%zu\n", width * ((double)bin + 0.5), count[bin]);
    fputs("e\n", script);
    plot_end(page, "The strains seen, over the fitted steps.");
}
