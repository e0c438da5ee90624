/* The mean and standard deviation of a wait.
 *
 * The wait's distribution is taken in parts, each with a mass, a mean and a
 * variance. Parts are pooled by the formula of the analysis of variance, so the
 * variance is never a difference of two large moments. The parts come from
 * following the walk trial by trial, or from eliminating its states. */
#include "../markov/chain.h"
#include "walk.h"

typedef struct {
  wide mass, mean, variance; /* the last two are given that part */
} part;

#define NO_PART ((part){WIDE_ZERO, WIDE_ZERO, WIDE_ZERO})

/* Up to so many, elimination is quicker than waiting for a walk to settle. */
enum { FEW_STATES = 100 };

/* The elementary steps of joining two parts and pooling them with a third. */
#define PART_WORK 40.0

/* Either of two exclusive parts. The mean is built up from the earlier one, so
 * that equal means stay exact and a certain wait has no variance. */
static part pooled(const part a, const part b) {
  if (wide_is_zero(a.mass)) return b;
  if (wide_is_zero(b.mass)) return a;
  const bool in_order = wide_less(a.mean, b.mean);
  const part early = in_order ? a : b, late = in_order ? b : a;
  const wide mass = wide_add(a.mass, b.mass);
  const wide early_share = wide_div(early.mass, mass);
  const wide late_share = wide_div(late.mass, mass);
  const wide apart = wide_sub(late.mean, early.mean);
  const wide shift = wide_mul(late_share, apart);
  return (part){mass, wide_add(early.mean, shift),
                wide_add_mul(wide_mul(late_share, late.variance), early_share,
                             wide_add_mul(early.variance, shift, apart))};
}

/* One part and then another, independent of it. */
static part joined(const part a, const part b) {
  return (part){wide_mul(a.mass, b.mass), wide_add(a.mean, b.mean),
                wide_add(a.variance, b.variance)};
}

/* Any number of rounds of `loop`, which is left with the chance `leaving`.
 * Their number is geometric, with mean r = mass / leaving and variance
 * r (1 + r). */
static part repeated(const part loop, const wide leaving) {
  const wide rounds = wide_div(loop.mass, leaving);
  const wide mean = wide_mul(rounds, loop.mean);
  return (part){wide_div(WIDE_ONE, leaving), mean,
                wide_add_mul(wide_mul(rounds, loop.variance), mean,
                             wide_add(mean, loop.mean))};
}

/* One trial, as a matrix with a row for each state. Column 0 is a hit, and
 * column j + 1 a move to state j. */
static part *single_moves(const walk *w) {
  const state_table *table = w->table;
  const int64_t states = table->widest, symbols = table->symbols;
  part *moves = host_alloc(w->h, states * (states + 1), sizeof *moves);
  for (int64_t from = 0; from < states; from++) {
    part *row = moves + from * (states + 1);
    for (int64_t j = 0; j <= states; j++) row[j] = NO_PART;
    for (int64_t symbol = 0; symbol < symbols; symbol++) {
      const int next = table->next[from * symbols + symbol];
      const wide chance =
          w->source->chances[table->label[from] * symbols + symbol];
      part *move = &row[next % 2 ? 0 : next / 2 + 1];
      *move = (part){wide_add(move->mass, chance), WIDE_ONE, WIDE_ZERO};
    }
  }
  return moves;
}

/* The whole wait under fixed chances. States are taken out from the last to the
 * first, and each way through one becomes a direct move. As in the GTH
 * algorithm for Markov chains, the chance of leaving a state is the sum of its
 * ways out, and never 1 less the chance of staying. */
static status wait_by_elimination(walk *w, part *wait) {
  const int64_t states = w->table->widest, columns = states + 1;
  part *moves = single_moves(w);
  int64_t *exits = host_alloc(w->h, columns, sizeof *exits);
  for (int64_t last = states - 1; last >= 0; last--) {
    part *onward = moves + last * columns;
    int64_t exit_count = 0;
    wide leaving = WIDE_ZERO;
    for (int64_t j = 0; j <= last; j++) {
      if (wide_is_zero(onward[j].mass)) continue;
      exits[exit_count++] = j;
      leaving = wide_add(leaving, onward[j].mass);
    }
    if (exit_count == 0) continue; /* a trap, which the walk cannot reach */
    const part stay = repeated(onward[last + 1], leaving);
    for (int64_t e = 0; e < exit_count; e++)
      onward[exits[e]] = joined(stay, onward[exits[e]]);
    for (int64_t from = 0; from < last; from++) {
      part *row = moves + from * columns;
      if (wide_is_zero(row[last + 1].mass)) continue;
      for (int64_t e = 0; e < exit_count; e++)
        row[exits[e]] =
            pooled(row[exits[e]], joined(row[last + 1], onward[exits[e]]));
      w->work += PART_WORK * (double)exit_count;
      host_tick(w->h, (int64_t)PART_WORK * exit_count);
    }
    if (w->work > w->most_work) return STATUS_LIMIT;
  }
  *wait = moves[0];
  return STATUS_OK;
}

