/* The methods behind iid_tails(). All take 2 <= k <= n (the failure
 * series also k = 1) and 0 < p < 1. Below, x = p q^k. */
#ifndef CONSECK_IID_H
#define CONSECK_IID_H

#include "../support/double_double.h"
#include "consecutive.h"

/* De Moivre's series for the failure probability, for n x <= 1/4.
 * `run` is q^k. */
wide failure_series(consecutive c, tails component, wide run);

/* De Moivre's series for the reliability in double-double arithmetic.
 * `error` receives a bound on its absolute error. */
dd reliability_series(consecutive c, tails component, double *error);

/* The sum over the number of working components, for k p well below 1. */
wide gap_sum(consecutive c, tails component);

/* The dominant root's share of log R. False if the other roots still count. */
bool dominant_root(consecutive c, tails component, double x, double *log_works);

/* log R from every root that counts. False if too many do. */
bool leading_roots(consecutive c, tails component, double x, double *log_works);

#endif
