/* The stationary distribution of a large chain, by sweeps with a bound on what
 * they have left out.
 *
 * It is proportional to the time that an excursion from a `home` state spends
 * in each state before it returns. Each Gauss-Seidel sweep passes on the flow
 * that is still under way, and adds to those times. If a sweep multiplies that
 * flow by between r and s in every state, so does each later sweep, since they
 * are the same non-negative map. What is still to come then lies between two
 * geometric series (the bound of Collatz and Wielandt). */
#include "excursion.h"

#include <string.h>

#include "../support/bracket.h"

/* The relative error that is proven for every state. */
#define PROVEN_WITHIN 1e-10

enum { SWEEPS_TO_FIND_HOME = 12, SWEEPS_PER_CHECK = 8, NO_HOME = -1 };

struct excursion {
  const markov_chain *chain;
  wide *flow, *flow_before; /* into each state, and not yet passed on */
  wide *added, *time;       /* by the latest sweep, and by all */
  /* While doubles can hold the flow: each jump's target and share of it. */
  int32_t *targets;
  double *shares, *plain_flow, *passed;
  int64_t *ends; /* by state: where its jumps end */
  bool is_plain;
  int32_t home;
  bool always_returns;
};

double sweep_steps(const markov_chain *chain) {
  return WIDE_STEPS * (double)(chain->count + chain->states);
}

/* Each state keeps some of its flow, so that no cycle can oscillate. */
#define KEPT 0.0625

/* No product of two numbers above this underflows. */
#define LEAST_PLAIN 1e-150

static void prepare_plain_sweeps(host *h, excursion *e) {
  const markov_chain *chain = e->chain;
  e->targets = host_alloc(h, chain->count, sizeof *e->targets);
  e->shares = host_alloc(h, chain->count + 2 * chain->states, sizeof(double));
  e->plain_flow = e->shares + chain->count;
  e->passed = e->plain_flow + chain->states;
  e->ends = host_alloc(h, chain->states, sizeof *e->ends);
  e->is_plain = true;
  for (int64_t i = 0; i < chain->count; i++) {
    const jump j = chain->jumps[i];
    e->targets[i] = j.to;
    e->shares[i] = wide_ratio(j.rate, chain->out[j.from]);
    e->ends[j.from] = i + 1;
    e->is_plain &= e->shares[i] >= LEAST_PLAIN;
  }
}

/* False, with nothing changed, if a flow is too small for doubles. */
static bool plain_sweep(const excursion *e) {
  const int64_t n = e->chain->states;
  double *flow = e->plain_flow;
  for (int64_t i = 0; i < n; i++) {
    flow[i] = wide_double(e->flow[i]);
    if (!isfinite(flow[i]) || (flow[i] == 0 && !wide_is_zero(e->flow[i])))
      return false;
  }
  for (int64_t i = 0, j = 0; i < n; i++) {
    if (i == e->home) flow[i] = 0;
    if (flow[i] > 0 && flow[i] < LEAST_PLAIN) return false;
    const double passed = e->passed[i] = (1 - KEPT) * flow[i];
    flow[i] *= KEPT;
    for (const int64_t end = e->ends[i]; j < end; j++)
      flow[e->targets[j]] += passed * e->shares[j];
  }
  for (int64_t i = 0; i < n; i++) {
    e->flow[i] = wide_of(flow[i]);
    e->added[i] = wide_div(wide_of(e->passed[i]), e->chain->out[i]);
  }
  return true;
}

static void wide_sweep(const excursion *e) {
  const markov_chain *chain = e->chain;
  const jump *j = chain->jumps;
  for (int32_t i = 0; i < chain->states; i++) {
    if (i == e->home) e->flow[i] = WIDE_ZERO;
    e->added[i] = wide_div(wide_scale(e->flow[i], 1 - KEPT), chain->out[i]);
    e->flow[i] = wide_scale(e->flow[i], KEPT);
    for (; j < chain->jumps + chain->count && j->from == i; j++)
      e->flow[j->to] = wide_add_mul(e->flow[j->to], e->added[i], j->rate);
  }
}

