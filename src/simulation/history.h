/* The state of one history, between calendar.c, which takes its events, and
 * runs.c, which starts and ends its runs. */
#ifndef CONSECK_HISTORY_H
#define CONSECK_HISTORY_H

#include "calendar.h"

/* Supplied draws. `reserve` are enough for any one event or start. */
typedef struct {
  double *draws;
  int64_t left, reserve, batch;
} stock;

typedef struct {
  const plant *p;
  generator g;
  stock *stocks; /* by random time */
  bool is_short; /* a stock is into its reserve */

  double *due;         /* mode i is leaf n + i, and node 1 is the earliest */
  int32_t *winner;     /* by node: the mode whose time it has */
  int32_t *state;      /* by mode */
  double *repair_left; /* by mode, while its repair is not under way */
  int32_t *causes;     /* by component: its modes that are down */
  int32_t *queued;     /* by component: its mode that queues */
  repair_queue queue;
  tracker t;
  bool works, has_started;
  double now, clock; /* the tests' schedule is at `now` + `clock` */

  tracker worst;    /* every component has failed that still can */
  int32_t *threats; /* by component: its modes that can still fail */
  bool lasts;       /* even the worst case works */

  tally sum;
  double life_pace, in_repair; /* the rates at which the controls grow */
} history;

history history_new(host *h, const plant *p, generator g);

/* From new, or else as a run_plan says. */
void history_start(history *s, bool from_new);

static inline double history_next(const history *s) { return s->due[1]; }

/* Lets the time pass up to `time`, which is not after the next event. */
void history_wait(history *s, double time);

/* Takes the event that is due now. */
void history_event(history *s);

#endif
