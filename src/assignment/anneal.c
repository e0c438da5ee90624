/* Simulated annealing. Most moves are refused, so each step scores LANES moves
 * from the same arrangement at once, in SIMD lanes, and takes the first that is
 * accepted. */
#include <string.h>

#include "../support/parallel.h"
#include "methods.h"
#include "moves.h"

#define CYCLES 16
#define FIRST_HEAT 2.5     /* times the typical change, over the slots */
#define REHEATING 0.8      /* from the start of a cycle to that of the next */
#define CYCLE_COOLING 0.02 /* from the start of a cycle to its end */
#define LAST_COOLING 1e-6  /* the same for the last cycle */
#define USUAL_PERIOD 3     /* of the moves, where no run length suggests one */
#define TRIAL_STEPS 8      /* at most, that measure the typical change */

/* One run, which cools down CYCLES times. */
typedef struct {
  lane_scorer scorer;
  generator g;
  int *ranks;   /* the present arrangement, by slot */
  int *slot_of; /* its inverse, by rank */
  int *best_ranks, *scratch;
  double score, best_score;
  double heat;        /* the temperature at which the next cycle starts */
  double temperature; /* a loss of this size is accepted with chance 1/e */
  double cooling;     /* the factor on the temperature at each step */
  int64_t steps_left, cycle_steps;
} run;

/* Where a move is tried out. */
typedef struct {
  const int *slots, *ranks;
  const double *value; /* by rank */
  double *x;           /* this lane of the scorer */
} lane_view;

ALWAYS_INLINE void put_in_lane(const void *data, const int slot,
                               const int from) {
  const lane_view *lane = data;
  lane->x[(ptrdiff_t)lane->slots[slot] * LANES] =
      lane->value[lane->ranks[from]];
}

ALWAYS_INLINE void put_in_place(const void *data, const int slot,
                                const int from) {
  const run *r = data;
  r->ranks[slot] = r->scratch[from];
  r->slot_of[r->ranks[slot]] = slot;
}

/* Scores LANES random moves, and leaves each in its lane. */
static void try_moves(host *h, run *r, move *moves, double *scores) {
  const assignment_problem *problem = r->scorer.problem;
  const int run_length = (int)model_run_length(&problem->m);
  const int period = run_length > 0 ? run_length : USUAL_PERIOD;
  for (int l = 0; l < LANES; l++) {
    moves[l] = propose_move(&r->g, l, r->slot_of, problem->count, period);
    const lane_view lane = {problem->slots, r->ranks, problem->value,
                            r->scorer.x + l};
    move_visit(moves[l], put_in_lane, &lane);
  }
  score_lanes_near(h, &r->scorer, r->score, scores);
}

static void step(host *h, run *r) {
  const int count = r->scorer.problem->count;
  move moves[LANES];
  double scores[LANES];
  try_moves(h, r, moves, scores);
  for (int l = 0; l < LANES; l++) {
    const double loss = r->score - scores[l];
    /* A move that changes nothing would waste the other lanes. */
    if (!improves(scores[l], r->score) &&
        (!improves(r->score, scores[l]) || loss > 20 * r->temperature ||
         loss > -r->temperature * log(random_unit(&r->g))))
      continue;
    memcpy(r->scratch, r->ranks, (size_t)count * sizeof(int));
    move_visit(moves[l], put_in_place, r);
    r->score = scores[l];
    break;
  }
  scorer_load(&r->scorer, r->ranks);
  if (r->score > r->best_score) {
    r->best_score = r->score;
    memcpy(r->best_ranks, r->ranks, (size_t)count * sizeof(int));
  }
  r->temperature *= r->cooling;
}

/* The mean change of score under a random move. */
static double typical_change(host *h, run *r, const int64_t trials) {
  double sum = 0, finite = 0;
  for (int64_t trial = 0; trial < trials; trial++) {
    move moves[LANES];
    double scores[LANES];
    try_moves(h, r, moves, scores);
    scorer_load(&r->scorer, r->ranks);
    for (int l = 0; l < LANES; l++) {
      if (!isfinite(scores[l] - r->score)) continue;
      sum += fabs(scores[l] - r->score);
      finite++;
    }
  }
  return sum / fmax(1, finite);
}

