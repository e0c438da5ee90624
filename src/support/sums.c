/* Adds distributions by merging shifted copies of one, which keeps the values
 * in order. */
#include "sums.h"

#include <float.h>

static void append(distribution *d, const double value, const double chance) {
  if (chance < DBL_MIN) return;
  if (d->count > 0 && d->values[d->count - 1] == value) {
    d->chances[d->count - 1] += chance;
    return;
  }
  d->values[d->count] = value;
  d->chances[d->count++] = chance;
}

static void release(host *h, const distribution d) {
  host_free(h, d.values);
  host_free(h, d.chances);
}

status add_distribution(host *h, distribution *sum, const distribution term,
                        const double cap, const int64_t limit) {
  distribution old = {NULL, NULL, 0};
  for (int64_t t = 0; t < term.count; t++) {
    const int64_t room = old.count + sum->count;
    distribution merged = {host_resize(h, NULL, room, sizeof(double)),
                           host_resize(h, NULL, room, sizeof(double)), 0};
    int64_t i = 0;
    for (int64_t j = 0; j < sum->count; j++) {
      const double shifted = sum->values[j] + term.values[t],
                   value = shifted < cap ? shifted : cap;
      for (; i < old.count && old.values[i] <= value; i++)
        append(&merged, old.values[i], old.chances[i]);
      append(&merged, value, sum->chances[j] * term.chances[t]);
    }
    for (; i < old.count; i++) append(&merged, old.values[i], old.chances[i]);
    release(h, old);
    old = merged;
    if (old.count > limit) return STATUS_LIMIT;
    host_tick(h, 4 * room);
  }
  release(h, *sum);
  *sum = old;
  return STATUS_OK;
}
