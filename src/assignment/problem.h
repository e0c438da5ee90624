/* The assignment problem. The free components are numbered from the worst up,
 * and an arrangement gives that rank for each free position, or slot. Its score
 * is log(R / Q), which keeps its precision in both tails. */
#ifndef CONSECK_PROBLEM_H
#define CONSECK_PROBLEM_H

#include "../model/model.h"
#include "../support/random.h"

/* Counts work against the limits, and reports progress. */
typedef struct {
  double evaluations, most_evaluations; /* arrangements scored, and the limit */
  double started, seconds;   /* the clock at the start, and the time allowed */
  void (*show)(double done); /* may be NULL */
  bool out_of_time;
  bool out_of_evaluations; /* the limit has cut some work short */
} budget;

double clock_seconds(void);
/* Looks at the clock. `done` is the share of the work behind us. */
bool budget_in_time(budget *b, double done);
/* Counts `evaluations` that are about to be made. False, now and from now on,
 * if they would pass the limit. */
bool budget_spend(budget *b, double evaluations);

static inline double budget_left(const budget *b) {
  return b->most_evaluations - b->evaluations;
}

/* For components that need more than one number. An arrangement then holds
 * their numbers in this table. The number n stands for a best case. */
typedef struct {
  double *chances; /* n + 1 components, for each position or for each time */
  given_as given;
  const double *weights;  /* by time: the score is log sum(weight R); or NULL */
  int64_t times, typical; /* their number, and the one that ranks positions */
} value_table;

typedef struct {
  model m;
  component_view fixed;     /* n values; those at slots are ignored */
  const int *slots;         /* from 0, ascending */
  const double *value;      /* by rank */
  int count;                /* of slots */
  const value_table *table; /* or NULL */
} assignment_problem;

/* Whether the score is the log of a mean life, in place of log(R / Q). */
static inline bool is_for_mean(const assignment_problem *problem) {
  return problem->table != NULL && problem->table->weights != NULL;
}

/* The chance that the component with this `value` has in a position. */
static inline double chance_of(const assignment_problem *problem,
                               const double value, const int64_t position,
                               const int64_t time) {
  const value_table *t = problem->table;
  if (t == NULL) return value;
  return t->chances[(int64_t)value +
                    (problem->m.n + 1) * (t->weights ? time : position)];
}

/* Elementary steps in scoring one arrangement. */
static inline double score_cost(const assignment_problem *problem) {
  return (model_cost(&problem->m) + 100) *
         (problem->table ? (double)problem->table->times : 1);
}

/* The best arrangement so far, and when each improvement came. */
typedef struct {
  int *ranks;
  double score;
  double (*history)[2]; /* evaluations, score */
  int64_t steps, capacity;
} incumbent;

incumbent incumbent_new(host *h, const assignment_problem *problem);
void incumbent_offer(host *h, const assignment_problem *problem,
                     incumbent *best, const int *ranks, double score,
                     double evaluations);

/* Scores LANES arrangements side by side, for one thread. */
typedef struct {
  const assignment_problem *problem;
  double *x; /* the value of position i in lane l is x[i * LANES + l] */
  model_space space;
  double *chances; /* the same from the problem's table, if it has one */
} lane_scorer;

/* The chances in the first `lanes` lanes, at one time. */
component_view scorer_view(const lane_scorer *b, int lanes, int64_t time);

lane_scorer scorer_new(host *h, const assignment_problem *problem);

static inline double *scorer_slot(const lane_scorer *b, const int slot) {
  return b->x + (ptrdiff_t)b->problem->slots[slot] * LANES;
}

void scorer_load(const lane_scorer *b, const int *ranks); /* into every lane */
void score_lanes(host *h, const lane_scorer *b, int lanes, double *scores);
/* All lanes, faster, where their scores should lie around `expected`. */
void score_lanes_near(host *h, const lane_scorer *b, double expected,
                      double *scores);
double score_arrangement(host *h, const lane_scorer *b,
                         const int *ranks); /* in lane 0 */

static inline void swap_ints(int *x, const int a, const int b) {
  const int kept = x[a];
  x[a] = x[b];
  x[b] = kept;
}

void shuffle(generator *g, int *x, int count);

/* Whether `score` beats `other` by more than rounding. */
static inline bool improves(const double score, const double other) {
  return score > other && !(score - other < 2e-15 * fmax(1, fabs(score)));
}

#endif
