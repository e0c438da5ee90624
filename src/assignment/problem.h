/* The assignment problem. The free components are numbered from the worst up,
 * and an arrangement gives that rank for each free position, or slot. Its score
 * is log(R / Q), which keeps its precision in both tails. */
#ifndef CONSECK_PROBLEM_H
#define CONSECK_PROBLEM_H

#include "../model/model.h"
#include "../support/random.h"

/* Counts work against the limits, and reports progress. */
typedef struct {
  double evaluations, most_evaluations;
  double started, seconds;
  void (*show)(double done, double elapsed); /* may be NULL */
  bool out_of_time;
} budget;

double clock_seconds(void);
/* Looks at the clock. `done` is the share of the work behind us. */
bool budget_in_time(budget *b, double done);

typedef struct {
  model m;
  source fixed;        /* n values; those at slots are ignored */
  const int *slots;    /* from 0, ascending */
  const double *value; /* by rank */
  int count;           /* of slots */
} problem;

/* The best arrangement so far, and when each improvement came. */
typedef struct {
  int *ranks;
  double score;
  double (*history)[2]; /* evaluations, score */
  int64_t steps, capacity;
} record;

record record_new(host *h, const problem *z);
void record_offer(host *h, const problem *z, record *best, const int *ranks,
                  double score, double evaluations);

/* LANES arrangements side by side, for one thread. */
typedef struct {
  const problem *z;
  double *x;
  model_space space;
} bench;

bench bench_new(host *h, const problem *z);

static inline double *bench_slot(const bench *b, const int slot) {
  return b->x + (ptrdiff_t)b->z->slots[slot] * LANES;
}

void bench_load(const bench *b, const int *ranks); /* into every lane */
void bench_scores(host *h, const bench *b, int lanes, double *scores);
/* All lanes, faster, where their scores should lie around `expected`. */
void bench_scores_near(host *h, const bench *b, double expected,
                       double *scores);
double bench_score(host *h, const bench *b, const int *ranks); /* in lane 0 */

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
