/* The jumps that leave a state, for each kind of chain that is explored. */
#include <string.h>

#include "explore.h"

/* ---- Shared repairers ---- */

typedef struct {
  const repair_model *w;
  repair_queue now, next;
  double top_priority;
} repair_rule;

static void load_line(repair_queue *q, const explorer *e) {
  memcpy(q->line, e->words, (size_t)e->length * sizeof *q->line);
  q->length = e->length;
}

/* The repairs at the head of the line that nothing can interrupt. Their order
 * has no effect, so it is kept out of the state. */
static int64_t assured_repairs(const repair_rule *rule) {
  const repair_queue *q = &rule->next;
  if (!q->order.interrupts) return queue_in_repair(q);
  int64_t count = 0;
  while (q->order.priority != NULL && count < queue_in_repair(q) &&
         q->order.priority[q->line[count]] == rule->top_priority)
    count++;
  return count;
}

/* One event leaves at most the last of the assured repairs out of order. */
static void jump_to_next(explorer *e, repair_rule *rule, const double rate) {
  int32_t *line = rule->next.line;
  for (int64_t i = assured_repairs(rule) - 1; i > 0 && line[i] < line[i - 1];
       i--) {
    const int32_t moved = line[i];
    line[i] = line[i - 1];
    line[i - 1] = moved;
  }
  explorer_jump(e, line, rule->next.length, rate);
}

static void add_failures(explorer *e, repair_rule *rule) {
  for (int32_t i = 0; i < rule->w->m.n && explorer_has_steps(e); i++) {
    const double rate = rule->w->failure[i];
    if (e->t.failed[i] || rate == 0 || explorer_ends(e, i, rate)) continue;
    load_line(&rule->next, e);
    queue_join(&rule->next, &e->t, i);
    jump_to_next(e, rule, rate);
  }
}

static void add_repairs(explorer *e, repair_rule *rule) {
  load_line(&rule->now, e);
  const int32_t *chosen = queue_choose(&rule->now, &e->t);
  for (int64_t j = 0; j < queue_in_repair(&rule->now); j++) {
    const int32_t i = chosen[j];
    if (rule->w->repair[i] == 0) continue;
    load_line(&rule->next, e);
    tracker_flip(e->h, &e->t, i);
    queue_leave(&rule->next, &e->t, i);
    tracker_flip(e->h, &e->t, i);
    jump_to_next(e, rule, rule->w->repair[i]);
  }
}

static void add_repair_jumps(explorer *e, void *data) {
  repair_rule *rule = data;
  if (!e->chain.down[e->number] || !rule->w->suspends) add_failures(e, rule);
  add_repairs(e, rule);
}

status explore_repairs(explorer *e, const repair_model *w) {
  repair_rule rule = {w, queue_new(e->h, w->order, w->m.n),
                      queue_new(e->h, w->order, w->m.n), INFINITY};
  for (int64_t i = 0; w->order.priority != NULL && i < w->m.n; i++)
    rule.top_priority = fmin(rule.top_priority, w->order.priority[i]);
  return explore(e, add_repair_jumps, &rule);
}

/* ---- Independent parts ---- */

typedef struct {
  const markov_chain *parts;
  const int *first;
  int32_t *scratch;
} product_rule;

static void add_product_jumps(explorer *e, void *data) {
  const product_rule *rule = data;
  const markov_chain *parts = rule->parts;
  int64_t place = 0;
  for (int32_t c = 0; c < e->t.m->n && explorer_has_steps(e); c++) {
    const bool has_word =
        place < e->length && e->words[place] < rule->first[c + 1];
    const int32_t from = has_word ? e->words[place++] : rule->first[c];
    for (const jump *j = parts->jumps + chain_first_jump(parts, from);
         j < parts->jumps + parts->count && j->from == from; j++) {
      const double rate = wide_double(j->rate);
      const bool fails = parts->down[j->to] && !parts->down[from];
      if (fails && explorer_ends(e, c, rate)) continue;
      explorer_swap(e, from, j->to == rule->first[c] ? -1 : j->to, rate,
                    rule->scratch);
    }
  }
}

status explore_product(explorer *e, const markov_chain *parts,
                       const int *first) {
  const int64_t n = e->t.m->n;
  int32_t *flips = host_alloc(e->h, parts->states, sizeof *flips);
  for (int32_t c = 0; c < n; c++) {
    if (parts->down[first[c]]) tracker_flip(e->h, &e->t, c);
    for (int32_t i = first[c]; i < first[c + 1]; i++)
      flips[i] = parts->down[i] != parts->down[first[c]] ? c : NO_COMPONENT;
  }
  e->flips = flips;
  product_rule rule = {parts, first, host_alloc(e->h, n, sizeof(int32_t))};
  return explore(e, add_product_jumps, &rule);
}

