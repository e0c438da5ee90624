/* Carries the chance of each state of the automaton, together with the state of
 * the latest component. Each chance has its score beside it: the derivative of
 * its log. Scores add in a product and are averaged in a sum, so a hazard needs
 * no numerical difference. */
#include "neighbours.h"

typedef struct {
  wide chance;
  double score;
} scored;

#define NO_CHANCE ((scored){WIDE_ZERO, 0})

static void add_product(scored *sum, const scored a, const scored b) {
  const wide part = wide_mul(a.chance, b.chance);
  if (wide_is_zero(part)) return;
  const wide total = wide_add(sum->chance, part);
  if (sum->score != 0 || a.score + b.score != 0)
    sum->score = sum->score * wide_ratio(sum->chance, total) +
                 (a.score + b.score) * wide_ratio(part, total);
  sum->chance = total;
}

/* The chances of the symbols 0 and 1, from the logit of the first. */
static void symbol_chances(const sloped logit, scored *chances) {
  const tails t =
      isnan(logit.value) ? SURELY_WORKS : tails_of_logit(logit.value);
  chances[0] = (scored){t.works, wide_double(t.fails) * logit.slope};
  chances[1] = (scored){t.fails, -wide_double(t.works) * logit.slope};
}

/* The logit that the second of a pair is unmarked, given the first's symbol. */
static sloped second_given(const pair_logs pairs, const int64_t pair,
                           const int symbol) {
  const ptrdiff_t marked =
      pair * pairs.pair_stride + (1 - symbol) * pairs.cell_stride;
  const ptrdiff_t unmarked = marked + 2 * pairs.cell_stride;
  return (sloped){
      pairs.logs[unmarked] - pairs.logs[marked],
      pairs.slopes == NULL ? 0 : pairs.slopes[unmarked] - pairs.slopes[marked]};
}

sloped neighbours_logit(host *h, const state_table *table, const int64_t n,
                        const sloped first, const pair_logs pairs,
                        const held_component held) {
  /* Entry 2 s + c has the state s, after a component with the symbol c. */
  const int64_t size = 2 * (int64_t)table->widest;
  scored *both = host_alloc(h, 2 * size, sizeof *both);
  scored *old = both, *young = both + size, ends[] = {NO_CHANCE, NO_CHANCE};
  const scored sure = {WIDE_ONE, 0};
  for (int64_t j = 0; j < size; j++) old[j] = j == 0 ? sure : NO_CHANCE;
  for (int64_t i = 0; i < n; i++) {
    const int *next =
        table->next + 2 * (int64_t)table->first[i % table->phases];
    for (int64_t j = 0; j < size; j++) young[j] = NO_CHANCE;
    for (int last = 0; last < 2; last++) {
      scored chances[2];
      symbol_chances(i == 0 ? first : second_given(pairs, i - 1, last),
                     chances);
      for (int64_t j = last; j < size; j += 2)
        for (int own = 0; own < 2 && !wide_is_zero(old[j].chance); own++) {
          const int to =
              next[j - last + (i == held.position ? held.is_marked : own)];
          add_product(to & 1 ? &ends[1] : &young[to + own], old[j],
                      chances[own]);
        }
    }
    scored *const spare = old;
    old = young;
    young = spare;
    host_tick(h, 8 * size + 50);
  }
  for (int64_t j = 0; j < 2 * (int64_t)table->first[1]; j++)
    add_product(&ends[table->label[j / 2]], old[j], sure);
  host_free(h, both);
  /* R' = -Q', so the smaller tail's score is enough, and the more accurate. */
  const tails t = {ends[0].chance, ends[1].chance};
  return (sloped){tails_logit(t), wide_less(t.works, t.fails)
                                      ? ends[0].score / wide_double(t.fails)
                                      : -ends[1].score / wide_double(t.works)};
}
