/* What all methods share: the budget, the best arrangement so far, and scoring.
 */
#include "problem.h"

#include <string.h>
#include <sys/time.h>

double clock_seconds(void) {
  struct timeval now;
  gettimeofday(&now, NULL);
  return (double)now.tv_sec + 1e-6 * (double)now.tv_usec;
}

bool budget_in_time(budget *b, const double done) {
  const double elapsed = clock_seconds() - b->started;
  if (b->show != NULL) b->show(fmax(done, elapsed / b->seconds));
  b->out_of_time = b->out_of_time || elapsed > b->seconds;
  return !b->out_of_time;
}

bool budget_spend(budget *b, const double evaluations) {
  if (evaluations > budget_left(b)) b->out_of_evaluations = true;
  if (!b->out_of_evaluations) b->evaluations += evaluations;
  return !b->out_of_evaluations;
}

incumbent incumbent_new(host *h, const assignment_problem *problem) {
  return (incumbent){.ranks = host_alloc(h, problem->count, sizeof(int))};
}

void incumbent_offer(host *h, const assignment_problem *problem,
                     incumbent *best, const int *ranks, const double score,
                     const double evaluations) {
  if (best->steps > 0 && !improves(score, best->score)) return;
  memcpy(best->ranks, ranks, (size_t)problem->count * sizeof *ranks);
  best->score = score;
  best->history = host_reserve(h, best->history, &best->capacity,
                               best->steps + 1, sizeof *best->history);
  best->history[best->steps][0] = evaluations;
  best->history[best->steps++][1] = score;
}

lane_scorer scorer_new(host *h, const assignment_problem *problem) {
  double *x = host_alloc(h, (problem->m.n + 1) * LANES, sizeof *x);
  x += (64 - (uintptr_t)x % 64) % 64 / sizeof *x;
  for (int64_t i = 0; i < problem->m.n * LANES; i++)
    x[i] = problem->fixed.x[i / LANES];
  return (lane_scorer){
      problem, x, model_space_new(h, &problem->m, true),
      host_alloc(h, problem->table ? problem->m.n * LANES : 0, sizeof *x)};
}

component_view scorer_view(const lane_scorer *b, const int lanes,
                           const int64_t time) {
  const assignment_problem *problem = b->problem;
  if (problem->table == NULL)
    return (component_view){b->x, LANES, problem->fixed.given};
  for (int64_t i = 0; i < problem->m.n; i++)
    for (int l = 0; l < lanes; l++)
      b->chances[i * LANES + l] =
          chance_of(problem, b->x[i * LANES + l], i, time);
  return (component_view){b->chances, LANES, problem->table->given};
}

static void score_means(host *h, const lane_scorer *b, const int lanes,
                        double *scores) {
  const value_table *table = b->problem->table;
  tails result[LANES];
  status outcome[LANES];
  for (int l = 0; l < lanes; l++) scores[l] = 0;
  for (int64_t time = 0; time < table->times; time++) {
    model_tails(h, &b->problem->m, scorer_view(b, lanes, time), lanes,
                ASK_WORKS, &b->space, result, outcome);
    for (int l = 0; l < lanes; l++)
      scores[l] += table->weights[time] * wide_double(result[l].works);
    host_tick(h, lanes * (b->problem->m.n + 50));
  }
  for (int l = 0; l < lanes; l++) scores[l] = log(scores[l]);
}

void scorer_load(const lane_scorer *b, const int *ranks) {
  for (int slot = 0; slot < b->problem->count; slot++) {
    const double value = b->problem->value[ranks[slot]];
    double *lanes = scorer_slot(b, slot);
    EACH_LANE
    for (int l = 0; l < LANES; l++) lanes[l] = value;
  }
}

void score_lanes(host *h, const lane_scorer *b, const int lanes,
                 double *scores) {
  if (is_for_mean(b->problem)) {
    score_means(h, b, lanes, scores);
    return;
  }
  tails result[LANES];
  status outcome[LANES];
  model_tails(h, &b->problem->m, scorer_view(b, lanes, 0), lanes, ASK_LOGIT,
              &b->space, result, outcome);
  for (int l = 0; l < lanes; l++) scores[l] = tails_logit(result[l]);
  host_tick(h, lanes * (b->problem->m.n + 50));
}

/* The smaller tail alone gives the score, if plain doubles hold it well. */
void score_lanes_near(host *h, const lane_scorer *b, const double expected,
                      double *scores) {
  const model *m = &b->problem->m;
  bool done = fabs(expected) < 600 && !is_for_mean(b->problem) &&
              b->problem->fixed.given < GIVEN_LOGIT_P &&
              model_rough_tail(m, scorer_view(b, LANES, 0), expected > 0,
                               &b->space, scores);
  if (done) host_tick(h, LANES * (m->n + 50));
  for (int l = 0; done && l < LANES; l++) {
    done = scores[l] > 1e-280 && scores[l] < 0.99;
    scores[l] = (expected > 0 ? -1 : 1) * log(scores[l] / (1 - scores[l]));
  }
  if (!done) score_lanes(h, b, LANES, scores);
}

double score_arrangement(host *h, const lane_scorer *b, const int *ranks) {
  double score;
  for (int slot = 0; slot < b->problem->count; slot++)
    *scorer_slot(b, slot) = b->problem->value[ranks[slot]];
  score_lanes(h, b, 1, &score);
  return score;
}

void shuffle(generator *g, int *x, const int count) {
  for (int i = count - 1; i > 0; i--) swap_ints(x, i, random_below(g, i + 1));
}