/* Returns the steps taken. */
static double sweep(host *h, excursion *e) {
  e->is_plain = e->is_plain && plain_sweep(e);
  if (!e->is_plain) wide_sweep(e);
  if (e->home != NO_HOME) e->flow[e->home] = WIDE_ZERO;
  const double steps = e->is_plain ? (double)e->chain->count +
                                         WIDE_STEPS * (double)e->chain->states
                                   : sweep_steps(e->chain);
  host_tick(h, (int64_t)steps);
  return steps;
}

static bool all_lead_to(host *h, const markov_chain *chain,
                        const int32_t home) {
  /* The jumps into each state, as linked lists of their numbers plus 1. */
  int64_t *first = host_alloc(h, chain->states + chain->count, sizeof *first);
  int64_t *next = first + chain->states, found = 1;
  for (int64_t j = 0; j < chain->count; j++) {
    next[j] = first[chain->jumps[j].to];
    first[chain->jumps[j].to] = j + 1;
  }
  int32_t *queue = host_alloc(h, chain->states, sizeof *queue);
  bool *is_found = host_alloc(h, chain->states, sizeof *is_found);
  is_found[queue[0] = home] = true;
  for (int64_t done = 0; done < found; done++)
    for (int64_t j = first[queue[done]]; j > 0; j = next[j - 1]) {
      const int32_t from = chain->jumps[j - 1].from;
      if (!is_found[from]) is_found[queue[found++] = from] = true;
    }
  host_free(h, first);
  return found == chain->states;
}

/* Any home is right, but a busy one makes the excursions short. */
excursion *excursion_new(host *h, const markov_chain *chain) {
  const int64_t n = chain->states;
  excursion *e = host_alloc(h, 1, sizeof *e);
  wide *all = zero_vector(h, 4 * n);
  *e = (excursion){.chain = chain,
                   .flow = all,
                   .flow_before = all + n,
                   .added = all + 2 * n,
                   .time = all + 3 * n,
                   .home = NO_HOME};
  for (int64_t i = 0; i < n; i++)
    if (wide_is_zero(chain->out[i])) return e;
  prepare_plain_sweeps(h, e);
  memcpy(e->flow, chain->start, (size_t)n * sizeof *e->flow);
  for (int round = 0; round < SWEEPS_TO_FIND_HOME; round++) sweep(h, e);
  wide busiest = WIDE_ZERO;
  for (int32_t i = 0; i < n; i++) {
    const wide visits = wide_mul(e->added[i], chain->out[i]);
    if (wide_less(busiest, visits)) busiest = visits, e->home = i;
    e->flow[i] = WIDE_ZERO;
  }
  e->time[e->home] = WIDE_ONE;
  for (const jump *j = chain->jumps; j < chain->jumps + chain->count; j++)
    if (j->from == e->home && j->to != e->home)
      e->flow[j->to] = wide_add(e->flow[j->to], j->rate);
  e->always_returns = all_lead_to(h, chain, e->home);
  return e;
}

/* Fills `v` with the lower series, if the upper one is close enough to it. */
static bool is_proven(const excursion *e, wide *v) {
  const int64_t n = e->chain->states;
  bracket shrinking = EMPTY_BRACKET;
  for (int64_t i = 0; i < n; i++)
    bracket_add(&shrinking, e->flow[i], e->flow_before[i]);
  const double r = wide_double(shrinking.low);
  const double s = wide_double(shrinking.high) + 1e-15; /* with its rounding */
  if (shrinking.is_unbounded || s >= 1) return false;
  const double least = r / (1 - r), doubt = s / (1 - s) - least;
  for (int64_t i = 0; i < n; i++) {
    v[i] = wide_add(e->time[i], wide_scale(e->added[i], least));
    if (wide_less(v[i], wide_scale(e->added[i], doubt / PROVEN_WITHIN)))
      return false;
  }
  return true;
}

progress sweep_for(host *h, excursion *e, double steps, wide *v) {
  if (!e->always_returns) return GAVE_UP;
  const int64_t n = e->chain->states;
  for (int64_t round = 1; steps > 0; round++) {
    const bool is_checked = round % SWEEPS_PER_CHECK == 0;
    if (is_checked) memcpy(e->flow_before, e->flow, (size_t)n * sizeof *v);
    steps -= sweep(h, e);
    for (int64_t i = 0; i < n; i++)
      e->time[i] = wide_add(e->time[i], e->added[i]);
    if (is_checked && is_proven(e, v)) return FINISHED;
  }
  return UNFINISHED;
}
