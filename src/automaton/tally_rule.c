/* A rule that any numbers of marked symbols may meet, such as just one. It is
 * the one rule that more marks can undo. The state is their number. */
#include "automaton.h"

static int32_t tally_step(const void *data, const int32_t i, const int marked,
                          int32_t *state, const int32_t length) {
  const tally_rule *rule = data;
  state[0] += marked;
  if (i + 1 < rule->n) return length;
  return rule->occurs[rule->n - state[0]] ? VERDICT_FAILS : VERDICT_WORKS;
}

automaton tally_automaton(const tally_rule *rule) {
  return (automaton){tally_step, NULL, NULL, rule, 1, 1, rule->n};
}
