/* Grows the Pareto fronts of an arc, one slot at a time. */
#include "arc_fronts.h"

#include <string.h>

void count_members(proof_state *proof) {
  proof->sizes = host_alloc(proof->s->h, proof->sets, sizeof *proof->sizes);
  for (int j = 0; j < proof->kinds; j++)
    for (int64_t set = proof->place[j]; set < proof->next_place[j]; set++)
      proof->sizes[set] =
          (unsigned char)(proof->sizes[set - proof->place[j]] + 1);
}

wide item_weights(const proof_state *proof, const arc *a, wide *item,
                  const int64_t length) {
  const unsigned char *kind = kinds_of(proof, item);
  for (int64_t i = 0, at = a->first; i < length; i++, at += a->step)
    proof->components[i] = proof->slot_at[at] < 0
                               ? fixed_at(proof, at)
                               : kinds_at(proof, at)[*kind++];
  host_tick(proof->s->h, 4 * length * proof->rules.entries);
  return profile_weights(&proof->rules, proof->components, length,
                         proof->weights);
}

/* Appends the fixed components from `i` on. Returns the next slot's index. */
static int64_t pass_fixed(const proof_state *proof, const arc *a, int64_t i,
                          wide *item) {
  for (; i < a->length && proof->slot_at[a->first + i * a->step] < 0; i++)
    if (item != NULL)
      profile_extend(&proof->rules, item,
                     fixed_at(proof, a->first + i * a->step), i + 1);
  return i;
}

int64_t slot_index(const proof_state *proof, const arc *a, const int size) {
  int64_t at = -1;
  for (int i = 0; i < size; i++) at = pass_fixed(proof, a, at + 1, NULL);
  return at;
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
  if (proof->handicap == NULL)
    kinds_of(proof, proof->item)[size - 1] = (unsigned char)kind;
  else
    for (int64_t b = 0; b < proof->rules.entries; b++)
      proof->item[b] =
          with_handicap(&proof->rules, proof->item[b], proof->handicap[kind]);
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
  const int64_t n = proof->rules.n, rest = proof->sets - 1 - set;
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

bool build_sharp_front(proof_state *proof, const arc *a, const int64_t set,
                       pareto_front *out) {
  const profile_rules *r = &proof->rules;
  const int64_t at = slot_index(proof, a, proof->sizes[set]);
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
  if (earlier[proof->kinds] == 0) return true;
  candidates_clear(h, r, c, earlier[proof->kinds]);
  for (int j = 0; j < proof->kinds; j++)
    if (earlier[j + 1] > earlier[j] &&
        !candidates_add(r, c, &a->fronts[set - proof->place[j]], proof->stride,
                        kinds_at(proof, a->first + at * a->step)[j],
                        proof->handicap ? proof->handicap[j] : SURELY_WORKS))
      return false;
  if (!budget_spend(proof->s->b, (double)c->count)) return true;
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
  if (build_sharp_front(proof, a, set, out)) return;
  const int64_t at = slot_index(proof, a, size);
  for (int j = 0; j < proof->kinds; j++) {
    if (copies(proof, set, j) == 0) continue;
    const pareto_front *shorter = &a->fronts[set - proof->place[j]];
    if (!budget_spend(proof->s->b, (double)shorter->count)) return;
    for (int64_t i = 0; i < shorter->count; i++) {
      extend_item(proof, a, shorter->items + i * proof->stride, j, size, at);
      if (keep_all || !front_prune(proof->s->h, &proof->rules, out, proof->item,
                                   proof->stride))
        front_append(proof->s->h, out, proof->item, proof->stride);
    }
  }
}

bool hold_front(proof_state *proof, pareto_front *f) {
  f->items = host_resize(proof->s->h, f->items, f->count * proof->stride,
                         sizeof(wide));
  proof->held += f->count * proof->stride;
  return proof->held <= proof->most_held;
}
