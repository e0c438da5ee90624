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

#include "methods.h"
#include "pair_filter.h"

enum { MOST_KINDS = 64 };

typedef struct {
  int64_t length, first,
      step;  /* its positions are first + i step, i < length */
  int slots; /* how many of those positions are free */
  pareto_front
      *fronts; /* by multiset; once grown, those of slots - 1 members */
} arc;

/* A multiset is numbered in mixed radix: its digit j counts the components of
 * kind j, so place[kinds] is the number of multisets. */
typedef struct {
  solver *s;
  profile_rules rules;
  int kinds;                      /* of components */
  int first_rank[MOST_KINDS + 1]; /* by kind: the rank of its first component */
  int64_t place[MOST_KINDS + 1];  /* by kind: its place value in a multiset */
  int64_t stride; /* the size of one item of a front, in wide numbers */
  int64_t held, most_held; /* wide numbers in all fronts, and their limit */
  tails kind[MOST_KINDS];  /* by kind: its probabilities, as for an F system */
  tails *components;       /* scratch: the right arc, from its far end */
  int *slot_at;            /* by position: its slot, or -1 if it is fixed */
  int *ranks;              /* scratch: a whole arrangement */
  unsigned char *sizes;    /* by multiset: its number of members */
  wide *item;              /* scratch: one item of a front */
  wide *weights; /* what the right arc makes of each entry of a left profile */
  wide to_beat;  /* the chance of the tracked event in the best arrangement */
  pair_filter left_filter;
} proof_state;

static int copies(const proof_state *proof, const int64_t set, const int kind) {
  return (int)(set % proof->place[kind + 1] / proof->place[kind]);
}

static unsigned char *kinds_of(const proof_state *proof, wide *item) {
  return (unsigned char *)(item + proof->rules.entries);
}

static tails fixed_at(const proof_state *proof, const int64_t position) {
  return tails_dual(component_at(proof->s->problem->fixed, position),
                    proof->s->problem->m.dual);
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

/* A ring's last fronts are used once, and too few of their items are dominated
 * to pay for the comparisons. */
static void build_front(const proof_state *proof, const arc *a,
                        const int64_t set, pareto_front *out) {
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
  for (int j = 0; j < proof->kinds; j++) {
    if (copies(proof, set, j) == 0) continue;
    const pareto_front *shorter = &a->fronts[set - proof->place[j]];
    for (int64_t i = 0; i < shorter->count; i++) {
      memcpy(proof->item, shorter->items + i * proof->stride,
             (size_t)proof->stride * sizeof(wide));
      profile_extend(&proof->rules, proof->item, proof->kind[j], at + 1);
      pass_fixed(proof, a, at + 1, proof->item);
      kinds_of(proof, proof->item)[size - 1] = (unsigned char)j;
      if (keep_all || !front_prune(proof->s->h, &proof->rules, out, proof->item,
                                   proof->stride))
        front_append(proof->s->h, out, proof->item, proof->stride);
    }
    proof->s->b->evaluations += (double)shorter->count;
  }
}

/* The last slot is left for later, so that the largest fronts are not kept. */
static status grow(proof_state *proof, arc *a) {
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
      proof->components[i] =
          proof->slot_at[at] < 0 ? fixed_at(proof, at) : proof->kind[*kind++];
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
    proof->kind[proof->kinds] = tails_dual(
        component_at((component_view){problem->value, 1, problem->fixed.given},
                     rank),
        problem->m.dual);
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
  const bool mirrored = problem->count == n && n % 2 == 0;
  for (int side = 0; side < 2 - mirrored; side++)
    if (grow(&proof, &arcs[side]) != STATUS_OK) return STATUS_LIMIT;
  if (mirrored) arcs[1].fronts = arcs[0].fronts;

  const int64_t all = proof.place[proof.kinds] - 1,
                last = mirrored ? all / 2 : all;
  /* A reflection can bring a best component into the longer, left arc. */
  const bool reflects = problem->count == n ||
                        (problem->m.c.circular && problem->count == n - 1 &&
                         problem->slots[0] == 1);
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
