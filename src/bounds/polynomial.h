/* The reliability of identical components as a polynomial, in exact integers.
 *
 * With N_j working states among those with j failures,
 *   R = sum_j N_j q^j p^(n-j).
 * The N_j are counted first, and the sum is then multiplied out. */
#ifndef CONSECK_POLYNOMIAL_H
#define CONSECK_POLYNOMIAL_H

#include "../model/model.h"
#include "integers.h"

/* For i = 0..n: the coefficient of x^i, where x is q if `in_q` and otherwise p,
 * and the share of working states among those in which i components have failed
 * (q) or work (p). Refuses more than `limit` additions of limbs, before it
 * starts. The model is a consecutive system or a diagram. */
status reliability_polynomial(host *h, const model *m, bool in_q, double limit,
                              integer_array *coefficients, double *shares);

/* polynomial_counts.c: N_0 to N_n, into zeros that are wide enough for 2^n. */
void count_consecutive_states(host *h, consecutive c, integer_array counts);
status count_diagram_states(host *h, const bdd *d, double limit,
                            integer_array counts);

#endif
