/* The order in which failed components are repaired. The exact chain and both
 * simulators follow this one rule. */
#ifndef CONSECK_REPAIR_QUEUE_H
#define CONSECK_REPAIR_QUEUE_H

#include "../model/tracker.h"
#include "chain.h"

/* Ties go in the order of failure. A key component is one whose repair alone
 * would restart a system that is down. */
typedef struct {
  int64_t repairers;
  const double *priority; /* by component, the lowest first; or NULL */
  bool key_first;         /* only without a `priority` */
  bool interrupts;        /* the choice is made again at every event */
} repair_order;

/* A system whose rates are all constant. */
typedef struct {
  model m;
  const double *failure, *repair; /* one rate per component */
  repair_order order;
  double most_steps;
  bool suspends; /* nothing fails while the system is down */
} repair_model;

/* The `line` has the failed components in the order of their claims. Those in
 * repair come first, unless key components interrupt them: the line then keeps
 * the order of failure, which applies again once the system is up. */
typedef struct {
  repair_order order;
  int32_t *line;
  int64_t length;
  int32_t *chosen, *served; /* who should have a repairer, and who has one */
  int64_t served_count;
  bool *is_chosen, *is_served; /* by component */
} repair_queue;

repair_queue queue_new(host *h, repair_order order, int64_t components);
void queue_clear(repair_queue *q);

static inline int64_t queue_in_repair(const repair_queue *q) {
  return smaller(q->length, q->order.repairers);
}

/* In these, `t` is the system after the event. They may run in a thread. */
void queue_join(repair_queue *q, tracker *t, int32_t component);
void queue_leave(repair_queue *q, tracker *t, int32_t component);

/* The queue_in_repair() components that the repairers work on. */
const int32_t *queue_choose(repair_queue *q, tracker *t);

/* For a simulator to call after each event. It reports each repair that now
 * starts or resumes, and each that is interrupted. */
typedef void repair_change(void *data, int32_t component, bool starts);
void queue_assign(repair_queue *q, tracker *t, repair_change *change,
                  void *data);

#endif
