/* Proves the best arrangement of a consecutive system, by dynamic programming
 * over subsets and meeting in the middle.
 *
 * 1. The system is cut into two arcs, which grow from its first and its last
 *    position, one slot at a time.
 * 2. For each multiset of components that an arc could hold, only the Pareto
 *    front of its arrangements is kept (dominance.h). The front of a multiset
 *    comes from the fronts with one component less.
 * 3. Each left front is joined with the right front of the other components.
 *    The best of all those pairs is the optimum.
 *
 * Components with equal reliability are one kind, and are not told apart. */
#include <string.h>

#include "arc_fronts.h"

static wide mix(const proof_state *proof, wide sum, const wide *profile) {
  for (int64_t i = 0; i < proof->rules.entries; i++)
    sum = wide_add_mul(sum, proof->weights[i], profile[i]);
  return sum;
}

static void offer_pair(proof_state *proof, const arc *arcs,
                       wide *const *items) {
  int next_rank[MOST_KINDS];
  memcpy(next_rank, proof->first_rank, sizeof next_rank);
  for (int side = 0; side < 2; side++) {
    const unsigned char *kind = kinds_of(proof, items[side]);
    for (int64_t i = 0; i < arcs[side].length; i++) {
      const int slot = proof->slot_at[arcs[side].first + i * arcs[side].step];
      if (slot >= 0) proof->ranks[slot] = next_rank[*kind++]++;
    }
  }
  solver *s = proof->s;
  incumbent_offer(s->h, s->problem, s->best, proof->ranks,
                  score_arrangement(s->h, &s->scorer, proof->ranks),
                  s->b->evaluations);
}

/* Only the pairs that pass the filter are worked out in full. */
static void join(proof_state *proof, const arc *arcs, const pareto_front *left,
                 const pareto_front *right) {
  const profile_rules *r = &proof->rules;
  filter_load(proof->s->h, r, &proof->left_filter, left, proof->stride);
  for (int64_t j = 0; j < right->count; j++) {
    wide *items[2] = {NULL, right->items + j * proof->stride};
    const unsigned char *kind = kinds_of(proof, items[1]);
    for (int64_t i = 0, at = r->n - 1; i < arcs[1].length; i++, at--)
      proof->components[i] = proof->slot_at[at] < 0
                                 ? fixed_at(proof, at)
                                 : kinds_at(proof, at)[*kind++];
    const wide certain =
        profile_weights(r, proof->components, arcs[1].length, proof->weights);
    host_tick(proof->s->h, 4 * r->n * r->entries);
    const int64_t passed = filter_pass(r, &proof->left_filter, proof->weights,
                                       certain, proof->to_beat);
    for (int64_t i = 0; i < passed; i++) {
      items[0] = left->items + proof->left_filter.passed[i] * proof->stride;
      const wide chance = mix(proof, certain, items[0]);
      if (at_least(r, proof->to_beat, chance)) continue;
      proof->to_beat = chance;
      offer_pair(proof, arcs, items);
    }
    proof->s->b->evaluations += (double)left->count;
    host_tick(proof->s->h, left->count * r->entries);
  }
}

static status list_multisets(proof_state *proof, const int64_t most_states) {
  const assignment_problem *problem = proof->s->problem;
  proof->place[0] = 1;
  for (int rank = 0; rank < problem->count; proof->kinds++) {
    proof->first_rank[proof->kinds] = rank;
    const int first = rank;
    while (rank < problem->count &&
           problem->value[rank] == problem->value[first])
      rank++;
    if (problem->count > UINT8_MAX ||
        proof->place[proof->kinds] > most_states / (rank - first + 1))
      return STATUS_LIMIT;
    proof->place[proof->kinds + 1] =
        proof->place[proof->kinds] * (rank - first + 1);
  }
  proof->sizes =
      host_alloc(proof->s->h, proof->place[proof->kinds], sizeof *proof->sizes);
  for (int j = 0; j < proof->kinds; j++)
    for (int64_t set = proof->place[j]; set < proof->place[j + 1]; set++)
      proof->sizes[set] =
          (unsigned char)(proof->sizes[set - proof->place[j]] + 1);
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

status prove_consecutive(solver *s, const int64_t most_states) {
  enum { WIDES_PER_STATE = 8 };
  const assignment_problem *problem = s->problem;
  const int64_t limit = smaller(most_states, INT64_C(1) << 40);
  proof_state proof = {.s = s, .most_held = WIDES_PER_STATE * limit};
  if (list_multisets(&proof, limit / 4) != STATUS_OK) return STATUS_LIMIT;
  prepare(&proof);
  const int left_slots = (problem->count + 1) / 2;
  const int64_t n = problem->m.n, middle = problem->slots[left_slots - 1] + 1;
  arc arcs[2] = {{middle, 0, 1, left_slots, NULL},
                 {n - middle, n - 1, -1, problem->count - left_slots, NULL}};
  /* Two halves with nothing fixed are mirror images, and share their fronts. */
  const bool mirrored = !problem->table && problem->count == n && n % 2 == 0;
  for (int side = 0; side < 2 - mirrored; side++)
    if (grow_arc(&proof, &arcs[side]) != STATUS_OK) return STATUS_LIMIT;
  if (mirrored) arcs[1].fronts = arcs[0].fronts;

  const int64_t all = proof.place[proof.kinds] - 1,
                last = mirrored ? all / 2 : all;
  /* A reflection can bring a best component into the longer, left arc. */
  const bool reflects =
      !problem->table && (problem->count == n ||
                          (problem->m.c.circular && problem->count == n - 1 &&
                           problem->slots[0] == 1));
  pareto_front left = {0}, right = {0};
  for (int64_t set = 0; set <= last; set++) {
    if (proof.sizes[set] != left_slots) continue;
    if (reflects && !mirrored && copies(&proof, set, proof.kinds - 1) == 0)
      continue;
    if (!budget_in_time(s->b, (double)set / (double)last)) break;
    build_front(&proof, &arcs[0], set, &left);
    build_front(&proof, &arcs[1], all - set, &right);
    join(&proof, arcs, &left, &right);
  }
  return STATUS_OK;
}
