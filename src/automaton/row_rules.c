/* Rules for components in a row that are all treated alike: a vote, several
 * runs, and k within a window of r. Symbol 1 is called marked. */
#include <string.h>

#include "automaton.h"

/* The state is the number of marked symbols so far. */
static int32_t threshold_step(const void *data, const int32_t i,
                              const int marked, int32_t *state,
                              const int32_t length) {
  (void)i;
  const row_rule *rule = data;
  state[0] += marked;
  return state[0] >= rule->k ? VERDICT_WORKS : length;
}

static bool threshold_hopeless(const void *data, const int32_t *state,
                               const int32_t left) {
  return (int64_t)state[0] + left < ((const row_rule *)data)->k;
}

automaton threshold_automaton(const row_rule *rule) {
  return (automaton){threshold_step, NULL, threshold_hopeless, rule, 1, 1, 1};
}

/* LEAD is 0 during a ring's first run, then 1 + what that run has left over. */
enum { RUNS_DONE, CURRENT_RUN, LEAD, RUN_WORDS };

static int32_t runs_step(const void *data, const int32_t i, const int marked,
                         int32_t *state, const int32_t length) {
  (void)i;
  const row_rule *rule = data;
  if (!marked && rule->circular && state[LEAD] == 0)
    state[LEAD] = 1 + state[CURRENT_RUN];
  state[CURRENT_RUN] = marked ? state[CURRENT_RUN] + 1 : 0;
  if (state[CURRENT_RUN] == rule->k) {
    state[CURRENT_RUN] = 0;
    state[RUNS_DONE]++;
  }
  return state[RUNS_DONE] == rule->m ? VERDICT_WORKS : length;
}

static bool runs_hopeless(const void *data, const int32_t *state,
                          const int32_t left) {
  const row_rule *rule = data;
  const int64_t room =
      (int64_t)state[CURRENT_RUN] + left + larger(state[LEAD] - 1, 0);
  return state[RUNS_DONE] + room / rule->k < rule->m;
}

static bool runs_close(const void *rule, int32_t *state, const int32_t length) {
  (void)length;
  return !runs_hopeless(rule, state, 0);
}

automaton runs_automaton(const row_rule *rule) {
  return (automaton){runs_step,
                     rule->circular ? runs_close : NULL,
                     runs_hopeless,
                     rule,
                     RUN_WORDS,
                     RUN_WORDS,
                     1};
}

/* A window is kept as pairs of run lengths, marked and then unmarked, oldest
 * first. A mark is forgotten once more than r - k unmarked symbols follow it,
 * since no window that holds it can then have k. What is left has at most
 * C(r, k - 1) forms, and no two of them are equivalent. */
static int32_t sum_of_alternate(const int32_t *runs, const int32_t length) {
  int32_t sum = 0;
  for (int32_t j = 0; j < length; j += 2) sum += runs[j];
  return sum;
}

static void drop_oldest(int32_t *runs, int32_t *length) {
  *length -= 2;
  memmove(runs, runs + 2, (size_t)*length * sizeof *runs);
}

static void append_symbol(const bool marked, int32_t *runs, int32_t *length) {
  if (marked && (*length == 0 || runs[*length - 1] > 0)) {
    runs[(*length)++] = 0;
    runs[(*length)++] = 0;
  }
  if (*length > 0) runs[*length - 1 - marked]++;
}

bool window_slide(const row_rule *rule, const bool marked, int32_t *runs,
                  int32_t *length) {
  append_symbol(marked, runs, length);
  if (sum_of_alternate(runs, *length) > rule->k && --runs[0] == 0)
    drop_oldest(runs, length);
  while (sum_of_alternate(runs + 1, *length) > rule->r - rule->k)
    drop_oldest(runs, length);
  return sum_of_alternate(runs, *length) == rule->k;
}

int32_t window_words(const row_rule *rule) {
  return 2 * (int32_t)smaller(rule->k, rule->r - rule->k + 1) + 4;
}

static int32_t line_window_step(const void *rule, const int32_t i,
                                const int marked, int32_t *state,
                                int32_t length) {
  (void)i;
  return window_slide(rule, marked, state, &length) ? VERDICT_WORKS : length;
}

/* A ring also keeps its head, the first symbols, which are read again at the
 * end. The head is complete once it has more than r - k unmarked symbols. The
 * state is these two integers, the window, and then the head's run lengths. */
enum { WINDOW_LENGTH, HEAD_IS_COMPLETE, RING_WORDS };

static int32_t extend_head(const row_rule *rule, const bool marked,
                           int32_t *state, int32_t *head, int32_t length) {
  if (length == 0) head[length++] = 0, head[length++] = 0;
  append_symbol(marked, head, &length);
  if (sum_of_alternate(head + 1, length) <= rule->r - rule->k) return length;
  state[HEAD_IS_COMPLETE] = true;
  head[length - 1] = 0;
  return length;
}

static int32_t ring_window_step(const void *data, const int32_t i,
                                const int marked, int32_t *state,
                                const int32_t length) {
  (void)i;
  const row_rule *rule = data;
  int32_t *window = state + RING_WORDS, *parked = window + window_words(rule);
  int32_t head_length = length - RING_WORDS - state[WINDOW_LENGTH];
  memmove(parked, window + state[WINDOW_LENGTH],
          (size_t)head_length * sizeof *state);
  if (window_slide(rule, marked, window, &state[WINDOW_LENGTH]))
    return VERDICT_WORKS;
  if (!state[HEAD_IS_COMPLETE])
    head_length = extend_head(rule, marked, state, parked, head_length);
  memmove(window + state[WINDOW_LENGTH], parked,
          (size_t)head_length * sizeof *state);
  return RING_WORDS + state[WINDOW_LENGTH] + head_length;
}

static bool window_closes(const void *data, int32_t *state,
                          const int32_t length) {
  const row_rule *rule = data;
  int32_t *window = state + RING_WORDS, *head = window + window_words(rule);
  const int32_t head_length = length - RING_WORDS - state[WINDOW_LENGTH];
  memmove(head, window + state[WINDOW_LENGTH],
          (size_t)head_length * sizeof *state);
  for (int32_t j = 0; j < head_length; j++)
    for (int32_t left = head[j]; left > 0 && state[WINDOW_LENGTH] > 0; left--)
      if (window_slide(rule, j % 2 == 0, window, &state[WINDOW_LENGTH]))
        return true;
  return false;
}

automaton window_automaton(const row_rule *rule) {
  const int32_t words = window_words(rule);
  if (!rule->circular)
    return (automaton){line_window_step, NULL, NULL, rule, 0, words, 1};
  return (automaton){ring_window_step, window_closes,          NULL, rule,
                     RING_WORDS,       RING_WORDS + 2 * words, 1};
}
