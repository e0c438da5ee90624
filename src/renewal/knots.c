/* Orders add up under convolution. An atom has the order 0, and a jump 1. */
#include "knots.h"

#include <string.h>

/* Up to a kink. */
static const double sharp_order = 2;
/* Atoms this far below the first, in logs, are beyond a double's range. */
static const double deepest_atom = 745;
static const int64_t most_atoms = 3000;

/* Adds to an atom at the same time, and keeps the order of time. */
void append_atom(host *h, measure *m, const atom a) {
  int64_t i = m->atom_count;
  while (i > 0 && m->atoms[i - 1].time >= a.time * (1 - SAME_KNOT)) i--;
  if (i < m->atom_count && m->atoms[i].time <= a.time * (1 + SAME_KNOT)) {
    m->atoms[i].log_chance = log_sum(m->atoms[i].log_chance, a.log_chance);
    return;
  }
  m->atoms =
      host_reserve(h, m->atoms, &m->atom_capacity, m->atom_count + 1, sizeof a);
  memmove(m->atoms + i + 1, m->atoms + i,
          (size_t)(m->atom_count++ - i) * sizeof a);
  m->atoms[i] = a;
}

bool find_rate_atoms(host *h, const measure *first, const measure *cycle,
                     const double log_repeats, const double horizon,
                     measure *rate) {
  for (int64_t i = 0; i < first->atom_count; i++)
    if (first->atoms[i].time < horizon) append_atom(h, rate, first->atoms[i]);
  for (int64_t i = 0; i < rate->atom_count; i++) {
    if (i == most_atoms) return false;
    rate->atoms[i].log_chance += log_repeats;
    for (int64_t j = 0; j < cycle->atom_count; j++) {
      const atom later = {rate->atoms[i].time + cycle->atoms[j].time,
                          rate->atoms[i].log_chance +
                              cycle->atoms[j].log_chance};
      if (later.time < horizon &&
          later.log_chance > rate->atoms[0].log_chance - deepest_atom)
        append_atom(h, rate, later);
    }
  }
  return true;
}

/* That of a jump, or less at a pole. */
static double order_at(const log_table *density, const double time) {
  double order = 1;
  for (int64_t i = 0; i < density->count; i++) {
    const panel *p = &density->panels[i];
    if (p->span.anchor == time && p->top == INFINITY)
      order = fmin(order, 1 + p->power);
  }
  return order;
}

/* A small atom passes a knot on as faintly as if it had smoothed it: a chance
 * of 1 in 1000 counts as one order. */
static double order_of_atom(const atom *a) { return -a->log_chance / 7; }

static void add_knot(host *h, knot_queue *q, const double time,
                     const double order) {
  if (time <= 0 || time >= q->horizon) return;
  int64_t i = q->count;
  while (i > 0 && q->knots[i - 1].time <= time * (1 + SAME_KNOT)) i--;
  if (i == q->count || q->knots[i].time < time * (1 - SAME_KNOT)) {
    q->knots =
        host_reserve(h, q->knots, &q->capacity, q->count + 1, sizeof(knot));
    memmove(q->knots + i + 1, q->knots + i,
            (size_t)(q->count++ - i) * sizeof(knot));
    q->knots[i] = (knot){time, order, false};
  }
  q->knots[i].order = fmin(q->knots[i].order, order);
  if (order <= sharp_order) q->knots[i].is_kept = true;
}

static void add_later_knots(host *h, knot_queue *q, const double time,
                            const double order) {
  for (const knot *step = q->steps; step < q->steps + q->step_count; step++)
    if (step->time > SAME_KNOT * time)
      add_knot(h, q, time + step->time, order + step->order);
}

knot_queue new_knot_queue(host *h, const measure *first, const measure *cycle,
                          const measure *rate, const double horizon) {
  knot_queue q = {.spacing = INFINITY, .horizon = horizon};
  q.steps =
      host_alloc(h, cycle->knots.count + cycle->atom_count, sizeof *q.steps);
  for (int64_t i = 1; i < cycle->knots.count; i++) {
    const double time = cycle->knots.times[i];
    q.steps[q.step_count++] = (knot){time, order_at(&cycle->table, time), true};
    q.spacing = fmin(q.spacing, time - cycle->knots.times[i - 1]);
  }
  for (int64_t i = 0; i < cycle->atom_count; i++) {
    const atom *a = &cycle->atoms[i];
    q.steps[q.step_count++] = (knot){a->time, order_of_atom(a), true};
  }
  add_later_knots(h, &q, 0, order_at(&first->table, 0));
  for (int64_t i = 1; i < first->knots.count; i++) {
    const double time = first->knots.times[i];
    add_knot(h, &q, time, order_at(&first->table, time));
  }
  for (int64_t i = 0; i < rate->atom_count; i++) {
    const atom *a = &rate->atoms[i];
    add_knot(h, &q, a->time, order_of_atom(a));
    add_later_knots(h, &q, a->time, order_of_atom(a));
  }
  return q;
}

double next_kept_knot(const knot_queue *q) {
  for (int64_t i = q->count - 1; i >= 0; i--)
    if (q->knots[i].is_kept) return q->knots[i].time;
  return INFINITY;
}

void pass_knots(host *h, knot_queue *q, const double time,
                const bool is_at_knot) {
  while (q->count > 0) {
    const knot next = q->knots[q->count - 1];
    /* One at the very end of a panel may yet be needed by the next. */
    if (is_at_knot ? next.time > time
                   : next.is_kept || next.time >= time * (1 - SAME_KNOT))
      break;
    q->count--;
    if (next.is_kept) add_later_knots(h, q, next.time, next.order);
  }
}

bool keep_knot_between(knot_queue *q, const double from, const double to) {
  knot *sharpest = NULL;
  for (int64_t i = q->count - 1; i >= 0 && q->knots[i].time <= to; i--) {
    knot *k = &q->knots[i];
    if (!k->is_kept && k->time >= from &&
        (sharpest == NULL || k->order < sharpest->order))
      sharpest = k;
  }
  if (sharpest != NULL) sharpest->is_kept = true;
  return sharpest != NULL;
}
