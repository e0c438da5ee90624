/* Proves the best arrangement of a consecutive system, by dynamic programming
 * over subsets and meeting in the middle.
 *
 * 1. The system is cut into two arcs, which grow from its first and its last
 *    position, one slot at a time.
 * 2. For each multiset of components that an arc could hold, only the Pareto
 *    front of its arrangements is kept (dominance.h). The front of a multiset
 *    comes from the fronts with one component less. On a long line, a bound
 *    then drops those that cannot lead to a better arrangement (grades.h).
 * 3. Each left front is joined with the right front of the other components.
 *    The best of all those pairs is the optimum.
 *
 * Components with equal reliability are one kind, and are not told apart. */
#include <string.h>

#include "grades.h"

/* An arc, and the bound on what lies beyond it, or NULL. */
typedef struct {
  arc a;
  const graded_bound *beyond;
} half;

static void hopeful_front(proof_state *proof, const half *side,
                          const int64_t set, pareto_front *out) {
  build_front(proof, &side->a, set, out);
  if (side->beyond != NULL && set > 0 && out->count > 0)
    drop_hopeless(proof, &side->a, side->beyond, set, out);
}

/* Builds the fronts of all multisets that leave the arc one slot to fill. The
 * last slot is left for later, so that the largest fronts are not kept. */
static status grow_half(proof_state *proof, half *side) {
  host *h = proof->s->h;
  pareto_front *fronts = side->a.fronts =
      host_alloc(h, proof->sets, sizeof *fronts);
  for (int size = 0; size < side->a.slots; size++) {
    for (int64_t set = 0; set < proof->sets; set++) {
      if (proof->sizes[set] != size) continue;
      hopeful_front(proof, side, set, &fronts[set]);
      host_tick(h, 8 * proof->kinds);
      if (fronts[set].items == NULL) continue;
      if (!hold_front(proof, &fronts[set])) return STATUS_LIMIT;
      if (!may_go_on(proof, 0)) return STATUS_OK;
    }
    for (int64_t set = 0; set < proof->sets; set++) {
      if (proof->sizes[set] != size - 1) continue;
      proof->held -= fronts[set].count * proof->stride;
      host_free(h, fronts[set].items);
    }
    host_tick(h, proof->sets);
  }
  return STATUS_OK;
}

static wide mix(const proof_state *proof, wide sum, const wide *profile) {
  for (int64_t i = 0; i < proof->rules.entries; i++)
    sum = wide_add_mul(sum, proof->weights[i], profile[i]);
  return sum;
}

static void offer_pair(proof_state *proof, const half *halves,
                       wide *const *items) {
  int next_rank[MOST_KINDS];
  memcpy(next_rank, proof->first_rank, sizeof next_rank);
  for (int side = 0; side < 2; side++) {
    const unsigned char *kind = kinds_of(proof, items[side]);
    const arc *a = &halves[side].a;
    for (int64_t i = 0; i < a->length; i++) {
      const int slot = proof->slot_at[a->first + i * a->step];
      if (slot >= 0) proof->ranks[slot] = next_rank[*kind++]++;
    }
  }
  solver *s = proof->s;
  incumbent_offer(s->h, s->problem, s->best, proof->ranks,
                  score_arrangement(s->h, &s->scorer, proof->ranks),
                  s->b->evaluations);
}

/* Only the pairs that pass the filter are worked out in full. */
static void join(proof_state *proof, const half *halves,
                 const pareto_front *left, const pareto_front *right) {
  const profile_rules *r = &proof->rules;
  filter_load(proof->s->h, r, &proof->filter, left, proof->stride);
  for (int64_t j = 0; j < right->count; j++) {
    if (!budget_spend(proof->s->b, (double)left->count)) return;
    wide *items[2] = {NULL, right->items + j * proof->stride};
    const wide certain =
        item_weights(proof, &halves[1].a, items[1], halves[1].a.length);
    const int64_t passed =
        filter_pass(r, &proof->filter, proof->weights, certain, proof->to_beat);
    for (int64_t i = 0; i < passed; i++) {
      items[0] = left->items + proof->filter.passed[i] * proof->stride;
      const wide chance = mix(proof, certain, items[0]);
      if (at_least(r, proof->to_beat, chance)) continue;
      proof->to_beat = chance;
      offer_pair(proof, halves, items);
    }
    host_tick(proof->s->h, left->count * r->entries);
  }
}

