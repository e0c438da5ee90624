/* Markov chain imbedding: carries the distribution of an automaton's state
 * along a sequence of random trials, without subtraction.
 *
 * Hits are counted up to `most_hits`, and one more absorbs the walk. A wait is
 * the case most_hits = 0. A long stretch of trials with fixed chances is
 * crossed at once, in one of two ways:
 *   - once it is proven that every period has the same hazard (settling.c);
 *   - otherwise by powers of the transition matrix (powers.c). */
#ifndef CONSECK_WALK_H
#define CONSECK_WALK_H

#include "survival.h"
#include "table.h"

/* An operation on wide numbers counts as this many elementary steps. */
#define WIDE_WORK 4.0

typedef struct trials trials;

struct trials {
  wide *chances;   /* by context and symbol, for the next trial */
  bool by_context; /* the table's labels are contexts; else there is just one */
  /* Sets `chances` for trial i, from `data`. NULL if they never change. */
  void (*prepare)(const trials *self, int64_t i);
  const void *data;
  const int *stock; /* shuffled trials: the count of each symbol, or NULL */
  double horizon;   /* no more trials than this are taken from the stock */
  bool may_settle;  /* the chances are fixed, and a proof is worth trying */
};

/* The walk over 2^level periods, from each state with no hits yet. */
typedef struct {
  wide *rows;   /* by state: the distribution that it leads to */
  wide *exceed; /* by state and c: the chance of more than c hits */
} matrix_power;

typedef struct settling settling;

/* A distribution has an entry for each cell, number of hits and state, in that
 * order. A cell says how many of each symbol but the last have been drawn from
 * a shuffled stock. Other trials have one cell. */
typedef struct {
  host *h;
  const state_table *table;
  const trials *source;
  int64_t most_hits, cells, size; /* size: the entries of a distribution */
  double now;                     /* the trials behind us */
  wide *mass, *spare; /* the distribution given survival, and scratch */
  survival so_far;
  settling *proof;
  double stepped_to;  /* the end of the latest period that was not jumped */
  bool is_settled;    /* every later period has the hazard of the latest */
  wide period_hazard; /* of the latest period */
  matrix_power *powers;
  int levels;             /* of `powers` that are known */
  double work, most_work; /* in elementary steps */
  double most_entries;    /* of a distribution, or of a matrix of moves */
} walk;

/* Refuses a distribution of more than `most_entries`. */
status walk_start(host *h, const state_table *table, const trials *source,
                  int64_t most_hits, double most_entries, double most_work,
                  walk *w);

/* Moves on to `time`, which is not in the past. With several phases it must be
 * a multiple of their number. */
status walk_to(walk *w, double time);

/* Takes trial i on `from` into `to`. Returns the absorbed mass. */
wide walk_propagate(const walk *w, int64_t i, const wide *from, wide *to);

/* Makes `spare`, from which `absorbed` has gone, the new distribution. */
void walk_commit(walk *w, wide absorbed);

/* Call before each period. True once that period is proven to be like all later
 * ones. */
bool walk_will_be_settled(walk *w);

/* The work of one period, and of the powers that a jump of `periods` needs. */
double walk_period_cost(const walk *w);
double powers_cost(const walk *w, double periods);

void jump_by_powers(walk *w, double periods);

/* The mean and standard deviation of the wait, from a new walk that must end
 * within `length` trials, which may be infinite. */
status wait_moments(walk *w, double length, double *mean, double *sd);

/* False if those moments need a matrix of more than `most_entries`. */
bool has_room_for_moments(const walk *w, double length);

/* Whether a walk with fixed chances can reach a state that leads to no hit. */
bool may_wait_forever(const walk *w);

/* The chances that such a walk never has a hit (`works`), and that it has. */
status endless_wait(const walk *w, tails *result);

#endif
