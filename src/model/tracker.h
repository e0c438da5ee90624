/* Follows whether a system works while its components fail and are repaired. */
#ifndef CONSECK_TRACKER_H
#define CONSECK_TRACKER_H

#include "model.h"

struct tracker {
  const model *m;
  bool *failed;
  double steps;      /* the work done so far */
  int64_t windows;   /* consecutive engine: the complete runs of k */
  int64_t *verdicts; /* diagram engine, by node: 2 `round` + whether it works */
  int64_t round;     /* of tracker_critical(), whose verdicts last for one */
};

/* Every component works. */
static inline tracker tracker_new(host *h, const model *m) {
  tracker t = {.m = m, .failed = host_alloc(h, m->n, sizeof(bool))};
  m->engine->start(h, &t);
  return t;
}

static inline void tracker_flip(host *h, tracker *t, const int64_t component) {
  t->failed[component] = !t->failed[component];
  t->m->engine->flip(h, t, component);
}

static inline bool tracker_works(host *h, tracker *t) {
  return t->m->engine->works(h, t);
}

static inline void tracker_spend(host *h, tracker *t, const int64_t steps) {
  t->steps += (double)steps;
  host_tick(h, steps);
}

/* For a working system: whether each working component would stop it. */
static inline void tracker_critical(host *h, tracker *t, bool *critical) {
  t->m->engine->critical(h, t, critical);
  tracker_spend(h, t, t->m->n);
}

#endif
