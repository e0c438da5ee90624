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
 * none helps or the count of evaluations would pass `until`. `score` is that of
 * `ranks`, and the new score is returned. */
double birnbaum_swaps(solver *s, int *ranks, double score, double until);

/* Builds and improves the two arrangements, with at most `stages` rankings of
 * the positions for each. */
void bita(solver *s, int stages);

/* The second stage alone, from the starting arrangement. */
void bita_from_start(solver *s);

typedef struct {
  int population;
  double generations, crossover, mutation, scaling, tolerance;
  bool birnbaum; /* each child is improved by birnbaum_swaps() */
} biga_settings;

/* A population: the evaluations so far, and its best, mean and worst score. */
enum {
  CENSUS_EVALUATIONS,
  CENSUS_BEST,
  CENSUS_MEAN,
  CENSUS_WORST,
  CENSUS_SIZE
};

typedef struct {
  double (*census)[CENSUS_SIZE]; /* by generation, from the first population */
  int64_t count, capacity;
  const char *stopped; /* the rule that ended the run */
} biga_outcome;

/* The first population is the starting arrangement, and random ones. */
biga_outcome biga(solver *s, biga_settings settings, generator g);

/* Gives `child` the genes of `other` at [from, to], by swaps within `child`. */
void matched_crossover(int *child, const int *other, int count, int from,
                       int to);

/* One run of annealing for each seed, on threads. The limit on evaluations is
 * that of one run. */
void anneal(solver *s, const double *seeds, int restarts);

/* These prove `best` optimal, unless the budget runs out or they return a
 * limit. */
/* `graded_sets` is the size of the bound of grades.h, or 0 for none. */
status prove_consecutive(solver *s, int64_t most_states, int64_t graded_sets);
/* same_as[slot] is an earlier slot that is interchangeable with it, or -1. */
status prove_by_branching(solver *s, const int *same_as, double most_steps);

#endif
