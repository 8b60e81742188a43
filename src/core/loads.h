/* The forces on a specimen, step by step. */
#pragma once
#include <stddef.h>

typedef struct {
    size_t components;   /* 0 if there are no forces; 2 for FX,FY */
    double (*force)[2];  /* newtons, one row a step of the series, less the
                           reference's; a single force is in [0] */
    double reference[2]; /* what was taken from them */
} Loads;
