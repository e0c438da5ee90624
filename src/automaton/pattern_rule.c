/* The rule that any of several patterns is complete. The members' automata run
 * side by side. A state is the context, and then for each member the length of
 * its own state, followed by that state. */
#include <string.h>

#include "automaton.h"

/* The state is the last symbol, and the length of its run up to k. */
static bool alike_step(const pattern *member, const int symbol, int32_t *state,
                       int32_t *length) {
  const int32_t run = *length > 0 && state[0] == symbol ? state[1] + 1 : 1;
  state[0] = symbol;
  state[1] = (int32_t)smaller(run, member->window.k);
  *length = 2;
  return run >= member->window.k;
}

/* The longest prefix of the word that ends here, when `matched` symbols did
 * before: the step of Knuth, Morris and Pratt. */
static int32_t longest_prefix(const pattern *word, int32_t matched,
                              const int symbol) {
  while (matched > 0 &&
         (matched == word->window.k || word->symbols[matched] != symbol))
    matched = word->fallback[matched];
  return matched + (word->symbols[matched] == symbol);
}

static bool word_step(const pattern *word, const int symbol, int32_t *state,
                      int32_t *length) {
  state[0] = longest_prefix(word, *length > 0 ? state[0] : 0, symbol);
  *length = state[0] > 0;
  return state[0] == word->window.k;
}

/* The state is the count so far, up to k. */
static bool count_step(const pattern *member, const int symbol, int32_t *state,
                       int32_t *length) {
  const int32_t count = (*length > 0 ? state[0] : 0) + member->symbols[symbol];
  state[0] = (int32_t)smaller(count, member->window.k);
  *length = count > 0;
  return member->symbols[symbol] && count >= member->window.k;
}

static bool member_step(const pattern *member, const int symbol, int32_t *state,
                        int32_t *length) {
  if (member->kind == PATTERN_ALIKE)
    return alike_step(member, symbol, state, length);
  if (member->kind == PATTERN_COUNT)
    return count_step(member, symbol, state, length);
  if (member->kind == PATTERN_WORD)
    return word_step(member, symbol, state, length);
  return window_slide(&member->window, member->symbols[symbol], state, length);
}

/* Whether the member was complete before `symbol`, in the run that this goes
 * on.
 */
static bool continues_a_hit(const pattern *member, const int symbol,
                            const int32_t *state, const int32_t length) {
  if (length == 0) return false;
  if (member->kind == PATTERN_ALIKE)
    return state[0] == symbol && state[1] == member->window.k;
  int32_t count = 0;
  for (int32_t j = 0; j < length; j += 2) count += state[j];
  return count == member->window.k;
}

static int32_t pattern_step(const void *data, const int32_t i, const int symbol,
                            int32_t *state, const int32_t length) {
  (void)i;
  const pattern_rule *rule = data;
  const int32_t *old =
      memcpy(rule->scratch, state, (size_t)length * sizeof *state);
  int32_t *own = state + 1;
  bool hit = false;
  old++;
  for (const pattern *member = rule->members;
       member < rule->members + rule->count; member++) {
    memcpy(own, old, (size_t)(1 + old[0]) * sizeof *own);
    old += 1 + old[0];
    const bool counted = rule->mode == COUNT_MAXIMAL &&
                         continues_a_hit(member, symbol, own + 1, own[0]);
    const bool was_hit = hit;
    hit |= member_step(member, symbol, own + 1, own) && !counted;
    if (hit && !was_hit && member->is_rival) return VERDICT_FAILS;
    own += 1 + own[0];
  }
  if (hit && rule->mode == COUNT_SEPARATE) {
    own = state + 1 + rule->count;
    memset(state, 0, (size_t)(own - state) * sizeof *state);
  }
  state[0] = rule->context_after[symbol];
  return (int32_t)(own - state) + (hit ? STEP_HIT : 0);
}

/* fallback[j] is the longest proper prefix of the word's first j symbols that
 * is also their suffix. */
static void prepare_word(host *h, pattern *word) {
  int32_t *fallback =
      host_alloc(h, (int64_t)word->window.k + 1, sizeof *fallback);
  word->fallback = fallback;
  for (int32_t j = 1; j < word->window.k; j++)
    fallback[j + 1] = longest_prefix(word, fallback[j], word->symbols[j]);
}

automaton pattern_automaton(host *h, pattern_rule *rule) {
  int64_t words = 1;
  for (pattern *member = rule->members; member < rule->members + rule->count;
       member++) {
    if (member->kind == PATTERN_WORD) prepare_word(h, member);
    words +=
        1 + (member->kind == PATTERN_SCAN ? window_words(&member->window) : 2);
  }
  if (words >= STEP_HIT) h->out_of_memory();
  rule->scratch = host_alloc(h, words, sizeof *rule->scratch);
  return (automaton){pattern_step,    NULL,           NULL, rule,
                     1 + rule->count, (int32_t)words, 1};
}
