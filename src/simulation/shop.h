/* A system with its repair shop, followed from one event to the next.
 *
 * Each component's next event has a rate: of failure if it works, of repair if
 * a repairer has it, and none if it waits. A binary tree holds their sums. */
#ifndef CONSECK_SHOP_H
#define CONSECK_SHOP_H

#include "../markov/repair_queue.h"
#include "../support/random.h"

enum { FAILURES, REPAIRS };

typedef struct {
  host *h;
  const repair_model *w;
  tracker t;
  double *rates[2]; /* component i is leaf n + i, and node 1 is the total */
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

shop shop_new(host *h, const repair_model *w);

/* Every component works again. */
void shop_renew(shop *s);

/* The component of the next event, by its true chance. */
int32_t shop_pick_event(const shop *s, generator *g);

/* Component i fails, or its repair ends. */
void shop_event(shop *s, int32_t i);

#endif
