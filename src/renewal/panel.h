/* A function of time, kept as its logarithm in piecewise Chebyshev series, so
 * that it has the same relative accuracy at its peaks and deep in its tails.
 *
 * A knot is a time at which the function may have a kink, a jump or a pole.
 * Every time is counted from a knot, its anchor, since anchor + offset would
 * round next to a pole. Times are in units of about one typical cycle. */
#ifndef CONSECK_RENEWAL_PANEL_H
#define CONSECK_RENEWAL_PANEL_H

#include <math.h>

#include "../support/host.h"

enum { NODES = 17, RULE_LANES = 16 };

/* What stands for log(0). */
#define LOG_OF_ZERO (-1e12)
/* The nearest to its anchor that a function is sampled. */
#define LEAST_OFFSET 1e-150
/* Knots that differ by less than this share are one, reached by two sums. */
#define SAME_KNOT 1e-13

typedef struct {
  double anchor, offset;
} moment;

/* A stretch of time on one side of its anchor. */
typedef struct {
  double anchor, side; /* side: 1 after the anchor, or -1 before it */
  double near, far;    /* its distances from the anchor */
  bool is_log;         /* the series is in the log of the distance */
  int splits_at_anchor;
} span;

/* A series in x from -1 (near) to 1 (far). A log panel that reaches its anchor
 * goes on as a power of the distance below x = -1. */
typedef struct {
  span span;
  double centre, half; /* of the distance, or of its log */
  double power;
  double top,
      top_x;     /* the greatest log, -Inf for a panel of zeros, and where */
  double spread; /* of the logs at the nodes */
  double series[NODES];
} panel;

/* Panels in the order of time. The function is 0 where there is none. */
typedef struct {
  panel *panels;
  int64_t count, capacity;
} log_table;

typedef struct {
  double x[NODES];                /* the Chebyshev nodes, rising */
  double transform[NODES][NODES]; /* from values there to coefficients */
} chebyshev_nodes;

void find_chebyshev_nodes(chebyshev_nodes *nodes);

static inline double log_sum(const double a, const double b) {
  const double high = a > b ? a : b, low = a > b ? b : a;
  return low == -INFINITY ? high : high + log1p(exp(low - high));
}

static inline bool is_zero_log(const double y) { return y < LOG_OF_ZERO / 2; }

static inline bool reaches_anchor_as_power(const span *s) {
  return s->is_log && s->near == 0;
}

/* The offsets of a span's earlier and later end. */
static inline double first_offset(const span *s) {
  return s->side > 0 ? s->near : -s->far;
}

static inline double last_offset(const span *s) {
  return s->side > 0 ? s->far : -s->near;
}

/* t - (a + b), for two knots a and b. */
static inline double offset_from(const moment t, const double a,
                                 const double b) {
  if (t.anchor == a) return t.offset - b;
  if (t.anchor == b) return t.offset - a;
  const double gap = (t.anchor - a) - b;
  return fabs(gap) <= SAME_KNOT * t.anchor ? t.offset : gap + t.offset;
}

/* A panel without a series, to be sampled from the distance `least` on. */
panel blank_panel(span s, double least);
double distance_at(const panel *p, double x);
moment moment_at(const panel *p, double x);
double series_at(const double *series, double x);
/* The values of a panel at RULE_LANES values of x. */
void panel_lanes(const panel *p, const double *x, double *logs);
/* Adds weight * (the change of the panel's value at x with each coefficient).
 */
void add_sensitivity(double x, double weight, double *sums);
double table_at(const log_table *table, moment t, double delay);
void append_panel(host *h, log_table *table, const panel *p);

/* The error allowed in a log of this size, for a `tolerance` near log(1). */
double allowed_error(double tolerance, double log);
/* Gives the panel the series through `logs` at the nodes. */
void fit_series(const chebyshev_nodes *nodes, const double *logs, panel *p);
/* Completes a panel that has its series. */
void measure_panel(const chebyshev_nodes *nodes, const double *logs, panel *p);
/* The estimated error of the series. */
double series_error(const panel *p);
/* That error as a share of what is allowed: a panel fits up to 1. */
double misfit(const panel *p, const double *logs, double tolerance);

/* Whether only a jump can be left within a span, so narrow is it. */
bool is_indivisible(const span *s);
/* A span in the variable that suits its distances. */
span span_between(double anchor, double side, double near, double far);
/* The two parts of a span that did not fit, in the order of time. */
void split_span(const span *s, span *parts);

#endif
