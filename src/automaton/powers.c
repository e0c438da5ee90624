/* Crosses many periods of a walk by repeated squaring.
 *
 * Each row is rescaled so that it and its absorbed mass sum to 1. A hazard far
 * below the rounding of 1 then survives every squaring. More hits act like a
 * shift, so a power needs only the rows that start with none. */
#include <string.h>

#include "walk.h"

enum { MOST_LEVELS = 1025 };

double powers_cost(const walk *w, const double periods) {
  const double states = w->table->widest, size = (double)w->size;
  const double levels = floor(log2(periods)) + 1;
  const double product = size * (size + states) / 2 + 2 * size;
  if (levels * states * size > 5e7) return INFINITY; /* for memory's sake */
  const double first = w->levels > 0 ? 0 : states * walk_period_cost(w) / 4;
  return first + product * (states * fmax(0, levels - w->levels) + levels);
}

/* `to` becomes `from` after the periods of `power`. Returns the absorbed mass.
 */
static wide apply(const walk *w, const matrix_power *power, const wide *from,
                  wide *to) {
  const int64_t states = w->table->widest, counts = w->most_hits + 1;
  wide absorbed = WIDE_ZERO;
  for (int64_t j = 0; j < w->size; j++) to[j] = WIDE_ZERO;
  for (int64_t i = 0; i < w->size; i++) {
    if (wide_is_zero(from[i])) continue;
    const int64_t state = i % states, hits = i / states;
    const wide *row = power->rows + state * w->size;
    wide *shifted = to + hits * states;
    for (int64_t j = 0; j < w->size - hits * states; j++)
      shifted[j] = wide_add_mul(shifted[j], from[i], row[j]);
    absorbed = wide_add_mul(
        absorbed, from[i], power->exceed[state * counts + w->most_hits - hits]);
    host_tick(w->h, 4 * w->size);
  }
  return absorbed;
}

/* Rescales the row of `state`, and fills in its chances of exceeding. */
static void finish_row(const walk *w, const matrix_power *power,
                       const int64_t state, wide beyond) {
  const int64_t states = w->table->widest;
  wide *row = power->rows + state * w->size;
  wide *exceed = power->exceed + state * (w->most_hits + 1);
  for (int64_t hits = w->most_hits; hits >= 0; hits--) {
    exceed[hits] = beyond;
    for (int64_t j = 0; j < states; j++)
      beyond = wide_add(beyond, row[hits * states + j]);
  }
  if (wide_is_zero(beyond)) return; /* no such state in the first phase */
  for (int64_t j = 0; j < w->size; j++) row[j] = wide_div(row[j], beyond);
  for (int64_t hits = 0; hits <= w->most_hits; hits++)
    exceed[hits] = wide_div(exceed[hits], beyond);
}

static wide one_period(const walk *w, const int64_t state, wide *row) {
  wide absorbed = WIDE_ZERO;
  for (int64_t j = 0; j < w->size; j++)
    row[j] = j == state ? WIDE_ONE : WIDE_ZERO;
  for (int32_t phase = 0; phase < w->table->phases; phase++) {
    absorbed = wide_add(absorbed, walk_propagate(w, phase, row, w->spare));
    memcpy(row, w->spare, (size_t)w->size * sizeof *row);
  }
  return absorbed;
}

static const matrix_power *power_at(walk *w, const int level) {
  const int64_t states = w->table->widest, counts = w->most_hits + 1;
  if (w->powers == NULL)
    w->powers = host_alloc(w->h, MOST_LEVELS, sizeof *w->powers);
  for (; w->levels <= level; w->levels++) {
    matrix_power *power = &w->powers[w->levels];
    power->rows = host_alloc(w->h, states * (w->size + counts), sizeof(wide));
    power->exceed = power->rows + states * w->size;
    for (int64_t state = 0; state < states; state++) {
      wide *row = power->rows + state * w->size;
      if (w->levels == 0) {
        finish_row(w, power, state, one_period(w, state, row));
        continue;
      }
      const matrix_power *half = power - 1;
      const wide later = apply(w, half, half->rows + state * w->size, row);
      finish_row(w, power, state,
                 wide_add(half->exceed[state * counts + w->most_hits], later));
    }
  }
  return &w->powers[level];
}

void jump_by_powers(walk *w, double periods) {
  for (int level = 0; periods >= 1 && !w->so_far.is_over; level++) {
    if (fmod(periods, 2) >= 1) {
      const matrix_power *power = power_at(w, level);
      walk_commit(w, apply(w, power, w->mass, w->spare));
    }
    periods = floor(periods / 2);
  }
}
