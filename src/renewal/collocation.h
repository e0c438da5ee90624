/* Solves the equation of the failure rate on one panel, given all before it. */
#ifndef CONSECK_RENEWAL_COLLOCATION_H
#define CONSECK_RENEWAL_COLLOCATION_H

#include "renewal.h"

#define RATE_TOLERANCE 1e-9

typedef struct {
  const renewal_equation *equation;
  const measure *cycle; /* without the cycles of length 0 */
  double log_repeats;   /* the factor by which those multiply the rate */
  const measure *past;  /* the rate so far */
} rate_problem;

/* Gives the blank panel `p` its series, and `logs` the rate at its nodes. The
 * result is its misfit(), or Inf if no smooth solution was found. */
double solve_panel(solver *s, const rate_problem *problem, panel *p,
                   double *logs);

#endif
