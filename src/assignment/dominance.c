/* Builds the profiles of arcs, and keeps those that no other dominates. The
 * terms are defined in dominance.h. */
#include "dominance.h"

#include <string.h>

/* The chance of the event once a run has reached k. */
static wide after_run(const profile_rules *r) {
  return r->tracks_failure ? WIDE_ONE : WIDE_ZERO;
}

void profile_empty(const profile_rules *r, wide *v) {
  const wide no_run = r->tracks_failure ? WIDE_ZERO : WIDE_ONE;
  for (int64_t i = 0; i < r->entries; i++)
    v[i] = i / r->k + i % r->k < r->k ? no_run : after_run(r);
}

void profile_extend(const profile_rules *r, wide *v, const tails component,
                    const int64_t length) {
  if (r->circular) {
    const int64_t rest = r->n - length;
    wide *closed = &v[r->entries - 1];
    *closed = wide_add_mul(wide_mul(component.fails, *closed), component.works,
                           rest < r->k ? v[rest * r->k] : after_run(r));
  }
  for (int64_t a = 0; a < r->leads; a++, v += r->k) {
    const wide renewed = wide_mul(component.works, v[0]);
    for (int64_t b = 0; b < r->k; b++)
      v[b] = wide_add_mul(renewed, component.fails,
                          b + 1 < r->k ? v[b + 1] : after_run(r));
  }
}

wide profile_weights(const profile_rules *r, const tails *components,
                     const int64_t length, wide *weights) {
  for (int64_t i = 0; i < r->entries; i++) weights[i] = WIDE_ZERO;
  wide *all_failed = &weights[r->entries - 1], failed = WIDE_ZERO;
  *(r->circular ? all_failed : weights) = WIDE_ONE;
  for (int64_t i = 0; i < length; i++) {
    const tails c = components[i];
    for (int64_t a = 0; a < r->leads && a <= i; a++) {
      wide *row = weights + a * r->k, alive = row[r->k - 1];
      failed = wide_add_mul(failed, alive, c.fails);
      for (int64_t b = r->k - 1; b > 0; b--) {
        alive = wide_add(alive, row[b - 1]);
        row[b] = wide_mul(row[b - 1], c.fails);
      }
      row[0] = wide_mul(alive, c.works);
    }
    if (!r->circular) continue;
    wide *first_works = i < r->k ? &weights[i * r->k] : &failed;
    *first_works = wide_add_mul(*first_works, *all_failed, c.works);
    *all_failed = wide_mul(*all_failed, c.fails);
  }
  return wide_mul(failed, after_run(r));
}

static bool dominates(const profile_rules *r, const wide *a, const wide *b) {
  for (int64_t i = 0; i < r->entries; i++)
    if (!at_least(r, a[i], b[i])) return false;
  return true;
}

bool front_prune(host *h, const profile_rules *r, pareto_front *f,
                 const wide *item, const int64_t stride) {
  const size_t bytes = (size_t)stride * sizeof *item;
  host_tick(h, 4 * f->count + stride);
  for (int64_t i = f->count - 1; i >= 0; i--) {
    wide *old = f->items + i * stride;
    if (dominates(r, old, item)) return true;
    if (dominates(r, item, old))
      memmove(old, f->items + --f->count * stride, bytes);
  }
  return false;
}

void front_append(host *h, pareto_front *f, const wide *item,
                  const int64_t stride) {
  const size_t bytes = (size_t)stride * sizeof *item;
  f->items = host_reserve(h, f->items, &f->capacity, f->count + 1, bytes);
  memcpy(f->items + f->count++ * stride, item, bytes);
}
