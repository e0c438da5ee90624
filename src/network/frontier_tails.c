/* The reliability of an undirected network, by carrying the chance of each
 * state of the frontier from edge to edge. Only one layer is kept, so this
 * reaches networks whose BDD would not fit.
 *
 * The rule is that of frontier_rule.c, packed for speed. Each of 16 slots has
 * four bits, which name its group of connected nodes by the group's lowest
 * slot. A free slot is a group of its own. `marks` has a bit for each group
 * that holds a terminal. */
#include <string.h>

#include "network.h"

#define ONES UINT64_C(0x1111111111111111)
#define ALL_APART UINT64_C(0xFEDCBA9876543210)

typedef struct {
  uint64_t groups;
  uint32_t marks;
  wide mass;
} frontier_state;

/* The states after one edge, with a hash table of their numbers plus 1. */
typedef struct {
  frontier_state *states;
  int32_t *index;
  int64_t count, capacity, index_capacity;
  int shift; /* 64 less the bits of the table's size */
} layer;

/* What an edge does to the frontier. */
typedef struct {
  int slot[2];
  bool leaves[2];
  uint32_t new_marks; /* of the terminals that it brings in */
  bool has_all_terminals;
} edge_plan;

static unsigned group_of(const uint64_t groups, const int slot) {
  return groups >> 4 * slot & 15;
}

/* The lowest bit of each slot that is in `group`. */
static uint64_t slots_in(const uint64_t groups, const unsigned group) {
  uint64_t differs = groups ^ ONES * group;
  differs |= differs >> 2;
  return ~(differs | differs >> 1) & ONES;
}

static void rename_group(frontier_state *s, const uint64_t slots,
                         const unsigned from, const unsigned to) {
  s->groups ^= slots * (from ^ to);
  s->marks = (s->marks & ~(1u << from)) | (s->marks >> from & 1) << to;
}

/* False if the node takes the last of a terminal's group with it. */
static bool leave(frontier_state *s, const int slot) {
  const unsigned group = group_of(s->groups, slot), own = (unsigned)slot;
  s->groups ^= (uint64_t)(group ^ own) << 4 * slot;
  if (group != own) return true;
  const uint64_t rest = slots_in(s->groups, own) & ~(UINT64_C(1) << 4 * slot);
  if (rest == 0) return !(s->marks >> own & 1);
  const uint64_t below = (rest ^ (rest - 1)) >> 1 & ONES;
  rename_group(s, rest, own, (unsigned)(below * ONES >> 60));
  return true;
}

/* Returns the state's number plus 1. */
static int32_t add_state(layer *to, const frontier_state s) {
  const uint64_t key =
      (s.groups ^ s.groups >> 31) + s.marks * UINT64_C(0xC2B2AE3D27D4EB4F);
  const uint64_t mask = UINT64_MAX >> to->shift;
  for (uint64_t at = key * UINT64_C(0x9E3779B97F4A7C15) >> to->shift;;
       at = (at + 1) & mask) {
    if (to->index[at] == 0) {
      to->states[to->count++] = s;
      return to->index[at] = (int32_t)to->count;
    }
    frontier_state *old = &to->states[to->index[at] - 1];
    if (old->groups == s.groups && old->marks == s.marks) {
      old->mass = wide_add(old->mass, s.mass);
      return to->index[at];
    }
  }
}

/* Returns an entry of a state_table, whose state 0 is a network that has
 * failed. */
static int settle(const edge_plan *plan, frontier_state s, layer *to,
                  tails *decided) {
  if (plan->has_all_terminals && (s.marks & (s.marks - 1)) == 0) {
    decided->works = wide_add(decided->works, s.mass);
    return 1;
  }
  if ((!plan->leaves[0] || leave(&s, plan->slot[0])) &&
      (!plan->leaves[1] || leave(&s, plan->slot[1])))
    return 2 * add_state(to, s);
  decided->fails = wide_add(decided->fails, s.mass);
  return 0;
}

/* Returns the mass that this edge decides. `next`, if not NULL, receives the
 * rows of a table. */
