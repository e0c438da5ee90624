/* A system with its repair shop, followed from one event to the next.
 *
 * Each component's next event has a rate: of failure if it works, of repair if
 * a repairer has it, and none if it waits. A binary tree holds their sums.
 *
 * Repairs that are not exponential are drawn when the component fails. Let the
 * first of them be due in the time d, and let F be the total rate of failure.
 * That repair alone gets a rate, F / (exp(F d) - 1). Each event then has its
 * true chance of being the next, and the state its true mean duration. */
#ifndef CONSECK_SHOP_H
#define CONSECK_SHOP_H

#include "../markov/repair_queue.h"
#include "random_time.h"

enum { FAILURES, REPAIRS };

typedef struct {
  host *h;
  const repair_model *w;
  tracker t;
  double *rates[2]; /* component i is leaf n + i, and node 1 is the total */
  const random_time *times; /* of repair, by component; NULL if exponential */
  double *left; /* by failed component: its repair time to come, or the mean */
  int32_t due;  /* with `times`: the component whose repair ends first */
  repair_queue queue;
  int32_t *touched; /* the components that have failed in this run */
  bool *is_touched;
  int64_t touched_count;
  int64_t event_steps; /* the work of one event */
  bool works;
} shop;

static inline double failure_rate(const shop *s) {
  return s->works || !s->w->suspends ? s->rates[FAILURES][1] : 0;
}

static inline double total_rate(const shop *s) {
  return failure_rate(s) + s->rates[REPAIRS][1];
}

static inline double event_rate(const shop *s, const int64_t i) {
  if (s->t.failed[i]) return s->rates[REPAIRS][s->w->m.n + i];
  return failure_rate(s) > 0 ? s->w->failure[i] : 0;
}

shop shop_new(host *h, const repair_model *w, const random_time *times);

/* Every component works again. */
void shop_renew(shop *s);

/* The component of the next event, by its true chance. */
int32_t shop_pick_event(const shop *s, generator *g);

/* Component i fails, or its repair ends. A new repair time is drawn with the
 * `bias`, and the result is its likelihood ratio. */
double shop_event(shop *s, generator *g, int32_t i, length_bias bias);

#endif