/* Each cycle returns to the best arrangement and cools from a lower heat. */
static void start_cycle(run *r) {
  const int count = r->scorer.problem->count;
  memcpy(r->ranks, r->best_ranks, (size_t)count * sizeof(int));
  for (int slot = 0; slot < count; slot++) r->slot_of[r->ranks[slot]] = slot;
  scorer_load(&r->scorer, r->ranks);
  r->score = r->best_score;
  r->temperature = r->heat;
  r->heat *= REHEATING;
  const bool last = r->steps_left == r->cycle_steps;
  r->cooling =
      pow(last ? LAST_COOLING : CYCLE_COOLING, 1 / (double)r->cycle_steps);
}

static void start_run(host *h, run *r, const incumbent *origin,
                      const double seed, const int64_t steps,
                      const int64_t trials) {
  memcpy(r->best_ranks, origin->ranks,
         (size_t)r->scorer.problem->count * sizeof(int));
  r->best_score = origin->score;
  r->g = (generator){(uint64_t)seed};
  r->cycle_steps = larger(1, steps / CYCLES);
  r->steps_left = steps - steps % r->cycle_steps;
  start_cycle(r);
  /* A run with few steps for each pair of slots could not recover from much. */
  const double count = r->scorer.problem->count;
  const double ample = fmin(1, (double)steps / (8 * count * count));
  r->heat = FIRST_HEAT * ample * typical_change(h, r, trials) / count;
}

typedef struct {
  run *runs;
  int64_t steps;
} round_of_steps;

static void advance_run(void *data, const int thread, const int64_t i,
                        host *h) {
  (void)thread;
  const round_of_steps *job = data;
  run local = job->runs[i];
  for (int64_t j = 0; j < job->steps && local.steps_left > 0; j++) {
    if (local.steps_left % local.cycle_steps == 0) start_cycle(&local);
    step(h, &local);
    local.steps_left--;
  }
  job->runs[i] = local;
}

void anneal(solver *s, const double *seeds, const int restarts) {
  enum { AT_ONCE = 16, PADDING = 32 };
  const int count = s->problem->count;
  budget *b = s->b;
  const double cost = LANES * score_cost(s->problem);
  const int64_t affordable = (int64_t)fmin(b->most_evaluations / LANES, 1e15);
  const int64_t trials = smaller(TRIAL_STEPS, affordable / CYCLES);
  const int64_t steps = affordable - trials;
  b->out_of_evaluations = true; /* nothing else ends a run */
  if (steps == 0) return;
  run runs[AT_ONCE];
  for (int i = 0; i < AT_ONCE && i < restarts; i++) {
    int *ints = host_alloc(s->h, 4 * (int64_t)count + PADDING, sizeof *ints);
    runs[i] = (run){.scorer = scorer_new(s->h, s->problem),
                    .ranks = ints,
                    .slot_of = ints + count,
                    .best_ranks = ints + 2 * (ptrdiff_t)count,
                    .scratch = ints + 3 * (ptrdiff_t)count};
  }
  /* Every run starts from the same arrangement, whatever the others have found.
   */
  incumbent origin = incumbent_new(s->h, s->problem);
  incumbent_offer(s->h, s->problem, &origin, s->best->ranks, s->best->score, 0);
  /* Ties go to the earlier run, however the runs are shared among workers. */
  incumbent winner = incumbent_new(s->h, s->problem);
  winner.score = origin.score;
  round_of_steps job = {
      runs, (int64_t)fmax(1, fmin(2.5e7 / cost, (double)steps / 20))};
  for (int first = 0; first < restarts && !b->out_of_time; first += AT_ONCE) {
    const int active = (int)smaller(AT_ONCE, restarts - first);
    for (int i = 0; i < active; i++)
      start_run(s->h, &runs[i], &origin, seeds[first + i], steps, trials);
    b->evaluations += (double)(trials * active * LANES);
    while (
        runs[0].steps_left > 0 &&
        budget_in_time(b, b->evaluations / (b->most_evaluations * restarts))) {
      b->evaluations +=
          (double)(smaller(job.steps, runs[0].steps_left) * active * LANES);
      parallel_for(s->h, active, (double)job.steps * cost, advance_run, &job);
      for (int i = 0; i < active; i++)
        incumbent_offer(s->h, s->problem, s->best, runs[i].best_ranks,
                        runs[i].best_score, b->evaluations);
    }
    for (int i = 0; i < active; i++) {
      if (runs[i].best_score <= winner.score) continue;
      winner.score = runs[i].best_score;
      memcpy(winner.ranks, runs[i].best_ranks, (size_t)count * sizeof(int));
    }
  }
  if (!improves(winner.score, origin.score)) return;
  memcpy(s->best->ranks, winner.ranks, (size_t)count * sizeof(int));
  s->best->score = s->best->history[s->best->steps - 1][1] = winner.score;
}
