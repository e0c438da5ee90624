/* Takes a walk through one trial. */
#include "walk.h"

static void clear(wide *v, const int64_t length) {
  for (int64_t i = 0; i < length; i++) v[i] = WIDE_ZERO;
}

/* How many different numbers of a symbol can have been drawn. */
static int64_t draw_counts(const trials *source, const int64_t symbol) {
  return (int64_t)fmin(source->stock[symbol], source->horizon) + 1;
}

status walk_start(host *h, const state_table *table, const trials *source,
                  const int64_t most_hits, const double most_entries,
                  const double most_work, walk *w) {
  double cells = 1;
  for (int symbol = 0; source->stock != NULL && symbol < table->symbols - 1;
       symbol++)
    cells *= (double)draw_counts(source, symbol);
  const double size = cells * ((double)most_hits + 1) * table->widest;
  const double room = fmin(most_entries, 0x1p40);
  if (size > room) return STATUS_LIMIT;
  *w = (walk){.h = h,
              .table = table,
              .source = source,
              .most_hits = most_hits,
              .cells = (int64_t)cells,
              .size = (int64_t)size,
              .so_far = SURVIVAL_START,
              .period_hazard = WIDE_ZERO,
              .most_work = most_work,
              .most_entries = room};
  w->mass = host_alloc(h, 2 * w->size, sizeof *w->mass);
  w->spare = w->mass + w->size;
  clear(w->mass, 2 * w->size);
  w->mass[0] = WIDE_ONE;
  return STATUS_OK;
}

/* Sets the chances of drawing each symbol at trial i, from what `cell` has
 * left. False if no order of the stock is in that cell then. */
static bool prepare_draw(const walk *w, int64_t cell, const int64_t i) {
  const int *stock = w->source->stock;
  const int last = w->table->symbols - 1;
  int64_t total = -i, unexplained = i;
  for (int symbol = 0; symbol <= last; symbol++) total += stock[symbol];
  for (int symbol = 0; symbol <= last; symbol++) {
    const int64_t drawn =
        symbol < last ? cell % draw_counts(w->source, symbol) : unexplained;
    if (drawn > unexplained || drawn > stock[symbol] || total == 0)
      return false;
    cell /= draw_counts(w->source, symbol);
    unexplained -= drawn;
    w->source->chances[symbol] =
        wide_of((double)(stock[symbol] - drawn) / (double)total);
  }
  return true;
}

/* Moves the mass of one cell. `to` is the same cell of the new distribution. */
static wide propagate_cell(const walk *w, const int32_t phase, const wide *from,
                           wide *to) {
  const state_table *table = w->table;
  const trials *source = w->source;
  const int64_t first = table->first[phase], symbols = table->symbols;
  const int64_t states = table->first[phase + 1] - first;
  wide absorbed = WIDE_ZERO;
  for (int64_t hits = 0; hits <= w->most_hits; hits++)
    for (int64_t state = 0; state < states; state++) {
      const wide mass = from[hits * table->widest + state];
      if (wide_is_zero(mass)) continue;
      const int *next = table->next + (first + state) * symbols;
      const wide *chance =
          source->chances +
          (source->by_context ? table->label[first + state] * symbols : 0);
      int64_t place = source->stock == NULL ? 0 : w->size / w->cells;
      for (int64_t symbol = 0; symbol < symbols; symbol++) {
        const int64_t now = hits + (next[symbol] & 1);
        if (symbol == symbols - 1) place = 0;
        if (!wide_is_zero(chance[symbol])) {
          wide *sum =
              now > w->most_hits
                  ? &absorbed
                  : &to[place + now * table->widest + (next[symbol] >> 1)];
          *sum = wide_add_mul(*sum, mass, chance[symbol]);
        }
        if (place > 0) place *= draw_counts(source, symbol);
      }
    }
  return absorbed;
}

wide walk_propagate(const walk *w, const int64_t i, const wide *from,
                    wide *to) {
  const int64_t per_cell = w->size / w->cells;
  clear(to, w->size);
  if (w->source->prepare != NULL) w->source->prepare(w->source, i);
  wide absorbed = WIDE_ZERO;
  for (int64_t cell = 0; cell < w->cells; cell++) {
    if (w->source->stock != NULL && !prepare_draw(w, cell, i)) continue;
    absorbed = wide_add(
        absorbed, propagate_cell(w, (int32_t)(i % w->table->phases),
                                 from + cell * per_cell, to + cell * per_cell));
  }
  host_tick(w->h, 4 * w->size * w->table->symbols);
  return absorbed;
}

void walk_commit(walk *w, const wide absorbed) {
  wide alive = WIDE_ZERO;
  for (int64_t i = 0; i < w->size; i++) alive = wide_add(alive, w->spare[i]);
  w->so_far.is_over = wide_is_zero(alive);
  if (w->so_far.is_over) return;
  for (int64_t i = 0; i < w->size; i++)
    w->mass[i] = wide_div(w->spare[i], alive);
  const wide hazard = step_hazard(alive, absorbed);
  survival_add(&w->so_far, hazard);
  w->period_hazard = wide_add(w->period_hazard, hazard);
}

double walk_period_cost(const walk *w) {
  return WIDE_WORK * (double)w->size * (w->table->symbols + 2.0) *
         w->table->phases;
}