static status list_multisets(proof_state *proof, const int64_t most_states) {
  const assignment_problem *problem = proof->s->problem;
  proof->sets = 1;
  for (int rank = 0; rank < problem->count; proof->kinds++) {
    proof->first_rank[proof->kinds] = rank;
    const int first = rank;
    while (rank < problem->count &&
           problem->value[rank] == problem->value[first])
      rank++;
    if (problem->count > UINT8_MAX ||
        proof->sets > most_states / (rank - first + 1))
      return STATUS_LIMIT;
    proof->place[proof->kinds] = proof->sets;
    proof->next_place[proof->kinds] = proof->sets *= rank - first + 1;
  }
  proof->first_rank[proof->kinds] = problem->count;
  count_members(proof);
  return STATUS_OK;
}

static void prepare(proof_state *proof) {
  host *h = proof->s->h;
  const assignment_problem *problem = proof->s->problem;
  const consecutive c = problem->m.c;
  const tails known =
      tails_dual(tails_of_logit(proof->s->best->score), problem->m.dual);
  const bool rare = wide_less(known.fails, known.works);
  proof->rules = (profile_rules){c.n,
                                 c.k,
                                 c.circular ? c.k : 1,
                                 c.circular ? c.k * c.k + 1 : c.k,
                                 c.circular,
                                 rare,
                                 rare == problem->m.dual};
  proof->to_beat = rare ? known.fails : known.works;
  proof->stride =
      proof->rules.entries + problem->count / (int)sizeof(wide) / 2 + 1;
  proof->item = host_alloc(h, 2 * proof->stride, sizeof(wide));
  proof->weights = proof->item + proof->stride;
  proof->components = host_alloc(h, c.n, sizeof *proof->components);
  proof->ranks = host_alloc(h, problem->count, sizeof *proof->ranks);
  const int64_t positions = problem->table ? c.n : 1;
  proof->kind = host_alloc(h, positions * proof->kinds, sizeof *proof->kind);
  for (int64_t i = 0; i < positions; i++)
    for (int j = 0; j < proof->kinds; j++)
      proof->kind[i * proof->kinds + j] =
          tails_in(problem, problem->value[proof->first_rank[j]], i);
  proof->slot_at = host_alloc(h, c.n, sizeof *proof->slot_at);
  for (int64_t i = 0; i < c.n; i++) proof->slot_at[i] = -1;
  for (int slot = 0; slot < problem->count; slot++)
    proof->slot_at[problem->slots[slot]] = slot;
}

status prove_consecutive(solver *s, const int64_t most_states,
                         const int64_t graded_sets) {
  enum { WIDES_PER_STATE = 8 };
  const assignment_problem *problem = s->problem;
  const int64_t limit = smaller(most_states, INT64_C(1) << 40);
  const bool bounded =
      graded_sets > 0 && !problem->m.c.circular && !problem->table;
  proof_state proof = {.s = s, .most_held = WIDES_PER_STATE * limit};
  /* A bound leaves most fronts empty, so more multisets can be afforded. */
  if (list_multisets(&proof, bounded ? limit : limit / 4) != STATUS_OK)
    return STATUS_LIMIT;
  prepare(&proof);
  const int left_slots = (problem->count + 1) / 2;
  const int64_t n = problem->m.n, middle = problem->slots[left_slots - 1] + 1;
  half halves[2] = {
      {{middle, 0, 1, left_slots, NULL}, NULL},
      {{n - middle, n - 1, -1, problem->count - left_slots, NULL}, NULL}};
  /* With nothing fixed the two ends are alike, and share their bound. Halves of
   * one length also share their fronts. */
  const bool alike = !problem->table && problem->count == n,
             mirrored = alike && n % 2 == 0;
  for (int side = 0; side < 2 - mirrored; side++) {
    if (bounded)
      halves[side].beyond =
          side == 1 && alike
              ? halves[0].beyond
              : bound_beyond(&proof, &halves[side].a, graded_sets);
    if (grow_half(&proof, &halves[side]) != STATUS_OK) return STATUS_LIMIT;
  }
  if (mirrored) {
    halves[1].a.fronts = halves[0].a.fronts;
    halves[1].beyond = halves[0].beyond;
  }

  const int64_t all = proof.sets - 1, last = mirrored ? all / 2 : all;
  /* A reflection can bring a best component into the longer, left arc. */
  const bool reflects =
      alike || (!problem->table && problem->m.c.circular &&
                problem->count == n - 1 && problem->slots[0] == 1);
  pareto_front left = {0}, right = {0};
  for (int64_t set = 0; set <= last; set++) {
    if (proof.sizes[set] != left_slots) continue;
    if (reflects && !mirrored && copies(&proof, set, proof.kinds - 1) == 0)
      continue;
    if (!may_go_on(&proof, (double)set / (double)last)) break;
    hopeful_front(&proof, &halves[0], set, &left);
    if (left.count == 0) continue;
    hopeful_front(&proof, &halves[1], all - set, &right);
    join(&proof, halves, &left, &right);
  }
  return STATUS_OK;
}
