/* A shared library of functions that misbehave, each at known inputs. */
#include <complex.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

double crashes_at_two(double x) {
  if (x == 2) raise(SIGSEGV);
  return j0(x);
}

double always_aborts(double x) {
  (void)x;
  abort();
}

double exits_at_four(double x) {
  if (x == 4) _exit(7);
  return j0(x);
}

double hangs_at_one(double x) {
  while (x == 1) pause();
  return j0(x);
}

double chatters(double x) {
  puts("hello");
  fflush(stdout);
  return j0(x);
}

float crashes_in_float(float x) {
  if (x == 1.5F) raise(SIGFPE);
  return (float)j0(x);
}

double any_order(double order, double x) { return jn((int)order, x); }

/* K of order 1/2 (DLMF 10.39.2). */
float complex k_half(float complex z) {
  return (float complex)(sqrt(acos(0)) / csqrt(z) * cexp(-(double complex)z));
}

/* The same, but it takes the upper side of the cut for the lower. */
float complex k_half_above_cut(float order, float complex z) {
  return order == 0.5F ? k_half(cimagf(z) == 0 && signbit(cimagf(z)) ? conjf(z) : z) : 0;
}
