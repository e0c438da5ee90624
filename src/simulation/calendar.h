/* Simulates a maintained system from a calendar of its parts' next events.
 *
 * The work is shared among a fixed number of independent histories, each with
 * its own generator. So the result does not depend on the number of threads. */
#ifndef CONSECK_CALENDAR_H
#define CONSECK_CALENDAR_H

#include "../markov/chain.h"
#include "../model/tracker.h"
#include "../support/random.h"

/* The caller supplies the draws of any other law than the first three. */
typedef enum { LAW_FIXED, LAW_WEIBULL, LAW_LOGNORMAL, LAW_SUPPLIED } law_kind;

/* A time is location + scale X^power, where X is 0, or a standard exponential
 * or lognormal variable. */
typedef struct {
  law_kind kind;
  double location, scale, power;
} time_law;

/* One way for a component to fail. It follows a `chain`, or else alternates
 * between a life and a repair. */
typedef struct {
  const markov_chain *chain;
  int32_t component, life, repair;  /* the last two are numbers of laws */
  bool queues;                      /* it needs one of the shared repairers */
  double first, interval, overhaul; /* tests; an interval of 0 needs none */
} failure_mode;

typedef struct {
  model m;
  const time_law *laws;
  const failure_mode *modes;
  int64_t law_count, mode_count, repairers;
  bool suspends; /* nothing fails while the system is down; exponential lives */
  double most_steps;
  /* These are called between the threads' turns. `show` may be NULL. */
  void (*supply)(void *supplier, int64_t law, int64_t count, double *draws);
  void *supplier;
  void (*show)(double done);
} plant;

enum { HISTORIES = 32 };

typedef struct {
  double time[2];  /* down, and up */
  double failures; /* of the system */
} tally;

typedef struct history history;

history *histories_new(host *h, const plant *p, generator *g);

/* Takes history j on to the time until[j], and gives its tally since time 0. */
status histories_advance(host *h, history *all, const double *until,
                         double done, tally *tallies);

/* Times to the system's first failure. */
status first_failures(host *h, const plant *p, generator g, int64_t count,
                      double *times);

typedef struct {
  double up, down, std_error; /* the long-run shares of time */
} availability_estimate;

/* What a run must outlast. */
typedef struct {
  double memory;         /* the time for which the start can matter */
  const double *outages; /* pairs: a part's mean repair, and its share down */
  int64_t count;
} time_scales;

/* Runs until twice the standard error is within `precision` of the smaller
 * share, or the steps run out. */
status long_run_shares(host *h, const plant *p, generator g, time_scales scales,
                       double precision, availability_estimate *result);

#endif
