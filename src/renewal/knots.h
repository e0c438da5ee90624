/* The knots and atoms of the failure rate, which are sums of those of the first
 * life and of any number of cycles.
 *
 * Each cycle smooths a knot, so most soon cease to matter. A sharp knot is
 * always kept. Any other is kept only once a panel across it has failed to fit,
 * and only a knot that is kept has later ones. */
#ifndef CONSECK_RENEWAL_KNOTS_H
#define CONSECK_RENEWAL_KNOTS_H

#include "renewal.h"

typedef struct {
  double time;
  double order; /* the rate may be like |t - time|^(order - 1), or smoother */
  bool is_kept;
} knot;

typedef struct {
  knot *knots; /* those still ahead, the latest first */
  int64_t count, capacity;
  knot *steps; /* what one cycle can add */
  int64_t step_count;
  double spacing; /* the least gap between the knots of a cycle */
  double horizon;
} knot_queue;

void append_atom(host *h, measure *m, atom a);
/* Gives `rate` its atoms. `log_repeats` is the factor for cycles of length 0,
 * which the `cycle` leaves out. False if there are too many. */
bool find_rate_atoms(host *h, const measure *first, const measure *cycle,
                     double log_repeats, double horizon, measure *rate);

knot_queue new_knot_queue(host *h, const measure *first, const measure *cycle,
                          const measure *rate, double horizon);
/* The time of the next knot that is kept, or Inf. */
double next_kept_knot(const knot_queue *q);
/* Drops the knots up to `time`. If the last is kept, its later ones come in. */
void pass_knots(host *h, knot_queue *q, double time, bool is_at_knot);
/* Keeps the sharpest knot between two times. False if there is none. */
bool keep_knot_between(knot_queue *q, double from, double to);

#endif