static tails read_edge(host *h, const edge_plan *plan, const tails edge,
                       const layer *from, layer *to, int *next) {
  to->count = 0;
  to->states = host_reserve(h, to->states, &to->capacity, 2 * from->count,
                            sizeof *to->states);
  for (to->shift = 62; INT64_C(1) << (64 - to->shift) < 3 * from->count;)
    to->shift--;
  const int64_t size = INT64_C(1) << (64 - to->shift);
  to->index =
      host_reserve(h, to->index, &to->index_capacity, size, sizeof *to->index);
  memset(to->index, 0, (size_t)size * sizeof *to->index);
  tails decided = {WIDE_ZERO, WIDE_ZERO};
  for (int64_t i = 0; i < from->count; i++) {
    frontier_state s = from->states[i];
    s.marks |= plan->new_marks;
    const unsigned a = group_of(s.groups, plan->slot[0]),
                   b = group_of(s.groups, plan->slot[1]);
    int if_works = -1;
    if (a != b) {
      frontier_state joined = {s.groups, s.marks, wide_mul(s.mass, edge.works)};
      const unsigned high = a > b ? a : b;
      rename_group(&joined, slots_in(s.groups, high), high, a + b - high);
      if_works = settle(plan, joined, to, &decided);
      s.mass = wide_mul(s.mass, edge.fails);
    }
    const int if_fails = settle(plan, s, to, &decided);
    if (next != NULL) {
      next[2 * i] = if_fails;
      next[2 * i + 1] = if_works < 0 ? if_fails : if_works;
    }
    host_tick(h, 50);
  }
  return decided;
}

/* Gives each node the lowest free slot. Returns the most slots in use, and
 * fills `plans` only if those are few enough. */
static int32_t plan_edges(host *h, const network *net, edge_plan *plans) {
  struct visit {
    int32_t last, slot;
    bool terminal;
  } *visits = host_alloc(h, (int64_t)net->nodes + 1, sizeof *visits);
  for (int32_t e = 0; e < net->edges; e++)
    visits[net->from[e]].last = visits[net->to[e]].last = e;
  for (int32_t t = 0; t < net->terminal_count; t++)
    visits[net->terminals[t]].terminal = true;
  uint32_t taken = 0;
  int32_t width = 0, terminals = 0;
  for (int32_t e = 0; e < net->edges && width <= WIDEST_PACKED; e++) {
    edge_plan plan = {0};
    for (int end = 0; end < 2; end++) {
      struct visit *v = &visits[end ? net->to[e] : net->from[e]];
      if (v->slot == 0) {
        while (taken >> v->slot++ & 1) continue;
        taken |= 1u << (v->slot - 1);
        plan.new_marks |= (uint32_t)v->terminal << (v->slot - 1);
        terminals += v->terminal;
        width = (int32_t)larger(width, v->slot);
      }
      plan.slot[end] = v->slot - 1;
      plan.leaves[end] = v->last == e;
    }
    for (int end = 0; end < 2; end++)
      taken &= ~((uint32_t)plan.leaves[end] << plan.slot[end]);
    plan.has_all_terminals = terminals == net->terminal_count;
    if (plans != NULL) plans[e] = plan;
  }
  host_free(h, visits);
  return width;
}

int32_t frontier_width(host *h, const network *net) {
  return plan_edges(h, net, NULL);
}

static layer first_layer(host *h) {
  frontier_state *start = host_alloc(h, 1, sizeof *start);
  *start = (frontier_state){ALL_APART, 0, WIDE_ONE};
  return (layer){start, NULL, 1, 1, 0, 0};
}

