/* Evaluates, judges and compares the bounds of the registry. */
#include <float.h>

#include "formulas.h"

/* A sum is off by at most this many roundings of the size of its terms. */
#define ROUNDINGS_PER_SUM 8.0
/* What 2^53 windows can lose when q^k is below the range of doubles. */
#define UNDERFLOW_ERROR (4 * DBL_MIN)
/* A difference below this multiple of its rounding has lost many digits. */
#define FEW_DIGITS 1e6
/* A limit on a relative error that is above this is not worth giving. */
#define NEGLIGIBLE_ERROR 1e-8

bound_point bound_point_new(const consecutive c, const tails component,
                            const bool corrected) {
  bound_point b = {.n = (double)c.n,
                   .k = (double)c.k,
                   .p = wide_double(component.works),
                   .q = wide_double(component.fails),
                   .log_p = tails_log(component),
                   .log_q = tails_log(tails_swap(component)),
                   .windows = (double)(c.circular ? c.n : c.n - c.k + 1),
                   .corrected = corrected};
  b.run = b.q <= 0.5 ? pow(b.q, b.k) : exp(b.k * b.log_q);
  b.no_run = -expm1(b.k * b.log_q);
  b.log_no_run = b.run < 0.5 ? log1p(-b.run) : log(b.no_run);
  b.start = b.p * b.run;
  return b;
}

bound_value bound_dual(const bound_value v, const bool dual) {
  return dual ? (bound_value){v.fails, v.works, v.fails_size, v.works_size,
                              v.applicable}
              : v;
}

bool bound_is_lower(const bound_entry *entry) {
  return (entry->label[0] == 'L') == (entry->label[2] == 'F');
}

bound_value bound_evaluate(const bound_entry *entry, const bound_point *b) {
  const bound_value v = entry->value(b, bound_is_lower(entry) ? -1 : 1);
  return only_if(v, !isnan(v.works) && !isnan(v.fails));
}

/* A formula in plain doubles, such as (1 - q^k)^n, repeats the rounding of a
 * number near 1 as many as n times. */
bound_value bound_of_number(const double x, const bool is_unreliability,
                            const double n) {
  const double size = fabs(x) * (1 + n / ROUNDINGS_PER_SUM);
  return only_if(is_unreliability ? from_fails(x)
                                  : (bound_value){x, 1 - x, size, size, true},
                 !isnan(x));
}

/* The error of a probability under the accuracy contract. */
static double allowance(const double value, const double tolerance) {
  return value > 0 ? tolerance * value * fmax(1, -log(value)) : 0;
}

static bound_verdict hidden_error(const double most, const wide reliability) {
  const double limit = wide_ratio(wide_of(most), reliability);
  return (bound_verdict){limit <= NEGLIGIBLE_ERROR ? limit : NAN, true, true};
}

bound_verdict bound_judge(const bound_point *b, const bound_value v,
                          const tails exact, const bool lower, const bool dual,
                          bound_remainder *remainder) {
  /* The two are compared in the smaller tail. */
  const bool rare = wide_less(exact.fails, exact.works);
  const double tail = wide_double(rare ? exact.fails : exact.works);
  const double excess = rare ? tail - v.fails : v.works - tail;
  const double size = rare ? v.fails_size : v.works_size;
  const double of_terms =
      UNDERFLOW_ERROR +
      (isfinite(size) ? ROUNDINGS_PER_SUM * DBL_EPSILON * size : 0);
  const double contract = allowance(tail, 1e-12);
  /* A rare failure comes from a short series, which does 100 times better. */
  const double rounding =
      of_terms + (rare && tail < 0.01 ? contract / 100 : contract);
  const wide reliability = dual ? exact.fails : exact.works;
  /* A system that is certain has nothing to round. */
  if (excess == 0 && wide_is_zero(rare ? exact.fails : exact.works))
    return (bound_verdict){0, false, true};
  double gap = fabs(excess);
  const double rest = remainder != NULL && gap < FEW_DIGITS * rounding
                          ? remainder(b, lower ? -1 : 1)
                          : NAN;
  if (!isnan(rest)) gap = rest;
  const double hidden = isnan(rest) ? rounding : UNDERFLOW_ERROR;
  if (gap <= hidden) return hidden_error(2 * hidden, reliability);
  return (bound_verdict){gap / wide_double(reliability), false,
                         (lower ? excess : -excess) <= of_terms + contract};
}

static bool is_higher(const bound_value a, const bound_value b) {
  return a.fails < 0.5 && b.fails < 0.5 ? a.fails < b.fails : a.works > b.works;
}

bound_value bound_round_outwards(const bound_point *b, const bound_value v,
                                 const bool lower) {
  const bool rare = v.fails < v.works;
  bound_value small = bound_dual(v, rare);
  if (small.works < 0) return v;
  /* The tolerance has room for mild cancellation, and grows with the rest. */
  double error = allowance(fmax(small.works, small.works_size / 16), 1e-13);
  /* Each of n windows may have lost a few of the smallest doubles. */
  if (small.works < 1e-280 && b->p > 0 && b->q > 0)
    error += (rare ? b->n : 1) * 0x1p-1072;
  small.works = fmax(0, small.works + (lower != rare ? -error : error));
  small.fails = 1 - small.works;
  return bound_dual(small, rare);
}

int bound_best(const bound_point *b, const bool circular, const bool lower,
               const char type, bound_value *best) {
  int found = -1;
  for (int pass = 0; pass < 2; pass++)
    for (int i = 0; i < bound_count; i++) {
      const bound_entry *entry = &bound_registry[i];
      if (entry->approximation || entry->formula == NULL ||
          (entry->label[2] == type) != (pass == 0) ||
          (entry->label[1] == 'C') != circular ||
          bound_is_lower(entry) != lower)
        continue;
      bound_value v = bound_evaluate(entry, b);
      if (!v.applicable || v.works < 0 || v.fails < 0) continue;
      v = bound_round_outwards(b, v, lower);
      if (found < 0 || (lower ? is_higher(v, *best) : is_higher(*best, v))) {
        found = i;
        *best = v;
      }
    }
  return found;
}
