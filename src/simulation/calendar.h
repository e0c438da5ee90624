/* Simulates a maintained system from a calendar of its parts' next events.
 *
 * The runs are shared among a fixed number of histories, each with its own
 * generator. So the result does not depend on the number of threads. */
#ifndef CONSECK_CALENDAR_H
#define CONSECK_CALENDAR_H

#include "../markov/repair_queue.h"
#include "random_time.h"

typedef struct {
  double first, interval;
} test_series;

/* One way for a component to fail. It follows a `chain`, or else alternates
 * between a life and a repair. At most one of a component's modes `queues` for
 * the shared repairers. */
typedef struct {
  const markov_chain *chain;
  int32_t component;
  int32_t first_life, life, repair; /* places in the plant's `times` */
  bool queues;
  bool is_hidden; /* its failure waits for the next of the `tests` */
  const test_series *tests;
  int64_t test_count;
  double renewal; /* a working part is made new at each multiple of this */
  /* For the long run: the chance of starting up, and the two means that the
   * controls rest on, or 0 for none. */
  double up_share, mean_life, mean_repair;
} failure_mode;

typedef struct {
  model m;
  const random_time *times;
  const failure_mode *modes;
  int64_t time_count, mode_count;
  repair_order order;
  bool suspends; /* nothing fails while the system is down; exponential lives */
  double most_steps;
  /* These are called between the threads' turns. `show` may be NULL. */
  void (*supply)(void *supplier, int64_t time, int64_t count, double *draws);
  void *supplier;
  void (*show)(double done);
} plant;

/* Times to the system's first failure, from new. A time is infinite once the
 * parts that can no longer fail are enough to keep the system up. */
status first_failures(host *h, const plant *p, generator g, int64_t count,
                      double *times);

/* Each run starts every part in the state that it would have in the long run if
 * it were alone. It leaves out the `warm_up`, and counts the next `length`. The
 * tests' clock starts at a random time up to `clock`. */
typedef struct {
  int64_t runs;
  double warm_up, length, clock;
} run_plan;

/* The two controls have the mean 0 in the long run, by Little's law. */
typedef struct {
  double time[2];        /* down, and up */
  double failures;       /* of the system */
  double life_control;   /* time at work, in mean lives, less the failures */
  double repair_control; /* time in repair, less the mean of each that ended */
} tally;

enum { HISTORIES = 32, TALLIES = 256 };

/* Adds each run to one of the TALLIES, and gives the `steps` that were taken.
 */
status long_run_tallies(host *h, const plant *p, generator g, run_plan plan,
                        tally *tallies, double *steps);

#endif
