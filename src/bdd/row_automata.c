/* Automata for components in a row. */
#include <string.h>

#include "automaton.h"

static int32_t threshold_step(const void *data, const int32_t i,
                              const bool works, int32_t *state,
                              const int32_t length) {
  const row_rule *rule = data;
  state[0] += works;
  if (state[0] >= rule->k) return VERDICT_WORKS;
  return state[0] + (rule->n - 1 - i) < rule->k ? VERDICT_FAILS : length;
}

automaton threshold_automaton(const row_rule *rule) {
  return (automaton){threshold_step, rule, 1, 1};
}

/* LEAD is 0 during a ring's first run, then 1 + what that run has left over. */
enum { RUNS_DONE, CURRENT_RUN, LEAD, RUN_WORDS };

static int32_t runs_step(const void *data, const int32_t i, const bool works,
                         int32_t *state, const int32_t length) {
  const row_rule *rule = data;
  if (!works && rule->circular && state[LEAD] == 0)
    state[LEAD] = 1 + state[CURRENT_RUN];
  state[CURRENT_RUN] = works ? state[CURRENT_RUN] + 1 : 0;
  if (state[CURRENT_RUN] == rule->k) {
    state[CURRENT_RUN] = 0;
    state[RUNS_DONE]++;
  }
  /* The most that the rest, and a ring's first run, can add. */
  const int64_t room =
      state[CURRENT_RUN] + (rule->n - 1 - i) + larger(state[LEAD] - 1, 0);
  if (state[RUNS_DONE] + room / rule->k < rule->m) return VERDICT_FAILS;
  return state[RUNS_DONE] == rule->m || i == rule->n - 1 ? VERDICT_WORKS
                                                         : length;
}

automaton runs_automaton(const row_rule *rule) {
  return (automaton){runs_step, rule, RUN_WORDS, RUN_WORDS};
}

/* Adds position i to the `count` working positions that can still complete a
 * window, oldest first. Returns their new count, or VERDICT_WORKS. */
static int32_t slide(const row_rule *rule, const int32_t i, const bool works,
                     int32_t *recent, int32_t count) {
  if (works) recent[count++] = i;
  if (count >= rule->k) return VERDICT_WORKS;
  int32_t stale = 0;
  while (stale < count &&
         (i - recent[stale] + 1) - (count - stale) > rule->r - rule->k)
    stale++;
  memmove(recent, recent + stale, (size_t)(count - stale) * sizeof *recent);
  return count - stale;
}

/* The state is a count, that many working positions from the start of a ring,
 * which are read again at its end, and the recent working positions. */
static int32_t window_step(const void *data, const int32_t i, const bool works,
                           int32_t *state, const int32_t length) {
  const row_rule *rule = data;
  int32_t *head = state + 1;
  int32_t count = length - 1 - state[0];
  if (rule->circular && works && i - state[0] <= rule->r - rule->k) {
    memmove(head + state[0] + 1, head + state[0], (size_t)count * sizeof *head);
    head[state[0]++] = i;
  }
  int32_t *recent = head + state[0];
  count = slide(rule, i, works, recent, count);
  for (int32_t j = 0; i == rule->n - 1 && j < state[0] && count >= 0; j++) {
    count = slide(rule, rule->n + head[j] - 1, false, recent, count);
    count = slide(rule, rule->n + head[j], true, recent, count);
  }
  return count < 0 ? count : 1 + state[0] + count;
}

automaton window_automaton(const row_rule *rule) {
  return (automaton){window_step, rule, 1, 2 * rule->k + 2};
}
