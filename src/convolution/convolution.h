/* Convolutions of functions of time that are known by their logarithms. R
 * samples each function once, and it is then evaluated from a table. */
#ifndef CONSECK_CONVOLUTION_H
#define CONSECK_CONVOLUTION_H

#include <math.h>

#include "../support/host.h"

enum { SERIES_TERMS = 17 };

/* A function's log as piecewise Chebyshev series. Time is cut into segments at
 * the `breaks`, where the function may have a kink, a jump or a pole. Within a
 * segment (a, b) the series are in z = log((t - a) / (b - t)), and in the last
 * one in z = log(t - a). A power of the distance to an end is then a line. */
typedef struct {
  const double *breaks;     /* by segment: its start, from 0 */
  const int *first;         /* by segment, and one more: its first panel */
  const double *low, *high; /* by panel: its range of z */
  const double *series;     /* by panel: SERIES_TERMS coefficients */
  const int *is_deep;       /* by panel: the series gives log(-log f) */
  int32_t segments;
  double first_slope; /* continues the function below its first panel */
  const double *tops, *top_logs; /* the times of its local maxima, and values */
  const double *narrows;         /* the times of its very narrow features */
  int32_t top_count, narrow_count;
} log_curve;

/* `log_t` is the log of t, which stays exact where t underflows. */
double curve_at(const log_curve *curve, double t, double log_t);
/* The greatest log at a local maximum between two times, in either order. */
double highest_top(const log_curve *curve, double from, double to);

int32_t segment_of(const log_curve *curve, double t);

/* The integrand a(u) b(t - u), with optional changes. */
typedef struct {
  log_curve a, b;
  const log_curve *age;  /* b is taken at age(u) + t - u instead */
  const log_curve *wear; /* times 1 - exp(wear(u) - wear(t)), for a hazard */
} convolution;

/* For each time t, the log of the integral over u from 0 to t, or NaN if it
 * does not converge. */
void log_convolutions(host *h, const convolution *c, const double *times,
                      int64_t count, double *logs);

#endif
