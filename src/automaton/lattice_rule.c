/* The rule of a lattice: some block is wholly marked.
 *
 * A window is a place for the block across a line. For each window the state
 * holds its depth, the number of latest lines in which it was wholly marked.
 * Where the lattice wraps along its length, it also holds the window's lead:
 * 0 while it has been marked in every line, and then 1 + its first depth. The
 * two are packed into `bits` bits, as depth + lead * (the block's length). */
#include "automaton.h"

/* RUN is the present run of marks in the line, up to the block's width less 1.
 * FIRST_RUN is that at the line's start, kept where the line wraps. */
enum { RUN, FIRST_RUN, LATTICE_WORDS };

static int32_t window_value(const lattice_rule *rule, const int32_t *state,
                            const int32_t window) {
  const int32_t per_word = 31 / rule->bits;
  const int32_t word = state[LATTICE_WORDS + window / per_word];
  return word >> window % per_word * rule->bits &
         (int32_t)((INT64_C(1) << rule->bits) - 1);
}

static void set_window(const lattice_rule *rule, int32_t *state,
                       const int32_t window, const int32_t value) {
  const int32_t per_word = 31 / rule->bits;
  state[LATTICE_WORDS + window / per_word] ^=
      (window_value(rule, state, window) ^ value)
      << window % per_word * rule->bits;
}

static void break_window(const lattice_rule *rule, int32_t *state,
                         const int32_t window) {
  const int32_t value = window_value(rule, state, window);
  const int32_t length = rule->block[1];
  const int32_t lead = value >= length ? value / length : 1 + value;
  set_window(rule, state, window, rule->wrap[1] ? lead * length : 0);
}

/* Returns whether that completes a block. */
static bool deepen_window(const lattice_rule *rule, int32_t *state,
                          const int32_t window) {
  if (rule->block[1] == 1) return true;
  const int32_t value = window_value(rule, state, window) + 1;
  if (value % rule->block[1] == 0) return true;
  set_window(rule, state, window, value);
  return false;
}

/* Window j starts at cell j of its line. An unmarked cell breaks all its
 * windows at once, so that states that differ only in those are one. */
static int32_t lattice_step(const void *data, const int32_t i, const int marked,
                            int32_t *state, const int32_t length) {
  const lattice_rule *rule = data;
  const int32_t cell = i % rule->width, across = rule->block[0];
  for (int32_t j = cell; !marked && rule->block[1] > 1 && j > cell - across;
       j--)
    if (rule->wrap[0] || (j >= 0 && j < rule->windows))
      break_window(rule, state, j < 0 ? j + rule->width : j);
  const int32_t run = marked ? state[RUN] + 1 : 0;
  if (run == across && deepen_window(rule, state, cell - across + 1))
    return VERDICT_WORKS;
  state[RUN] = run - (run == across);
  if (rule->wrap[0] && run == cell + 1) state[FIRST_RUN] = state[RUN];
  if (cell + 1 < rule->width) return length;

  for (int32_t at_end = 1; at_end <= state[RUN]; at_end++)
    if (at_end + state[FIRST_RUN] >= across &&
        deepen_window(rule, state, rule->width - at_end))
      return VERDICT_WORKS;
  state[RUN] = state[FIRST_RUN] = 0;
  return length;
}

static bool lattice_closes(const void *data, int32_t *state,
                           const int32_t length) {
  (void)length;
  const lattice_rule *rule = data;
  for (int32_t j = 0; j < rule->windows; j++) {
    const int32_t value = window_value(rule, state, j);
    if (value % rule->block[1] + value / rule->block[1] > rule->block[1])
      return true;
  }
  return false;
}

automaton lattice_automaton(lattice_rule *rule) {
  const int64_t length = rule->block[1];
  rule->wrap[1] = rule->wrap[1] && length > 1;
  rule->windows = rule->width - (rule->wrap[0] ? 0 : rule->block[0] - 1);
  const int64_t values = rule->wrap[1] ? length * (length + 1) : length;
  for (rule->bits = 1; INT64_C(1) << rule->bits < values;) rule->bits++;
  const int32_t words =
      LATTICE_WORDS + (length > 1 ? rule->windows / (31 / rule->bits) + 1 : 0);
  return (automaton){lattice_step, rule->wrap[1] ? lattice_closes : NULL,
                     NULL,         rule,
                     words,        words,
                     rule->width};
}
