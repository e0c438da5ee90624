/* The rule that some r values in a row add up to less than a threshold. A
 * symbol stands for a value, which is not negative.
 *
 * The state has what each of the r - 1 open windows still lacks, oldest first.
 * A ring adds its first r - 1 values, which complete those windows at the end.
 * Each number is a double, in two integers. */
#include <math.h>
#include <string.h>

#include "automaton.h"

static double number_at(const int32_t *state, const int32_t j) {
  double x;
  memcpy(&x, state + 2 * (ptrdiff_t)j, sizeof x);
  return x;
}

static void set_number(int32_t *state, const int32_t j, const double x) {
  memcpy(state + 2 * (ptrdiff_t)j, &x, sizeof x);
}

/* Opens a window that needs `need`. True if the oldest one falls short. */
static bool slide(const sum_rule *rule, int32_t *state, const double value,
                  const double need) {
  const bool is_short = (rule->r > 1 ? number_at(state, 0) : need) > value;
  for (int32_t j = 0; j + 1 < rule->r; j++) {
    const double lack = j + 2 < rule->r ? number_at(state, j + 1) : need;
    set_number(state, j, lack > value ? lack - value : 0);
  }
  return is_short;
}

static int32_t sum_step(const void *data, const int32_t i, const int symbol,
                        int32_t *state, const int32_t length) {
  const sum_rule *rule = data;
  const double value =
      rule->values[i % rule->period + (ptrdiff_t)symbol * rule->period];
  if (slide(rule, state, value, rule->threshold)) return VERDICT_WORKS;
  if (!rule->circular || length == 4 * (rule->r - 1)) return length;
  set_number(state, length / 2, fmin(value, rule->threshold));
  return length + 2;
}

static bool sum_closes(const void *data, int32_t *state, const int32_t length) {
  const sum_rule *rule = data;
  for (int32_t j = rule->r - 1; j < length / 2; j++)
    if (slide(rule, state, number_at(state, j), 0)) return true;
  return false;
}

automaton sum_automaton(const sum_rule *rule) {
  return (automaton){sum_step,
                     rule->circular ? sum_closes : NULL,
                     NULL,
                     rule,
                     2 * (rule->r - 1),
                     4 * rule->r,
                     rule->period};
}