/* ---- Rates that depend on the failures so far ---- */

enum { RATES_PER_BATCH = 1 << 17, STEPS_PER_RATE = 50 };

typedef struct {
  failure_rates *rates_of;
  void *data;
  int64_t first, count, most; /* the states of the present batch */
  bool *failed;
  double *rates;
  int32_t *scratch;
} failure_rule;

static void fetch_rates(explorer *e, failure_rule *rule) {
  const int64_t n = e->t.m->n;
  rule->first = e->number;
  rule->count = smaller(rule->most, e->states.count - rule->first);
  memset(rule->failed, 0, (size_t)(rule->count * n) * sizeof(bool));
  for (int64_t row = 0; row < rule->count; row++) {
    const int32_t *words = tuples_at(&e->states, rule->first + row);
    for (int64_t i = 0; i < tuples_length(&e->states, rule->first + row); i++)
      rule->failed[row + rule->count * words[i]] = true;
  }
  rule->rates_of(rule->data, rule->failed, rule->count, n, rule->rates);
  e->t.steps += STEPS_PER_RATE * (double)(rule->count * n);
}

static void add_failure_jumps(explorer *e, void *data) {
  failure_rule *rule = data;
  if (e->number == rule->first + rule->count) fetch_rates(e, rule);
  const double *rates = rule->rates + (e->number - rule->first);
  for (int32_t i = 0; i < e->t.m->n && explorer_has_steps(e); i++) {
    const double rate = rates[rule->count * i];
    if (e->t.failed[i] || rate == 0 || explorer_ends(e, i, rate)) continue;
    explorer_swap(e, -1, i, rate, rule->scratch);
  }
}

status explore_failures(explorer *e, failure_rates *rates_of, void *data) {
  const int64_t n = e->t.m->n, most = larger(1, RATES_PER_BATCH / n);
  failure_rule rule = {.rates_of = rates_of,
                       .data = data,
                       .most = most,
                       .failed = host_alloc(e->h, most * n, sizeof(bool)),
                       .rates = host_alloc(e->h, most * n, sizeof(double)),
                       .scratch = host_alloc(e->h, n, sizeof(int32_t))};
  return explore(e, add_failure_jumps, &rule);
}

/* ---- Standby spares ---- */

typedef struct {
  standby_rule group;
  int32_t *next;
} spares_rule;

/* The first spare takes the place of a running unit that is `lost`. */
static void jump_without(explorer *e, const spares_rule *rule,
                         const int64_t lost, const double rate) {
  if (rate == 0) return;
  int32_t *next = rule->next;
  memcpy(next, e->words, (size_t)lost * sizeof *next);
  memcpy(next + lost, e->words + lost + 1,
         (size_t)(e->length - 1 - lost) * sizeof *next);
  int64_t place = rule->group.active - 1;
  const int32_t started = rule->group.in_use[next[place]];
  for (; place > 0 && next[place - 1] > started; place--)
    next[place] = next[place - 1];
  next[place] = started;
  explorer_jump(e, next, e->length - 1, rate);
}

/* Neighbours of one kind lead to the same state, and share a jump. A switch
 * that has failed is as bad as having no spares. */
static void add_standby_jumps(explorer *e, void *data) {
  const spares_rule *rule = data;
  const standby_rule *g = &rule->group;
  const bool has_spare = e->length > g->active;
  const double switched = has_spare ? g->switch_chance : 0;
  for (int64_t i = 0, end = 0; i < e->length; i = end) {
    const bool runs = i < g->active;
    const int32_t kind = e->words[i];
    while (end < (runs ? g->active : e->length) && e->words[end] == kind) end++;
    const double rate =
        (double)(end - i) * (runs ? g->running : g->waiting)[kind];
    jump_without(e, rule, i, runs ? rate * switched : rate);
    if (runs)
      e->absorbed =
          wide_add_mul(e->absorbed, wide_of(rate), wide_of(1 - switched));
  }
  if (has_spare && g->switch_rate > 0)
    explorer_jump(e, e->words, g->active, g->switch_rate);
}

status explore_standby(explorer *e, const standby_rule group) {
  spares_rule rule = {
      group, host_alloc(e->h, tuples_length(&e->states, 0), sizeof(int32_t))};
  return explore(e, add_standby_jumps, &rule);
}
