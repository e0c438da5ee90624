/* Runs a system's components through its table: in plain doubles where that is
 * safe and not too long, and otherwise as a walk in wide numbers. */
#include "system_tails.h"

#include <string.h>

/* The steps between rescalings, and the periods of identical components up to
 * which no short cut pays. */
enum { EPOCH = 32, LONGEST_PLAIN_IID = 400 };

/* Beside a chance above this, what underflowed is below the rounding. */
#define LEAST_PLAIN_CHANCE 1e-270

typedef struct {
  const tabulated_system *system;
  component_view s;
} reader;

static tails component_read(const reader *r, const int64_t i) {
  return component_at(r->s, component_read_at(r->system, i));
}

static void prepare_component(const trials *self, const int64_t i) {
  const tails component = component_read(self->data, i);
  self->chances[0] = component.works;
  self->chances[1] = component.fails;
}

/* `ends` is the surviving mass, by whether closing the ring meets the rule. */
static tails closed(const survival *so_far, const tails ends) {
  const tails open = survival_tails(so_far);
  if (so_far->is_over) return open;
  const wide scale = wide_div(open.works, wide_add(ends.works, ends.fails));
  return (tails){wide_mul(scale, ends.works),
                 wide_add_mul(open.fails, scale, ends.fails)};
}

/* Returns the absorbed mass. */
static double plain_step(const state_table *table, const int32_t phase,
                         const double p, const double q,
                         const double *restrict from, double *restrict to) {
  const int32_t after = phase + 1 == table->phases ? 0 : phase + 1;
  const int *next = table->next + 2 * (ptrdiff_t)table->first[phase];
  const int64_t states = table->first[phase + 1] - table->first[phase];
  memset(to, 0,
         (size_t)(table->first[after + 1] - table->first[after]) * sizeof *to);
  double absorbed = 0;
  for (int64_t state = 0; state < states; state++, next += 2) {
    if (next[0] & 1)
      absorbed += p * from[state];
    else
      to[next[0] >> 1] += p * from[state];
    if (next[1] & 1)
      absorbed += q * from[state];
    else
      to[next[1] >> 1] += q * from[state];
  }
  return absorbed;
}

/* Rescales `mass` to total 1. False if too little has survived to trust it. */
static bool end_epoch(double *mass, const int64_t states, const double absorbed,
                      survival *so_far) {
  double alive = 0;
  for (int64_t state = 0; state < states; state++) alive += mass[state];
  if (!(alive > LEAST_PLAIN_CHANCE)) return false;
  for (int64_t state = 0; state < states; state++) mass[state] /= alive;
  survival_add(so_far, step_hazard(wide_of(alive), wide_of(absorbed)));
  return true;
}

/* False if a tail is so small that mass which underflowed could matter. */
static bool plain_tails(host *h, const reader *r, double *mass, tails *result) {
  const state_table *table = &r->system->table;
  double *spare = mass + table->widest, absorbed = 0;
  survival so_far = SURVIVAL_START;
  mass[0] = 1;
  bool trusted = true;
  int32_t phase = 0;
  for (int64_t i = 0; i < r->system->n && trusted;) {
    const unsigned mode = flush_denormals();
    const int64_t end = smaller(i + EPOCH, r->system->n);
    for (absorbed = 0; i < end; i++) {
      const tails c = component_read(r, i);
      absorbed += plain_step(table, phase, wide_double(c.works),
                             wide_double(c.fails), mass, spare);
      double *const old = mass;
      mass = spare;
      spare = old;
      if (++phase == table->phases) phase = 0;
    }
    restore_denormals(mode);
    trusted = end_epoch(mass, table->first[phase + 1] - table->first[phase],
                        absorbed, &so_far);
    host_tick(h, 2 * EPOCH * (int64_t)table->widest);
  }
  if (!trusted) return false;
  double ends[2] = {0, 0};
  for (int64_t state = 0; state < table->first[1]; state++)
    ends[table->label[state]] += mass[state];
  *result = closed(&so_far, (tails){wide_of(ends[0]), wide_of(ends[1])});
  return fmin(wide_double(result->works), wide_double(result->fails)) >
         LEAST_PLAIN_CHANCE;
}

static status walked_tails(host *h, const state_table *table,
                           const trials *source, const int64_t n,
                           const double most_work, tails *result) {
  walk w;
  status outcome = walk_start(h, table, source, 0, INFINITY, most_work, &w);
  if (outcome != STATUS_OK) return outcome;
  outcome = walk_to(&w, (double)n);
  tails ends = {WIDE_ZERO, WIDE_ZERO};
  for (int64_t state = 0; state < table->first[1]; state++) {
    wide *end = table->label[state] ? &ends.fails : &ends.works;
    *end = wide_add(*end, w.mass[state]);
  }
  *result = closed(&w.so_far, ends);
  return outcome;
}

status system_tails(host *h, const tabulated_system *system,
                    const component_view s, tails *result) {
  const state_table *table = &system->table;
  const reader r = {system, s};
  const double periods = (double)system->n / table->phases;
  const double work = periods * table->first[table->phases];
  /* A walk that settles or jumps beats a long pass over i.i.d. components. */
  const bool has_shortcut =
      s.stride == 0 && periods > LONGEST_PLAIN_IID &&
      (system->may_settle || periods > 200 * pow(table->widest, 2));
  if (!has_shortcut && work <= system->most_work) {
    double *mass = host_alloc(h, 2 * (int64_t)table->widest, sizeof *mass);
    const bool done = plain_tails(h, &r, mass, result);
    host_free(h, mass);
    if (done) return STATUS_OK;
  }
  const bool is_iid = s.stride == 0;
  wide chances[2];
  const trials source = {.chances = chances,
                         .prepare = is_iid ? NULL : prepare_component,
                         .data = &r,
                         .may_settle = is_iid && system->may_settle};
  prepare_component(&source, 0);
  return walked_tails(h, table, &source, system->n, system->most_work, result);
}

typedef struct {
  const double *chances;
  int64_t rows, symbols;
} chance_rows;

static void prepare_row(const trials *self, const int64_t i) {
  const chance_rows *c = self->data;
  for (int64_t symbol = 0; symbol < c->symbols; symbol++)
    self->chances[symbol] = wide_of(c->chances[i % c->rows + symbol * c->rows]);
}

tails table_tails(host *h, const state_table *table, const int64_t n,
                  const double *chances, const int64_t rows) {
  const chance_rows given = {chances, rows, table->symbols};
  const trials source = {.chances = host_alloc(h, table->symbols, sizeof(wide)),
                         .prepare = rows == 1 ? NULL : prepare_row,
                         .data = &given,
                         .may_settle = rows == 1 && n > LONGEST_PLAIN_IID};
  prepare_row(&source, 0);
  tails result = SURELY_FAILS;
  walked_tails(h, table, &source, n, INFINITY, &result);
  return result;
}
