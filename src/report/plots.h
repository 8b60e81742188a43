/* The plots of an identification. */
#pragma once
#include "output/account.h"
#include "report/page.h"

/* The readings of the gauge, over the material pulled alike. */
void plot_gauge(Page *page, const Finding *f);
/* Force against the gauge strain, measured and computed. */
void plot_loops(Page *page, const Finding *f);
/* The material's own curve, and its stress against strain. */
void plot_material(Page *page, const Finding *f, const Digest *d);
/* Step by step: the forces, measured and computed; the error (32). */
void plot_forces(Page *page, const Account *account);
void plot_quality(Page *page, const Account *account);
/* A histogram of the history. */
void plot_strains(Page *page, const Account *account);
