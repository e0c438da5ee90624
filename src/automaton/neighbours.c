/* Carries the chance of each state of the automaton, together with the state of
 * the latest component. Each chance has its score beside it: the derivative of
 * its log. Scores add in a product and are averaged in a sum, so a hazard needs
 * no numerical difference.
 *
 * The chances are those given survival, and are rescaled after each epoch. The
 * epochs' hazards are added (survival.h), so the rounding of p + q does not
 * build up along the line. */
#include "neighbours.h"

#include "survival.h"

enum { EPOCH = 32 };

typedef struct {
  wide chance;
  double score;
} scored;

#define NO_CHANCE ((scored){WIDE_ZERO, 0})
#define CERTAINTY ((scored){WIDE_ONE, 0})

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

/* The cumulative hazard twice: summed without drift, and with its score. */
typedef struct {
  survival value;
  scored sum;
} scored_hazard;

/* Rescales `mass` to total 1. The hazard log(1 + absorbed / alive) changes by
 * the absorbed share, times the difference of the two scores. */
static void end_epoch(scored *mass, const int64_t size, const scored absorbed,
                      scored_hazard *so_far) {
  scored alive = NO_CHANCE;
  for (int64_t j = 0; j < size; j++) add_product(&alive, mass[j], CERTAINTY);
  so_far->value.is_over = wide_is_zero(alive.chance);
  if (so_far->value.is_over) return;
  for (int64_t j = 0; j < size; j++)
    mass[j] = (scored){wide_div(mass[j].chance, alive.chance),
                       mass[j].score - alive.score};
  if (wide_is_zero(absorbed.chance)) return;
  const wide hazard = step_hazard(alive.chance, absorbed.chance);
  const wide share =
      wide_div(absorbed.chance, wide_add(alive.chance, absorbed.chance));
  const double score =
      wide_ratio(share, hazard) * (absorbed.score - alive.score);
  survival_add(&so_far->value, hazard);
  add_product(&so_far->sum, (scored){hazard, score}, CERTAINTY);
}

/* The survivors `mass` work, unless closing a ring meets the rule. */
static sloped final_logit(const state_table *table, const scored *mass,
                          const scored_hazard *so_far) {
  if (so_far->value.is_over) return (sloped){-INFINITY, 0};
  const tails open = survival_tails(&so_far->value);
  const scored hazard = so_far->sum;
  const scored survives = {open.works,
                           -wide_double(hazard.chance) * hazard.score};
  scored ends[] = {NO_CHANCE, {open.fails, 0}};
  if (!wide_is_zero(open.fails))
    ends[1].score =
        wide_ratio(wide_mul(hazard.chance, open.works), open.fails) *
        hazard.score;
  for (int64_t j = 0; j < 2 * (int64_t)table->first[1]; j++)
    add_product(&ends[table->label[j / 2]], mass[j], survives);
  /* R' = -Q', so the smaller tail's score is enough, and the more accurate. */
  const tails t = {ends[0].chance, ends[1].chance};
  return (sloped){tails_logit(t), wide_less(t.works, t.fails)
                                      ? ends[0].score / wide_double(t.fails)
                                      : -ends[1].score / wide_double(t.works)};
}

sloped neighbours_logit(host *h, const state_table *table, const int64_t n,
                        const sloped first, const pair_logs pairs,
                        const held_component held) {
  /* Entry 2 s + c has the state s, after a component with the symbol c. */
  const int64_t size = 2 * (int64_t)table->widest;
  scored *both = host_alloc(h, 2 * size, sizeof *both);
  scored *old = both, *young = both + size, absorbed = NO_CHANCE;
  scored chances[2][2]; /* by the last component's symbol, and then its own */
  scored_hazard so_far = {SURVIVAL_START, NO_CHANCE};
  for (int64_t j = 0; j < size; j++) old[j] = j == 0 ? CERTAINTY : NO_CHANCE;
  for (int64_t i = 0; i < n && !so_far.value.is_over; i++) {
    const int *next =
        table->next + 2 * (int64_t)table->first[i % table->phases];
    for (int64_t j = 0; j < size; j++) young[j] = NO_CHANCE;
    for (int last = 0; last < 2; last++) {
      if (i < 2 || pairs.pair_stride != 0)
        symbol_chances(i == 0 ? first : second_given(pairs, i - 1, last),
                       chances[last]);
      for (int64_t j = last; j < size; j += 2)
        for (int own = 0; own < 2 && !wide_is_zero(old[j].chance); own++) {
          const int to =
              next[j - last + (i == held.position ? held.is_marked : own)];
          add_product(to & 1 ? &absorbed : &young[to + own], old[j],
                      chances[last][own]);
        }
    }
    scored *const spare = old;
    old = young;
    young = spare;
    if ((i + 1) % EPOCH == 0 || i + 1 == n) {
      end_epoch(old, size, absorbed, &so_far);
      absorbed = NO_CHANCE;
    }
    host_tick(h, 8 * size + 50);
  }
  const sloped logit = final_logit(table, old, &so_far);
  host_free(h, both);
  return logit;
}
