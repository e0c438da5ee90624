/* Evaluates, judges and compares the bounds of the registry. */
#include <float.h>

#include "formulas.h"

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
  return dual ? (bound_value){v.fails, v.works, fabs(v.fails), v.applicable}
              : v;
}

bool bound_is_lower(const bound_entry *entry) {
  return (entry->label[0] == 'L') == (entry->label[2] == 'F');
}

bound_value bound_evaluate(const bound_entry *entry, const bound_point *b) {
  const bound_value v = entry->value(b, bound_is_lower(entry) ? -1 : 1);
  return only_if(v, !isnan(v.works) && !isnan(v.fails));
}

static double allowance(const double value, const double tolerance) {
  return value > 0 ? tolerance * value * fmax(1, -log(value)) : 0;
}

/* The bound minus the exact value, taken in the smaller tail. */
static double excess(const bound_value v, const tails exact) {
  return wide_less(exact.fails, exact.works)
             ? wide_double(exact.fails) - v.fails
             : v.works - wide_double(exact.works);
}

bool bound_holds(const bound_value v, const tails exact, const bool lower) {
  const bool rare = wide_less(exact.fails, exact.works);
  const double slack =
      allowance(wide_double(rare ? exact.fails : exact.works), 1e-12) +
      (rare || !isfinite(v.size) ? 0 : 8 * DBL_EPSILON * v.size) + DBL_MIN;
  return (lower ? 1 : -1) * excess(v, exact) <= slack;
}

double bound_error(const bound_value v, const tails exact) {
  const double gap = fabs(excess(v, exact));
  if (gap == 0 && wide_is_zero(exact.works)) return 0;
  return gap / wide_double(exact.works);
}

static bool is_higher(const bound_value a, const bound_value b) {
  return a.fails < 0.5 && b.fails < 0.5 ? a.fails < b.fails : a.works > b.works;
}

static bound_value round_outwards(const bound_value v, const bool lower) {
  const bool rare = v.fails < v.works;
  bound_value small = bound_dual(v, rare);
  small.works += (lower != rare ? -1 : 1) * allowance(small.works, 1e-13);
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
      const bound_value v = bound_evaluate(entry, b);
      /* A value left by cancellation has too few digits to rely on. */
      if (!v.applicable || v.fails < 0 || !(100 * v.works >= v.size)) continue;
      if (found < 0 || (lower ? is_higher(v, *best) : is_higher(*best, v))) {
        found = i;
        *best = v;
      }
    }
  if (found >= 0) *best = round_outwards(*best, lower);
  return found;
}
