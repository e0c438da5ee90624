/* Builds the table of a function that can be sampled at any time. */
#ifndef CONSECK_RENEWAL_TABULATE_H
#define CONSECK_RENEWAL_TABULATE_H

#include "integral.h"

typedef enum {
  RENEWAL_SOLVED,
  RENEWAL_TOO_LONG, /* the work would pass the limit on steps */
  RENEWAL_TOO_ROUGH /* a function is not smooth between its knots */
} renewal_status;

/* What all stages of one solution share. */
typedef struct {
  host *host;
  chebyshev_nodes nodes;
  workspace *workspaces; /* one for each thread */
  int workspace_count;
  double max_steps;
  renewal_status status;
} solver;

/* The elementary steps of one convolution of short tables. */
#define CONVOLUTION_COST 1e4

solver new_solver(host *h, double max_steps);
/* Readies all workspaces. False if the solver has failed or passed its limit.
 */
bool prepare_solver(solver *s, int64_t panels);

typedef struct {
  /* Writes the logs at `count` times. It may round their offsets. */
  void (*sample)(solver *s, const void *data, moment *times, int64_t count,
                 double *logs);
  const void *data;
  double tolerance;
  bool rounds_times; /* it knows only anchor + offset */
  double earliest;   /* the least time at which it can be sampled */
} sampler;

typedef struct {
  span *spans;
  int64_t count, capacity;
} span_list;

void append_span(host *h, span_list *list, span s);
void append_time(host *h, time_list *list, double time);
/* Sorts the times, and drops repeats and those from the `horizon` on. */
void tidy_times(time_list *list, double horizon);
/* Appends the ends of a table's narrow panels. A function that follows from it
 * may have narrow features there, which wider panels could step over. */
void append_narrow_places(host *h, time_list *list, const log_table *table);

/* Spans from 0 to the `horizon` that end at each of the knots and cuts. */
span_list first_spans(host *h, const time_list *knots, time_list *cuts,
                      double horizon);
/* Makes a constant of a panel that holds a jump and cannot be split. */
void flatten_panel(const solver *s, double *logs, panel *p);
/* Splits the `spans`, which are in the order of time, until all fit. */
log_table build_table(solver *s, const sampler *f, span_list spans);

/* base + a * b, where * is convolution. `base` may be NULL. */
typedef struct {
  const measure *base, *a, *b;
} convolution_sum;

sampler convolution_sampler(const convolution_sum *sum, double tolerance);
/* Every knot of `a` plus every knot of `b`, and the knots of `base`. */
time_list summed_knots(host *h, const convolution_sum *sum, double horizon);

#endif
