/* The Birnbaum terms of all components of a tabulated rule, from a forward and
 * a backward pass.
 *
 * Component i is critical with the chance sum_s f(s) g(s), where f is the
 * distribution of the state before it, and the gap g(s) is the chance that the
 * rule is met after a mark there but not without one.
 *
 * The quick way takes g as a difference, in plain doubles. It is accepted only
 * under a bound on what has cancelled or underflowed. Otherwise g is carried
 * back over pairs of states, in wide numbers and without subtraction.
 *
 * The forward pass keeps only every sqrt(n)-th distribution, and is run again
 * from there when the backward pass comes by. */
#include <string.h>

#include "../support/tuples.h"
#include "system_tails.h"

#define SMALLEST_PLAIN 1e-270
#define MOST_CANCELLED                                                         \
  2048.0 /* times |log|, as the accuracy contract allows                       \
          */

/* The gap of a pair that is not in the list: none, or else that the first
 * state, PAIR_ENDED - code, never meets the rule. */
enum { NO_GAP = -1, PAIR_ENDED = -2 };

typedef struct {
  int32_t next[2]; /* by symbol: a pair, or one of the codes above */
  int32_t sibling; /* another pair of the same phase, plus 1 */
} state_pair;

typedef struct {
  const tabulated_system *system;
  component_view s;
  bool dual, is_accurate;
  birnbaum_terms *result;
  void *ahead,
      *spare; /* by state: the chances of missing and meeting the rule */
  state_pair *pairs;
  int32_t *pair_after, *first_pair; /* by row, and by phase (plus 1) */
  wide *gaps, *spare_gaps;          /* by pair */
} passes;

/* A distribution has an entry for each state, and last the absorbed mass. */
typedef struct {
  size_t entry_size;
  void (*forward)(const passes *w, int64_t i, const void *from, void *to);
  void (*backward)(passes *w, int64_t i, const void *before);
} arithmetic;

/* The rows that read component i. */
typedef struct {
  const int *next;
  int64_t first, states, states_after;
  tails chances;
} layer;

static layer layer_at(const passes *w, const int64_t i) {
  const state_table *table = &w->system->table;
  const int64_t phase = i % table->phases, after = (i + 1) % table->phases;
  return (layer){table->next + 2 * (int64_t)table->first[phase],
                 table->first[phase],
                 table->first[phase + 1] - table->first[phase],
                 table->first[after + 1] - table->first[after],
                 component_at(w->s, component_read_at(w->system, i))};
}

static void swap_ahead(passes *w) {
  void *const old = w->ahead;
  w->ahead = w->spare;
  w->spare = old;
}

/* The likelier symbol gets what the other leaves, so that rounding in p + q
 * does not build up. */
static void plain_forward(const passes *w, const int64_t i, const void *source,
                          void *target) {
  const layer l = layer_at(w, i);
  const double *from = source;
  double *to = memset(target, 0, (size_t)l.states_after * sizeof *to);
  const int rare = wide_less(l.chances.fails, l.chances.works);
  const double share = wide_double(rare ? l.chances.fails : l.chances.works);
  double absorbed = 0;
  for (int64_t state = 0; state < l.states; state++) {
    const double moved = share * from[state];
    const int a = l.next[2 * state + rare], b = l.next[2 * state + !rare];
    if (a & 1)
      absorbed += moved;
    else
      to[a >> 1] += moved;
    if (b & 1)
      absorbed += from[state] - moved;
    else
      to[b >> 1] += from[state] - moved;
  }
  to[w->system->table.widest] = from[w->system->table.widest] + absorbed;
}

typedef struct {
  double missed, met;
} plain_tails;

static void plain_backward(passes *w, const int64_t i, const void *before) {
  const layer l = layer_at(w, i);
  const double *mass = before;
  const plain_tails *ahead = w->ahead, hit = {0, 1};
  plain_tails *here = w->spare;
  const bool rare = wide_less(l.chances.fails, l.chances.works);
  const double share = wide_double(rare ? l.chances.fails : l.chances.works);
  double critical = 0, size = 0, regardless = 0;
  for (int64_t state = 0; state < l.states; state++) {
    const int to_a = l.next[2 * state], to_b = l.next[2 * state + 1];
    const plain_tails a = to_a & 1 ? hit : ahead[to_a >> 1];
    const plain_tails b = to_b & 1 ? hit : ahead[to_b >> 1];
    const bool by_met = b.met < a.missed;
    const double weight = to_a == to_b ? 0 : mass[state];
    size += weight * (by_met ? b.met : a.missed);
    critical += weight * (by_met ? b.met - a.met : a.missed - b.missed);
    regardless += mass[state] * (w->dual ? b.missed : a.met);
    const plain_tails likely = rare ? a : b, other = rare ? b : a;
    here[state] =
        (plain_tails){likely.missed + share * (other.missed - likely.missed),
                      likely.met + share * (other.met - likely.met)};
  }
  if (!w->dual) regardless += mass[w->system->table.widest];
  w->is_accurate &= fmin(critical, regardless) > SMALLEST_PLAIN &&
                    size <= MOST_CANCELLED * fmax(1, -log(critical)) * critical;
  w->result[component_read_at(w->system, i)] =
      (birnbaum_terms){wide_of(critical), wide_of(regardless)};
  swap_ahead(w);
}

