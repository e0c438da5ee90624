/* Follows whether a system works while its components fail and are repaired. */
#ifndef CONSECK_TRACKER_H
#define CONSECK_TRACKER_H

#include "model.h"

typedef struct {
  const model *m;
  bool *failed;
  int64_t windows;   /* consecutive systems: the complete runs of k */
  double steps;      /* the work done so far */
  int64_t *verdicts; /* by node: 2 `round` + whether it leads to working */
  int64_t round;
} tracker;

/* Every component works. */
tracker tracker_new(host *h, const model *m);

void tracker_flip(host *h, tracker *t, int64_t component);
bool tracker_works(host *h, tracker *t);

/* For a working system: whether each working component would stop it. */
void tracker_critical(host *h, tracker *t, bool *critical);

#endif