status network_table(host *h, const network *net, const int64_t limit,
                     int *order, state_table *table) {
  enum { ROWS_AT_LIMIT = 12 };
  const int32_t edges = net->edges;
  order_edges(h, net, order);
  int *ends = host_alloc(h, 3 * (int64_t)edges + 1, sizeof *ends),
      *first = ends + 2 * (int64_t)edges;
  for (int32_t e = 0; e < edges; e++) {
    ends[e] = net->from[order[e]];
    ends[edges + e] = net->to[order[e]];
  }
  network ordered = *net;
  ordered.from = ends;
  ordered.to = ends + edges;
  edge_plan *plans = host_alloc(h, edges, sizeof *plans);
  if (plan_edges(h, &ordered, plans) > WIDEST_PACKED) return STATUS_LIMIT;
  layer layers[2] = {first_layer(h), {0}};
  int *next = NULL;
  int64_t capacity = 0, widest = 1;
  for (int32_t e = 0; e < edges; e++) {
    const int64_t failed = e > 0, states = failed + layers[e % 2].count;
    if ((first[e] + states) / ROWS_AT_LIMIT > smaller(limit, INT32_MAX / 64))
      return STATUS_LIMIT;
    first[e + 1] = first[e] + (int)states;
    widest = larger(widest, states);
    next = host_reserve(h, next, &capacity, 2 * (int64_t)first[e + 1],
                        sizeof *next);
    int *rows = next + 2 * (int64_t)first[e];
    rows[0] = rows[1] = 0;
    read_edge(h, &plans[e], SURELY_WORKS, &layers[e % 2], &layers[1 - e % 2],
              rows + 2 * failed);
    /* What the last edge leaves undecided has failed. */
    for (int64_t j = 0; e == edges - 1 && j < 2 * states; j++) rows[j] &= 1;
  }
  *table = (state_table){2,     edges, (int32_t)widest,
                         first, next,  host_alloc(h, 1, sizeof(int))};
  return STATUS_OK;
}

static tails in_series(const tails a, const tails b) {
  return (tails){wide_mul(a.works, b.works),
                 wide_add_mul(a.fails, a.works, b.fails)};
}

static tails in_parallel(const tails a, const tails b) {
  return tails_swap(in_series(tails_swap(a), tails_swap(b)));
}

/* Returns the chance that all the edges work that the reductions have found to
 * be needed. What is left of `chances` is conditional on that. */
static tails apply_reductions(const reduced_network *net, tails *chances) {
  tails needed = SURELY_WORKS;
  for (const reduction *step = net->steps; step < net->steps + net->step_count;
       step++) {
    const tails a = chances[step->a], b = chances[step->b],
                either = in_parallel(a, b);
    if (step->kind == NEED_EDGE) needed = in_series(needed, a);
    if (step->kind == JOIN_SERIES) chances[step->a] = in_series(a, b);
    if (step->kind == JOIN_PARALLEL) chances[step->a] = either;
    if (step->kind != JOIN_THROUGH) continue;
    needed = in_series(needed, either);
    const wide one = wide_add_mul(wide_mul(a.works, b.fails), a.fails, b.works);
    if (!wide_is_zero(either.works))
      chances[step->a] =
          (tails){wide_div(wide_mul(a.works, b.works), either.works),
                  wide_div(one, either.works)};
  }
  return needed;
}

status network_tails(host *h, const reduced_network *net, const int32_t edges,
                     const component_view s, const int64_t limit,
                     tails *result) {
  enum { LAYERS_AT_LIMIT = 20 };
  tails *chances = host_alloc(h, edges, sizeof *chances);
  edge_plan *plans = host_alloc(h, net->core.edges, sizeof *plans);
  for (int32_t e = 0; e < edges; e++) chances[e] = component_at(s, e);
  const tails needed = apply_reductions(net, chances);
  plan_edges(h, &net->core, plans);
  layer layers[2] = {first_layer(h), {0}};
  tails core = {WIDE_ZERO, WIDE_ZERO};
  int64_t visited = 0;
  for (int32_t e = 0; e < net->core.edges; e++) {
    const layer *from = &layers[e % 2];
    visited += from->count;
    if (from->count > smaller(limit, INT32_MAX / 4) ||
        visited / LAYERS_AT_LIMIT > limit)
      return STATUS_LIMIT;
    const tails decided = read_edge(h, &plans[e], chances[net->edge[e]], from,
                                    &layers[1 - e % 2], NULL);
    core = (tails){wide_add(core.works, decided.works),
                   wide_add(core.fails, decided.fails)};
  }
  /* Nothing works if some terminal has no edge at all. */
  if (wide_is_zero(core.works)) core = SURELY_FAILS;
  *result = net->core.terminal_count > 1 ? in_series(needed, core) : needed;
  return STATUS_OK;
}
