/* Rules in which each component has a value of its own: a weight, or a reach.
 */
#include <string.h>

#include "automaton.h"

/* The state is the marked weight so far: a double, in two integers. The weights
 * are whole numbers, so equal sums are equal states. */
static int32_t weight_step(const void *data, const int32_t i, const int marked,
                           int32_t *state, const int32_t length) {
  const valued_rule *rule = data;
  double sum;
  memcpy(&sum, state, sizeof sum);
  sum = marked ? sum + rule->values[i] : rule->consecutive ? 0 : sum;
  if (sum >= rule->k) return VERDICT_WORKS;
  if (sum + rule->to_come[rule->n - 1 - i] < rule->k) return VERDICT_FAILS;
  memcpy(state, &sum, sizeof sum);
  return length;
}

automaton weight_automaton(host *h, valued_rule *rule) {
  double *to_come = host_alloc(h, (int64_t)rule->n + 1, sizeof *to_come);
  for (int32_t left = 1; left <= rule->n; left++) {
    const double sum = to_come[left - 1] + rule->values[rule->n - left];
    to_come[left] = sum < rule->k ? sum : rule->k;
  }
  rule->to_come = to_come;
  return (automaton){weight_step, NULL, NULL, rule, 2, 2, rule->n};
}

/* A marked station has failed, and the rule is met when the signal is lost. The
 * state is how many positions past this one the signal reaches. */
static int32_t relay_step(const void *data, const int32_t i, const int marked,
                          int32_t *state, const int32_t length) {
  const valued_rule *rule = data;
  double ahead = (i == 0 ? rule->values[0] : state[0]) - 1;
  if (!marked && rule->values[i + 1] > ahead) ahead = rule->values[i + 1];
  if (ahead < 1) return VERDICT_WORKS;
  if (ahead >= rule->n - i) return VERDICT_FAILS;
  state[0] = (int32_t)ahead;
  return length;
}

automaton relay_automaton(const valued_rule *rule) {
  return (automaton){relay_step, NULL, NULL, rule, 1, 1, rule->n};
}
