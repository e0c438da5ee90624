/* The rule of a lattice with any blocks, in any number of dimensions.
 *
 * It is read layer by layer. A window is the set of cells in which one place
 * for a block cuts a layer. Its depth is the number of latest layers, with the
 * present one, in which no cell of it has been unmarked. Where the lattice
 * wraps from its last layer to its first, a window also has a lead: 0 while it
 * has never been broken, and then 1 + the layers that it had completed. */
#include "automaton.h"

/* Number j of the state, which has `bits` bits for each. */
static int32_t count_at(const layers_rule *rule, const int32_t *state,
                        const int32_t j) {
  const int32_t per_word = 31 / rule->bits;
  return state[j / per_word] >> j % per_word * rule->bits &
         (int32_t)((INT64_C(1) << rule->bits) - 1);
}

static void set_count(const layers_rule *rule, int32_t *state, const int32_t j,
                      const int32_t value) {
  const int32_t per_word = 31 / rule->bits;
  state[j / per_word] ^= (count_at(rule, state, j) ^ value)
                         << j % per_word * rule->bits;
}

static int32_t layers_step(const void *data, const int32_t i, const int marked,
                           int32_t *state, const int32_t length) {
  const layers_rule *rule = data;
  const int32_t cell = i % rule->width;
  for (int64_t j = rule->starts[cell]; j < rule->starts[cell + 1]; j++) {
    const window_cell at = rule->members[j];
    const int32_t lead = rule->windows + at.window;
    const int32_t depth = count_at(rule, state, at.window) + at.is_first;
    if (marked && at.is_last && depth == rule->depths[at.window])
      return VERDICT_WORKS;
    set_count(rule, state, at.window, marked ? depth : 0);
    if (!marked && rule->wraps && count_at(rule, state, lead) == 0)
      set_count(rule, state, lead, depth);
  }
  return length;
}

static bool layers_close(const void *data, int32_t *state,
                         const int32_t length) {
  (void)length;
  const layers_rule *rule = data;
  for (int32_t w = 0; w < rule->windows; w++)
    if (count_at(rule, state, w) + count_at(rule, state, rule->windows + w) >
        rule->depths[w])
      return true;
  return false;
}

automaton layers_automaton(host *h, layers_rule *rule, const int *cells,
                           const int *sizes) {
  int64_t total = 0, deepest = 1;
  for (int32_t w = 0; w < rule->windows; w++) {
    total += sizes[w];
    deepest = larger(deepest, rule->depths[w]);
  }
  int64_t *starts = host_alloc(h, (int64_t)rule->width + 2, sizeof *starts);
  window_cell *members = host_alloc(h, total, sizeof *members);
  for (int64_t j = 0; j < total; j++) starts[cells[j] + 1]++;
  for (int32_t cell = 0; cell <= rule->width; cell++)
    starts[cell + 1] += starts[cell];
  for (int32_t w = 0; w < rule->windows; w++)
    for (int j = 0; j < sizes[w]; j++)
      members[starts[*cells++]++] = (window_cell){w, j == 0, j + 1 == sizes[w]};
  rule->starts = starts;
  rule->members = members;
  for (rule->bits = 1; INT64_C(1) << rule->bits <= deepest;) rule->bits++;
  const int32_t words =
      rule->windows / (31 / rule->bits) * (1 + rule->wraps) + 2;
  return (automaton){
      layers_step, rule->wraps ? layers_close : NULL, NULL, rule, words, words,
      rule->width};
}
