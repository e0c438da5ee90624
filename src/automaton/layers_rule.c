/* The rule of a lattice with any blocks, in any number of dimensions.
 *
 * It is read layer by layer. A window is the set of cells in which one place
 * for a block cuts a layer. Its depth is the number of latest layers, with the
 * present one, in which no cell of it has been unmarked. Where the lattice
 * wraps from its last layer to its first, a window also has a lead: 0 while it
 * has never been broken, and then 1 + the layers that it had completed. */
#include "automaton.h"

/* The state packs its counts into words of this many bits. */
enum { WORD_BITS = 31 };

typedef struct {
  int32_t word, shift;
} count_place;

struct window_cell {
  count_place depth, lead;
  int32_t needed;                   /* the depth that completes a block */
  bool is_first, is_last, has_lead; /* the first two: of the window's cells */
};

static int32_t count_at(const layers_rule *rule, const int32_t *state,
                        const count_place at) {
  return state[at.word] >> at.shift & rule->mask;
}

static void set_count(const layers_rule *rule, int32_t *state,
                      const count_place at, const int32_t value) {
  state[at.word] ^= (count_at(rule, state, at) ^ value) << at.shift;
}

static int32_t layers_step(const void *data, const int32_t i, const int marked,
                           int32_t *state, const int32_t length) {
  const layers_rule *rule = data;
  const int32_t cell = i % rule->width;
  for (int64_t j = rule->starts[cell]; j < rule->starts[cell + 1]; j++) {
    const window_cell *at = &rule->members[j];
    const int32_t depth = count_at(rule, state, at->depth) + at->is_first;
    if (marked && at->is_last && depth == at->needed) return VERDICT_WORKS;
    set_count(rule, state, at->depth, marked ? depth : 0);
    if (!marked && at->has_lead && count_at(rule, state, at->lead) == 0)
      set_count(rule, state, at->lead, depth);
  }
  return length;
}

static bool layers_close(const void *data, int32_t *state,
                         const int32_t length) {
  (void)length;
  const layers_rule *rule = data;
  for (int64_t j = 0; j < rule->starts[rule->width]; j++) {
    const window_cell *at = &rule->members[j];
    if (at->is_first && at->has_lead &&
        count_at(rule, state, at->depth) + count_at(rule, state, at->lead) >
            at->needed)
      return true;
  }
  return false;
}

/* Hands out the places of the counts. A window one layer deep has a count only
 * from its first cell to its last, and then passes its place on. That keeps the
 * state short, however wide the layer. */
typedef struct {
  int32_t bits, taken;
  count_place *returned;
  int32_t spare; /* places in `returned` */
} place_pool;

static count_place take_place(place_pool *pool, const bool is_brief) {
  if (is_brief && pool->spare > 0) return pool->returned[--pool->spare];
  const int32_t per_word = WORD_BITS / pool->bits, j = pool->taken++;
  return (count_place){j / per_word, j % per_word * pool->bits};
}

/* `window_of` has the window of each member. Returns the words of a state. */
static int32_t place_counts(host *h, const layers_rule *rule,
                            const int32_t bits, const int32_t *window_of,
                            window_cell *members) {
  place_pool pool = {bits, 0, host_alloc(h, rule->windows, sizeof(count_place)),
                     0};
  const window_cell **first = host_alloc(h, rule->windows, sizeof *first);
  for (int64_t j = 0; j < rule->starts[rule->width]; j++) {
    window_cell *at = &members[j];
    if (at->is_first) {
      first[window_of[j]] = at;
      at->depth = take_place(&pool, at->needed == 1);
      if (at->has_lead) at->lead = take_place(&pool, false);
    }
    at->depth = first[window_of[j]]->depth;
    at->lead = first[window_of[j]]->lead;
    if (at->is_last && at->needed == 1) pool.returned[pool.spare++] = at->depth;
  }
  return (pool.taken - 1) / (WORD_BITS / bits) + 1;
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
  int32_t *window_of = host_alloc(h, total, sizeof *window_of);
  for (int64_t j = 0; j < total; j++) starts[cells[j] + 1]++;
  for (int32_t cell = 0; cell <= rule->width; cell++)
    starts[cell + 1] += starts[cell];
  for (int32_t w = 0; w < rule->windows; w++)
    for (int j = 0; j < sizes[w]; j++) {
      const int64_t member = starts[*cells++]++;
      window_of[member] = w;
      members[member] =
          (window_cell){.needed = rule->depths[w],
                        .is_first = j == 0,
                        .is_last = j + 1 == sizes[w],
                        .has_lead = rule->wraps && rule->depths[w] > 1};
    }
  int32_t bits = 1;
  while (INT64_C(1) << bits <= deepest) bits++;
  rule->starts = starts;
  rule->members = members;
  rule->mask = (int32_t)((INT64_C(1) << bits) - 1);
  const int32_t words = place_counts(h, rule, bits, window_of, members);
  return (automaton){
      layers_step, rule->wraps ? layers_close : NULL, NULL, rule, words, words,
      rule->width};
}
