/* The methods that arrange components. Each offers what it finds to the
 * incumbent `best`, which already holds the starting arrangement. */
#ifndef CONSECK_METHODS_H
#define CONSECK_METHODS_H

#include "problem.h"

typedef struct {
  host *h;
  const assignment_problem *problem;
  budget *b;
  incumbent *best;
  lane_scorer scorer;
  birnbaum_terms *terms; /* by position, as last measured */
  int *slot_of;          /* scratch, by rank */
  status outcome;        /* STATUS_LIMIT once an importance has been refused */
} solver;

solver solver_new(host *h, const assignment_problem *problem, budget *b,
                  incumbent *best);

/* Swaps pairs whose importance order contradicts their reliability order, until
 * none helps or the count of evaluations reaches `until`. Returns the score. */
double birnbaum_swaps(solver *s, int *ranks, double until);

/* Builds and improves the two arrangements, with at most `stages` rankings of
 * the positions for each. Leaves the better in `ranks`. */
double bita(solver *s, int *ranks, int stages, double evaluations);

typedef struct {
  int population;
  double generations, crossover, mutation, scaling, tolerance;
} biga_settings;

typedef struct {
  int64_t generations; /* bred */
  const char *stopped; /* the rule that ended the run */
} biga_outcome;

biga_outcome biga(solver *s, biga_settings settings, generator g);

/* Gives `child` the genes of `other` at [from, to], by swaps within `child`. */
void matched_crossover(int *child, const int *other, int count, int from,
                       int to);

/* One run of annealing for each seed, on threads. */
void anneal(solver *s, const double *seeds, int restarts);

/* These prove `best` optimal, unless time runs out or they return a limit. */
/* `graded_sets` is the size of the bound of grades.h, or 0 for none. */
status prove_consecutive(solver *s, int64_t most_states, int64_t graded_sets);
/* twin[slot] is an earlier slot that is interchangeable with it, or -1. */
status prove_by_branching(solver *s, const int *twin, double most_steps);

#endif
