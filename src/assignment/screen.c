#include "screen.h"

#include <string.h>

void screen_load(host *h, const profile_rules *r, screen *z, const front *f,
                 const int64_t stride) {
  const int64_t size = (f->count / LANES + 1) * LANES * r->entries;
  if (z->largest == NULL) {
    z->largest = host_alloc(h, r->entries, sizeof *z->largest);
    z->ideal = host_alloc(h, 2 * r->entries, sizeof *z->ideal);
    z->factors = z->ideal + r->entries;
  }
  z->values =
      host_reserve(h, z->values, &z->value_capacity, size, sizeof(double));
  z->passed = host_reserve(h, z->passed, &z->passed_capacity, f->count,
                           sizeof(int64_t));
  z->count = f->count;
  memset(z->values, 0, (size_t)size * sizeof(double));
  for (int64_t e = 0; e < r->entries; e++) {
    wide largest = WIDE_ZERO;
    for (int64_t i = 0; i < f->count; i++)
      if (wide_less(largest, f->items[i * stride + e]))
        largest = f->items[i * stride + e];
    z->largest[e] = largest;
    z->ideal[e] = 1;
    for (int64_t i = 0; i < f->count && !wide_is_zero(largest); i++) {
      const double value = wide_ratio(f->items[i * stride + e], largest);
      z->values[(i / LANES * r->entries + e) * LANES + i % LANES] = value;
      if (!r->maximise && value < z->ideal[e]) z->ideal[e] = value;
    }
  }
}

/* `share` is the mixture over the record. Where it is NaN, the item passes. */
static bool falls_short(const profile_rules *r, const double share) {
  return r->maximise ? share < 1 - 1e-14 : share > 1 + 1e-14;
}

int64_t screen_pass(const profile_rules *r, const screen *z,
                    const wide *weights, const wide certain,
                    const wide to_beat) {
  double base = wide_ratio(certain, to_beat), best = 0;
  for (int64_t e = 0; e < r->entries; e++) {
    z->factors[e] = wide_ratio(wide_mul(weights[e], z->largest[e]), to_beat);
    /* So large a factor could lift a value that has underflowed. */
    if (z->factors[e] > 1e280) base = NAN;
    best += z->factors[e] * z->ideal[e];
  }
  if (falls_short(r, base + best)) return 0;
  int64_t passed = 0;
  const double *value = z->values;
  for (int64_t first = 0; first < z->count; first += LANES) {
    double share[LANES];
    EACH_LANE
    for (int l = 0; l < LANES; l++) share[l] = base;
    for (int64_t e = 0; e < r->entries; e++, value += LANES) {
      const double factor = z->factors[e];
      EACH_LANE
      for (int l = 0; l < LANES; l++) share[l] += factor * value[l];
    }
    for (int l = 0; l < LANES && first + l < z->count; l++)
      if (!falls_short(r, share[l])) z->passed[passed++] = first + l;
  }
  return passed;
}