static void wide_forward(const passes *w, const int64_t i, const void *source,
                         void *target) {
  const layer l = layer_at(w, i);
  const wide *from = source;
  wide *to = target, *absorbed = to + w->system->table.widest;
  const int rare = wide_less(l.chances.fails, l.chances.works);
  for (int64_t state = 0; state < l.states_after; state++)
    to[state] = WIDE_ZERO;
  *absorbed = from[w->system->table.widest];
  for (int64_t state = 0; state < l.states; state++) {
    const wide moved =
        wide_mul(from[state], rare ? l.chances.fails : l.chances.works);
    for (int symbol = 0; symbol < 2; symbol++) {
      const int next = l.next[2 * state + symbol];
      wide *sum = next & 1 ? absorbed : &to[next >> 1];
      *sum =
          wide_add(*sum, symbol == rare ? moved : wide_sub(from[state], moved));
    }
  }
}

static wide gap_of(const passes *w, const int32_t code) {
  if (code == NO_GAP) return WIDE_ZERO;
  return code >= 0 ? w->gaps[code]
                   : ((const tails *)w->ahead)[PAIR_ENDED - code].works;
}

static void wide_backward(passes *w, const int64_t i, const void *before) {
  const layer l = layer_at(w, i);
  const wide *mass = before;
  const tails *ahead = w->ahead;
  tails *here = w->spare;
  birnbaum_terms sum = {WIDE_ZERO,
                        w->dual ? WIDE_ZERO : mass[w->system->table.widest]};
  for (int64_t state = 0; state < l.states; state++) {
    const int to_a = l.next[2 * state], to_b = l.next[2 * state + 1];
    const tails a = to_a & 1 ? SURELY_FAILS : ahead[to_a >> 1];
    const tails b = to_b & 1 ? SURELY_FAILS : ahead[to_b >> 1];
    sum.critical = wide_add_mul(sum.critical, mass[state],
                                gap_of(w, w->pair_after[l.first + state]));
    sum.regardless =
        wide_add_mul(sum.regardless, mass[state], w->dual ? b.works : a.fails);
    here[state] = (tails){wide_mean(l.chances, a.works, b.works),
                          wide_mean(l.chances, a.fails, b.fails)};
  }
  w->result[component_read_at(w->system, i)] = sum;
  for (int32_t pair = w->first_pair[i % w->system->table.phases] - 1; pair >= 0;
       pair = w->pairs[pair].sibling - 1)
    w->spare_gaps[pair] =
        wide_mean(l.chances, gap_of(w, w->pairs[pair].next[0]),
                  gap_of(w, w->pairs[pair].next[1]));
  wide *const old = w->gaps;
  w->gaps = w->spare_gaps;
  w->spare_gaps = old;
  swap_ahead(w);
}

/* `start` has the distribution before the first component. */
static void run_passes(host *h, passes *w, const arithmetic *in,
                       const void *start) {
  const int64_t n = w->system->n, span = (int64_t)sqrt((double)n) + 1;
  const int64_t width = w->system->table.widest + 1, spans = (n - 1) / span + 1;
  const size_t bytes = (size_t)width * in->entry_size;
  char *kept = host_alloc(h, spans + span + 1, bytes);
  char *recent = kept + (size_t)spans * bytes;
  memcpy(kept, start, bytes);
  for (int64_t turn = 0; turn < 2 * spans - 1 && w->is_accurate; turn++) {
    const bool returns = turn >= spans - 1;
    const int64_t j = returns ? 2 * spans - 2 - turn : turn;
    const int64_t length = smaller(span, n - j * span);
    memcpy(recent, kept + (size_t)j * bytes, bytes);
    for (int64_t t = 0; t < length - returns; t++) {
      in->forward(w, j * span + t, recent + (size_t)t * bytes,
                  recent + (size_t)(t + 1) * bytes);
      host_tick(h, 4 * width);
    }
    if (!returns)
      memcpy(kept + (size_t)(j + 1) * bytes, recent + (size_t)span * bytes,
             bytes);
    for (int64_t t = length - 1; returns && t >= 0; t--) {
      in->backward(w, j * span + t, recent + (size_t)t * bytes);
      host_tick(h, 8 * width);
    }
  }
  host_free(h, kept);
}

