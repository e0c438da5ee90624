/* The formulas, and the pieces that they are built from. Each piece carries
 * the bound and its complement, so that neither is found by cancellation. */
#ifndef CONSECK_FORMULAS_H
#define CONSECK_FORMULAS_H

#include "bounds.h"

/* products.c */
bound_formula all_windows, disjoint_windows, covering_windows, fu,
    papastavridis_koutras, zuo, xie_lai, muselli_upper, muselli_lower,
    muselli_refined, muselli_spaced, muselli_paired, papastavridis_line,
    papastavridis_power, papastavridis_ring;
/* poisson.c */
bound_formula chrysaphinou, barbour_poisson, barbour_refined, barbour_compound;
/* sums.c */
bound_formula salvia, derman_line, derman_ring, saenz_first, saenz_second,
    daus_beiu_first, daus_beiu_second;
/* remainders.c */
bound_remainder salvia_remainder, saenz_first_remainder, saenz_second_remainder,
    daus_beiu_first_remainder, daus_beiu_second_remainder;

/* Sums over a run's length give up after this many terms. */
enum { MOST_TERMS = 100000 };

static inline bound_value from_log(const double log_works) {
  const double works = exp(log_works), fails = -expm1(log_works);
  return (bound_value){works, fails, works, fabs(fails), true};
}

static inline bound_value from_fails(const double fails) {
  return (bound_value){1 - fails, fails, 1 + fabs(fails), fabs(fails), true};
}

static inline bound_value plus(const bound_value v, const double term) {
  return (bound_value){v.works + term, v.fails - term,
                       v.works_size + fabs(term), v.fails_size + fabs(term),
                       v.applicable};
}

static inline bound_value only_if(bound_value v, const bool condition) {
  v.applicable = v.applicable && condition;
  return v;
}

/* log(x^exponent), with 0^0 = 1 and 1^Inf = 1. */
static inline double log_power(const double log_x, const double exponent) {
  if (exponent == 0 || log_x == 0) return 0;
  return log_x == -INFINITY ? log_x : exponent * log_x;
}

/* log(1 - e^x) */
static inline double log_complement(const double x) {
  return x > -0.7 ? log(-expm1(x)) : log1p(-exp(x));
}

/* 1 + q + ... + q^(m-1) */
static inline double geometric_sum(const bound_point *b, const double m) {
  return b->p == 0 ? m : -expm1(log_power(b->log_q, m)) / b->p;
}

/* C(a, j) x^j, which is 0 for a < j. */
static inline double binomial_term(const double a, const int j,
                                   const double x) {
  double term = a < j ? 0 : 1;
  for (int i = 0; i < j && term > 0; i++) term *= (a - i) * x / (i + 1);
  return term;
}

/* False for a ring of n = k, whose windows coincide. */
static inline bool distinct_windows(const bound_point *b) {
  return b->n > b->k || b->windows == 1;
}

#endif
