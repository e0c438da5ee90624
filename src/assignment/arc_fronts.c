/* Grows the Pareto fronts of an arc, one slot at a time. */
#include "arc_fronts.h"

#include <string.h>

/* Appends the fixed components from `i` on. Returns the next slot's index. */
static int64_t pass_fixed(const proof_state *proof, const arc *a, int64_t i,
                          wide *item) {
  for (; i < a->length && proof->slot_at[a->first + i * a->step] < 0; i++)
    if (item != NULL)
      profile_extend(&proof->rules, item,
                     fixed_at(proof, a->first + i * a->step), i + 1);
  return i;
}

/* Puts into proof->item the item `shorter` with a component of this kind in its
 * slot number `size`, which is at index `at` of the arc. */
static void extend_item(const proof_state *proof, const arc *a,
                        const wide *shorter, const int kind, const int size,
                        const int64_t at) {
  memcpy(proof->item, shorter, (size_t)proof->stride * sizeof(wide));
  profile_extend(&proof->rules, proof->item,
                 kinds_at(proof, a->first + at * a->step)[kind], at + 1);
  pass_fixed(proof, a, at + 1, proof->item);
  kinds_of(proof, proof->item)[size - 1] = (unsigned char)kind;
}

static void widen(neighbour_range *range, const tails component) {
  if (wide_less(component.fails, range->best.fails) ||
      wide_less(range->best.works, component.works))
    range->best = component;
  if (wide_less(range->worst.fails, component.fails) ||
      wide_less(component.works, range->worst.works))
    range->worst = component;
}

/* The extremes of what can be at the k indices from + i step, outside an arc
 * that holds `set`. Beyond its end, a line is as if it had perfect components.
 */
static void neighbours(const proof_state *proof, const arc *a,
                       const int64_t set, const int64_t from,
                       const int64_t step, neighbour_range *out) {
  const int64_t n = proof->rules.n, rest = proof->place[proof->kinds] - 1 - set;
  const neighbour_range *any_free = NULL;
  for (int64_t i = 0; i < proof->rules.k; i++) {
    const int64_t at = from + i * step,
                  position = (a->first + at * a->step + n) % n;
    out[i] = (neighbour_range){SURELY_FAILS, SURELY_WORKS};
    if (at >= n) {
      widen(&out[i], SURELY_WORKS);
    } else if (proof->slot_at[position] < 0) {
      widen(&out[i], fixed_at(proof, position));
    } else if (any_free != NULL && proof->s->problem->table == NULL) {
      out[i] = *any_free;
    } else {
      for (int j = 0; j < proof->kinds; j++)
        if (copies(proof, rest, j) > 0)
          widen(&out[i], kinds_at(proof, position)[j]);
      any_free = &out[i];
    }
  }
}

/* False where the sharper test of sharp_front.h does not apply. */
static bool build_sharp_front(proof_state *proof, const arc *a,
                              const int64_t set, const int64_t at,
                              pareto_front *out) {
  const profile_rules *r = &proof->rules;
  if (r->k > SHARP_FRONT_LARGEST_K || (r->circular && r->n - at <= 2 * r->k))
    return false;
  host *h = proof->s->h;
  front_candidates *c = &proof->candidates;
  int64_t earlier[MOST_KINDS + 1] = {0}; /* candidates ending in lower kinds */
  for (int j = 0; j < proof->kinds; j++)
    earlier[j + 1] =
        earlier[j] + (copies(proof, set, j) == 0
                          ? 0
                          : a->fronts[set - proof->place[j]].count);
  candidates_clear(h, r, c, earlier[proof->kinds]);
  for (int j = 0; j < proof->kinds; j++)
    if (earlier[j + 1] > earlier[j] &&
        !candidates_add(r, c, &a->fronts[set - proof->place[j]], proof->stride,
                        kinds_at(proof, a->first + at * a->step)[j]))
      return false;
  proof->s->b->evaluations += (double)c->count;
  neighbour_range after[SHARP_FRONT_LARGEST_K], before[SHARP_FRONT_LARGEST_K];
  neighbours(proof, a, set, at + 1, 1, after);
  if (r->circular) neighbours(proof, a, set, -1, -1, before);
  candidates_prune(h, r, c, after, before);
  for (int64_t i = 0; i < c->count; i++) {
    int j = 0;
    while (c->number[i] >= earlier[j + 1]) j++;
    extend_item(proof, a,
                a->fronts[set - proof->place[j]].items +
                    (c->number[i] - earlier[j]) * proof->stride,
                j, proof->sizes[set], at);
    front_append(h, out, proof->item, proof->stride);
  }
  return true;
}

/* A ring's last fronts are used once, and the plain test drops too few of their
 * items to pay for the comparisons. */
void build_front(proof_state *proof, const arc *a, const int64_t set,
                 pareto_front *out) {
  const int size = proof->sizes[set];
  const bool keep_all = proof->rules.circular && size == a->slots;
  out->count = 0;
  if (size == 0) {
    profile_empty(&proof->rules, proof->item);
    pass_fixed(proof, a, 0, proof->item);
    front_append(proof->s->h, out, proof->item, proof->stride);
    return;
  }
  int64_t at = -1;
  for (int i = 0; i < size; i++) at = pass_fixed(proof, a, at + 1, NULL);
  if (build_sharp_front(proof, a, set, at, out)) return;
  for (int j = 0; j < proof->kinds; j++) {
    if (copies(proof, set, j) == 0) continue;
    const pareto_front *shorter = &a->fronts[set - proof->place[j]];
    for (int64_t i = 0; i < shorter->count; i++) {
      extend_item(proof, a, shorter->items + i * proof->stride, j, size, at);
      if (keep_all || !front_prune(proof->s->h, &proof->rules, out, proof->item,
                                   proof->stride))
        front_append(proof->s->h, out, proof->item, proof->stride);
    }
    proof->s->b->evaluations += (double)shorter->count;
  }
}

status grow_arc(proof_state *proof, arc *a) {
  host *h = proof->s->h;
  const int64_t sets = proof->place[proof->kinds];
  a->fronts = host_alloc(h, sets, sizeof *a->fronts);
  for (int size = 0; size < a->slots; size++) {
    for (int64_t set = 0; set < sets; set++) {
      if (proof->sizes[set] != size) continue;
      pareto_front *f = &a->fronts[set];
      build_front(proof, a, set, f);
      f->items =
          host_resize(h, f->items, f->count * proof->stride, sizeof(wide));
      if ((proof->held += f->count * proof->stride) > proof->most_held)
        return STATUS_LIMIT;
      if (!budget_in_time(proof->s->b, 0)) return STATUS_OK;
    }
    for (int64_t set = 0; set < sets; set++) {
      if (proof->sizes[set] != size - 1) continue;
      proof->held -= a->fronts[set].count * proof->stride;
      host_free(h, a->fronts[set].items);
    }
    host_tick(h, sets);
  }
  return STATUS_OK;
}
