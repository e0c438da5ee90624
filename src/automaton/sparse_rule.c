/* The rule of a sparse run: k marked symbols, with at most r unmarked ones
 * between each and the next. Marks that are linked in this way form a group. */
#include "automaton.h"

/* COUNT is the size of the open group, and GAP the distance from its last mark.
 * A ring also keeps its first group, and the gap before that. */
enum { COUNT, GAP, FIRST_IS_OVER, FIRST_COUNT, FIRST_GAP, SPARSE_WORDS };

static int32_t sparse_step(const void *data, const int32_t i, const int marked,
                           int32_t *state, const int32_t length) {
  (void)i;
  const row_rule *rule = data;
  const bool in_first = rule->circular && !state[FIRST_IS_OVER];
  if (marked) {
    if (in_first && state[COUNT] == 0) state[FIRST_GAP] = state[GAP];
    state[GAP] = 0;
    return ++state[COUNT] == rule->k ? VERDICT_WORKS : length;
  }
  if ((state[COUNT] > 0 || in_first) && ++state[GAP] > rule->r) {
    if (in_first) {
      state[FIRST_IS_OVER] = true;
      state[FIRST_COUNT] = state[COUNT];
    }
    state[COUNT] = state[GAP] = 0;
  }
  return length;
}

static bool sparse_closes(const void *data, int32_t *state,
                          const int32_t length) {
  (void)length;
  const row_rule *rule = data;
  return (int64_t)state[GAP] + state[FIRST_GAP] <= rule->r &&
         (int64_t)state[COUNT] + state[FIRST_COUNT] >= rule->k;
}

automaton sparse_automaton(const row_rule *rule) {
  return (automaton){sparse_step,
                     rule->circular ? sparse_closes : NULL,
                     NULL,
                     rule,
                     SPARSE_WORDS,
                     SPARSE_WORDS,
                     1};
}
