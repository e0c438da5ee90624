/* The quick test of pair_filter.h. */
#include "pair_filter.h"

#include <string.h>

void filter_load(host *h, const profile_rules *r, pair_filter *filter,
                 const pareto_front *f, const int64_t stride) {
  const int64_t size = (f->count / LANES + 1) * LANES * r->entries;
  if (filter->largest == NULL) {
    filter->largest = host_alloc(h, r->entries, sizeof *filter->largest);
    filter->ideal = host_alloc(h, 2 * r->entries, sizeof *filter->ideal);
    filter->factors = filter->ideal + r->entries;
  }
  filter->values = host_reserve(h, filter->values, &filter->value_capacity,
                                size, sizeof(double));
  filter->passed = host_reserve(h, filter->passed, &filter->passed_capacity,
                                f->count, sizeof(int64_t));
  filter->count = f->count;
  memset(filter->values, 0, (size_t)size * sizeof(double));
  for (int64_t e = 0; e < r->entries; e++) {
    wide largest = WIDE_ZERO;
    for (int64_t i = 0; i < f->count; i++)
      if (wide_less(largest, f->items[i * stride + e]))
        largest = f->items[i * stride + e];
    filter->largest[e] = largest;
    filter->ideal[e] = 1;
    for (int64_t i = 0; i < f->count && !wide_is_zero(largest); i++) {
      const double value = wide_ratio(f->items[i * stride + e], largest);
      filter->values[(i / LANES * r->entries + e) * LANES + i % LANES] = value;
      if (!r->maximise && value < filter->ideal[e]) filter->ideal[e] = value;
    }
  }
}

/* `share` is the mixture over the chance to beat. Where it is NaN, the item
 * passes. */
static bool falls_short(const profile_rules *r, const double share) {
  return r->maximise ? share < 1 - 1e-14 : share > 1 + 1e-14;
}

int64_t filter_pass(const profile_rules *r, const pair_filter *filter,
                    const wide *weights, const wide certain,
                    const wide to_beat) {
  double base = wide_ratio(certain, to_beat), best = 0;
  for (int64_t e = 0; e < r->entries; e++) {
    filter->factors[e] =
        wide_ratio(wide_mul(weights[e], filter->largest[e]), to_beat);
    /* So large a factor could lift a value that has underflowed. */
    if (filter->factors[e] > 1e280) base = NAN;
    best += filter->factors[e] * filter->ideal[e];
  }
  if (falls_short(r, base + best)) return 0;
  int64_t passed = 0;
  const double *value = filter->values;
  for (int64_t first = 0; first < filter->count; first += LANES) {
    double share[LANES];
    EACH_LANE
    for (int l = 0; l < LANES; l++) share[l] = base;
    for (int64_t e = 0; e < r->entries; e++, value += LANES) {
      const double factor = filter->factors[e];
      EACH_LANE
      for (int l = 0; l < LANES; l++) share[l] += factor * value[l];
    }
    for (int l = 0; l < LANES && first + l < filter->count; l++)
      if (!falls_short(r, share[l])) filter->passed[passed++] = first + l;
  }
  return passed;
}
