/* Trial functions that suit the data. */
#pragma once
#include "identify/problem.h"

/* The 1st percentile of the first fitted history, and the 99th of the last. */
bool strain_span(const Problem *problem, double span[2], Error *err);
/* Gives the law scales; exponentials get so many `smaller` ones as well. */
void scales_choose(Law *law, const double span[2], size_t smaller);
