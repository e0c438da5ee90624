/* A component that alternates between lives and repairs, over time.
 *
 * Write * for convolution, f1, F1 and R1 for the density and the two tails of
 * the first life, f and R for a later life, and g and S for the density and the
 * upper tail of a repair. A cycle runs from one failure to the next, and has
 * the density c = g * f. Failures come at the rate
 *   v = f1 + v * c,
 * and the component is down and up with the chances
 *   U = v * S,    A = R1 + v * (g * R).
 * No term is negative, so both keep their relative accuracy. They come from the
 * tails, and v from the densities, so A + U = 1 checks that no mass was lost.
 */
#ifndef CONSECK_RENEWAL_H
#define CONSECK_RENEWAL_H

#include "tabulate.h"

/* How far A + U may be from 1. */
#define MASS_TOLERANCE 2e-7

/* The distribution of a life or a repair, as the caller knows it. */
typedef struct {
  /* Writes log(upper tail / lower tail), or the log of the density. It is NULL
   * for a fixed time, which is then the only atom. */
  void (*evaluate)(void *data, bool density, const double *times, int64_t count,
                   double *values);
  void *data;
  time_list knots, peaks;
  atom *atoms;
  int64_t atom_count;
  double earliest;
} distribution;

typedef struct {
  measure density, lasts, ended; /* the last two: the upper and lower tail */
} distribution_tables;

distribution_tables tabulate_distribution(solver *s, const distribution *d,
                                          double horizon);

/* The equation of the rate v. */
typedef struct {
  const measure *first, *first_ended; /* f1 and F1 */
  const measure *cycle, *cycle_lasts; /* c and its upper tail */
  double horizon;
  double log_limit; /* of v in the long run */
  double memory;    /* a time that hardly any cycle outlasts, or Inf */
} renewal_equation;

typedef struct {
  measure rate;
  double end;      /* of the table */
  bool is_settled; /* v is at its limit from then on */
} failure_rate;

failure_rate solve_failure_rate(solver *s, const renewal_equation *e);

typedef struct {
  const distribution *first; /* NULL if it is like the later lives */
  const distribution *life, *repair;
  double horizon, log_limit, memory, max_steps;
} renewal_problem;

typedef struct {
  renewal_status status;
  failure_rate failures;
  log_table down, up; /* `up` only where `down` may exceed 1/2 */
  time_list instants; /* between which v and U are smooth, with no inner peak */
  time_list poles;    /* of v */
} renewal_solution;

renewal_solution solve_renewal(host *h, const renewal_problem *problem);

/* log(A / U) at a time up to the end of the tables. */
double renewal_logit(const log_table *down, const log_table *up, moment t);

#endif
