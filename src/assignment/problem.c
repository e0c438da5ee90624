#include "problem.h"

#include <string.h>
#include <sys/time.h>

#include "../consecutive/brief.h"

double clock_seconds(void) {
  struct timeval now;
  gettimeofday(&now, NULL);
  return (double)now.tv_sec + 1e-6 * (double)now.tv_usec;
}

bool budget_in_time(budget *b, const double done) {
  const double elapsed = clock_seconds() - b->started;
  if (b->show != NULL) b->show(fmax(done, elapsed / b->seconds), elapsed);
  b->out_of_time = b->out_of_time || elapsed > b->seconds;
  return !b->out_of_time;
}

record record_new(host *h, const problem *z) {
  return (record){.ranks = host_alloc(h, z->count, sizeof(int))};
}

void record_offer(host *h, const problem *z, record *best, const int *ranks,
                  const double score, const double evaluations) {
  if (best->steps > 0 && !improves(score, best->score)) return;
  memcpy(best->ranks, ranks, (size_t)z->count * sizeof *ranks);
  best->score = score;
  best->history = host_reserve(h, best->history, &best->capacity,
                               best->steps + 1, sizeof *best->history);
  best->history[best->steps][0] = evaluations;
  best->history[best->steps++][1] = score;
}

bench bench_new(host *h, const problem *z) {
  double *x = host_alloc(h, (z->m.n + 1) * LANES, sizeof *x);
  x += (64 - (uintptr_t)x % 64) % 64 / sizeof *x;
  for (int64_t i = 0; i < z->m.n * LANES; i++) x[i] = z->fixed.x[i / LANES];
  return (bench){z, x, model_space_new(h, &z->m, true)};
}

void bench_load(const bench *b, const int *ranks) {
  for (int slot = 0; slot < b->z->count; slot++) {
    const double value = b->z->value[ranks[slot]];
    double *lanes = bench_slot(b, slot);
    EACH_LANE
    for (int l = 0; l < LANES; l++) lanes[l] = value;
  }
}

void bench_scores(host *h, const bench *b, const int lanes, double *scores) {
  tails result[LANES];
  status outcome[LANES];
  model_tails(h, &b->z->m, (source){b->x, LANES, b->z->fixed.given}, lanes,
              ASK_LOGIT, &b->space, result, outcome);
  for (int l = 0; l < lanes; l++) scores[l] = tails_logit(result[l]);
  host_tick(h, lanes * (b->z->m.n + 50));
}

/* The smaller tail alone gives the score, if plain doubles hold it well. */
void bench_scores_near(host *h, const bench *b, const double expected,
                       double *scores) {
  const model *m = &b->z->m;
  bool done =
      model_is_chain(m) && m->c.k <= BRIEF_LARGEST_K && fabs(expected) < 600;
  if (done) {
    const source s = {b->x, LANES, b->z->fixed.given};
    brief_tails(m->c, source_dual(s, m->dual), (expected > 0) != m->dual,
                b->space.sweep.tuned, scores);
    host_tick(h, LANES * (m->n + 50));
  }
  for (int l = 0; done && l < LANES; l++) {
    done = scores[l] > 1e-280 && scores[l] < 0.99;
    scores[l] = (expected > 0 ? -1 : 1) * log(scores[l] / (1 - scores[l]));
  }
  if (!done) bench_scores(h, b, LANES, scores);
}

double bench_score(host *h, const bench *b, const int *ranks) {
  double score;
  for (int slot = 0; slot < b->z->count; slot++)
    *bench_slot(b, slot) = b->z->value[ranks[slot]];
  bench_scores(h, b, 1, &score);
  return score;
}

void shuffle(generator *g, int *x, const int count) {
  for (int i = count - 1; i > 0; i--) swap_ints(x, i, random_below(g, i + 1));
}
