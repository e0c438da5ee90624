/* Proves that a walk with fixed chances has settled.
 *
 * Once the same states are occupied in two periods in a row, they are for
 * ever. From then on a backward pass runs beside the walk. After m periods it
 * has, for each of those states, the chances that the period m later absorbs
 * the walk and that it does not. When their ratio is the same from every
 * state, it is the ratio of every later period (support/bracket.h). A periodic
 * or slowly drifting walk never passes this test.
 *
 * A ring also needs the share of the survivors whose ends join into a hit. That
 * depends on how the ring began, so it is bracketed within each class of states
 * that the moves connect. The classes have one hazard, and keep their weights.
 */
#include <string.h>

#include "../support/bracket.h"
#include "walk.h"

#define SETTLED_WITHIN 1e-13

/* The chances of three events in a later period, from one state. */
typedef struct {
  wide absorbed;
  wide survives[2]; /* by whether closing the ring then meets the rule */
} later_chances;

struct settling {
  bool *is_occupied;         /* by state */
  later_chances *now, *next; /* NULL until the occupied states are final */
  int32_t *class_of;
  bracket *closing; /* by class */
  int64_t periods;
};

static const wide *chances_from(const walk *w, const int64_t row) {
  const state_table *table = w->table;
  return w->source->chances +
         (w->source->by_context ? table->label[row] * table->symbols : 0);
}

/* Carries those chances back over one period, in which a hit counts as `hit`.
 */
static void look_back(const walk *w, settling *s, const wide hit) {
  const state_table *table = w->table;
  for (int32_t phase = table->phases - 1; phase >= 0; phase--) {
    for (int64_t row = table->first[phase]; row < table->first[phase + 1];
         row++) {
      const wide *chance = chances_from(w, row);
      later_chances sum = {WIDE_ZERO, {WIDE_ZERO, WIDE_ZERO}};
      for (int64_t symbol = 0; symbol < table->symbols; symbol++) {
        const int next = table->next[row * table->symbols + symbol];
        const later_chances *to = &s->now[next >> 1];
        sum.absorbed = wide_add_mul(sum.absorbed, chance[symbol],
                                    next & 1 ? hit : to->absorbed);
        for (int end = 0; end < 2 && !(next & 1); end++)
          sum.survives[end] = wide_add_mul(sum.survives[end], chance[symbol],
                                           to->survives[end]);
      }
      s->next[row - table->first[phase]] = sum;
    }
    later_chances *const old = s->now;
    s->now = s->next;
    s->next = old;
    host_tick(w->h, 12 * (int64_t)table->widest * table->symbols);
  }
}

static int32_t root_of(int32_t *parent, int32_t row) {
  while (parent[row] != row) row = parent[row] = parent[parent[row]];
  return row;
}

/* Union and find, over the rows that the occupied states lead to. */
static void find_classes(const walk *w, settling *s) {
  const state_table *table = w->table;
  const int32_t rows = table->first[table->phases];
  bool *is_used = host_alloc(w->h, rows, sizeof *is_used);
  memcpy(is_used, s->is_occupied, (size_t)table->first[1] * sizeof *is_used);
  s->class_of = host_alloc(w->h, rows, sizeof *s->class_of);
  for (int32_t row = 0; row < rows; row++) s->class_of[row] = row;
  for (int32_t row = 0, phase = 0; row < rows; row++) {
    while (row >= table->first[phase + 1]) phase++;
    for (int64_t symbol = 0; is_used[row] && symbol < table->symbols;
         symbol++) {
      const int next = table->next[row * (int64_t)table->symbols + symbol];
      if (next & 1 || wide_is_zero(chances_from(w, row)[symbol])) continue;
      const int32_t to = table->first[(phase + 1) % table->phases] + next / 2;
      const int32_t a = root_of(s->class_of, row), b = root_of(s->class_of, to);
      s->class_of[larger(a, b)] = (int32_t)smaller(a, b);
      is_used[to] = true;
    }
  }
  host_free(w->h, is_used);
}

static void start_backward_pass(const walk *w, settling *s) {
  const state_table *table = w->table;
  s->now = host_alloc(w->h, table->widest, sizeof *s->now);
  s->next = host_alloc(w->h, table->widest, sizeof *s->next);
  s->closing = host_alloc(w->h, table->first[1], sizeof *s->closing);
  for (int32_t state = 0; state < table->first[1]; state++) {
    s->now[state] = (later_chances){WIDE_ZERO, {WIDE_ZERO, WIDE_ZERO}};
    s->now[state].survives[!w->source->by_context && table->label[state]] =
        WIDE_ONE;
  }
  find_classes(w, s);
}

static bool brackets_are_closed(const walk *w, settling *s) {
  const int32_t states = w->table->first[1];
  bracket hazard = EMPTY_BRACKET;
  for (int32_t state = 0; state < states; state++)
    s->closing[state] = EMPTY_BRACKET;
  for (int32_t state = 0; state < states; state++) {
    if (!s->is_occupied[state]) continue;
    const later_chances o = s->now[state];
    bracket_add(&hazard, o.absorbed, wide_add(o.survives[0], o.survives[1]));
    bracket_add(&s->closing[root_of(s->class_of, state)], o.survives[1],
                o.survives[0]);
  }
  bool closed = bracket_is_within(hazard, SETTLED_WITHIN);
  /* A class in which every ring closes has no ratio, and needs none. */
  for (int32_t state = 0; state < states && closed; state++)
    closed = !s->closing[state].has_ratio ||
             bracket_is_within(s->closing[state], SETTLED_WITHIN);
  return closed;
}

bool walk_will_be_settled(walk *w) {
  const int32_t states = w->table->first[1];
  if (w->proof == NULL) {
    w->proof = host_alloc(w->h, 1, sizeof *w->proof);
    w->proof->is_occupied = host_alloc(w->h, states, sizeof(bool));
  }
  settling *s = w->proof;
  if (s->now == NULL) {
    /* After a jump, the states on record are not those of the last period. */
    bool is_same = s->periods > 0 && w->now == w->stepped_to;
    for (int32_t state = 0; state < states; state++) {
      is_same &= s->is_occupied[state] != wide_is_zero(w->mass[state]);
      s->is_occupied[state] = !wide_is_zero(w->mass[state]);
    }
    s->periods = !is_same;
    if (!is_same) return false;
    start_backward_pass(w, s);
  }
  look_back(w, s, s->periods == 0 ? WIDE_ONE : WIDE_ZERO);
  w->work += 2 * walk_period_cost(w);
  return ++s->periods % 4 == 0 && brackets_are_closed(w, s);
}