/* The code of the two states that the table's entries `a` and `b` lead to. */
static int32_t pair_code(host *h, tuple_set *seen, const int32_t phase,
                         const int a, const int b) {
  if (a == b || a & 1) return NO_GAP;
  if (b & 1) return PAIR_ENDED - a / 2;
  return tuples_add(h, seen, (int32_t[]){phase, a / 2, b / 2}, 3);
}

static status list_pairs(host *h, passes *w, const int64_t limit) {
  const state_table *table = &w->system->table;
  tuple_set seen = {0};
  int64_t capacity = 0;
  w->pair_after = host_alloc(h, table->first[table->phases], sizeof(int32_t));
  w->first_pair = host_alloc(h, table->phases, sizeof(int32_t));
  for (int32_t phase = 0; phase < table->phases; phase++) {
    for (int64_t row = table->first[phase]; row < table->first[phase + 1];
         row++)
      w->pair_after[row] =
          pair_code(h, &seen, (phase + 1) % table->phases, table->next[2 * row],
                    table->next[2 * row + 1]);
    if (seen.count > limit) return STATUS_LIMIT;
  }
  for (int32_t pair = 0; pair < seen.count; pair++) {
    if (seen.count > limit) return STATUS_LIMIT;
    int32_t key[3];
    memcpy(key, tuples_at(&seen, pair), sizeof key);
    const int *next = table->next + 2 * (int64_t)table->first[key[0]];
    w->pairs = host_reserve(h, w->pairs, &capacity, pair + 1, sizeof *w->pairs);
    for (int symbol = 0; symbol < 2; symbol++)
      w->pairs[pair].next[symbol] =
          pair_code(h, &seen, (key[0] + 1) % table->phases,
                    next[2 * key[1] + symbol], next[2 * key[2] + symbol]);
    w->pairs[pair].sibling = w->first_pair[key[0]];
    w->first_pair[key[0]] = pair + 1;
  }
  w->gaps = host_alloc(h, 2 * seen.count, sizeof *w->gaps);
  w->spare_gaps = w->gaps + seen.count;
  for (int32_t pair = 0; pair < seen.count; pair++) {
    const int32_t *key = tuples_at(&seen, pair);
    w->gaps[pair] =
        wide_of(key[0] == 0 && table->label[key[2]] > table->label[key[1]]);
  }
  const double periods = (double)w->system->n / table->phases;
  return 4 * periods * (double)seen.count > w->system->most_work ? STATUS_LIMIT
                                                                 : STATUS_OK;
}

status system_birnbaum(host *h, const tabulated_system *system,
                       const component_view s, const bool dual,
                       const int64_t limit, birnbaum_terms *result) {
  const state_table *table = &system->table;
  const double periods = (double)system->n / table->phases;
  if (4 * periods * table->first[table->phases] > system->most_work)
    return STATUS_LIMIT;
  passes w = {.system = system,
              .s = s,
              .dual = dual,
              .is_accurate = true,
              .result = result,
              .ahead = host_alloc(h, table->widest, sizeof(tails)),
              .spare = host_alloc(h, table->widest, sizeof(tails))};
  double *plain_start = host_alloc(h, table->widest + 1, sizeof *plain_start);
  plain_start[0] = 1;
  for (int64_t state = 0; state < table->first[1]; state++)
    ((plain_tails *)w.ahead)[state] =
        (plain_tails){!table->label[state], table->label[state]};
  run_passes(h, &w,
             &(arithmetic){sizeof(double), plain_forward, plain_backward},
             plain_start);
  if (w.is_accurate) return STATUS_OK;

  if (list_pairs(h, &w, limit) != STATUS_OK) return STATUS_LIMIT;
  w.is_accurate = true;
  wide *start = host_alloc(h, table->widest + 1, sizeof *start);
  for (int64_t state = 0; state <= table->widest; state++)
    start[state] = wide_of(state == 0);
  for (int64_t state = 0; state < table->first[1]; state++)
    ((tails *)w.ahead)[state] = tails_dual(SURELY_WORKS, table->label[state]);
  run_passes(h, &w, &(arithmetic){sizeof(wide), wide_forward, wide_backward},
             start);
  return STATUS_OK;
}