static bool moves_fit(const walk *w) {
  const double states = w->table->widest;
  return states * states <= w->most_entries;
}

bool has_room_for_moments(const walk *w, const double length) {
  return isfinite(length) || w->source->may_settle || moves_fit(w);
}

/* The work that a walk may spend on settling, before its states are eliminated
 * instead. That takes at most a number of steps of the order of states^3. */
static double work_before_elimination(const walk *w) {
  const double states = w->table->widest;
  if (!moves_fit(w)) return INFINITY;
  if (states <= FEW_STATES || !w->source->may_settle) return 0;
  return fmin(states * states * states, w->most_work / 4);
}

/* The step from `before` to now, or all steps from now if the walk has settled,
 * when the rest of the wait is geometric. */
static part latest_part(const walk *w, const wide before) {
  const survival step = {WIDE_ZERO, w->period_hazard, 0, w->so_far.is_over};
  const tails one = survival_tails(&step);
  if (!w->is_settled)
    return (part){wide_mul(before, one.fails), wide_of(w->now), WIDE_ZERO};
  const wide wait = wide_div(WIDE_ONE, one.fails);
  return (part){before, wide_add(wide_of(w->now - 1), wait),
                wide_mul(one.works, wide_mul(wait, wait))};
}

status wait_moments(walk *w, const double length, double *mean, double *sd) {
  part sum = NO_PART;
  const double patience = isinf(length) ? work_before_elimination(w) : INFINITY;
  bool is_whole = false;
  while (!is_whole && w->now < length) {
    if (w->work >= patience) {
      if (wait_by_elimination(w, &sum) != STATUS_OK) return STATUS_LIMIT;
      is_whole = true;
      break;
    }
    const wide before = survival_tails(&w->so_far).works;
    if (walk_to(w, w->now + 1) != STATUS_OK) return STATUS_LIMIT;
    sum = pooled(sum, latest_part(w, before));
    is_whole = w->so_far.is_over || w->is_settled;
  }
  *mean = *sd = INFINITY;
  if (!is_whole || wide_is_zero(sum.mass)) return STATUS_OK;
  *mean = wide_double(sum.mean);
  *sd = fabs(sum.variance.e) < 2 ? sqrt(wide_double(sum.variance))
                                 : exp(wide_log(sum.variance) / 2);
  return STATUS_OK;
}

enum { REACHED = 1, LEADS_TO_HIT = 2 };

/* States are numbered breadth first, so sweeps in both directions spread the
 * two marks in a few rounds. */
bool may_wait_forever(const walk *w) {
  const state_table *table = w->table;
  const int64_t states = table->widest, symbols = table->symbols;
  unsigned char *marks = host_alloc(w->h, states, sizeof *marks);
  marks[0] = REACHED;
  for (bool changed = true; changed;) {
    changed = false;
    for (int64_t i = 0; i < 2 * states * symbols; i++) {
      const int64_t at =
          i < states * symbols ? i : 2 * states * symbols - 1 - i;
      const int64_t from = at / symbols, to = table->next[at] / 2;
      if (wide_is_zero(
              w->source->chances[table->label[from] * symbols + at % symbols]))
        continue;
      const bool hit = table->next[at] % 2;
      const int before = marks[from] + marks[to];
      if (hit || marks[to] & LEADS_TO_HIT) marks[from] |= LEADS_TO_HIT;
      if (!hit && marks[from] & REACHED) marks[to] |= REACHED;
      changed |= marks[from] + marks[to] != before;
    }
    host_tick(w->h, 8 * states * symbols);
  }
  for (int64_t state = 0; state < states; state++)
    if (marks[state] == REACHED) return true;
  return false;
}

/* Where the walk ends does not depend on how long its moves take, so their
 * chances can serve as the rates of a Markov chain. */
status endless_wait(const walk *w, tails *result) {
  const state_table *table = w->table;
  const int64_t symbols = table->symbols;
  markov_chain chain = {.states = table->widest,
                        .down = host_alloc(w->h, table->widest, sizeof(bool))};
  for (int32_t from = 0; from < chain.states; from++)
    for (int64_t symbol = 0; symbol < symbols; symbol++) {
      const int next = table->next[from * symbols + symbol];
      chain_add(w->h, &chain, from, next % 2 ? ABSORBED : next / 2,
                w->source->chances[table->label[from] * symbols + symbol]);
    }
  chain_finish(w->h, &chain);
  wide *limit = zero_vector(w->h, chain.states + 1);
  const status outcome =
      chain_long_run(w->h, &chain, false, w->most_work, limit);
  *result = occupancy_of(&chain, limit).mass;
  return outcome;
}
