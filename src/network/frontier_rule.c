/* The rule of a network as an automaton that reads its edges. Each node holds a
 * slot of the state while it is on the frontier. */
#include "network.h"

enum { WIDEST = 63, WIDEST_DIRECTED = 31, SOURCE = 0, SINK = 1 };

typedef struct {
  int32_t first, last, slot; /* first and last are edges, counted from 1 */
  bool terminal;
} visit;

typedef struct {
  const network *net;
  visit *visits;
  int32_t all_terminals_in; /* the edge that brings the last terminal */
} frontier_plan;

/* A slot holds 0 if it is free or its node has failed, or else twice the number
 * of its node's connected group, plus 1 if the group has a terminal. Groups are
 * numbered in order of appearance. */
static void renumber(int32_t *state, const int32_t width) {
  int8_t number[WIDEST + 3] = {0}, used = 0;
  for (int32_t s = 0; s < width; s++) {
    if (state[s] == 0) continue;
    if (number[state[s] / 2] == 0) number[state[s] / 2] = ++used;
    state[s] = 2 * number[state[s] / 2] + state[s] % 2;
  }
}

static bool one_terminal_group(const int32_t *state, const int32_t width) {
  int32_t group = 0;
  for (int32_t s = 0; s < width; s++) {
    if (state[s] % 2 == 0) continue;
    if (group != 0 && state[s] != group) return false;
    group = state[s];
  }
  return true;
}

static int32_t undirected_step(const void *data, const int32_t i,
                               const int works, int32_t *state,
                               const int32_t width) {
  const frontier_plan *frontier = data;
  const visit ends[] = {frontier->visits[frontier->net->from[i]],
                        frontier->visits[frontier->net->to[i]]};
  for (int e = 0; e < 2; e++)
    if (ends[e].first == i + 1)
      state[ends[e].slot] = 2 * (width + 1 + e) + ends[e].terminal;
  if (!works && frontier->net->is_node != NULL && frontier->net->is_node[i]) {
    if (ends[0].terminal) return VERDICT_FAILS;
    state[ends[0].slot] = 0;
  }
  const int32_t a = state[ends[0].slot], b = state[ends[1].slot];
  for (int32_t s = 0; works && a != 0 && b != 0 && s < width; s++)
    if (state[s] == a || state[s] == b) state[s] = a | b % 2;
  if (i + 1 >= frontier->all_terminals_in && one_terminal_group(state, width))
    return VERDICT_WORKS;
  for (int e = 0; e < 2; e++) {
    if (ends[e].last != i + 1) continue;
    const int32_t group = state[ends[e].slot];
    state[ends[e].slot] = 0;
    bool stranded = group % 2 == 1;
    for (int32_t s = 0; s < width; s++)
      stranded = stranded && state[s] != group;
    if (stranded) return VERDICT_FAILS;
  }
  renumber(state, width);
  return width;
}

/* A slot holds the set of slots that its node reaches, as bits. What the source
 * reaches acts as the source, and what reaches the sink acts as the sink. */
static int32_t directed_step(const void *data, const int32_t i, const int works,
                             int32_t *state, const int32_t width) {
  const frontier_plan *frontier = data;
  const visit from = frontier->visits[frontier->net->from[i]],
              to = frontier->visits[frontier->net->to[i]];
  const int32_t gained = 1 << to.slot | state[to.slot];
  for (int32_t s = 0; works && to.slot != SOURCE && s < width; s++)
    if (s != SINK && (s == from.slot || state[s] >> from.slot & 1))
      state[s] |= gained;
  if (state[SOURCE] >> SINK & 1) return VERDICT_WORKS;

  int32_t gone = 0, at_sink = 0;
  if (from.last == i + 1 && !from.terminal) gone |= 1 << from.slot;
  if (to.last == i + 1 && !to.terminal) gone |= 1 << to.slot;
  state[SOURCE] &= ~gone;
  for (int32_t s = SINK + 1; s < width; s++) {
    if ((gone | state[SOURCE]) >> s & 1) state[s] = 0;
    state[s] &= ~(gone | state[SOURCE] | 1 << s);
    if (state[s] >> SINK & 1) at_sink = state[s] = 1 << SINK;
  }
  const int *terminals = frontier->net->terminals;
  const bool stranded =
      (state[SOURCE] == 0 &&
       frontier->visits[terminals[SOURCE]].last <= i + 1) ||
      (at_sink == 0 && frontier->visits[terminals[SINK]].last <= i + 1);
  return stranded ? VERDICT_FAILS : width;
}

/* Returns the number of slots used, which may be more than `widest`. */
static int32_t assign_slots(const frontier_plan *frontier,
                            const int32_t widest) {
  const network *net = frontier->net;
  bool taken[WIDEST + 2] = {net->directed, net->directed};
  int32_t width = 2;
  for (int32_t i = 0; i < net->edges && width <= widest; i++) {
    visit *ends[] = {&frontier->visits[net->from[i]],
                     &frontier->visits[net->to[i]]};
    for (int e = 0; e < 2; e++) {
      if (ends[e]->slot >= 0) continue;
      ends[e]->slot = 0;
      while (taken[ends[e]->slot]) ends[e]->slot++;
      taken[ends[e]->slot] = true;
      width = (int32_t)larger(width, ends[e]->slot + 1);
    }
    for (int e = 0; e < 2; e++)
      if (ends[e]->last == i + 1 && !(net->directed && ends[e]->terminal))
        taken[ends[e]->slot] = false;
  }
  return width;
}

automaton network_automaton(host *h, const network *net) {
  frontier_plan *frontier = host_alloc(h, 1, sizeof *frontier);
  frontier->net = net;
  frontier->visits =
      host_alloc(h, (int64_t)net->nodes + 1, sizeof *frontier->visits);
  for (int32_t i = 0; i < net->edges; i++)
    for (int e = 0; e < 2; e++) {
      visit *v = &frontier->visits[e ? net->to[i] : net->from[i]];
      *v = (visit){v->first ? v->first : i + 1, i + 1, -1, false};
    }
  for (int32_t t = 0; t < net->terminal_count; t++) {
    visit *v = &frontier->visits[net->terminals[t]];
    v->terminal = true;
    if (net->directed) v->slot = t;
    frontier->all_terminals_in = (int32_t)larger(
        frontier->all_terminals_in, v->first ? v->first : INT32_MAX);
  }
  const int32_t widest = net->directed ? WIDEST_DIRECTED : WIDEST;
  const int32_t width = assign_slots(frontier, widest);
  if (width > widest) return (automaton){0};
  return (automaton){net->directed ? directed_step : undirected_step,
                     NULL,
                     NULL,
                     frontier,
                     width,
                     width,
                     net->edges};
}
