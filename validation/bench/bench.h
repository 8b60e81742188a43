/* The parts of `make bench`. */
#ifndef VALIDATION_BENCH_H
#define VALIDATION_BENCH_H

/* Times the literal and the tuned correlator on the pictures of a folder. */
void bench_kernels(const char *folder);
/* Times CSparse under its own ordering and under nested dissection. */
void bench_orderings(void);
#endif
